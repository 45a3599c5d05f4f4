package org.stopband.dynamics;

import java.util.Locale;

/**
 * The mean of a sampled quantity.
 *
 * <p>The value and its standard error have the units of that quantity. Immutable, and safe to share
 * between threads.
 */
public final class Estimate {
  private final double value;
  private final double standardError;
  private final int samples;

  Estimate(double value, double standardError, int samples) {
    this.value = value;
    this.standardError = standardError;
    this.samples = samples;
  }

  /** The mean over the samples. */
  public double value() {
    return value;
  }

  /** The standard deviation of that mean, from the spread of the samples. */
  public double standardError() {
    return standardError;
  }

  /** How many samples were averaged, which after a cancellation is fewer than asked. */
  public int samples() {
    return samples;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.6g +- %.2g from %d samples", value, standardError, samples);
  }
}
