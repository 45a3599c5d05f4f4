package org.stopband.dynamics.internal.linear;

/** The product with a matrix A on the pattern of {@link Generators}, and its reverse. */
interface Product {
  /** Sets A, whose values must then stay as they are, and forgets the slopes. */
  void load(double[] values);

  /** out = A · in. */
  void multiply(Block in, Block out);

  /** out += Aᵀ · cotangent, and slopes += cotangent · inᵀ. */
  void pullBack(Block in, Block cotangent, Block out);

  /** The derivative by each position of A, summed since {@link #load}. */
  double[] slopes();
}
