package org.stopband.quantum.internal;

import org.stopband.kernels.PackedHermitian;
import org.stopband.quantum.Basis;

/** Relates the coefficients in a {@link Basis} to {@link PackedHermitian} coordinates. */
public final class BasisMatrices {
  private BasisMatrices() {}

  /** The d² × d² real orthogonal matrix, by rows, whose row k is the packed element Cₖ. */
  public static double[] packedRows(Basis basis) {
    int size = Dims.superoperatorSize(basis.dims());
    double[] rows = new double[size * size];
    for (int k = 0; k < size; k++) {
      System.arraycopy(PackedHermitian.pack(Matrices.of(basis.get(k))), 0, rows, k * size, size);
    }
    return rows;
  }
}
