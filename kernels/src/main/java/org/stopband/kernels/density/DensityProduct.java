package org.stopband.kernels.density;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.exponential.Workspace;
import org.stopband.kernels.simd.ScaledRows;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparsePattern;

/**
 * Sums terms G ρ + ρ G† and L ρ L† for a {@link PackedHermitian} ρ. An instance is the workspace of
 * one thread.
 *
 * <p>If R is the packed matrix, then (1 + i) ρ = Rᵀ + i R. The sum is X + X†, where X collects G ρ
 * and half of L ρ L†, and for (1 + i) X = Q + i P its packed form is P + Qᵀ. So every operator
 * multiplies from the left, along whole rows, and only the first and the last step transpose.
 */
public final class DensityProduct {
  /** Shorter rows are not worth filling up to a vector. */
  private static final int FEWEST_PADDED = 5;

  private final int levels;
  private final int width;

  /** (1 + i) ρ, with zeros after each row and a spare row, into which a shifted one may run. */
  private final ComplexMatrix density;

  /** (1 + i) X. */
  private final ComplexMatrix half;

  /** L ρ and its adjoint, once a jump has needed them. */
  private final Workspace<ComplexMatrix> jumped;

  public DensityProduct(int levels) {
    this.levels = levels;
    width = width(levels);
    density = new ComplexMatrix(levels + 1, width);
    half = density.blank();
    jumped = new Workspace<>(density, false);
  }

  /** The length of a row with its zeros. */
  static int width(int levels) {
    return levels < FEWEST_PADDED ? levels : Simd.padded(levels);
  }

  /**
   * About how many scalar multiplications take as long as a sum without its jumps, if its G have so
   * many entries.
   */
  public static double cost(int levels, double entries) {
    return 7.0 * levels * levels + productCost(levels, entries) + 180;
  }

  /** The same for one product from the left. */
  static double productCost(int levels, double entries) {
    return (entries + levels) * (levels < FEWEST_PADDED ? 6 * levels : 0.75 * width(levels) + 6);
  }

  /** Takes ρ from the d² entries at this offset. */
  public void load(double[] packed, int offset) {
    for (int row = 0; row < levels; row++) {
      System.arraycopy(packed, offset + row * levels, density.im, row * width, levels);
    }
    transpose(density.im, density.re);
  }

  /** Starts a sum. */
  public void clear() {
    half.clear();
  }

  /** Adds factor · (G ρ + ρ G†). */
  public void addSides(Simd simd, SparseMatrix g, double factor) {
    simd.addSparse(g, factor, density, half);
  }

  /** Adds rate · L ρ L†. */
  public void addJump(Simd simd, Jump jump, double rate) {
    if (jump.byDiagonals) {
      for (ScaledRows rows : jump.ofPacked) {
        simd.addScaledRows(rows, rate, density.im, half.im);
      }
      for (ScaledRows rows : jump.ofTransposed) {
        simd.addScaledRows(rows, rate, density.re, half.im);
      }
      return;
    }
    ComplexMatrix left = jumped.get(0);
    ComplexMatrix right = jumped.get(1);
    left.clear();
    simd.addSparse(jump.operator, 1, density, left);
    // (1 + i) ρ L† is i times the adjoint of (1 + i) L ρ.
    transpose(left.im, right.re);
    transpose(left.re, right.im);
    simd.addSparse(jump.operator, rate / 2, right, half);
  }

  /** Writes the packed sum from this offset on. */
  public void store(double[] packed, int offset) {
    double[] p = half.im;
    double[] q = half.re;
    int row = 0;
    for (; row + 4 <= levels; row += 4) {
      int to = offset + row * levels;
      for (int k = 0, from = row * width, mirror = row; k < levels; k++, mirror += width) {
        packed[to + k] = p[from + k] + q[mirror];
        packed[to + levels + k] = p[from + width + k] + q[mirror + 1];
        packed[to + 2 * levels + k] = p[from + 2 * width + k] + q[mirror + 2];
        packed[to + 3 * levels + k] = p[from + 3 * width + k] + q[mirror + 3];
      }
    }
    for (; row < levels; row++) {
      for (int k = 0; k < levels; k++) {
        packed[offset + row * levels + k] = p[row * width + k] + q[k * width + row];
      }
    }
  }

  /**
   * With the ρ of this sum as λ, and that of the other as ρ: for each entry of a pattern, adds to
   * the lanes of a row of {@code sums}. With E as the total of each row, tr λ (G ρ + ρ G†) gains Re
   * Σ G E over the entries.
   */
  public void addDerivatives(
      Simd simd, SparsePattern pattern, DensityProduct other, ComplexMatrix sums) {
    simd.addRowProducts(pattern, density, other.density, sums);
  }

  private void transpose(double[] from, double[] to) {
    int row = 0;
    for (; row + 4 <= levels; row += 4) {
      for (int k = 0, at = row * width, mirror = row; k < levels; k++, mirror += width) {
        to[mirror] = from[at + k];
        to[mirror + 1] = from[at + width + k];
        to[mirror + 2] = from[at + 2 * width + k];
        to[mirror + 3] = from[at + 3 * width + k];
      }
    }
    for (; row < levels; row++) {
      for (int k = 0; k < levels; k++) {
        to[k * width + row] = from[row * width + k];
      }
    }
  }
}
