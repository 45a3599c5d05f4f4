package org.stopband.quantum.internal;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.operators.OperatorAccess;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** Copies between public values and raw matrices, checking what a caller relies on. */
public final class Matrices {
  /**
   * Relative slack of "Hermitian", "unitary" and "normalised": rounding passes, a typo does not.
   */
  public static final double TOLERANCE = 1e-10;

  private Matrices() {}

  public static ComplexMatrix of(Operator operator) {
    return OperatorAccess.matrix(operator).dense().copy();
  }

  /** The ket as a column. */
  public static ComplexMatrix of(Ket ket) {
    return ComplexMatrix.column(ket.real(), ket.imaginary());
  }

  /** A square matrix. */
  public static ComplexMatrix ofRows(double[][] real, double[][] imaginary) {
    int size = real.length;
    if (size == 0 || imaginary.length != size) {
      throw Arguments.refusal(
          "an operator needs at least one row, and as many imaginary as real ones, but has %s real and %s imaginary rows",
          size, imaginary.length);
    }
    var matrix = new ComplexMatrix(size, size);
    for (int i = 0; i < size; i++) {
      int length = real[i].length == size ? imaginary[i].length : real[i].length;
      if (length != size) {
        throw Arguments.refusal(
            "an operator of %s rows must be square, but row %s has %s entries", size, i, length);
      }
      System.arraycopy(real[i], 0, matrix.re, i * size, size);
      System.arraycopy(imaginary[i], 0, matrix.im, i * size, size);
    }
    return matrix;
  }

  public static double[][] rows(double[] square, int size) {
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(square, i * size, (i + 1) * size));
    return rows;
  }

  /** The transpose of a real matrix that starts at an offset. */
  public static double[] transposed(double[] matrix, int offset, int height, int width) {
    double[] transposed = new double[height * width];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        transposed[column * height + row] = matrix[offset + row * width + column];
      }
    }
    return transposed;
  }

  /** The product of a matrix of {@code size × size} and one of {@code size} rows. */
  public static double[] product(int size, Strided left, double[] right) {
    return product(size, size, left, right);
  }

  /** The product of a matrix of {@code height × depth} and one of {@code depth} rows. */
  public static double[] product(int height, int depth, Strided left, double[] right) {
    int width = right.length / depth;
    double[] product = new double[height * width];
    Strided out = Strided.rows(product, 0, width);
    SimdProvider.forWork(2.0 * height * depth * width)
        .multiplyAdd(height, width, depth, left, Strided.rows(right, 0, width), out);
    return product;
  }

  public static Operator toOperator(ComplexMatrix matrix, int[] dims) {
    return OperatorAccess.operator(OperatorMatrix.of(matrix), dims);
  }

  /** The matrix of a Hermitian operator, with its rounding error made symmetric. */
  public static ComplexMatrix hermitian(String what, Operator operator) {
    ComplexMatrix matrix = OperatorAccess.matrix(operator).dense(what);
    requireHermitian(what, hermitianDefect(matrix));
    return matrix.hermitianPart();
  }

  /** Returns the defect ‖A − A†‖/‖A‖, which must be no more than rounding leaves. */
  public static double requireHermitian(String what, double defect) {
    if (defect > TOLERANCE) {
      throw Arguments.refusal(
          "%s must be Hermitian, but differs from its adjoint by %.3g of its norm", what, defect);
    }
    return defect;
  }

  public static ComplexMatrix unitary(String what, Operator operator) {
    ComplexMatrix matrix = OperatorAccess.matrix(operator).dense(what).copy();
    double defect = unitaryDefect(matrix);
    if (!(defect <= TOLERANCE)) {
      throw Arguments.refusal(
          "%s must be unitary, but U†U differs from the identity by %.3g; write entries in full, as 1/sqrt(2)",
          what, defect);
    }
    return matrix;
  }

  public static ComplexMatrix normalized(String what, Ket ket) {
    if (!(Math.abs(ket.norm() - 1) <= TOLERANCE)) {
      throw new IllegalArgumentException(what + " must have norm 1, but has norm " + ket.norm());
    }
    return of(ket);
  }

  /** ‖A − A†‖/‖A‖, or 0 for the zero matrix. */
  public static double hermitianDefect(ComplexMatrix matrix) {
    double difference = matrix.plus(-1, matrix.adjoint()).norm();
    return difference == 0 ? 0 : difference / matrix.norm();
  }

  /** The largest entry of U†U − 1. */
  public static double unitaryDefect(ComplexMatrix matrix) {
    return matrix.adjointTimes(matrix).plus(-1, ComplexMatrix.identity(matrix.rows)).largestPart();
  }

  /** The matrix whose column k is the basis state {@code levels[k]}. */
  public static ComplexMatrix isometry(int dimension, int[] levels) {
    var isometry = new ComplexMatrix(dimension, levels.length);
    for (int k = 0; k < levels.length; k++) {
      isometry.re[levels[k] * levels.length + k] = 1;
    }
    return isometry;
  }

  /** How large an eigenvalue that should be 0 can come out, beside these. */
  public static double rounding(double[] eigenvalues) {
    double largest = Arrays.stream(eigenvalues).map(Math::abs).max().orElse(0);
    return 4 * Math.ulp(1.0) * (1 + Math.sqrt(eigenvalues.length)) * largest;
  }
}
