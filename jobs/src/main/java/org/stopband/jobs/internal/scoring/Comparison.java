package org.stopband.jobs.internal.scoring;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.stopband.dynamics.Simulation;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.jobs.internal.DenseLevels;
import org.stopband.jobs.internal.output.ComplexArray;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.DecayKeys;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.kernels.Activity;
import org.stopband.plotting.Plots;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Fidelity;
import org.stopband.quantum.Operator;

/**
 * Reports how a pulse fares against the job's target and noise, beside the job's compared pulses.
 */
public final class Comparison {
  private final PulseModel model;
  private final TargetKeys target;
  private final PulseResults results;
  private final PulseErrors own;
  private final Map<String, PulseErrors> byLabel = new LinkedHashMap<>();

  private Comparison(PulseResults results, UnaryOperator<PulseSequence> current) {
    this.results = results;
    model = results.model;
    target = TargetKeys.of(model.job);
    own = PulseErrors.of(model, target, results.pulse, target.errorsOfPulses(current));
  }

  /**
   * Adds the errors and filter functions of the results' pulse, which appears under {@code label}.
   *
   * @param current gives what has become of each of the named pulses, with its terms
   */
  public static PulseErrors add(
      PulseResults results, String label, UnaryOperator<PulseSequence> current) {
    var comparison = new Comparison(results, current);
    comparison.addErrors(label);
    comparison.addRemarks();
    if (results.pulse.dimension() <= DenseLevels.MOST) {
      results.values.put(
          "propagator",
          ComplexArray.of(
              Activity.phase(() -> "computing the propagator", comparison::propagator)));
    }
    comparison.addFilterFunction(comparison.own.filter());
    return comparison.own;
  }

  /** With the loss, if there is any. */
  private Operator propagator() {
    if (model.hamiltonian.linear.isPresent()) {
      return model.hamiltonian.linear.get().propagator(results.pulse);
    }
    if (!model.root.named("loss").isEmpty()) {
      return DecayKeys.of(model.job).addLoss(Simulation.of(results.pulse)).propagator();
    }
    return own.filter().controlMatrix().propagator();
  }

  private void addErrors(String label) {
    String unique = label;
    while (model.pulses.compared().containsKey(unique)) {
      unique += "*";
    }
    byLabel.put(unique, own);
    Map<String, Object> compared = new LinkedHashMap<>();
    for (var other : model.pulses.compared().entrySet()) {
      PulseErrors errors = PulseErrors.of(model, target, other.getValue(), Map.of());
      byLabel.put(other.getKey(), errors);
      compared.put(other.getKey(), errors.errors(target.hasEnsemble()));
    }
    results.values.putAll(own.errors(target.hasEnsemble()));
    if (!compared.isEmpty()) {
      results.values.put("compare", compared);
    }
    results.answer.table.addAll(ErrorTable.of(byLabel, target));
    results.addRuleSettings();
  }

  private void addRemarks() {
    results.warnings.addAll(own.infidelity().warnings());
    if (own.hasNoise() && model.noise.rule().min() == model.noise.rule().max()) {
      results.warnings.add("One frequency spans no band, so only quasi-static noise counts.");
    }
    double leakage =
        !own.hasNoise() || own.pulse().subspace().length == own.pulse().dimension()
            ? 0
            : Fidelity.leakage(own.filter().controlMatrix().propagator(), own.pulse().subspace());
    if (leakage > 0.01) {
      results.warnings.add(
          "The pulse leaks "
              + Summary.plain(100 * leakage)
              + "% out of the subspace even without noise, which the formula for the infidelity assumes it does not.");
    }
    if (own.stateInfidelity().isPresent()) {
      results.answer.notes.add(
          "The total error counts the infidelity of the whole gate, which covers all initial states.");
    }
    addScope();
  }

  private void addScope() {
    results.answer.notes.addAll(target.notes());

    if (target.isOpen()) {
      results.answer.notes.add(
          own.score().isPresent()
              ? "The %s includes the collapse operators%s"
                  .formatted(
                      target.label(),
                      own.hasNoise() ? ", but the infidelity from noise does not." : ".")
              : "These errors leave out the collapse operators, which simulate includes.");
    }
    if (target.hasEnsemble() && own.score().isPresent()) {
      results.answer.notes.add(
          "The %s is the weighted mean over the ensemble%s"
              .formatted(
                  target.label(),
                  own.hasNoise() && !target.charged.overEnsemble()
                      ? ", but noise counts on the nominal system."
                      : "."));
    }
    own.score()
        .filter(score -> score.phasesAfter().length > 0)
        .ifPresent(
            score ->
                results.answer.notes.add(
                    "The gate comes with local phases, in radians by computational level: %s before it, and %s after."
                        .formatted(angles(score.phasesBefore()), angles(score.phasesAfter()))));
  }

  private static String angles(double[] phases) {
    return Arrays.stream(phases)
        .mapToObj(phase -> Summary.plain(Math.rint(phase * 1e4) / 1e4 + 0.0))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private void addFilterFunction(FilterFunction filter) {
    results.values.put("omega", filter.frequencies().values());
    results.values.put("filter_function", Outcome.byName(filter.sources(), filter::values));
    Map<String, Map<String, Object>> crossTerms = new LinkedHashMap<>();
    for (List<String> pair : own.correlated()) {
      Complex[] term = filter.crossTerm(pair.get(0), pair.get(1));
      crossTerms
          .computeIfAbsent(pair.get(0), first -> new LinkedHashMap<>())
          .put(pair.get(1), ComplexArray.of(part -> ComplexArray.part(part, term)));
    }
    if (!crossTerms.isEmpty()) {
      results.values.put("cross_filter_function", crossTerms);
    }
    if (filter.sources().isEmpty()) {
      return;
    }
    NoiseModel noise = model.noise.model();
    results.tables.put("filter-function.csv", () -> byFrequency(filter, noise));
    Map<String, FilterFunction> filters = new LinkedHashMap<>();
    byLabel.forEach((label, pulse) -> filters.put(label, pulse.filter()));
    results.answer.plot(
        "filter-function",
        own.hasNoise()
            ? "The filter function F and the spectrum S of each noise source. Their overlap is the infidelity."
            : "The filter function of each noise source.",
        () ->
            filters.size() == 1
                ? Plots.filterFunction(filter, noise)
                : Plots.filterFunctions(filters, noise));
    if (own.hasNoise()) {
      results.answer.plot(
          "accumulated-infidelity",
          "The infidelity from noise below each frequency. A curve is steep where noise does harm.",
          () -> Plots.accumulatedInfidelity(filter.pulse(), noise, model.noise.rule()));
    }
  }

  private static Outcome.Columns byFrequency(FilterFunction filter, NoiseModel noise) {
    Frequencies omega = filter.frequencies();
    var table = new Outcome.Columns("omega", omega.values());
    filter.sources().forEach(source -> table.and("F_" + source, filter.values(source)));
    noise.sources().forEach(source -> table.and("S_" + source, noise.spectrum(source).at(omega)));
    return table;
  }
}
