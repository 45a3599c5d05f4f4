package org.stopband.grape.internal.lbfgsb;

/** A smooth function to minimise. */
@FunctionalInterface
public interface Objective {
  /**
   * Returns the value at {@code point} and overwrites all of {@code gradient}. It must neither keep
   * nor change {@code point}. A value or gradient that is not finite marks a point to avoid.
   */
  double evaluate(double[] point, double[] gradient);
}
