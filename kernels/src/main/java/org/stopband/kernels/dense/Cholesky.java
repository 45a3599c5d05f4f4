package org.stopband.kernels.dense;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.Vectors;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;

/**
 * A real positive definite matrix as UᵀU, with U upper triangular. Its work is done in matrix
 * products, which a library's scalar loops take ten times as long for at a few hundred rows.
 */
public final class Cholesky {
  private final int size;
  private final int stride;

  /** U by rows. What lies below the diagonal means nothing. */
  private final double[] upper;

  private Cholesky(int size, int stride, double[] upper) {
    this.size = size;
    this.stride = stride;
    this.upper = upper;
  }

  /**
   * Factors a matrix in place, from its upper triangle.
   *
   * @param rows of {@link Simd#padded padded} length
   * @return null if a pivot is not positive
   */
  public static @Nullable Cholesky of(int size, double[] rows) {
    int stride = Simd.padded(size);
    Simd simd = SimdProvider.forWork((double) size * size * size / 3);
    double[] negated = new double[size * Simd.LANES];
    for (int first = 0; first < size; first += Simd.LANES) {
      int height = Math.min(Simd.LANES, size - first);
      for (int k = 0; k < first; k++) {
        for (int i = 0; i < height; i++) {
          negated[k * Simd.LANES + i] = -rows[k * stride + first + i];
        }
      }
      int width = stride - first;
      Strided panel = Strided.rows(rows, first * stride + first, stride);
      simd.multiplyAdd(
          height,
          width,
          first,
          Strided.columns(negated, 0, Simd.LANES),
          Strided.rows(rows, first, stride),
          panel);
      for (int row = first; row < first + height; row++) {
        for (int k = first; k < row; k++) {
          negated[k - first] = -rows[k * stride + row];
        }
        Strided own = Strided.rows(rows, row * stride + first, stride);
        simd.multiplyAdd(1, width, row - first, Strided.rows(negated, 0, 0), panel, own);
        double pivot = rows[row * stride + row];
        if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
          return null;
        }
        double inverse = 1 / Math.sqrt(pivot);
        Arrays.fill(rows, row * stride + first, row * stride + row, 0);
        for (int at = row * stride + row; at < (row + 1) * stride; at++) {
          rows[at] *= inverse;
        }
      }
    }
    return new Cholesky(size, stride, rows);
  }

  /** Multiplies the first entries of a vector by the inverse, in place. */
  public void solve(double[] vector) {
    double[] row = new double[size];
    for (int i = 0; i < size; i++) {
      // With one index for both arrays, the JIT vectorises the loop.
      System.arraycopy(upper, i * stride + i, row, i, size - i);
      double solved = vector[i] / row[i];
      vector[i] = solved;
      for (int j = i + 1; j < size; j++) {
        vector[j] -= solved * row[j];
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      int diagonal = i * stride + i;
      vector[i] -= Vectors.dot(upper, diagonal + 1, vector, i + 1, size - i - 1);
      vector[i] /= upper[diagonal];
    }
  }
}
