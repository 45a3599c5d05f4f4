package org.stopband.jobs.internal.simulate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.stopband.dynamics.Expectations;
import org.stopband.dynamics.NoiseMonteCarlo;
import org.stopband.dynamics.Progress;
import org.stopband.dynamics.Simulation;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.plotting.Plots;

/** Solves a job by its method, and reports the expectation values. */
final class SimulationResults {

  /** A value, and the copies that averaging and writing make of it. */
  private static final double BYTES_PER_VALUE = 400;

  private final PulseModel model;
  private final SimulationKeys keys;
  private final PulseResults results;
  private final Map<String, Object> settings;

  private SimulationResults(JobDocument job) {
    model = PulseModel.of(job);
    keys = SimulationKeys.toSimulate(job);
    results = new PulseResults(job, "simulate", model.pulses.whole());
    settings = keys.settings();
    results.settings.put("simulate", settings);
  }

  static Outcome of(JobDocument job, Consumer<Progress> listener) {
    return new SimulationResults(job).run(listener);
  }

  private Outcome run(Consumer<Progress> listener) {
    model.checkRoom(
        keys.observesLevels()
            ? "the population of every level, for want of simulate.observe,"
            : "the expectation values",
        BYTES_PER_VALUE * keys.outputSize());
    Simulation simulation = keys.simulation().withListener(listener::accept);
    if (keys.isStationary()) {
      SteadyStateResults.report(keys, simulation, results);
    } else {
      report(solve(simulation));
    }
    results.showAmplitudes(keys.shownPulse());
    addRemarks();
    return results;
  }

  private Expectations solve(Simulation simulation) {
    return switch (keys.method) {
      case NOISE_MONTE_CARLO -> sampleNoise(simulation);
      case PERIODIC_STEADY_STATE -> SteadyStateResults.overPeriod(keys, simulation, results);
      case EXACT, ODE -> keys.fromInitial(simulation::expectations, simulation::expectations);
      default -> TrajectoryResults.solve(keys, simulation, results);
    };
  }

  private Expectations sampleNoise(Simulation simulation) {
    if (model.noise.model().sources().isEmpty()) {
      throw model.job.error("noise-monte-carlo needs a noise source with a spectrum");
    }
    results.addRuleSettings();
    NoiseMonteCarlo sampler =
        NoiseMonteCarlo.of(simulation, model.noise.model(), model.noise.rule());
    return keys.fromInitial(
        ket -> sampler.expectations(ket, keys.sampling),
        density -> sampler.expectations(density, keys.sampling));
  }

  private void report(Expectations expectations) {
    boolean sampled = expectations.samples() > 0;
    results.values.put("times", expectations.times());
    results.values.put("expectation", Outcome.byName(expectations.names(), expectations::values));
    if (sampled) {
      results.values.put(
          "standard_error", Outcome.byName(expectations.names(), expectations::standardErrors));
      settings.put("samples", expectations.samples());
      settings.put("seed", keys.seed());
      keys.checkSamples(expectations.samples(), results);
      if ((keys.isOpen() || (keys.hasLoss() && keys.method != Method.NOISE_MONTE_CARLO))
          && expectations.names().stream()
              .flatMapToDouble(name -> Arrays.stream(expectations.standardErrors(name)))
              .allMatch(error -> error == 0)) {
        results.warnings.add(
            "All samples gave the same values, so the errors of zero say nothing of events rarer than 1 in "
                + expectations.samples()
                + ".");
      }
      results.answer.notes.add(
          "These are means of " + expectations.samples() + " samples, with their standard errors.");
    }
    results.tables.put("expectation.csv", () -> columns(expectations));
    results.answer.plot(
        "expectation",
        (keys.method == Method.PERIODIC_STEADY_STATE
                ? "Each observable over one period of the state that repeats"
                : "Each observable against time")
            + (sampled ? ", with a band of one standard error." : "."),
        () -> Plots.expectations(expectations));
    addTable(expectations);
  }

  private static Outcome.Columns columns(Expectations expectations) {
    var table = new Outcome.Columns("t", expectations.times());
    for (String name : expectations.names()) {
      table.and(name.equals("t") ? "<t>" : name, expectations.values(name));
      if (expectations.samples() > 0) {
        table.and(name + "_standard_error", expectations.standardErrors(name));
      }
    }
    return table;
  }

  /** The values at the latest time; of many observables, the largest. */
  private void addTable(Expectations expectations) {
    double[] times = expectations.times();
    int last =
        IntStream.range(0, times.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> times[k]))
            .orElseThrow();
    Map<String, Double> values = new LinkedHashMap<>();
    expectations.names().forEach(name -> values.put(name, expectations.values(name)[last]));
    List<String> largest =
        values.entrySet().stream()
            .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
            .limit(Summary.MOST_ROWS)
            .map(Map.Entry::getKey)
            .toList();
    results.answer.table.add(
        List.of("", "at t = " + PulseResults.withTimeUnit(model.job, times[last])));
    values.forEach(
        (name, value) -> {
          if (largest.contains(name)) {
            double error = expectations.samples() > 0 ? expectations.standardErrors(name)[last] : 0;
            results.answer.table.add(
                List.of(name, Summary.measured(keys.shown(name, value), keys.shown(name, error))));
          }
        });
    if (values.size() > Summary.MOST_ROWS) {
      results.answer.notes.add(
          "These are the " + Summary.MOST_ROWS + " largest of " + values.size() + " observables.");
    }
    if (keys.hasLoss()) {
      noteLoss(expectations, last);
    }
  }

  /** With loss, the last observable is the trace. */
  private void noteLoss(Expectations expectations, int time) {
    String trace = expectations.names().get(expectations.names().size() - 1);
    double left = expectations.values(trace)[time];
    double error = expectations.standardErrors(trace)[time];
    // A small loss would not show in the digits of what is left.
    String lost =
        left > 0.99 && expectations.samples() == 0
            ? ", and "
                + Summary.scientific(Summary.unlessRounding(Math.max(0, 1 - left), 1))
                + " is lost"
            : "";
    results.answer.notes.add(
        "Of the population, "
            + Summary.measured(left, Summary.unlessRounding(error, 1))
            + " is left"
            + lost
            + ". The values are not renormalised.");
  }

  private void addRemarks() {
    keys.checkSampling(results);
    if (keys.detectors.isPresent()) {
      results.answer.notes.add(
          "The errors leave out a bias in proportion to the step; halve the step to see it.");
    }
    List<String> unused = keys.unusedKeys();
    if (!unused.isEmpty()) {
      results.warnings.add(
          "The method "
              + keys.method.word()
              + " has no use for "
              + String.join(", ", unused)
              + ".");
    }
    if (keys.method != Method.NOISE_MONTE_CARLO && !model.noise.model().sources().isEmpty()) {
      results.answer.notes.add(
          "The classical noise is off; the method noise-monte-carlo samples it.");
    }
  }
}
