package org.stopband.jobs.internal.expression;

/** A real function of variables, given in the order they were declared. Pure and thread-safe. */
public interface RealFunction {
  /** The value: NaN where it is undefined or not real, and infinite at a pole or on overflow. */
  double value(double[] arguments);

  /**
   * The exact partial derivative by {@code arguments[variable]}. A term that does not depend on
   * that variable contributes exactly 0.
   */
  double derivative(double[] arguments, int variable);

  /** The value of a function of one variable. */
  default double at(double argument) {
    return value(new double[] {argument});
  }
}
