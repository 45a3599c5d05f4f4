package org.stopband.quantum;

import org.stopband.quantum.internal.Densities;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.dense.OperatorFunctions;
import org.stopband.quantum.internal.diamond.DiamondBracket;

/**
 * How well two states or two channels can be told apart, from 0 to 1. Given one of the two at even
 * odds, the best single measurement names it with the probability (1 + distance)/2.
 *
 * <p>Distances have no units. Stateless, so any thread may call it.
 */
public final class Distance {
  private static final double DEFAULT_TOLERANCE = 1e-8;

  private Distance() {}

  /** ‖ρ − σ‖₁/2. The traces may be below 1, as after a channel that loses some. */
  public static double trace(Operator first, Operator second) {
    Dims.common("the second state", first.dims(), second.dims());
    Densities.lossyEigen("the first state", first);
    Densities.lossyEigen("the second state", second);
    return Math.min(1, OperatorFunctions.halfTraceNorm(first.minus(second).dense()));
  }

  /** √(1 − |⟨ψ|φ⟩|²), evaluated so that nearly equal states lose no accuracy. */
  public static double trace(Ket first, Ket second) {
    Matrices.normalized("the first state", first);
    Matrices.normalized("the second state", second);
    Ket unit = first.normalized();
    return Math.min(1, second.minus(unit.times(unit.overlap(second))).norm());
  }

  /** The {@link #diamond(Channel, Channel, double) diamond distance} to a relative 1e-8. */
  public static DiamondDistance diamond(Channel first, Channel second) {
    return diamond(first, second, DEFAULT_TOLERANCE);
  }

  /**
   * ‖E − F‖◇/2: the largest trace distance between the two outputs, over all inputs, which may be
   * entangled with a reference system. The maps need not be positive or preserve the trace. Time
   * grows as d⁸ and memory as d⁴.
   *
   * @param tolerance the width that the bracket should have, as a fraction of its upper end. If
   *     rounding prevents that, the result has a {@link DiamondDistance#warnings() warning}.
   */
  public static DiamondDistance diamond(Channel first, Channel second, double tolerance) {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new IllegalArgumentException(
          "the relative tolerance must lie between 0 and 1, but is " + tolerance);
    }
    return new DiamondDistance(DiamondBracket.of(first.minus(second), tolerance));
  }
}
