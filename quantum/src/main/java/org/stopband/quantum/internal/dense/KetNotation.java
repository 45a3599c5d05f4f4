package org.stopband.quantum.internal.dense;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;

/** Writes a ket as a sum such as 0.7071|01⟩ - 0.7071i|10⟩. */
public final class KetNotation {
  private static final int MOST_TERMS = 32;

  /** A part below this share of the largest amplitude does not show in four digits. */
  private static final double INVISIBLE = 5e-5;

  private KetNotation() {}

  public static String of(ComplexMatrix column, int[] dims) {
    double floor = INVISIBLE * column.largestPart();
    int[] shown =
        IntStream.range(0, column.rows)
            .filter(k -> Math.abs(column.re[k]) > floor || Math.abs(column.im[k]) > floor)
            .toArray();
    var text = new StringBuilder();
    for (int level : Arrays.copyOf(shown, Math.min(shown.length, MOST_TERMS))) {
      double re = column.re[level];
      double im = column.im[level];
      String factor = factor(Math.abs(re) > floor ? re : 0, Math.abs(im) > floor ? im : 0);
      boolean negative = factor.startsWith("-");
      text.append(text.isEmpty() ? (negative ? "-" : "") : negative ? " - " : " + ");
      text.append(factor.substring(negative ? 1 : 0) + '|' + label(level, dims) + '⟩');
    }
    return shown.length == 0
        ? "0"
        : text + (shown.length > MOST_TERMS ? " + … (" + shown.length + " terms)" : "");
  }

  private static String factor(double re, double im) {
    if (re != 0 && im != 0) {
      return "(" + number(re) + (im < 0 ? " - " : " + ") + number(Math.abs(im)) + "i)";
    }
    return number(re + im).replaceFirst("^(-?)1$", "$1") + (im == 0 ? "" : "i");
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.4g", value)
        .replaceFirst("(\\.\\d*?)0+(?=e|$)", "$1")
        .replaceFirst("\\.(?=e|$)", "");
  }

  private static String label(int level, int[] dims) {
    String[] digits = new String[dims.length];
    for (int k = dims.length - 1, rest = level; k >= 0; rest /= dims[k--]) {
      digits[k] = Integer.toString(rest % dims[k]);
    }
    return String.join(Arrays.stream(dims).allMatch(levels -> levels <= 10) ? "" : ",", digits);
  }
}
