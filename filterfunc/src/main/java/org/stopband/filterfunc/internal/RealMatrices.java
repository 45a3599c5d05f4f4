package org.stopband.filterfunc.internal;

import static org.stopband.kernels.simd.Strided.rows;

import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;

/** Real matrices that are stored by rows. */
public final class RealMatrices {
  private RealMatrices() {}

  public static double[] transposed(double[] matrix, int offset, int height, int width) {
    double[] transposed = new double[height * width];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        transposed[column * height + row] = matrix[offset + row * width + column];
      }
    }
    return transposed;
  }

  /**
   * O X Oᵀ: a matrix in packed coordinates, in the basis whose packed elements are the rows of O.
   */
  public static double[] inBasis(double[] basis, double[] matrix, int area) {
    Simd simd = SimdProvider.forWork(4.0 * area * area * area);
    double[] halfway = new double[matrix.length];
    double[] result = new double[matrix.length];
    simd.multiplyAdd(
        area, area, area, rows(basis, 0, area), rows(matrix, 0, area), rows(halfway, 0, area));
    simd.multiplyAdd(
        area,
        area,
        area,
        rows(halfway, 0, area),
        rows(transposed(basis, 0, area, area), 0, area),
        rows(result, 0, area));
    return result;
  }
}
