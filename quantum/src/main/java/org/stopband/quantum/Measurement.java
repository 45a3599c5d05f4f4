package org.stopband.quantum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Densities;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.channel.ChannelForms;

/**
 * A measurement with outcomes k and operators Mₖ: the outcome has the probability tr(Mₖ ρ Mₖ†), and
 * leaves the state Mₖ ρ Mₖ† divided by that. On a ket it never forms a matrix of the whole space.
 *
 * <p>Probabilities have no units, and values have those of the observable. Immutable, and safe to
 * share between threads.
 */
public final class Measurement {
  /**
   * One result: the outcome's index, its value and probability, and the state that it leaves.
   * Immutable, and safe to share between threads.
   */
  public static final class Outcome<S> {
    private final int index;
    private final double value;
    private final double probability;
    private final S state;

    private Outcome(int index, double value, double probability, S state) {
      this.index = index;
      this.value = value;
      this.probability = probability;
      this.state = state;
    }

    /** Which outcome it is, counted from 0. */
    public int index() {
      return index;
    }

    /** The eigenvalue of an observable, and otherwise the index. */
    public double value() {
      return value;
    }

    /** How likely it was. */
    public double probability() {
      return probability;
    }

    /** The normalised state of the whole space after it. */
    public S state() {
      return state;
    }

    @Override
    public String toString() {
      return "Outcome " + index + " of value " + value + ", with probability " + probability;
    }
  }

  /** Below this, a probability is the square of a rounding error. */
  private static final double IMPOSSIBLE = 1e-28;

  /** None for a measurement of the levels. */
  private final List<Operator> operators;

  private final double[] values;

  /** None for all. */
  private final int[] subsystems;

  private Measurement(List<Operator> operators, double[] values, int[] subsystems) {
    this.operators = operators;
    this.values = values;
    this.subsystems = subsystems;
  }

  /** In the computational basis. The index of an outcome is the joint level of what is measured. */
  public static Measurement ofLevels() {
    return new Measurement(List.of(), new double[0], new int[0]);
  }

