package org.stopband.pulse.internal.spectrum;

import java.util.Arrays;

/** A density that is interpolated between the rows of a table, and never extrapolated. */
public final class DensityTable {
  /** How far past an end, relatively, a frequency may be after a change of units. */
  private static final double ROUNDING = 1e-12;

  private final double[] omega;
  private final double[] density;

  /** The power law from each row to the next, or NaN for a straight line. */
  private final double[] exponents;

  private DensityTable(double[] frequencies, double[] values, boolean logarithmic) {
    check(frequencies, values);
    int last = frequencies.length - 1;
    boolean descending = frequencies[1] < frequencies[0];
    omega = new double[last + 1];
    density = new double[last + 1];
    // The absolute value turns −0.0 into 0.0, which a binary search tells apart.
    Arrays.setAll(omega, row -> Math.abs(frequencies[descending ? last - row : row]));
    Arrays.setAll(density, row -> values[descending ? last - row : row]);
    exponents = new double[last];
    Arrays.setAll(exponents, row -> logarithmic ? exponent(row) : Double.NaN);
  }

  /** Power laws between the rows, and straight lines next to a zero. */
  public static Density logarithmic(double[] omega, double[] density) {
    return new DensityTable(omega, density, true).asDensity();
  }

  static Density linear(double[] omega, double[] density) {
    return new DensityTable(omega, density, false).asDensity();
  }

  /** Whether a frequency lies from min to max, apart from rounding. */
  public static boolean covers(double min, double max, double frequency) {
    return frequency >= min * (1 - ROUNDING) && frequency <= max * (1 + ROUNDING);
  }

  private Density asDensity() {
    return new Density(this::at, 0, omega[0], omega[omega.length - 1], omega);
  }

  private double exponent(int row) {
    return omega[row] > 0 && density[row] > 0 && density[row + 1] > 0
        ? (Math.log(density[row + 1]) - Math.log(density[row])) / logRatio(omega[row + 1], row)
        : Double.NaN;
  }

  private double logRatio(double frequency, int row) {
    return Math.log1p((frequency - omega[row]) / omega[row]);
  }

  private double at(double frequency) {
    double min = omega[0];
    double max = omega[omega.length - 1];
    if (!covers(min, max, frequency)) {
      throw new IllegalArgumentException(
          "the table covers omega from %s to %s and is not extrapolated, but is needed at omega = %s"
              .formatted(min, max, frequency));
    }
    int found = Arrays.binarySearch(omega, Math.max(min, Math.min(max, frequency)));
    if (found >= 0) {
      return density[found];
    }
    int row = -found - 2;
    if (Double.isNaN(exponents[row])) {
      double share = (frequency - omega[row]) / (omega[row + 1] - omega[row]);
      return (1 - share) * density[row] + share * density[row + 1];
    }
    return Math.exp(Math.log(density[row]) + exponents[row] * logRatio(frequency, row));
  }

  private static void check(double[] omega, double[] density) {
    if (omega.length != density.length || omega.length < 2) {
      throw new IllegalArgumentException(
          "a table needs at least 2 frequencies and a density for each, but has %s frequencies and %s densities"
              .formatted(omega.length, density.length));
    }
    double direction = omega[1] < omega[0] ? -1 : 1;
    for (int row = 0; row < omega.length; row++) {
      requireLevel("frequency", omega, row);
      requireLevel("density", density, row);
      if (row > 0 && direction * (omega[row] - omega[row - 1]) <= 0) {
        throw new IllegalArgumentException(
            "the frequencies of a table must ascend or descend without repeats, but omega = %s in data row %s follows %s"
                .formatted(omega[row], row + 1, omega[row - 1]));
      }
    }
  }

  private static void requireLevel(String what, double[] column, int row) {
    if (!(column[row] >= 0 && column[row] < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "each %s of a table must be finite and not negative, but is %s in data row %s"
              .formatted(what, column[row], row + 1));
    }
  }
}
