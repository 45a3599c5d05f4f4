package org.stopband.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.kernels.RunningSum;
import org.stopband.pulse.internal.AddedNoise;
import org.stopband.pulse.internal.AddedTerm;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.SequenceSize;
import org.stopband.pulse.internal.Slicing;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.sensitivity.FixedSensitivity;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.operators.OperatorAccess;

/**
 * An immutable Hamiltonian that is constant on each of its segments:
 *
 * <pre>H(t) = H₀ + Σⱼ uⱼ(t) Aⱼ + Σₖ fₖ(t, u) Tₖ + Σₐ bₐ(t) sₐ(t) Bₐ</pre>
 *
 * <p>H₀ is the drift. Each control has an operator A and amplitudes u. Each term has an operator T
 * and a {@link Coefficient} f that may follow the time and the amplitudes. Each noise source has an
 * operator B and sensitivities s; its classical noise b is described by a {@link NoiseModel}.
 *
 * <pre>{@code
 * var flip = PulseSequence.builder().durations(1)
 *     .control("x", X.times(0.5), Math.PI).noise("z", Z.times(0.5)).build();
 * }</pre>
 *
 * <p>A sequence remembers the parts it was joined from, so a part that recurs is stored and
 * computed once. Only the methods that return one value per segment list them all, up to 10⁷.
 *
 * <p>With ħ = 1, each term of H is an angular frequency, in radians per unit of the durations. Any
 * unit of time works. Safe to share between threads.
 */
public final class PulseSequence {
  static {
    PulseAccess.install(
        new PulseAccess.Bridge(pulse -> pulse.structure, pulse -> pulse.size, PulseSequence::new));
  }

  private final Structure structure;
  final SequenceSize size;

  PulseSequence(Structure structure) {
    this.structure = structure;
    size = SequenceSize.of(structure);
  }

  /** Starts a pulse that is listed segment by segment. */
  public static PulseBuilder builder() {
    return new PulseBuilder();
  }

  /**
   * An ideal gate: a unitary that takes no time, and so feels no noise. It counts as one segment.
   */
  public static PulseSequence gate(Operator unitary) {
    var terms =
        new Terms(
            unitary.dims(),
            IntStream.range(0, unitary.dimension()).toArray(),
            List.of(),
            List.of(),
            List.of());
    return new PulseSequence(Segments.ofGate(terms, Matrices.unitary("an ideal gate", unitary)));
  }

  /**
   * The parts one after the other, earliest first. Controls and noise sources are matched by name,
   * and one name must mean one operator. Each part keeps its own Hamiltonian: a drift, control,
   * term or noise source that it lacks is off while it runs, and the time in its terms counts from
   * its own start. Parts that have a subspace must have the same one.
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
    Terms terms = parts.get(0).system();
    for (int k = 1; k < parts.size(); k++) {
      terms = terms.mergedWith(chained ? "the next part" : "part " + k, parts.get(k).system());
    }
    return new PulseSequence(new Structure.Concatenation(terms, parts, chained));
  }

  /** This sequence {@code count} times over, which costs O(log count) to evaluate. */
  public PulseSequence repeat(long count) {
    if (count < 1) {
      throw new IllegalArgumentException(
          "the number of repeats must be at least 1, but is " + count);
    }
    return new PulseSequence(new Structure.Repetition(system(), this, count));
  }

  /**
   * What runs between two times. An ideal gate at {@code from} is part of it, and one at {@code to}
   * only at the very end, so adjacent slices join to the whole.
   */
  public PulseSequence slice(double from, double to) {
    return Slicing.slice(this, from, to);
  }

  /**
   * The same system at rest: the drift and sensitivities of the last segment that has a length,
   * with all amplitudes at zero. It is one segment, and the time in its terms counts from its
   * start.
   */
  public PulseSequence idle(double duration) {
    return Slicing.idle(this, Arguments.notNegative("an idle's duration", duration));
  }

  /**
   * The same pulse with its old subsystem {@code order[k]} as subsystem k; see {@link Register}.
   */
  public PulseSequence reordered(int... order) {
    int[] dims = system().dims;
    Subsystems.permutation(dims, order);
    int[] places = new int[order.length];
    IntStream.range(0, order.length).forEach(k -> places[order[k]] = k);
    return Register.of(Arrays.stream(order).map(k -> dims[k]).toArray()).place(this, places);
  }

  /** The same pulse with these computational levels. */
  public PulseSequence withSubspace(int... levels) {
    return new PulseSequence(structure.withTerms(system().withSubspace(levels)));
  }

