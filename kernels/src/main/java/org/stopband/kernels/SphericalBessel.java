package org.stopband.kernels;

import java.util.Arrays;

/**
 * Spherical Bessel functions jₚ(x) of many arguments at once, to an absolute error of about 1e-16
 * times their envelope. The loops over arguments are innermost, so the recurrences overlap.
 *
 * <p>An instance is the workspace of one thread.
 */
public final class SphericalBessel {
  private final Simd simd;
  private final int length;
  private final double[] x;
  private final double[] cos;
  private final double[] sin;
  private final double[] scratch;
  private double[] above;
  private double[] current;

  /** A workspace for {@code length} arguments. */
  public SphericalBessel(Simd simd, int length) {
    this.simd = simd;
    this.length = length;
    x = new double[length];
    cos = new double[length];
    sin = new double[length];
    scratch = new double[length];
    above = new double[length];
    current = new double[length];
  }

  /** table[p][k] = jₚ(scale · values[k]) for p below {@code orders}. No argument is negative. */
  public void fill(int orders, double scale, double[] values, double[][] table) {
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int k = 0; k < length; k++) {
      x[k] = scale * values[k];
      smallest = x[k] < smallest ? x[k] : smallest;
      largest = x[k] > largest && x[k] < orders ? x[k] : largest;
    }
    simd.cosSin(length, scale, values, cos, sin);
    if (smallest < orders) {
      downward(orders, largest, table);
    }
    upward(orders, table);
  }

  /**
   * Miller's algorithm on fₚ = jₚ (2p+1)!!/xᵖ, which obeys fₚ₋₁ = fₚ − x² fₚ₊₁/((2p+1)(2p+3)) and
   * needs no division by x. Arguments above {@code largest} get values that upward() replaces.
   */
  private void downward(int orders, double largest, double[][] table) {
    int start = orders;
    // Each step down from above x shrinks the error of the starting guess by about (x/2p)².
    for (double error = 1; error > 0x1p-58; start++) {
      double ratio =
          largest / (start + 1 + Math.sqrt((start + 1.0) * (start + 1) - largest * largest));
      error *= ratio * ratio;
    }
    Arrays.fill(above, 1);
    Arrays.fill(current, 1);
    for (int k = 0; k < length; k++) {
      scratch[k] = x[k] < orders ? x[k] * x[k] : 0;
    }
    for (int p = start; p > 0; p--) {
      double factor = 1 / ((2.0 * p + 1) * (2.0 * p + 3));
      double[] below = above;
      for (int k = 0; k < length; k++) {
        below[k] = current[k] - factor * scratch[k] * below[k];
      }
      above = current;
      current = below;
      if (p <= orders) {
        System.arraycopy(current, 0, table[p - 1], 0, length);
      }
    }
    // x j₀ = sin x and j₀ − x j₁ = cos x fix the factor, and never vanish together.
    for (int k = 0; k < length; k++) {
      scratch[k] =
          1 / (x[k] * current[k] * sin[k] + (current[k] - scratch[k] * above[k] / 3) * cos[k]);
    }
    for (int p = 0; p < orders; p++) {
      double[] row = table[p];
      double factor = 1 / (2.0 * p + 3);
      for (int k = 0; k < length; k++) {
        row[k] *= scratch[k];
        scratch[k] *= x[k] * factor;
      }
    }
  }

  /** jₚ₊₁ = (2p+1) jₚ/x − jₚ₋₁, which is stable while p is below x. */
  private void upward(int orders, double[][] table) {
    for (int k = 0; k < length; k++) {
      if (x[k] >= orders) {
        double inverse = 1 / x[k];
        double previous = cos[k] * inverse;
        double value = sin[k] * inverse;
        for (int p = 0; p < orders; p++) {
          table[p][k] = value;
          double next = (2 * p + 1) * inverse * value - previous;
          previous = value;
          value = next;
        }
      }
    }
  }
}
