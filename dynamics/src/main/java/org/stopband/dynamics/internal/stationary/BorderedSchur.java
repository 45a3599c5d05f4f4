package org.stopband.dynamics.internal.stationary;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;
import org.hipparchus.complex.Complex;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.dense.ShiftedQr;

/**
 * The triangular form T = Q† M Q of a real matrix of norm about 1, by {@link ShiftedQr}. Q is not
 * kept: a column b and a row aᵀ border the matrix at index {@link #size}, and turn into Q† b and aᵀ
 * Q.
 */
final class BorderedSchur {
  final int size;
  private final double[][] re;
  private final double[][] im;

  /** The monitor counts the eigenvalues up to its total of 1. */
  BorderedSchur(DMatrixRMaj matrix, Complex[] row, Complex[] column, Monitor monitor) {
    size = matrix.numRows;
    re = new double[size + 1][size + 1];
    im = new double[size + 1][size + 1];
    if (size > 0) {
      reduce(matrix, row, column);
    }
    ShiftedQr.triangularize(size, re, im, left -> monitor.reach(1 - left / (double) size));
  }

  private void reduce(DMatrixRMaj matrix, Complex[] row, Complex[] column) {
    var reduction = new HessenbergSimilarDecomposition_DDRM(size);
    if (!reduction.decompose(matrix)) {
      throw new IllegalArgumentException("this generator has no finite Hessenberg form");
    }
    DMatrixRMaj hessenberg = reduction.getH(null);
    DMatrixRMaj frame = reduction.getQ(null);
    for (int j = 0; j < size; j++) {
      System.arraycopy(hessenberg.data, j * size, re[j], 0, size);
      for (int k = 0; k < size; k++) {
        re[k][size] += frame.get(j, k) * column[j].getReal();
        im[k][size] += frame.get(j, k) * column[j].getImaginary();
        re[size][k] += frame.get(j, k) * row[j].getReal();
        im[size][k] += frame.get(j, k) * row[j].getImaginary();
      }
    }
  }

  /** An entry of T or of its border. Those below the diagonal are rounding error. */
  Complex get(int row, int column) {
    return new Complex(re[row][column], im[row][column]);
  }

  /** Σ T[row][k] xₖ over k from {@code start} up to {@code end}. */
  Complex dot(int row, Complex[] vector, int start, int end) {
    double real = 0;
    double imaginary = 0;
    for (int k = start; k < end; k++) {
      real += re[row][k] * vector[k].getReal() - im[row][k] * vector[k].getImaginary();
      imaginary += re[row][k] * vector[k].getImaginary() + im[row][k] * vector[k].getReal();
    }
    return new Complex(real, imaginary);
  }
}
