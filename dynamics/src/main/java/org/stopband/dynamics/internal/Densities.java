package org.stopband.dynamics.internal;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.HermitianEigen;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/** Checks of an initial state. */
public final class Densities {
  private static final String WHAT = "the initial state";

  private Densities() {}

  public static ComplexMatrix checked(Ket ket, int[] dims) {
    Dims.common(WHAT, dims, ket.dims());
    return Matrices.normalized(WHAT, ket);
  }

  /** A Hermitian, positive matrix of trace 1. */
  public static ComplexMatrix checked(Operator density, int[] dims) {
    Dims.common(WHAT, dims, density.dims());
    ComplexMatrix matrix = Matrices.hermitian(WHAT, density);
    if (Math.abs(matrix.realTrace() - 1) > Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          WHAT + " must have trace 1, but has " + matrix.realTrace());
    }
    double least = HermitianEigen.of(matrix).values[0];
    if (least < -Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          WHAT + " must be positive, but has the eigenvalue " + least);
    }
    return matrix;
  }
}
