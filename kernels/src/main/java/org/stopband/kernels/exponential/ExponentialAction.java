package org.stopband.kernels.exponential;

/** A way to apply n equal steps exp A, each a series of one degree. The workspace of one thread. */
public interface ExponentialAction<V> {
  /** state ← (exp A)ⁿ · state. */
  void advance(int degree, long steps, V state);

  /**
   * Takes the cotangent from the end of the steps to their start, where the state is {@code start}.
   * The map gets the derivative by A, summed over the steps.
   */
  void pullBack(int degree, long steps, V start, V cotangent);
}
