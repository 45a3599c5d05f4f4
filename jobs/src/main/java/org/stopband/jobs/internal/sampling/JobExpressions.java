package org.stopband.jobs.internal.sampling;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.stopband.jobs.internal.pulse.DecayKeys;
import org.stopband.jobs.internal.pulse.ExpressionCoefficient;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.pulse.SeriesReader;
import org.stopband.jobs.internal.pulse.TermKeys;
import org.stopband.jobs.internal.sampling.Sampled.Kind;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.internal.operators.OperatorAccess;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** Finds the expressions of a job that its segments sample. */
final class JobExpressions {
  /** Which of them a command's result depends on. */
  record Relevance(boolean optimised, boolean rates, boolean sensitivities) {}

  /** The terms and rates, which act on the whole pulse. */
  final List<Sampled> shared = new ArrayList<>();

  /** The collapse and loss operators that count. */
  final List<DecayKeys.Decay> decays = new ArrayList<>();

  final PulseModel model;
  private final Relevance relevance;
  private final Terms terms;
  private final IdentityHashMap<PulseSequence, List<Sampled>> byPulse = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Double> norms = new IdentityHashMap<>();

  JobExpressions(PulseModel model, Relevance relevance) {
    this.model = model;
    this.relevance = relevance;
    terms = PulseAccess.structure(model.pulses.whole()).terms();
    for (TermKeys.Term term : model.pulses.terms().all) {
      OperatorMatrix operator = terms.modulated.get(terms.modulated(term.name())).operator();
      String key = "terms." + term.name().replace(" (term)", "") + ".coefficient";
      shared.add(new Sampled(Kind.TERM, key, term.name(), term.coefficient(), norm(operator)));
    }
    if (relevance.rates()) {
      addRates("collapse", DecayKeys.of(model.job).collapse);
      addRates("loss", DecayKeys.of(model.job).loss);
    }
    if (model.root.has("dt")) {
      byPulse.put(model.pulses.template(), own("", model.root, true));
    }
    addNamed("pulses", model.pulses.named());
    addNamed("compare", model.pulses.compared());
  }

  private void addRates(String key, Map<String, DecayKeys.Decay> named) {
    named.forEach(
        (name, decay) -> {
          decays.add(decay);
          if (decay.rate().orElse(null) instanceof ExpressionCoefficient rate) {
            shared.add(new Sampled(Kind.RATE, key + "." + name + ".rate", name, rate, norm(decay)));
          }
        });
  }

  private void addNamed(String key, Map<String, PulseSequence> pulses) {
    Optional<Set<String>> varied =
        model
            .root
            .orEmpty("optimize")
            .get("vary")
            .filter(unused -> relevance.optimised())
            .map(model::pulsesIn);
    model
        .root
        .named(key)
        .forEach(
            (name, entry) -> {
              if (entry.isMapping() && (entry.has("dt") || entry.has("parallel"))) {
                boolean varies =
                    key.equals("pulses") && varied.map(names -> names.contains(name)).orElse(true);
                byPulse.put(
                    Objects.requireNonNull(pulses.get(name)),
                    own(key + "." + name + ".", entry, varies));
              }
            });
  }

  /**
   * The amplitudes and sensitivities of one listed pulse; the prefix is empty for the job's own.
   */
  private List<Sampled> own(String prefix, Entry pulse, boolean varies) {
    List<Sampled> own = new ArrayList<>();
    // What goes into hardware is a generator's samples, whose steps are real.
    if (!model.pulses.hasHardware()) {
      model
          .root
          .named("control")
          .forEach(
              (name, control) -> {
                Optional<Entry> amplitude =
                    prefix.isEmpty()
                        ? control.get("amplitude")
                        : pulse.orEmpty("amplitude").get(name);
                String key =
                    prefix.isEmpty()
                        ? "control." + name + ".amplitude"
                        : prefix + "amplitude." + name;
                if (amplitude.filter(SeriesReader::isExpressionInTime).isPresent()
                    && !(varies && isGuess(control))) {
                  double norm =
                      model.hamiltonian.linear.isPresent()
                          ? 1
                          : norm(terms.controls.get(terms.control(name)).operator());
                  own.add(
                      new Sampled(
                          Kind.AMPLITUDE, key, name, law(amplitude.get(), List.of()), norm));
                }
              });
    }
    if (relevance.sensitivities()) {
      model
          .root
          .named("noise")
          .forEach(
              (name, source) -> {
                Optional<Entry> override = pulse.orEmpty("sensitivity").get(name);
                String key =
                    override.isPresent()
                        ? prefix + "sensitivity." + name
                        : "noise." + name + ".sensitivity";
                override
                    .or(() -> source.get("sensitivity"))
                    .filter(
                        entry ->
                            SeriesReader.isExpressionInTime(entry)
                                || (!own.isEmpty() && !SeriesReader.varies(entry)))
                    .ifPresent(
                        entry ->
                            own.add(
                                new Sampled(
                                    Kind.SENSITIVITY,
                                    key,
                                    name,
                                    law(entry, model.hamiltonian.controls()),
                                    0)));
              });
    }
    return changing(own, own);
  }

  private boolean isGuess(Entry control) {
    return relevance.optimised() && !control.get("fixed").map(Entry::flag).orElse(false);
  }

  private ExpressionCoefficient law(Entry entry, List<String> controls) {
    return new ExpressionCoefficient(entry, entry.text("a series"), model.values.scope(), controls);
  }

  /** Those that depend on t, by themselves or through one of these amplitudes. */
  static List<Sampled> changing(List<Sampled> expressions, List<Sampled> own) {
    return expressions.stream()
        .filter(
            one ->
                one.law().dependsOnTime()
                    || own.stream()
                        .anyMatch(
                            other ->
                                other.kind() == Kind.AMPLITUDE
                                    && one.law().controls().contains(other.name())))
        .toList();
  }

  /**
   * The amplitudes and sensitivities that change within the segments of a pulse, on its own clock.
   */
  List<Sampled> of(PulseSequence listed) {
    return byPulse.getOrDefault(listed, List.of());
  }

  boolean isEmpty() {
    return changing(shared, List.of()).isEmpty()
        && byPulse.values().stream().allMatch(List::isEmpty);
  }

  double norm(OperatorMatrix operator) {
    return norms.computeIfAbsent(operator, unused -> operator.action().normBound);
  }

  /** A bound on the dissipator at a rate of 1. */
  double norm(DecayKeys.Decay decay) {
    return norms.computeIfAbsent(
        decay,
        unused ->
            2
                * Math.pow(
                    OperatorAccess.matrix(decay.operator().assembled()).action().normBound, 2));
  }
}
