package org.stopband.pulse;

/**
 * How an integral over frequency is taken: adaptively over a {@link Band}, or by the trapezoid rule
 * on given {@link Frequencies}.
 *
 * <p>Frequencies are angular, in radians per unit of the pulse's time. Both kinds are immutable,
 * and safe to share between threads.
 */
public sealed interface FrequencyRule permits Band, Frequencies {
  /** The lowest frequency that counts. Quasi-static noise always counts. */
  double min();

  /** The highest frequency that counts. */
  double max();
}