  /**
   * Of a Hermitian operator, with an outcome for each distinct eigenvalue in ascending order. Those
   * within 1e-10 of the largest magnitude from the first of their kind count as one.
   */
  public static Measurement of(Operator observable) {
    HermitianEigen eigen = HermitianEigen.of(Matrices.hermitian("the observable", observable));
    double resolution =
        Matrices.TOLERANCE * Arrays.stream(eigen.values).map(Math::abs).max().orElseThrow();
    List<Operator> projectors = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int first = 0, end = 0; first < eigen.values.length; first = end) {
      double low = eigen.values[first];
      while (end < eigen.values.length && eigen.values[end] <= low + resolution) {
        end++;
      }
      values.add(Arrays.stream(eigen.values, first, end).average().orElseThrow());
      ComplexMatrix projector = eigen.apply(x -> x >= low && x <= low + resolution ? 1 : 0);
      projectors.add(new Operator(projector, observable.dims()));
    }
    return new Measurement(projectors, values.build().toArray(), new int[0]);
  }

  /** With these Mₖ, for which Σ Mₖ†Mₖ = 1. For a POVM, give the roots of its elements. */
  public static Measurement ofKraus(List<Operator> operators) {
    int[] dims = Dims.shared("measurement operator", operators);
    Operator sum = ChannelForms.completeness(operators, dims);
    double defect = sum.minus(Operator.identity(dims)).dense().largestPart();
    if (defect > Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          "measurement operators must have Σ M†M = 1, but the sum differs from that by " + defect);
    }
    return new Measurement(List.copyOf(operators), new double[0], new int[0]);
  }

  /** The same measurement on these subsystems of a larger state, in this order. */
  public Measurement on(int... measured) {
    if (measured.length == 0) {
      throw new IllegalArgumentException("a measurement needs at least one subsystem");
    }
    return new Measurement(operators, values, measured.clone());
  }

  /** The probability of each outcome, for a normalised ket. */
  public double[] probabilities(Ket state) {
    Matrices.normalized("the state", state);
    int[] measured = measured(state.dims());
    if (!operators.isEmpty()) {
      return operators.stream()
          .mapToDouble(one -> Math.pow(state.transformedBy(one, measured).norm(), 2))
          .toArray();
    }
    ComplexMatrix rows = Subsystems.split(state.column, state.dims(), measured);
    double[] probabilities = new double[rows.rows];
    for (int k = 0; k < rows.re.length; k++) {
      probabilities[k / rows.columns] += rows.re[k] * rows.re[k] + rows.im[k] * rows.im[k];
    }
    return probabilities;
  }

  /** The same for a density matrix. */
  public double[] probabilities(Operator density) {
    Densities.checked("the state", density);
    Operator part = density.reducedTo(measured(density.dims()));
    DoubleStream raw =
        operators.isEmpty()
            ? IntStream.range(0, part.dimension()).mapToDouble(k -> part.get(k, k).real())
            : operators.stream().mapToDouble(one -> one.overlap(one.times(part)).real());
    return raw.map(probability -> Math.max(0, probability)).toArray();
  }

  /** The outcome with this index, which must be possible. */
  public Outcome<Ket> select(int index, Ket state) {
    double probability = probability(index, probabilities(state), IMPOSSIBLE);
    int[] measured = measured(state.dims());
    Ket after =
        operators.isEmpty()
            ? atLevel(index, state, measured)
            : state.transformedBy(operators.get(index), measured);
    return outcome(index, probability, after.normalized());
  }

  /** The same for a density matrix, whose probabilities below 1e-14 are rounding error. */
  public Outcome<Operator> select(int index, Operator density) {
    double probability = probability(index, probabilities(density), Math.sqrt(IMPOSSIBLE));
    int[] dims = density.dims();
    int[] measured = measured(dims);
    Operator local =
        operators.isEmpty()
            ? Ket.basisState(Dims.product(Subsystems.dims(dims, measured)), index).density()
            : operators.get(index);
    ComplexMatrix whole = local.onSubsystems(measured, dims).dense();
    ComplexMatrix after = density.dense().conjugatedBy(whole.adjoint()).hermitianPart();
    return outcome(index, probability, new Operator(after.scaled(1 / after.realTrace(), 0), dims));
  }

  /** An outcome drawn at random. */
  public Outcome<Ket> sample(RandomGenerator random, Ket state) {
    return select(draw(random, probabilities(state)), state);
  }

  /** The same for a density matrix. */
  public Outcome<Operator> sample(RandomGenerator random, Operator density) {
    return select(draw(random, probabilities(density)), density);
  }

  private static int draw(RandomGenerator random, double[] probabilities) {
    double left = random.nextDouble() * Arrays.stream(probabilities).sum();
    int chosen = 0;
    for (int k = 0; k < probabilities.length && left >= 0; k++) {
      chosen = probabilities[k] > Math.sqrt(IMPOSSIBLE) ? k : chosen;
      left -= probabilities[k];
    }
    return chosen;
  }

  private static Ket atLevel(int level, Ket state, int[] measured) {
    ComplexMatrix rows = Subsystems.split(state.column, state.dims(), measured);
    IntStream.range(0, rows.rows)
        .filter(row -> row != level)
        .forEach(row -> rows.scaleRow(row, 0, 0));
    return new Ket(Subsystems.joined(rows, state.dims(), measured), state.dims());
  }

  private static double probability(int index, double[] probabilities, double least) {
    double probability =
        probabilities[Arguments.within("the outcome", index, 0, probabilities.length - 1)];
    if (probability <= least) {
      throw new IllegalArgumentException(
          "outcome " + index + " cannot occur in this state, so it leaves none");
    }
    return probability;
  }

  private <S> Outcome<S> outcome(int index, double probability, S state) {
    return new Outcome<>(index, values.length == 0 ? index : values[index], probability, state);
  }

  private int[] measured(int[] dims) {
    return subsystems.length == 0
        ? IntStream.range(0, dims.length).toArray()
        : Subsystems.checked(dims, subsystems);
  }
}
