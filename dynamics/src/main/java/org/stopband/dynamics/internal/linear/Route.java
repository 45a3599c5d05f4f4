package org.stopband.dynamics.internal.linear;

/** A way to apply exp(G Δt), given as many equal steps exp A. The workspace of one thread. */
interface Route {
  /** state ← (exp A)^steps · state, where {@code norm} bounds that of A. */
  void advance(double[] values, double norm, long steps, Block state);

  /**
   * Takes the cotangent from the end of the segment to its start, where the state is {@code start}.
   * Returns the derivative by each position of G Δt, which holds until the next call.
   */
  double[] pullBack(double[] values, double norm, long steps, Block start, Block cotangent);
}
