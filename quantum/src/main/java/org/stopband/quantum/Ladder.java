package org.stopband.quantum;

import java.util.function.IntToDoubleFunction;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * The operators of an oscillator, cut off after a number of levels.
 *
 * <p>They have no units: [x, p] = i below the last level. Stateless, so any thread may call it.
 */
public final class Ladder {
  private Ladder() {}

  /** a, with a|n⟩ = √n |n − 1⟩. */
  public static Operator annihilation(int levels) {
    return band(levels, 1, Math::sqrt);
  }

  /** a†. */
  public static Operator creation(int levels) {
    return annihilation(levels).adjoint();
  }

  /** a†a = diag(0, 1, 2, …). */
  public static Operator number(int levels) {
    return band(levels, 0, level -> level);
  }

  /** x = (a + a†)/√2. */
  public static Operator position(int levels) {
    return annihilation(levels).plus(creation(levels)).times(Math.sqrt(0.5));
  }

  /** p = i(a† − a)/√2. */
  public static Operator momentum(int levels) {
    return creation(levels).minus(annihilation(levels)).times(new Complex(0, Math.sqrt(0.5)));
  }

  /**
   * D(α) = exp(αa† − ᾱa) of the operators as cut off, so it is unitary but wrong near the last
   * level.
   */
  public static Operator displacement(int levels, Complex alpha) {
    return unitaryOf(creation(levels).times(alpha));
  }

  /** S(z) = exp((z̄a² − za†²)/2), cut off likewise. A positive z narrows x by exp(−z). */
  public static Operator squeezing(int levels, Complex z) {
    return unitaryOf(annihilation(levels).power(2).times(z.conjugate().times(0.5)));
  }

  private static Operator unitaryOf(Operator half) {
    return half.minus(half.adjoint()).exp();
  }

  /** The operator that takes |n⟩ to entry(n) |n − steps⟩. */
  static Operator band(int levels, int steps, IntToDoubleFunction entry) {
    return new Operator(
        OperatorMatrix.band(Dims.product(new int[] {levels}), steps, entry), levels);
  }
}
