package org.stopband.pulse;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A range of angular frequencies to integrate over adaptively. An end at 0 or infinity is open:
 * each spectrum then counts as far as it is defined.
 *
 * <p>The ends are in radians per unit of the pulse's time. Immutable, and safe to share between
 * threads.
 */
public final class Band implements FrequencyRule {
  private final double min;
  private final double max;
  private final double tolerance;

  private Band(double min, double max, double tolerance) {
    if (!(min >= 0 && min < max)) {
      throw new IllegalArgumentException(
          "a band must have 0 <= min < max, but runs from " + min + " to " + max);
    }
    if (!(tolerance >= 1e-13 && tolerance < 1)) {
      throw new IllegalArgumentException(
          "the relative tolerance must lie from 1e-13 to below 1, but is " + tolerance);
    }
    this.min = min + 0.0;
    this.max = max;
    this.tolerance = tolerance;
  }

  /** All frequencies. */
  public static Band all() {
    return above(0);
  }

  /** All frequencies from {@code min} up, as 1/f noise needs. */
  public static Band above(double min) {
    return of(min, Double.POSITIVE_INFINITY);
  }

  /** The frequencies from {@code min} to {@code max}. */
  public static Band of(double min, double max) {
    return new Band(min, max, 1e-7);
  }

  /** Aims at this relative error for each source, in place of 1e-7. */
  public Band withTolerance(double relative) {
    return new Band(min, max, relative);
  }

  @Override
  public double min() {
    return min;
  }

  @Override
  public double max() {
    return max;
  }

  /** The relative error to aim at. */
  public double tolerance() {
    return tolerance;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Band that
        && min == that.min
        && max == that.max
        && tolerance == that.tolerance;
  }

  @Override
  public int hashCode() {
    return Objects.hash(min, max, tolerance);
  }

  @Override
  public String toString() {
    return "Band from " + min + " to " + max + " with tolerance " + tolerance;
  }
}
