package org.stopband.quantum;

/**
 * The spin operators on 2s + 1 levels. Level 0 has m = +s, so two levels give half the Pauli
 * operators.
 */
public final class Spin {
  private Spin() {}

  /** Sx = (S₊ + S₋)/2. */
  public static Operator x(int levels) {
    Operator raising = raising(levels);
    return raising.plus(raising.adjoint()).times(0.5);
  }

  /** Sy = (S₊ − S₋)/2i. */
  public static Operator y(int levels) {
    Operator raising = raising(levels);
    return raising.minus(raising.adjoint()).times(new Complex(0, -0.5));
  }

  /** Sz = diag(s, s − 1, …, −s). */
  public static Operator z(int levels) {
    return Ladder.band(levels, 0, level -> (levels - 1) / 2.0 - level);
  }

  private static Operator raising(int levels) {
    return Ladder.band(levels, 1, level -> Math.sqrt((double) level * (levels - level)));
  }
}
