package org.stopband.kernels.sparse;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.simd.PlainSimd;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;

/**
 * A square matrix that is only ever applied, held in compressed rows if it is sparse enough to
 * gain.
 */
public final class MatrixAction {
  /** A dense product runs about this many times faster per entry, once it can use vectors. */
  private static final int DENSE_ADVANTAGE = 4;

  private final ComplexMatrix dense;
  public final int[] rowStarts;
  public final int[] columns;
  public final double[] re;
  public final double[] im;

  public MatrixAction(ComplexMatrix matrix) {
    dense = matrix;
    int size = matrix.rows;
    int count = 0;
    for (int k = 0; k < matrix.re.length; k++) {
      count += matrix.re[k] != 0 || matrix.im[k] != 0 ? 1 : 0;
    }
    rowStarts = new int[size + 1];
    columns = new int[count];
    re = new double[count];
    im = new double[count];
    for (int row = 0, at = 0; row < size; row++) {
      for (int k = row * size; k < (row + 1) * size; k++) {
        if (matrix.re[k] != 0 || matrix.im[k] != 0) {
          columns[at] = k - row * size;
          re[at] = matrix.re[k];
          im[at++] = matrix.im[k];
        }
      }
      rowStarts[row + 1] = at;
    }
  }

  /** The matrix, which must not be changed. */
  public ComplexMatrix matrix() {
    return dense;
  }

  /** About how many operations a product with one column takes. */
  public double flopsPerColumn() {
    return 8.0 * columns.length;
  }

  /** √(‖A‖₁ ‖A‖∞), which is at least the spectral norm. */
  public double normBound() {
    double[] columnSums = new double[dense.rows];
    double largestRow = 0;
    double largestColumn = 0;
    for (int row = 0; row < dense.rows; row++) {
      double sum = 0;
      for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        double magnitude = Math.hypot(re[at], im[at]);
        sum += magnitude;
        columnSums[columns[at]] += magnitude;
        largestColumn = Math.max(largestColumn, columnSums[columns[at]]);
      }
      largestRow = Math.max(largestRow, sum);
    }
    return Math.sqrt(largestRow) * Math.sqrt(largestColumn);
  }

  /** out += factor · A · in. */
  public void addProduct(double factor, ComplexMatrix in, ComplexMatrix out) {
    int width = in.columns;
    if (width >= Simd.LANES && (long) columns.length * DENSE_ADVANTAGE > dense.re.length) {
      out.add(factor, dense.times(in));
      return;
    }
    if (width < Simd.LANES) {
      PlainSimd.addSparse(0, this, factor, in, out);
    } else {
      // A sparse operation takes about as long as ten dense ones.
      SimdProvider.forWork(10 * width * flopsPerColumn()).addSparse(this, factor, in, out);
    }
  }
}
