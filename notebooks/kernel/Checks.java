package org.stopband.notebooks;

import java.util.Locale;
import org.stopband.dynamics.Estimate;

/** Comparisons for notebooks. Each prints a line if it holds, and throws if it does not. */
public final class Checks {
  private static final double STANDARD_ERRORS = 4;

  private Checks() {}

  /** Requires a value within a relative tolerance of the expected one. */
  public static void check(String what, double value, double expected, double tolerance) {
    report(
        Math.abs(value - expected) <= tolerance * Math.abs(expected),
        "%s: %.6g, expected %.6g to a relative %.0e",
        what,
        value,
        expected,
        tolerance);
  }

  /** Requires a curve within a tolerance of the expected one, relative to the peak of that. */
  public static void check(String what, double[] values, double[] expected, double tolerance) {
    if (values.length != expected.length || values.length == 0) {
      throw new IllegalArgumentException(
          what + ": there are " + values.length + " values for " + expected.length + " expected");
    }
    double peak = 0;
    double deviation = 0;
    for (int k = 0; k < values.length; k++) {
      peak = Math.max(peak, Math.abs(expected[k]));
      deviation = Math.max(deviation, Math.abs(values[k] - expected[k]));
    }
    report(
        deviation <= tolerance * peak,
        "%s: %d values differ by at most %.0e of the peak, with %.0e allowed",
        what,
        values.length,
        deviation == 0 ? 0 : deviation / peak,
        tolerance);
  }

  /** Requires a sampled value within four standard errors of the expected one. */
  public static void checkSampled(String what, Estimate sampled, double expected) {
    checkSampled(what, sampled.value(), sampled.standardError(), expected);
  }

  /** Requires a mean within four standard errors of the expected one. */
  public static void checkSampled(String what, double mean, double error, double expected) {
    report(
        Math.abs(mean - expected) <= STANDARD_ERRORS * error,
        "%s: %.4g ± %.2g, expected %.4g (%.1f standard errors apart)",
        what,
        mean,
        error,
        expected,
        Math.abs(mean - expected) / error);
  }

  /** Requires a value below a limit. */
  public static void checkBelow(String what, double value, double limit) {
    report(value < limit, "%s: %.3g, expected below %.3g", what, value, limit);
  }

  /**
   * Prints in any locale alike. {@code System.out.printf} would also show the stream it returns.
   */
  public static void printf(String format, Object... arguments) {
    System.out.print(String.format(Locale.ROOT, format, arguments));
  }

  private static void report(boolean holds, String format, Object... arguments) {
    String line = String.format(Locale.ROOT, format, arguments);
    if (!holds) {
      throw new AssertionError(line);
    }
    System.out.println("✓ " + line);
  }
}
