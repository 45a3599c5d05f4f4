package org.stopband.kernels.simd;

/** The constants of the polynomial sine and cosine, and the sinc function. */
public final class Trigonometry {
  /** Adding and then subtracting this rounds to an integer. */
  static final double ROUNDER = 0x1.8p52;

  /** π − Math.PI. */
  static final double PI_TAIL = 1.2246467991473532e-16;

  /** Up to here, two fused steps reduce an angle to [−π/2, π/2] with an error of 1e-16. */
  static final double LARGEST_REDUCED = 1e14;

  /** Below this, a sinc is its Taylor series: a sine by angle addition has too few digits there. */
  static final double SMALL_SINC = 1.5;

  /** Taylor coefficients in r², highest first, which reach rounding error on [−π/2, π/2]. */
  static final double[] COSINE = taylor(0);

  static final double[] SINE = taylor(1);

  private Trigonometry() {}

  /** sin(x)/x. */
  public static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(x) / x;
  }

  /**
   * (sinc x − sinc y)/(x − y), accurate however close x and y are. The caller passes the two sincs,
   * which it usually has.
   */
  public static double sincSlope(double x, double y, double sincX, double sincY) {
    if (Math.abs(x - y) > 0.25) {
      return (sincX - sincY) / (x - y);
    }
    if (Math.abs(x) > 0.5) {
      return (Math.cos((x + y) / 2) * sinc((x - y) / 2) - sincY) / x;
    }
    // (xⁿ − yⁿ)/(x − y) = Σ xᵏ yⁿ⁻¹⁻ᵏ, applied to each term of the series of sinc.
    double sum = 0;
    double powerSlope = x + y;
    double evenPower = y * y;
    for (int n = SINE.length - 2; n >= 0; n--) {
      sum += SINE[n] * powerSlope;
      powerSlope = x * x * powerSlope + (x + y) * evenPower;
      evenPower *= y * y;
    }
    return sum;
  }

  private static double[] taylor(int firstPower) {
    double[] coefficients = new double[11];
    double term = 1;
    for (int n = 0; n < coefficients.length; n++) {
      coefficients[coefficients.length - 1 - n] = term;
      term /= -(2.0 * n + firstPower + 1) * (2.0 * n + firstPower + 2);
    }
    return coefficients;
  }
}
