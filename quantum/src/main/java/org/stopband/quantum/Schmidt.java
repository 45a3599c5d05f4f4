package org.stopband.quantum;

import java.util.Arrays;
import java.util.function.Function;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.SingularDecomposition;
import org.stopband.quantum.internal.Probabilities;
import org.stopband.quantum.internal.dense.DenseEntries;

/**
 * The Schmidt decomposition ψ = Σₖ sₖ · first(k) ⊗ second(k) of a pure state, and the measures of
 * entanglement that follow from the weights pₖ = sₖ². It comes from {@link Entanglement}.
 *
 * <p>The states of each side are orthonormal, and real if ψ is. Each is computed when it is asked
 * for. The phase is chosen so that the largest amplitude of {@code first(k)} is positive.
 *
 * <p>Coefficients and measures have no units, other than nats. Immutable, and safe to share between
 * threads.
 *
 * @param <T> the states of one side: kets, or functions of one variable
 */
public final class Schmidt<T> {
  private final SingularDecomposition decomposition;
  private final double[] coefficients;
  private final Function<ComplexMatrix, T> firstState;
  private final Function<ComplexMatrix, T> secondState;

  /** The rows of the amplitudes, which are not all zero, belong to the first side. */
  Schmidt(
      ComplexMatrix amplitudes,
      Function<ComplexMatrix, T> firstState,
      Function<ComplexMatrix, T> secondState) {
    this.firstState = firstState;
    this.secondState = secondState;
    decomposition = SingularDecomposition.of(amplitudes);
    double[] values = decomposition.values;
    double rounding = 16 * Math.ulp(1.0) * Math.sqrt(values.length);
    double[] kept =
        Arrays.stream(values).map(value -> value / values[0]).filter(s -> s > rounding).toArray();
    double norm = Math.sqrt(Arrays.stream(kept).map(s -> s * s).sum());
    coefficients = Arrays.stream(kept).map(s -> s / norm).toArray();
  }

  /**
   * The sₖ, descending, with Σ sₖ² = 1. Those that rounding cannot tell from zero are left out:
   * below 16 ε √d s₀, where ε = 2⁻⁵² and d is the dimension of the smaller side.
   */
  public double[] coefficients() {
    return coefficients.clone();
  }

  /** The number of coefficients: 1 for a product state. */
  public int rank() {
    return coefficients.length;
  }

  /** The state of the first side that belongs to {@code coefficients()[index]}. */
  public T first(int index) {
    ComplexMatrix left = left(index);
    return firstState.apply(rotated(left, phase(left)));
  }

  /** The state of the second side that belongs to {@code coefficients()[index]}. */
  public T second(int index) {
    Complex phase = phase(left(index));
    return secondState.apply(DenseEntries.conjugate(rotated(decomposition.right(index), phase)));
  }

  /** −Σ pₖ ln pₖ, in nats. */
  public double entropy() {
    return Probabilities.shannon(weights());
  }

  /** ln(Σ pₖ^α)/(1 − α) in nats, for an order α from 0 to infinity, with its limit at 1. */
  public double renyiEntropy(double order) {
    return Probabilities.renyi(weights(), order);
  }

  /** 1/Σ pₖ², the effective number of terms, also called the Schmidt number. */
  public double participationRatio() {
    return 1 / Arrays.stream(coefficients).map(s -> s * s * s * s).sum();
  }

  /** √(2 (1 − Σ pₖ²)): 1 for a Bell state, and at most √(2 − 2/d) with d levels. */
  public double concurrence() {
    return 2 * Math.sqrt(sumOverPairs(weights()));
  }

  /** ((Σ sₖ)² − 1)/2. */
  public double negativity() {
    return sumOverPairs(coefficients);
  }

  /** 2 ln Σ sₖ, in nats. */
  public double logarithmicNegativity() {
    return Math.log1p(2 * negativity());
  }

  /** Σ aⱼ aₖ over j &lt; k. Unlike (Σ a)² − Σ a², it does not cancel near a product state. */
  private static double sumOverPairs(double[] descending) {
    double sum = 0;
    double tail = 0;
    for (int k = descending.length - 1; k >= 0; k--) {
      sum += descending[k] * tail;
      tail += descending[k];
    }
    return sum;
  }

  private double[] weights() {
    return Arrays.stream(coefficients).map(s -> s * s).toArray();
  }

  private ComplexMatrix left(int index) {
    if (index < 0 || index >= rank()) {
      throw new IllegalArgumentException(
          "a Schmidt decomposition of rank " + rank() + " has no term " + index);
    }
    return decomposition.left(index);
  }

  /** The factor of magnitude 1 that makes the largest entry positive. */
  private static Complex phase(ComplexMatrix column) {
    int at = 0;
    double largest = 0;
    for (int k = 0; k < column.rows; k++) {
      double square = column.re[k] * column.re[k] + column.im[k] * column.im[k];
      if (square > largest) {
        largest = square;
        at = k;
      }
    }
    return new Complex(column.re[at], -column.im[at]).times(1 / Math.sqrt(largest));
  }

  private static ComplexMatrix rotated(ComplexMatrix column, Complex phase) {
    return column.scaled(phase.real(), phase.imaginary());
  }

  @Override
  public String toString() {
    return "Schmidt decomposition of rank " + rank() + " with entropy " + entropy();
  }
}
