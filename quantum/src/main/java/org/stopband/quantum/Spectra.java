package org.stopband.quantum;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.Interleaved;
import org.stopband.kernels.dense.MatrixFunctions;

/** What follows from the eigenvalues of a matrix. */
final class Spectra {
  private Spectra() {}

  /**
   * Lowers all eigenvalues of the Hermitian part alike and cuts them at zero, until they sum to 1.
   */
  static ComplexMatrix nearestState(ComplexMatrix matrix) {
    HermitianEigen eigen = HermitianEigen.of(matrix.hermitianPart());
    double highest = eigen.values[matrix.rows - 1];
    double sum = 0;
    double level = -1;
    for (int kept = 1;
        kept <= matrix.rows && eigen.values[matrix.rows - kept] - highest > level;
        kept++) {
      sum += eigen.values[matrix.rows - kept] - highest;
      level = (sum - 1) / kept;
    }
    double threshold = level;
    return eigen
        .apply(value -> Math.max(0, value - highest - threshold), value -> 0)
        .hermitianPart();
  }

  /**
   * The series keeps the digits of a small matrix, which the difference of two exponentials would
   * lose.
   */
  static ComplexMatrix sine(ComplexMatrix matrix) {
    if (matrix.norm() > 0.5) {
      return MatrixFunctions.exp(matrix.scaled(0, 1))
          .plus(-1, MatrixFunctions.exp(matrix.scaled(0, -1)))
          .scaled(0, -0.5);
    }
    ComplexMatrix square = matrix.times(matrix);
    ComplexMatrix series = matrix;
    for (int order = 15; order > 1; order -= 2) {
      series = matrix.plus(-1.0 / (order * (order - 1)), square.times(series));
    }
    return series;
  }

  static ComplexMatrix inverse(ComplexMatrix matrix) {
    ZMatrixRMaj entries = Interleaved.of(matrix.scaled(matrix.normalizer(), 0));
    boolean solved = CommonOps_ZDRM.invert(entries);
    ComplexMatrix inverse = Interleaved.toMatrix(entries).scaled(matrix.normalizer(), 0);
    if (!solved
        || !(matrix.times(inverse).plus(-1, ComplexMatrix.identity(matrix.rows)).largestPart()
            <= 1e-3)) {
      throw new IllegalArgumentException(
          "a negative power needs an operator with an inverse, but this one is singular to rounding error");
    }
    return inverse;
  }

  /**
   * D⁻¹AD, in which each row is about as large as its column. It multiplies {@code scales} by the
   * diagonal of D.
   */
  static ComplexMatrix balanced(ComplexMatrix matrix, double[] scales) {
    ComplexMatrix balanced = matrix.copy();
    int size = matrix.rows;
    for (int sweep = 0, moved = 1; moved > 0 && sweep < 100; sweep++) {
      moved = 0;
      for (int level = 0; level < size; level++) {
        // The diagonal counts in both, so that a matrix whose other entries are small stays as it
        // is.
        double row = 0;
        double column = 0;
        for (int k = 0; k < size; k++) {
          row += Entries.get(balanced, level, k).abs();
          column += Entries.get(balanced, k, level).abs();
        }
        int exponent =
            row > 0 && column > 0 ? (Math.getExponent(row) - Math.getExponent(column)) / 2 : 0;
        if (exponent != 0) {
          double factor = Math.scalb(1.0, exponent);
          balanced.scaleRow(level, 1 / factor, 0);
          for (int at = level; at < size * size; at += size) {
            balanced.re[at] *= factor;
            balanced.im[at] *= factor;
          }
          scales[level] *= factor;
          moved++;
        }
      }
    }
    return balanced;
  }
}
