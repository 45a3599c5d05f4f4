package org.stopband.kernels.simd;

import java.util.Arrays;

/**
 * Spherical Bessel functions jₚ(x) of many arguments at once, to an absolute error of about 1e-16
 * times their envelope.
 *
 * <p>Below x = orders it is Miller's algorithm on fₚ = jₚ (2p+1)!!/xᵖ, which obeys fₚ₋₁ = fₚ − x²
 * fₚ₊₁/((2p+1)(2p+3)) and needs no division by x. Then x j₀ = sin x and j₀ − x j₁ = cos x fix the
 * factor, and never vanish together. Above, jₚ₊₁ = (2p+1) jₚ/x − jₚ₋₁ is stable.
 *
 * <p>An instance is the workspace of one thread.
 */
public final class SphericalBessel {
  /** 1/((2p+1)(2p+3)) with a minus sign, and 1/(2p+3). */
  static final double[] DOWN = new double[1024];

  static final double[] UP = new double[DOWN.length];

  static {
    Arrays.setAll(DOWN, p -> -1 / ((2.0 * p + 1) * (2.0 * p + 3)));
    Arrays.setAll(UP, p -> 1 / (2.0 * p + 3));
  }

  private final Simd simd;
  private final double[] x;
  private final double[] cos;
  private final double[] sin;

  /** A workspace for up to {@code length} arguments. */
  public SphericalBessel(Simd simd, int length) {
    this.simd = simd;
    x = new double[length];
    cos = new double[length];
    sin = new double[length];
  }

  /** table[p][k] = jₚ(scale · values[k]), for p below {@code orders} and all of the workspace. */
  public void fill(int orders, double scale, double[] values, double[][] table) {
    fill(x.length, orders, scale, values, table);
  }

  /** The same for the first {@code length} values. */
  public void fill(int length, int orders, double scale, double[] values, double[][] table) {
    double largest = 0;
    for (int k = 0; k < length; k++) {
      x[k] = scale * values[k];
      double size = Math.abs(x[k]);
      if (size > largest && size < orders) {
        largest = size;
      }
    }
    simd.cosSin(length, scale, values, cos, sin);
    int start = orders;
    // Each step down from above x shrinks the error of the starting guess by about (x/2p)².
    for (double error = 1; error > 0x1p-58; start++) {
      double ratio =
          largest / (start + 1 + Math.sqrt((start + 1.0) * (start + 1) - largest * largest));
      error *= ratio * ratio;
    }
    simd.bessel(length, orders, start, x, cos, sin, table);
  }

  /** (2p + 1) iᵖ, without the i that an odd p leaves. */
  public static double factor(int p) {
    return (p & 2) == 0 ? 2 * p + 1 : -(2 * p + 1);
  }
}
