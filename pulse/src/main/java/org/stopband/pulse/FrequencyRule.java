package org.stopband.pulse;

/**
 * How an integral over frequency is taken: adaptively over a {@link Band}, or by the trapezoid rule
 * on given {@link Frequencies}.
 */
public sealed interface FrequencyRule permits Band, Frequencies {
  /** The lowest frequency that counts. Quasi-static noise always counts. */
  double min();

  /** The highest frequency that counts. */
  double max();
}
