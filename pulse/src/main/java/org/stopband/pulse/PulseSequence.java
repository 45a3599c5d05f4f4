package org.stopband.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.stopband.kernels.RunningSum;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Matrices;

/**
 * An immutable Hamiltonian that is constant on each of its segments:
 *
 * <pre>H(t) = H₀ + Σⱼ uⱼ(t) Aⱼ + Σₐ bₐ(t) sₐ(t) Bₐ</pre>
 *
 * <p>H₀ is the drift. Each control has an operator A and amplitudes u. Each noise source has an
 * operator B and sensitivities s; its classical noise b is described by a {@link NoiseModel}.
 *
 * <pre>{@code
 * var flip = PulseSequence.builder().durations(1)
 *     .control("x", X.times(0.5), Math.PI).noise("z", Z.times(0.5)).build();
 * }</pre>
 *
 * <p>A sequence remembers the parts it was joined from, so a part that recurs is stored and
 * computed once. Only the methods that return one value per segment list them all, up to 10⁷.
 */
public final class PulseSequence {
  static {
    PulseAccess.install(
        new PulseAccess.Bridge() {
          @Override
          public Structure structure(PulseSequence pulse) {
            return pulse.structure;
          }

          @Override
          public PulseSequence pulse(Segments segments) {
            return new PulseSequence(segments);
          }
        });
  }

  private final Structure structure;
  private final double duration;
  private final long segmentCount;
  private final double shortestStep;

  PulseSequence(Structure structure) {
    this.structure = structure;
    var total = new RunningSum();
    long count = 0;
    double shortest = Double.POSITIVE_INFINITY;
    if (structure instanceof Segments segments) {
      count = segments.count();
      for (double step : segments.durations) {
        total.add(step);
        shortest = step > 0 ? Math.min(shortest, step) : shortest;
      }
    }
    long repeats = structure instanceof Structure.Repetition repetition ? repetition.count() : 1;
    for (PulseSequence part : structure.children()) {
      if (part.segmentCount > (Long.MAX_VALUE - count) / repeats) {
        throw new IllegalArgumentException("a sequence can have at most 2^63 - 1 segments");
      }
      count += part.segmentCount * repeats;
      total.add(part.duration * repeats);
      shortest = Math.min(shortest, part.shortestStep);
    }
    duration = total.value();
    segmentCount = count;
    shortestStep = shortest;
    if (!Double.isFinite(duration)) {
      throw new IllegalArgumentException("the total duration must be finite, but overflows");
    }
  }

  /** Starts a pulse that is listed segment by segment. */
  public static PulseBuilder builder() {
    return new PulseBuilder();
  }

  /**
   * The parts one after the other, earliest first. Controls and noise sources are matched by name,
   * and one name must mean one operator. Each part keeps its own Hamiltonian: a drift, control or
   * noise source that it lacks is off while it runs.
   */
  public static PulseSequence concatenate(List<PulseSequence> parts) {
    return joined(List.copyOf(parts), false);
  }

  /** This sequence followed by the next; see {@link #concatenate}. */
  public PulseSequence then(PulseSequence next) {
    return joined(List.of(this, next), true);
  }

  private static PulseSequence joined(List<PulseSequence> parts, boolean chained) {
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("a concatenation needs at least one part");
    }
    Terms terms = parts.get(0).terms();
    for (int k = 1; k < parts.size(); k++) {
      terms = terms.mergedWith(chained ? "the next part" : "part " + k, parts.get(k).terms());
    }
    return new PulseSequence(new Structure.Concatenation(terms, parts, chained));
  }

  /** This sequence {@code count} times over, which costs O(log count) to evaluate. */
  public PulseSequence repeat(long count) {
    if (count < 1) {
      throw new IllegalArgumentException(
          "the number of repeats must be at least 1, but is " + count);
    }
    return new PulseSequence(new Structure.Repetition(terms(), this, count));
  }

  /**
   * What this sequence was built from, earliest first: {@code a.then(b).then(c)} has three parts, a
   * repetition has one, and a pulse from the builder has none.
   */
  public List<PulseSequence> parts() {
    List<PulseSequence> parts = new ArrayList<>();
    PulseSequence head = this;
    while (head.structure instanceof Structure.Concatenation link && link.chained()) {
      parts.add(link.children().get(1));
      head = link.children().get(0);
    }
    if (parts.isEmpty()) {
      return structure.children();
    }
    parts.add(head);
    Collections.reverse(parts);
    return Collections.unmodifiableList(parts);
  }

  /** How often the {@link #parts()} run: the count of {@link #repeat}, and otherwise 1. */
  public long repeats() {
    return structure instanceof Structure.Repetition repetition ? repetition.count() : 1;
  }

  /** The same Hamiltonian as one list of segments, without parts. */
  public PulseSequence flattened() {
    return structure instanceof Segments ? this : new PulseSequence(Flattening.of(this));
  }

  /**
   * The flattened sequence with other amplitudes for one control: one per segment, or one for all.
   * Sensitivities that depend on the control follow it.
   */
  public PulseSequence withAmplitudes(String control, double... amplitudes) {
    Segments segments = Flattening.of(this);
    double[][] replaced = segments.amplitudes.clone();
    replaced[terms().control(control)] =
        PulseBuilder.amplitudeSeries(control, amplitudes, segments.count());
    return new PulseSequence(segments.withAmplitudes(replaced));
  }

  /** The number of levels of the whole space. */
  public int dimension() {
    return terms().dimension;
  }

  /** The number of levels of each subsystem. */
  public int[] dims() {
    return terms().dims.clone();
  }

  /** The computational levels, which are all levels unless the builder was told otherwise. */
  public int[] subspace() {
    return terms().subspace.clone();
  }

  /** The total duration τ. */
  public double duration() {
    return duration;
  }

  /** The number of segments, with every repeat counted. */
  public long segmentCount() {
    return segmentCount;
  }

  /** The length of the shortest segment that has one, or infinity. */
  double shortestStep() {
    return shortestStep;
  }

  /** The names of the controls, in the order they were given. */
  public List<String> controls() {
    return terms().controlNames;
  }

  /** The names of the noise sources, in the order they were given. */
  public List<String> sources() {
    return terms().sourceNames;
  }

  /** The operator A of a control. */
  public Operator controlOperator(String control) {
    return Matrices.toOperator(
        terms().controls.get(terms().control(control)).matrix(), terms().dims);
  }

  /** The operator B of a noise source. */
  public Operator noiseOperator(String source) {
    return Matrices.toOperator(terms().sources.get(terms().source(source)).matrix(), terms().dims);
  }

  /** The length of each segment. */
  public double[] durations() {
    return Flattening.of(this).durations.clone();
  }

  /** The edges of the segments, from 0 to τ: one more than there are segments. */
  public double[] times() {
    return RunningSum.partialSums(Flattening.of(this).durations);
  }

  /** The amplitude u of a control on each segment. */
  public double[] amplitudes(String control) {
    return Flattening.of(this).amplitudes[terms().control(control)].clone();
  }

  /** The sensitivity s of a noise source on each segment. */
  public double[] sensitivities(String source) {
    return Flattening.of(this).sensitivities[terms().source(source)].clone();
  }

  private Terms terms() {
    return structure.terms();
  }

  @Override
  public String toString() {
    return "PulseSequence with dims "
        + Arrays.toString(terms().dims)
        + ", duration "
        + duration
        + ", "
        + segmentCount
        + " segments, controls "
        + controls()
        + " and noise sources "
        + sources();
  }
}
