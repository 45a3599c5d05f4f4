package org.stopband.pulse;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.quantum.internal.Arguments;

/**
 * An immutable grid of angular frequencies, ascending and not negative. An integral over it is the
 * trapezoid rule, so it must resolve both the spectrum and F(ω), which oscillates on the scale
 * 2π/τ.
 *
 * <p>Values are in radians per unit of the pulse's time. Safe to share between threads.
 */
public final class Frequencies implements FrequencyRule {
  private final double[] values;

  private Frequencies(double[] values) {
    if (values.length == 0) {
      throw new IllegalArgumentException("a grid needs at least one frequency");
    }
    for (int k = 0; k < values.length; k++) {
      if (!(values[k] >= 0 && values[k] < Double.POSITIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "frequencies must be finite and not negative, since spectra are one-sided, but one is "
                + values[k]);
      }
      if (k > 0 && values[k] <= values[k - 1]) {
        throw new IllegalArgumentException(
            "frequencies must be strictly ascending, but %s follows %s"
                .formatted(values[k], values[k - 1]));
      }
      values[k] += 0.0;
    }
    this.values = values;
  }

  /** These frequencies. */
  public static Frequencies of(double... omega) {
    return new Frequencies(omega.clone());
  }

  /** Equal steps from {@code min} to {@code max}. */
  public static Frequencies linear(double min, double max, int points) {
    double[] values = ends(min, max, points);
    for (int k = 1; k < points - 1; k++) {
      values[k] = min + k * ((max - min) / (points - 1));
    }
    return new Frequencies(values);
  }

  /** Equal ratios from {@code min} to {@code max}. */
  public static Frequencies logarithmic(double min, double max, int points) {
    double[] values = ends(min, max, points);
    if (!Double.isFinite(max / min)) {
      throw new IllegalArgumentException(
          "a logarithmic grid must start above zero, but min is %s; a linear one may start at zero"
              .formatted(min));
    }
    for (int k = 1; k < points - 1; k++) {
      values[k] = min * Math.pow(max / min, k / (points - 1.0));
    }
    return new Frequencies(values);
  }

  /**
   * A logarithmic grid from 2π·0.01/τ to 2π·10/Δt, where Δt is the shortest segment that has a
   * length. It suits a single gate. A long sequence has passbands that it can miss.
   */
  public static Frequencies suggestedFor(PulseSequence pulse, int points) {
    if (pulse.duration() == 0) {
      throw new IllegalArgumentException("a pulse of zero duration suggests no frequencies");
    }
    return logarithmic(
        0.02 * Math.PI / pulse.duration(), 20 * Math.PI / pulse.size.shortestStep(), points);
  }

  private static double[] ends(double min, double max, int points) {
    if (points < 2) {
      throw new IllegalArgumentException(
          "a grid from min to max needs at least 2 points, but got " + points);
    }
    if (!(min < max)) {
      throw new IllegalArgumentException(
          "min must be below max, but they are " + min + " and " + max);
    }
    Arguments.finite("the max of a grid", max);
    double[] values = new double[points];
    values[0] = min;
    values[points - 1] = max;
    return values;
  }

  /** The number of frequencies. */
  public int size() {
    return values.length;
  }

  /** The frequencies, ascending. */
  public double[] values() {
    return values.clone();
  }

  @Override
  public double min() {
    return values[0];
  }

  @Override
  public double max() {
    return values[values.length - 1];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frequencies that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return size() + " frequencies from " + min() + " to " + max();
  }
}
