package org.stopband.grape.internal.hardware;

/** The weights W on one grid, as a linear map that is safe to share between threads. */
public interface Response {
  /** W x, in a new array: from one value for each step to one for each fine step. */
  double[] apply(double[] signal);

  /** Wᵀ y, in a new array: from one value for each fine step to one for each step. */
  double[] transposed(double[] byMean);
}
