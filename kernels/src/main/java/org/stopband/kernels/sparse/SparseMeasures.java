package org.stopband.kernels.sparse;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RunningSum;

/** Numbers read from a {@link SparseMatrix} without copying it. Norms hold at any scale. */
public final class SparseMeasures {
  private SparseMeasures() {}

  public static double realTrace(SparseMatrix matrix) {
    return diagonalSum(matrix, matrix.re);
  }

  public static double imaginaryTrace(SparseMatrix matrix) {
    return diagonalSum(matrix, matrix.im);
  }

  private static double diagonalSum(SparseMatrix matrix, double[] part) {
    var sum = new RunningSum();
    for (int row = 0; row < matrix.size; row++) {
      int at = matrix.find(row, row);
      sum.add(at < 0 ? 0 : part[at]);
    }
    return sum.value();
  }

  /** The Frobenius norm. */
  public static double norm(SparseMatrix matrix) {
    double scale = normalizer(matrix);
    return Math.sqrt(squaredNorm(matrix, scale)) / scale;
  }

  /** ‖A − A†‖/‖A‖, or 0 for the zero matrix. */
  public static double hermitianDefect(SparseMatrix matrix) {
    double scale = normalizer(matrix);
    double sum = 0;
    for (int row = 0; row < matrix.size; row++) {
      for (int at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++) {
        int mirror = matrix.find(matrix.columns[at], row);
        double real = scale * matrix.re[at];
        double imaginary = scale * matrix.im[at];
        // An entry whose mirror image is not stored counts for both.
        sum +=
            mirror < 0
                ? 2 * square(real, imaginary)
                : square(real - scale * matrix.re[mirror], imaginary + scale * matrix.im[mirror]);
      }
    }
    return sum == 0 ? 0 : Math.sqrt(sum / squaredNorm(matrix, scale));
  }

  /** √(‖A‖₁ ‖A‖∞), which is at least the spectral norm. */
  static double normBound(SparseMatrix matrix) {
    double scale = normalizer(matrix);
    double[] down = new double[matrix.size];
    double oneNorm = 0;
    double infinityNorm = 0;
    for (int row = 0; row < matrix.size; row++) {
      double across = 0;
      for (int at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++) {
        double magnitude = Math.sqrt(square(scale * matrix.re[at], scale * matrix.im[at]));
        across += magnitude;
        down[matrix.columns[at]] += magnitude;
        oneNorm = Math.max(oneNorm, down[matrix.columns[at]]);
      }
      infinityNorm = Math.max(infinityNorm, across);
    }
    return Math.sqrt(oneNorm * infinityNorm) / scale;
  }

  private static double squaredNorm(SparseMatrix matrix, double scale) {
    var sum = new RunningSum();
    for (int at = 0; at < matrix.re.length; at++) {
      sum.add(square(scale * matrix.re[at], scale * matrix.im[at]));
    }
    return sum.value();
  }

  private static double square(double real, double imaginary) {
    return real * real + imaginary * imaginary;
  }

  private static double normalizer(SparseMatrix matrix) {
    double largest = 0;
    for (int at = 0; at < matrix.re.length; at++) {
      largest = Math.max(largest, Math.max(Math.abs(matrix.re[at]), Math.abs(matrix.im[at])));
    }
    return ComplexMatrix.normalizer(largest);
  }
}
