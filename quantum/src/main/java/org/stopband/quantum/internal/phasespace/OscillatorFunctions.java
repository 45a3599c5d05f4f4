package org.stopband.quantum.internal.phasespace;

/**
 * Amplitudes of the oscillator's levels. Each recurrence runs in its stable direction and carries
 * its own exponent, because it may start far below the smallest double and grow to order 1.
 */
public final class OscillatorFunctions {
  /** This far beyond the turning point of the highest level, every amplitude underflows. */
  private static final double TAIL = 40;

  private OscillatorFunctions() {}

  /** ⟨x|n⟩ for each n below {@code count}. */
  public static double[] hermite(int count, double x) {
    double[] values = new double[count];
    if (reaches(count, x)) {
      var terms = new Recurrence(-x * x / 2 - Math.log(Math.PI) / 4);
      for (int n = 0; n < count; n++) {
        values[n] = terms.next(x * Math.sqrt(2.0 / (n + 1)), Math.sqrt(n / (n + 1.0)));
      }
    }
    return values;
  }

  /** ⟨n|α⟩ = exp(−α²/2) αⁿ/√n! for a real α and each n below {@code count}. */
  static double[] coherent(int count, double alpha) {
    double[] values = new double[count];
    if (reaches(count, alpha)) {
      var terms = new Recurrence(-alpha * alpha / 2);
      for (int n = 0; n < count; n++) {
        values[n] = terms.next(alpha / Math.sqrt(n + 1.0), 0);
      }
    }
    return values;
  }

  /**
   * ⟨n + d|D(α)|n⟩ = √(n!/(n + d)!) αᵈ exp(−α²/2) Lₙᵈ(α²) for each n below {@code count}, where d
   * is the offset and α is not negative.
   */
  static double[] displacement(int count, int offset, double alpha) {
    double[] values = new double[count];
    if (reaches(count + offset, alpha / 2) && (alpha > 0 || offset == 0)) {
      double square = alpha * alpha;
      var terms = new Recurrence(-square / 2);
      for (int d = 1; d <= offset; d++) {
        terms.next(alpha / Math.sqrt(d), 0);
      }
      double lower = 0;
      for (int n = 0; n < count; n++) {
        double upper = Math.sqrt((n + 1.0) * (n + 1 + offset));
        values[n] = terms.next((2 * n + 1 + offset - square) / upper, lower / upper);
        lower = upper;
      }
    }
    return values;
  }

  private static boolean reaches(int levels, double x) {
    return Math.abs(x) < Math.sqrt(2.0 * levels) + TAIL;
  }

  /** fₙ₊₁ = a fₙ − b fₙ₋₁, for terms of magnitude up to 1. */
  private static final class Recurrence {
    private static final int SHIFT = 200;
    private static final double LARGE = Math.scalb(1.0, SHIFT);

    private double previous;
    private double current;
    private int exponent;

    /** Starts from f₋₁ = 0 and f₀ = exp(logarithm). */
    Recurrence(double logarithm) {
      exponent = (int) (logarithm / Math.log(2));
      current = Math.exp(logarithm - exponent * Math.log(2));
    }

    /** Returns fₙ and moves on to fₙ₊₁. */
    double next(double a, double b) {
      double value = Math.scalb(current, exponent);
      double following = a * current - b * previous;
      previous = current;
      current = following;
      if (Math.abs(current) > LARGE) {
        previous /= LARGE;
        current /= LARGE;
        exponent += SHIFT;
      }
      return value;
    }
  }
}
