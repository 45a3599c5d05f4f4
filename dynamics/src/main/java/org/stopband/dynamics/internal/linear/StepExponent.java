package org.stopband.dynamics.internal.linear;

import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.exponential.LinearMap;

/**
 * The generator times one step, in the form that a route multiplies by. The workspace of one
 * thread.
 */
interface StepExponent extends PiecewiseGenerator.Term {
  LinearMap.Differentiable<RealMatrix> map();

  /** Sets it and its derivatives to zero, before {@link #add} gives it the terms of a segment. */
  void clear();

  /** Ends the terms. */
  void finish();

  /** What the map has pulled back since then, as the derivative by the factor of each control. */
  double[] derivatives(int controls);
}
