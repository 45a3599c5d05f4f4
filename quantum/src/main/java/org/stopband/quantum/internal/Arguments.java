package org.stopband.quantum.internal;

import java.util.Locale;

/** Range checks. Each returns its argument. */
public final class Arguments {
  private Arguments() {}

  public static double finite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(what + " must be finite, but is " + value);
    }
    return value;
  }

  public static double[] allFinite(String name, double... values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(name + " must be finite, but got " + value);
      }
    }
    return values;
  }

  public static double positive(String what, double value) {
    if (finite(what, value) <= 0) {
      throw new IllegalArgumentException(what + " must be above zero, but is " + value);
    }
    return value;
  }

  public static double notNegative(String what, double value) {
    if (finite(what, value) < 0) {
      throw new IllegalArgumentException(what + " must not be negative, but is " + value);
    }
    return value;
  }

  public static long within(String what, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " must be from " + least + " to " + most + ", but is " + value);
    }
    return value;
  }

  public static int within(String what, int value, int least, int most) {
    return (int) within(what, (long) value, least, most);
  }

  public static double probability(String what, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(what + " must lie from 0 to 1, but is " + value);
    }
    return value;
  }

  /** A refusal whose numbers read the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static IllegalArgumentException refusal(String format, Object... arguments) {
    return new IllegalArgumentException(String.format(Locale.ROOT, format, arguments));
  }
}
