package org.stopband.quantum;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;
import org.stopband.quantum.internal.BasisMatrices;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * Converts to and from the form in which a map E is stored: the real d² × d² matrix T, by rows,
 * that takes the {@link PackedHermitian} coordinates of X to those of E(X).
 */
final class TransferMatrices {
  private TransferMatrices() {}

  /** T = Bᵀ M B, where the rows of B are the packed elements of the basis. */
  static double[] fromBasis(String what, double[][] matrix, Basis basis) {
    int size = Dims.superoperatorSize(basis.dims());
    double[] entries = flattened(what, matrix, size);
    double[] elements = BasisMatrices.packedRows(basis);
    return product(
        size, columns(elements, 0, size), product(size, rows(entries, 0, size), elements));
  }

  /** M = B T Bᵀ. */
  static double[][] inBasis(double[] transfer, Basis basis) {
    int size = basis.size();
    double[] elements = BasisMatrices.packedRows(basis);
    double[] images = product(size, rows(transfer, 0, size), transposed(elements, size));
    return Matrices.rows(product(size, rows(elements, 0, size), images), size);
  }

  /** The transpose of a matrix of {@code size × size}. */
  static double[] transposed(double[] matrix, int size) {
    double[] transposed = new double[matrix.length];
    for (int k = 0; k < matrix.length; k++) {
      transposed[k % size * size + k / size] = matrix[k];
    }
    return transposed;
  }

  /** T(mn, ij) = Re J(im, jn) + Im J(jm, in). */
  static double[] fromChoi(ComplexMatrix choi, int dimension) {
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
  static ComplexMatrix choi(double[] transfer, int dimension) {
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

  /** The product of a matrix of {@code size × size} and one of {@code size} rows. */
  static double[] product(int size, Strided left, double[] right) {
    return product(size, size, left, right);
  }

  /** The product of a matrix of {@code height × depth} and one of {@code depth} rows. */
  static double[] product(int height, int depth, Strided left, double[] right) {
    int width = right.length / depth;
    double[] product = new double[height * width];
    SimdProvider.forWork(2.0 * height * depth * width)
        .multiplyAdd(height, width, depth, left, rows(right, 0, width), rows(product, 0, width));
    return product;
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
