package org.stopband.pulse.sequences;

/** The range checks of this package. Each returns its argument. */
final class Arguments {
  private Arguments() {}

  static double finite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(what + " must be finite, but is " + value);
    }
    return value;
  }

  static double positive(String what, double value) {
    if (finite(what, value) <= 0) {
      throw new IllegalArgumentException(what + " must be above zero, but is " + value);
    }
    return value;
  }

  static double notNegative(String what, double value) {
    if (finite(what, value) < 0) {
      throw new IllegalArgumentException(what + " must not be negative, but is " + value);
    }
    return value;
  }

  static long within(String what, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " must be from " + least + " to " + most + ", but is " + value);
    }
    return value;
  }
}
