package org.stopband.quantum.internal;

import static org.stopband.kernels.simd.Strided.rows;

import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;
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

  /** O X Oᵀ: a matrix in packed coordinates, in the basis whose {@link #packedRows} are O. */
  public static double[] inBasis(double[] elements, double[] matrix, int size) {
    double[] halfway = Matrices.product(size, rows(elements, 0, size), matrix);
    return Matrices.product(
        size, rows(halfway, 0, size), Matrices.transposed(elements, 0, size, size));
  }

  /** Adds tr(Cᵢ Λ(Cⱼ)) by rows, from {@link #packedRows} and the packed images Λ(Cⱼ) as rows. */
  public static void addTransferMatrix(
      int size, double[] elements, double[] images, double[] matrix) {
    Strided byColumn = rows(Matrices.transposed(images, 0, size, size), 0, size);
    SimdProvider.forWork(2.0 * size * images.length)
        .multiplyAdd(size, size, size, rows(elements, 0, size), byColumn, rows(matrix, 0, size));
  }
}
