package org.stopband.kernels.exponential;

/** A way to apply n equal steps exp A, each the same polynomial. The workspace of one thread. */
public interface ExponentialAction<V> {
  /** state ← (exp A)ⁿ · state. */
  void advance(Polynomial polynomial, long steps, V state);

  /**
   * Takes the cotangent from the end of the steps to their start, where the state is {@code start}.
   * The map gets the derivative by A, summed over the steps.
   */
  void pullBack(Polynomial polynomial, long steps, V start, V cotangent);
}
