package org.stopband.grape.internal.signal;

import java.util.Arrays;

/** A lower and an upper limit for each of some values. They may be infinite, or equal. */
public final class Bounds {
  public final double[] lower;
  public final double[] upper;

  /** Without limits. */
  public Bounds(int count) {
    lower = new double[count];
    upper = new double[count];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  public Bounds copy() {
    var copy = new Bounds(lower.length);
    System.arraycopy(lower, 0, copy.lower, 0, lower.length);
    System.arraycopy(upper, 0, copy.upper, 0, upper.length);
    return copy;
  }

  /** Intersects the limits of one value with these. False if nothing is left. */
  public boolean narrow(int index, double low, double high) {
    lower[index] = Math.max(lower[index], low);
    upper[index] = Math.min(upper[index], high);
    return lower[index] <= upper[index];
  }

  public boolean holds(int index, double value) {
    return lower[index] <= value && value <= upper[index];
  }

  public boolean isFixed(int index) {
    return lower[index] == upper[index];
  }

  public double clamp(int index, double value) {
    return holds(index, value) ? value : value < lower[index] ? lower[index] : upper[index];
  }

  /** The middle of the limits, where an open end lies about {@code size} from {@code center}. */
  double middle(int index, double center, double size) {
    return at(index, 0.5, center, size);
  }

  /** The value at a share of the way through the limits, with open ends as for {@link #middle}. */
  double at(int index, double share, double center, double size) {
    double low =
        Double.isFinite(lower[index])
            ? lower[index]
            : Math.min(center - size, upper[index] - 2 * size);
    double high =
        Double.isFinite(upper[index])
            ? upper[index]
            : Math.max(center + size, lower[index] + 2 * size);
    return clamp(index, (1 - share) * low + share * high);
  }

  public String text(int index) {
    return "[" + lower[index] + ", " + upper[index] + "]";
  }
}
