package org.stopband.jobs.internal.output;

import java.util.Locale;

/** Numbers as a summary words them. */
public final class Summary {
  /** How many observables a table lists. */
  public static final int MOST_ROWS = 16;

  /** Rounding leaves about this much in a number of size 1, after many steps. */
  public static final double ROUNDING = 1e-14;

  /** Likewise in a squared amplitude that should vanish, as the error of a closed system is. */
  public static final double SQUARED_ROUNDING = 1e-24;

  private Summary() {}

  /** An error, or only a bound on one that may be rounding alone. */
  public static String error(double value, double rounding) {
    return value != 0 && Math.abs(value) < rounding ? "< " + plain(rounding) : scientific(value);
  }

  /** Zero in place of what is rounding error beside a number of this size. */
  public static double unlessRounding(double value, double size) {
    return Math.abs(value) < ROUNDING * size ? 0 : value;
  }

  /** Three significant digits, as 1.23e-4. */
  public static String scientific(double value) {
    return value == 0
        ? "0"
        : String.format(Locale.ROOT, "%.2e", value)
            .replaceFirst("e\\+?(-?)0?", "e$1")
            .replaceFirst("e0$", "");
  }

  /** Up to four significant digits, without an exponent for everyday sizes. */
  public static String plain(double value) {
    return rounded("%.4g", value);
  }

  /** The same with seven digits. */
  public static String precise(double value) {
    return rounded("%.7g", value);
  }

  /** A value to the second digit of its error, as 0.2846 ± 0.0026 or (2.49 ± 0.25)e-5. */
  public static String measured(double value, double error) {
    double size = Math.max(Math.abs(value), error);
    if (!(error > 1e-7 * size)) {
      return precise(value);
    }
    int exponent = size >= 0.01 && size < 10 ? 0 : (int) Math.floor(Math.log10(size));
    double unit = Math.pow(10, exponent);
    String number = "%." + (1 - (int) Math.floor(Math.log10(error / unit))) + "f";
    String text = String.format(Locale.ROOT, number + " ± " + number, value / unit, error / unit);
    return exponent == 0 ? text : "(" + text + ")e" + exponent;
  }

  private static String rounded(String format, double value) {
    return String.format(Locale.ROOT, format, value)
        .replaceFirst("(\\.\\d*?)0+(?=e|$)", "$1")
        .replaceFirst("\\.(?=e|$)", "")
        .replaceFirst("e\\+?(-?)0?", "e$1");
  }

  /** "1 segment", "2 segments". */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A time that is only an estimate, as 40 s, 12 min or 3.5 h. */
  public static String roughly(double seconds) {
    return seconds < 100
        ? (long) Math.ceil(seconds) + " s"
        : seconds < 6000
            ? Math.round(seconds / 60) + " min"
            : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }
}
