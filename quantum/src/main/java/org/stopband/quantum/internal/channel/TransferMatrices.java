package org.stopband.quantum.internal.channel;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.quantum.Basis;
import org.stopband.quantum.internal.BasisMatrices;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * Converts to and from the form in which a map E is stored: the real d² × d² matrix T, by rows,
 * that takes the {@link PackedHermitian} coordinates of X to those of E(X).
 */
public final class TransferMatrices {
  private TransferMatrices() {}

  /** T = Bᵀ M B, where the rows of B are the packed elements of the basis. */
  public static double[] fromBasis(String what, double[][] matrix, Basis basis) {
    int size = Dims.superoperatorSize(basis.dims());
    double[] entries = flattened(what, matrix, size);
    double[] elements = BasisMatrices.packedRows(basis);
    return Matrices.product(
        size, columns(elements, 0, size), Matrices.product(size, rows(entries, 0, size), elements));
  }

  /** T(mn, ij) = Re J(im, jn) + Im J(jm, in). */
  public static double[] fromChoi(ComplexMatrix choi, int dimension) {
    double[] transfer = new double[choi.re.length];
    for (int m = 0, at = 0; m < dimension; m++) {
      for (int n = 0; n < dimension; n++) {
        for (int i = 0; i < dimension; i++) {
          for (int j = 0; j < dimension; j++) {
            transfer[at++] =
                choi.re[index(dimension, i, m, j, n)] + choi.im[index(dimension, j, m, i, n)];
          }
        }
      }
    }
    return transfer;
  }

  /** 2 J(im, jn) = T(mn, ij) + T(nm, ji) + i [T(mn, ji) − T(nm, ij)]. */
  public static ComplexMatrix choi(double[] transfer, int dimension) {
    var choi = new ComplexMatrix(dimension * dimension, dimension * dimension);
    for (int i = 0, at = 0; i < dimension; i++) {
      for (int m = 0; m < dimension; m++) {
        for (int j = 0; j < dimension; j++) {
          for (int n = 0; n < dimension; n++, at++) {
            choi.re[at] =
                transfer[index(dimension, m, n, i, j)] / 2
                    + transfer[index(dimension, n, m, j, i)] / 2;
            choi.im[at] =
                transfer[index(dimension, m, n, j, i)] / 2
                    - transfer[index(dimension, n, m, i, j)] / 2;
          }
        }
      }
    }
    return choi;
  }

  /** Where entry (ab, ce) of a d² × d² matrix is. */
  private static int index(int dimension, int a, int b, int c, int e) {
    return ((a * dimension + b) * dimension + c) * dimension + e;
  }

  private static double[] flattened(String what, double[][] matrix, int size) {
    String shape = what + " must be " + size + " × " + size + " to fit the basis, but ";
    if (matrix.length != size) {
      throw new IllegalArgumentException(shape + "has " + matrix.length + " rows");
    }
    double[] entries = new double[size * size];
    for (int i = 0; i < size; i++) {
      if (matrix[i].length != size) {
        throw new IllegalArgumentException(
            shape + "row " + i + " has " + matrix[i].length + " entries");
      }
      for (int j = 0; j < size; j++) {
        if (!Double.isFinite(matrix[i][j])) {
          throw new IllegalArgumentException(
              what + " must be finite, but entry (" + i + ", " + j + ") is " + matrix[i][j]);
        }
        entries[i * size + j] = matrix[i][j];
      }
    }
    return entries;
  }
}