  /**
   * One more term f(t, u) T in the Hamiltonian, with t counted from the start of this whole
   * sequence, as a carrier needs. If f depends on t, no two repeats are alike, so each of the
   * {@link #parts()} is flattened.
   */
  public PulseSequence withTerm(String name, Operator operator, Coefficient coefficient) {
    return new AddedTerm(system(), name, operator, coefficient).to(this);
  }

  /** The same pulse with one more noise source, whose sensitivity is 1 throughout. */
  public PulseSequence withNoise(String name, Operator operator) {
    return withNoise(name, operator, 1);
  }

  /**
   * One more noise source, with one sensitivity for all segments, or one for each of the flattened
   * pulse.
   */
  public PulseSequence withNoise(String name, Operator operator, double... sensitivities) {
    PulseSequence pulse = sensitivities.length == 1 ? this : flattened();
    int count = sensitivities.length == 1 ? 1 : (int) pulse.segmentCount();
    return pulse.withNoise(
        name,
        operator,
        new FixedSensitivity(PulseBuilder.sensitivitySeries(name, sensitivities, count)));
  }

  /** One more noise source that follows the controls. Each part counts its segments from 0. */
  public PulseSequence withNoise(String name, Operator operator, Sensitivity sensitivity) {
    String what = "the operator of noise source '" + name + "'";
    Dims.common(what, system().dims, operator.dims());
    sensitivity.controls().forEach(system()::control);
    return new AddedNoise(
            new Terms.Term(name, OperatorAccess.hermitian(what, operator)), sensitivity)
        .to(this);
  }

  /**
   * What this sequence was built from, earliest first: {@code a.then(b).then(c)} has three parts, a
   * repetition has one, and a pulse from the builder or one step on a register has none.
   */
  public List<PulseSequence> parts() {
    List<PulseSequence> parts = new ArrayList<>();
    PulseSequence head = this;
    while (head.structure instanceof Structure.Concatenation link && link.chained()) {
      parts.add(link.children().get(1));
      head = link.children().get(0);
    }
    if (parts.isEmpty()) {
      return structure instanceof Structure.SideBySide ? List.of() : structure.children();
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
   * Terms and sensitivities that depend on the control follow it.
   */
  public PulseSequence withAmplitudes(String control, double... amplitudes) {
    Segments segments = Flattening.of(this);
    double[][] replaced = segments.amplitudes.clone();
    replaced[system().control(control)] =
        PulseBuilder.amplitudeSeries(control, amplitudes, segments.count());
    return new PulseSequence(segments.withAmplitudes(replaced));
  }

  /** The number of levels of the whole space. */
  public int dimension() {
    return system().dimension;
  }

  /** The number of levels of each subsystem. */
  public int[] dims() {
    return system().dims.clone();
  }

  /** The computational levels, which are all levels unless the builder was told otherwise. */
  public int[] subspace() {
    return system().subspace.clone();
  }

  /** The total duration τ. */
  public double duration() {
    return size.duration();
  }

  /**
   * The number of segments of the flattened sequence. Above 10⁷, edges that parts side by side
   * share count once for each part.
   */
  public long segmentCount() {
    return size.overlaid() && size.segments() <= Flattening.MOST_SEGMENTS
        ? Flattening.of(this).count()
        : size.segments();
  }

  /** The names of the controls, in the order they were given. */
  public List<String> controls() {
    return system().controlNames;
  }

  /** The names of the terms that have a {@link Coefficient}, in the order they were given. */
  public List<String> termNames() {
    return system().modulatedNames;
  }

  /** The names of the noise sources, in the order they were given. */
  public List<String> sources() {
    return system().sourceNames;
  }

  /** The operator A of a control. */
  public Operator controlOperator(String control) {
    return OperatorAccess.operator(
        system().controls.get(system().control(control)).operator(), system().dims);
  }

  /** The operator T of a term. */
  public Operator termOperator(String term) {
    return OperatorAccess.operator(
        system().modulated.get(system().modulated(term)).operator(), system().dims);
  }

  /** The operator B of a noise source. */
  public Operator noiseOperator(String source) {
    return OperatorAccess.operator(
        system().sources.get(system().source(source)).operator(), system().dims);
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
    return Flattening.of(this).amplitudes[system().control(control)].clone();
  }

  /** The coefficient f of a term on each segment. */
  public double[] coefficients(String term) {
    return Flattening.of(this).weights[controls().size() + system().modulated(term)].clone();
  }

  /** The sensitivity s of a noise source on each segment. */
  public double[] sensitivities(String source) {
    return Flattening.of(this).sensitivities[system().source(source)].clone();
  }

  private Terms system() {
    return structure.terms();
  }

  @Override
  public String toString() {
    return "PulseSequence with dims %s, duration %s, controls %s and noise sources %s"
        .formatted(Arrays.toString(system().dims), duration(), controls(), sources());
  }
}
