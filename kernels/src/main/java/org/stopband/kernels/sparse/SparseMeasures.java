package org.stopband.kernels.sparse;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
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
    double infinityNorm = sumMagnitudes(matrix, matrix.size, scale, down);
    return Math.sqrt(DenseMatrix.largestPart(down, down) * infinityNorm) / scale;
  }

  /** ‖A‖∞ of the first rows. */
  public static double largestRowSum(SparseMatrix matrix, int rows) {
    double scale = normalizer(matrix);
    return sumMagnitudes(matrix, rows, scale, new double[matrix.size]) / scale;
  }

  /** Adds the scaled magnitudes down each column, and returns their largest sum across a row. */
  private static double sumMagnitudes(SparseMatrix matrix, int rows, double scale, double[] down) {
    double largest = 0;
    for (int row = 0; row < rows; row++) {
      double across = 0;
      for (int at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++) {
        // The largest entry may lie in a later row, and make the squares here underflow.
        double magnitude =
            matrix.im[at] == 0
                ? Math.abs(scale * matrix.re[at])
                : Math.sqrt(square(scale * matrix.re[at], scale * matrix.im[at]));
        across += magnitude;
        down[matrix.columns[at]] += magnitude;
      }
      largest = Math.max(largest, across);
    }
    return largest;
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
    return ComplexMatrix.normalizer(DenseMatrix.largestPart(matrix.re, matrix.im));
  }
}
