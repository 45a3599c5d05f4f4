package org.stopband.jobs.internal.pulse;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stopband.dynamics.Simulation;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.kernels.RunningSum;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.operators.OperatorSum;

/** The keys {@code collapse} and {@code loss}. */
public final class DecayKeys {
  /** L = √rate × operator, where a rate is given. */
  public record Decay(Entry entry, OperatorSum operator, Optional<Coefficient> rate) {}

  public final Map<String, Decay> collapse;
  public final Map<String, Decay> loss;
  private final PulseModel model;

  private DecayKeys(PulseModel model) {
    this.model = model;
    collapse = read("collapse", "collapse operator");
    loss = read("loss", "loss operator");
  }

  public static DecayKeys of(JobDocument job) {
    return job.part(DecayKeys.class, unread -> new DecayKeys(PulseModel.of(job)));
  }

  /** The controls that a rate names. */
  static Set<String> followedControls(Entry root) {
    return Stream.of("collapse", "loss")
        .flatMap(key -> root.named(key).values().stream())
        .filter(Entry::isMapping)
        .flatMap(entry -> entry.get("rate").stream())
        .flatMap(rate -> SeriesReader.controlsIn(rate, root.named("control").keySet()).stream())
        .collect(Collectors.toCollection(HashSet::new));
  }

  public Simulation addCollapse(Simulation simulation) {
    return add(simulation, collapse, true);
  }

  public Simulation addLoss(Simulation simulation) {
    return add(simulation, loss, false);
  }

  private static Simulation add(Simulation simulation, Map<String, Decay> decays, boolean refills) {
    Simulation all = simulation;
    for (Map.Entry<String, Decay> named : decays.entrySet()) {
      String name = named.getKey();
      Operator operator = named.getValue().operator.assembled();
      Optional<Coefficient> rate = named.getValue().rate;
      if (rate.isEmpty()) {
        all = refills ? all.withCollapse(name, operator) : all.withLoss(name, operator);
      } else {
        all =
            refills
                ? all.withCollapse(name, operator, rate.get())
                : all.withLoss(name, operator, rate.get());
      }
    }
    return all;
  }

  private Map<String, Decay> read(String key, String kind) {
    Map<String, Decay> decays = new LinkedHashMap<>();
    model
        .root
        .named(key)
        .forEach((name, entry) -> decays.put(name, decay(kind + " '" + name + "'", entry)));
    return Collections.unmodifiableMap(decays);
  }

  private Decay decay(String owner, Entry entry) {
    int[] dims = model.hamiltonian.dims;
    if (!entry.isMapping() || !(entry.has("operator") || entry.has("rate"))) {
      return new Decay(
          entry,
          TermKeys.constant(
              entry,
              model.root,
              "write {operator, rate}",
              () -> model.values.operator(entry, dims)),
          Optional.empty());
    }
    OperatorSum operator =
        model.values.operator(entry.allowing("operator", "rate").require("operator"), dims);
    return new Decay(entry, operator, entry.get("rate").map(rate -> checked(owner, rate)));
  }

  /** A rate that is negative on the job's own pulse is refused at its key. */
  private Coefficient checked(String owner, Entry entry) {
    Coefficient rate =
        entry.isList() || entry.isMapping()
            ? bySegment(entry)
            : new ExpressionCoefficient(
                entry, entry.text("a series"), model.values.scope(), model.hamiltonian.controls());
    PulseSequence whole = model.pulses.whole();
    entry.attempt(
        () -> {
          Segments segments =
              Flattening.of(
                  rate.dependsOnTime() || !rate.controls().isEmpty() ? whole : whole.idle(1));
          return CoefficientSeries.ofRate(owner, rate, segments.durations)
              .values(whole.controls(), segments.durations, segments.amplitudes);
        });
    return rate;
  }

  /**
   * One value for each segment of {@code dt} or of the flattened sequence, which padding repeats.
   */
  private Coefficient bySegment(Entry entry) {
    if (model.root.has("compare")) {
      throw entry.error(
          "a compared pulse has segments of its own, so with compare a rate must be an expression");
    }
    double[] steps = entry.attempt(model.pulses.template()::durations);
    double[] values = model.series.series(entry, steps);
    double[] edges = RunningSum.partialSums(steps);
    double lead = model.hamiltonian.hardwareKeys.lead(steps);
    return Coefficient.ofTime(
        time -> {
          int found = Arrays.binarySearch(edges, time - lead);
          return values[Math.max(0, Math.min(values.length - 1, found >= 0 ? found : -found - 2))];
        });
  }
}
