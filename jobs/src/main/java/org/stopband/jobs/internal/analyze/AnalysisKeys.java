package org.stopband.jobs.internal.analyze;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.document.Range;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/** The keys that only {@code analyze --with} uses: {@code basis} and {@code coherence}. */
public final class AnalysisKeys {
  private static final int MOST_TIMES = 100_000;

  /** A state's decay as one parameter, the total time, takes each of some values. */
  public record Decay(String parameter, List<Double> times, Ket initial) {}

  private final Entry root;
  private final Optional<Basis> basis;
  private final int[] dims;
  private final Optional<Decay> decay;

  private AnalysisKeys(JobDocument job) {
    root = job.root();
    Values values = PulseModel.of(job).values;
    PulseSequence pulse = PulseModel.of(job).pulses.whole();
    Set<String> parameters = job.parameters().keySet();
    dims = pulse.dims();
    basis = root.get("basis").map(entry -> basis(entry, values.labelled(), dims));
    decay = root.get("coherence").map(entry -> decay(entry, values, pulse, parameters));
  }

  static AnalysisKeys of(JobDocument job) {
    return job.part(AnalysisKeys.class, AnalysisKeys::new);
  }

  private static Basis basis(Entry entry, Values values, int[] dims) {
    if (entry.isList()) {
      List<Operator> elements =
          entry.items("a list of operators").stream()
              .map(element -> values.hermitian(element, dims).assembled())
              .toList();
      return entry.attempt(() -> Basis.completing(elements));
    }
    return entry.choice("default", "gell-mann").equals("default")
        ? Basis.defaultFor(dims)
        : Basis.gellMann(dims);
  }

  private static Decay decay(
      Entry entry, Values values, PulseSequence pulse, Set<String> parameters) {
    Entry parameter = entry.allowing("parameter", "times", "initial").require("parameter");
    String name = parameter.text("the name of the parameter that is the total time");
    if (!parameters.contains(name)) {
      throw parameter.error(Entry.unknown("parameter", name, parameters));
    }
    Ket initial =
        entry
            .get("initial")
            .map(state -> values.ket(state, pulse.dims()))
            .orElseGet(() -> superposition(entry, pulse));
    return new Decay(name, times(entry.require("times"), values), initial);
  }

  private static Ket superposition(Entry entry, PulseSequence pulse) {
    int[] levels = pulse.subspace();
    if (levels.length != 2) {
      throw entry.error("the key 'initial' is missing; only a qubit has |+⟩ as its default");
    }
    return Ket.basisState(pulse.dimension(), levels[0])
        .plus(Ket.basisState(pulse.dimension(), levels[1]))
        .normalized();
  }

  private static List<Double> times(Entry entry, Values values) {
    if (!entry.isMapping()) {
      List<Entry> items = entry.items("a list, or {min, max, points, spacing}");
      if (items.isEmpty() || items.size() > MOST_TIMES) {
        throw entry.error("must list 1 to " + MOST_TIMES + " times, but lists " + items.size());
      }
      return items.stream().map(values::notNegative).toList();
    }
    entry.allowing("min", "max", "points", "spacing");
    Range range = new Range(entry, values, values::notNegative, 2, MOST_TIMES).or("min", () -> 0);
    return Arrays.stream(range.grid().values()).boxed().toList();
  }

  public Basis basis() {
    return basis.orElseGet(() -> Basis.defaultFor(dims));
  }

  public Decay decay() {
    return decay.orElseThrow(
        () -> root.error("--with coherence needs the key coherence: {parameter, times}"));
  }
}
