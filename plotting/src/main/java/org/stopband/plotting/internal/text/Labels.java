package org.stopband.plotting.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** The text of labels. */
public final class Labels {
  /** The characters of an exponent, and below them the same as superscripts. */
  private static final String DIGITS = "−0123456789";

  private static final String SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final int LONGEST_NAME = 60;

  private Labels() {}

  /** A user's text with white space as blanks, and with escapes for what XML or a font refuses. */
  public static String printable(String text) {
    var result = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      if (Character.isWhitespace(point)) {
        result.append(' ');
      } else if (Character.isISOControl(point)
          || Character.getType(point) == Character.SURROGATE
          || point == 0xFFFE
          || point == 0xFFFF) {
        result.append(String.format(Locale.ROOT, "\\u%04X", point));
      } else {
        result.appendCodePoint(point);
      }
    }
    return result.toString();
  }

  /** A user's name, {@link #printable} and without its middle if it is very long. */
  public static String name(String text) {
    String name = printable(text);
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME / 2))
            + "…"
            + name.substring(name.offsetByCodePoints(name.length(), -LONGEST_NAME / 2));
  }

  /** A label that has a unit already is divided by the further one. */
  public static String withUnit(String label, String unit) {
    return label.contains(" (") && label.endsWith(")")
        ? label + " / " + unit
        : (label + " (" + unit + ")").strip();
  }

  /** A finite number, rounded to some significant digits. */
  public static String rounded(double value, int digits) {
    BigDecimal size = BigDecimal.valueOf(Math.abs(value)).round(new MathContext(digits));
    return value == 0 ? "0" : (value < 0 ? "−" : "") + scientific(size);
  }

  /** 10ⁿ. */
  public static String power(int exponent) {
    var text = new StringBuilder("10");
    for (char digit : decimal(BigDecimal.valueOf(exponent)).toCharArray()) {
      text.append(SUPERSCRIPTS.charAt(DIGITS.indexOf(digit)));
    }
    return text.toString();
  }

  /** A number with all its decimals and a true minus sign. */
  public static String decimal(BigDecimal value) {
    return value.toPlainString().replace('-', '−');
  }

  /** A positive number as m×10ⁿ, or plainly if it is near 1. */
  public static String scientific(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    if (Math.abs(exponent) <= 2) {
      return decimal(value.stripTrailingZeros());
    }
    String mantissa = decimal(value.scaleByPowerOfTen(-exponent).stripTrailingZeros());
    return (mantissa.equals("1") ? "" : mantissa + "×") + power(exponent);
  }
}
