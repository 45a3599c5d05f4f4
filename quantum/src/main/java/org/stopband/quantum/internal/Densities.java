package org.stopband.quantum.internal;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.quantum.Operator;

/**
 * Checks of a density matrix: Hermitian, positive and of trace 1, each to {@link
 * Matrices#TOLERANCE}.
 */
public final class Densities {
  private Densities() {}

  public static ComplexMatrix checked(String what, Operator density) {
    eigen(what, density);
    return Matrices.of(density).hermitianPart();
  }

  /**
   * Its eigensystem, in which a value that is negative or within rounding of zero is exactly 0. A
   * diagonal matrix has no rounding.
   */
  public static HermitianEigen eigen(String what, Operator density) {
    ComplexMatrix matrix = Matrices.hermitian(what, density);
    if (Math.abs(matrix.realTrace() - 1) > Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          what + " must have trace 1, but has " + matrix.realTrace());
    }
    return positive(what, matrix, matrix.isDiagonal());
  }

  /** The same for a trace of at most 1, as a channel that loses some leaves it. */
  public static HermitianEigen lossyEigen(String what, Operator density) {
    ComplexMatrix matrix = Matrices.hermitian(what, density);
    double trace = matrix.realTrace();
    if (!(trace >= -Matrices.TOLERANCE && trace <= 1 + Matrices.TOLERANCE)) {
      throw new IllegalArgumentException(
          what + " must have a trace from 0 to 1, but has trace " + trace);
    }
    return positive(what, matrix, false);
  }

  private static HermitianEigen positive(String what, ComplexMatrix matrix, boolean exact) {
    HermitianEigen eigen = HermitianEigen.of(matrix);
    if (eigen.values[0] < -Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          what + " must be positive, but has the eigenvalue " + eigen.values[0]);
    }
    double rounding = exact ? 0 : Matrices.rounding(eigen.values);
    Arrays.setAll(eigen.values, k -> eigen.values[k] <= rounding ? 0 : eigen.values[k]);
    return eigen;
  }
}
