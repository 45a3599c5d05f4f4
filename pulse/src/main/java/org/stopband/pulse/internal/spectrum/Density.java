package org.stopband.pulse.internal.spectrum;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The inside of a spectrum: its function, and what an integrator cannot learn by sampling that.
 *
 * @param function throws for a frequency outside the domain from min to max, and returns only
 *     finite values that are not negative
 * @param staticVariance the variance at exactly zero frequency
 * @param knots ascending frequencies between which the function is smooth on the scale of their
 *     distance
 */
@SuppressWarnings("ArrayRecordComponent")
public record Density(
    DoubleUnaryOperator function, double staticVariance, double min, double max, double[] knots) {
  public Density {
    knots =
        Arrays.stream(knots)
            .filter(knot -> knot > 0 && knot < Double.POSITIVE_INFINITY)
            .sorted()
            .distinct()
            .toArray();
  }

  /** Defined at all frequencies. */
  public static Density everywhere(DoubleUnaryOperator function, double... knots) {
    return new Density(function, 0, 0, Double.POSITIVE_INFINITY, knots);
  }

  /** Other values on the same domain and knots. */
  public Density with(DoubleUnaryOperator otherFunction, double otherVariance) {
    return new Density(otherFunction, otherVariance, min, max, knots);
  }

  public Density plus(Density other) {
    double low = Math.max(min, other.min);
    double high = Math.min(max, other.max);
    if (low >= high) {
      throw new IllegalArgumentException(
          "the spectra have no frequencies in common; within(min, max) makes one zero outside its range");
    }
    return new Density(
        omega -> function.applyAsDouble(omega) + other.function.applyAsDouble(omega),
        staticVariance + other.staticVariance,
        low,
        high,
        DoubleStream.concat(Arrays.stream(knots), Arrays.stream(other.knots)).toArray());
  }
}
