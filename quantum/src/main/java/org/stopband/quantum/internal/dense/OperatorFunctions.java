package org.stopband.quantum.internal.dense;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.Interleaved;
import org.stopband.kernels.dense.MatrixFunctions;

/** Functions of an operator that need no {@link SchurForm}. */
public final class OperatorFunctions {
  private OperatorFunctions() {}

  /**
   * Lowers all eigenvalues of the Hermitian part alike and cuts them at zero, until they sum to 1.
   */
  public static ComplexMatrix nearestState(ComplexMatrix matrix) {
    HermitianEigen eigen = HermitianEigen.of(matrix.hermitianPart());
    int size = matrix.rows;
    double highest = eigen.values[size - 1];
    double sum = 0;
    double level = -1;
    for (int kept = 1; kept <= size && eigen.values[size - kept] - highest > level; kept++) {
      sum += eigen.values[size - kept] - highest;
      level = (sum - 1) / kept;
    }
    double threshold = level;
    return eigen.apply(value -> Math.max(0, value - highest - threshold)).hermitianPart();
  }

  /**
   * The series keeps the digits of a small matrix, which the difference of two exponentials would
   * lose.
   */
  public static ComplexMatrix sine(ComplexMatrix matrix) {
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

  public static ComplexMatrix inverse(ComplexMatrix matrix) {
    ZMatrixRMaj entries = Interleaved.of(matrix.scaled(matrix.normalizer(), 0));
    boolean solved = CommonOps_ZDRM.invert(entries);
    ComplexMatrix inverse = Interleaved.toMatrix(entries).scaled(matrix.normalizer(), 0);
    ComplexMatrix residual = matrix.times(inverse).plus(-1, ComplexMatrix.identity(matrix.rows));
    if (!solved || !(residual.largestPart() <= 1e-3)) {
      throw new IllegalArgumentException(
          "a negative power needs an operator with an inverse, but this one is singular to rounding error");
    }
    return inverse;
  }

  /** The product of one or more equal factors, by doubling. */
  public static <T> T power(T factor, long count, BinaryOperator<T> product) {
    T result = factor;
    for (long bit = Long.highestOneBit(count) >> 1; bit > 0; bit >>= 1) {
      result = product.apply(result, result);
      result = (count & bit) == 0 ? result : product.apply(result, factor);
    }
    return result;
  }

  /** Half the trace norm of a matrix that is Hermitian but for rounding. */
  public static double halfTraceNorm(ComplexMatrix matrix) {
    return Arrays.stream(HermitianEigen.of(matrix.hermitianPart()).values).map(Math::abs).sum() / 2;
  }
}
