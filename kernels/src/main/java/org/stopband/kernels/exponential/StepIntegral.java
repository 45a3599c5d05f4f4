package org.stopband.kernels.exponential;

import java.util.function.IntFunction;

/** A functional of the path exp(sA) x through each Taylor step, which the powers Aᵏ x determine. */
public interface StepIntegral<V> {
  /** Takes the powers of one step, from 0 up to the degree. */
  void add(int degree, IntFunction<V> powers);

  /** out += the derivative of the last step's share by one of its powers. */
  void addDerivative(int power, V out);
}
