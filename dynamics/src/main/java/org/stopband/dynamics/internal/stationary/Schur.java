package org.stopband.dynamics.internal.stationary;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;
import org.hipparchus.complex.Complex;
import org.stopband.dynamics.internal.Monitor;

/**
 * The triangular form T = Q† M Q of a real matrix of norm about 1, by the shifted QR iteration. It
 * exists and is stable for defective matrices too. Q is not kept: a column b and a row aᵀ border
 * the matrix at index {@link #size}, and turn into Q† b and aᵀ Q.
 */
final class Schur {
  private static final int MOST_SWEEPS = 300;
  private static final int SWEEPS_PER_ODD_SHIFT = 10;

  final int size;
  private final double[][] re;
  private final double[][] im;

  /** The monitor counts the eigenvalues up to its total of 1. */
  Schur(DMatrixRMaj matrix, Complex[] row, Complex[] column, Monitor monitor) {
    size = matrix.numRows;
    re = new double[size + 1][size + 1];
    im = new double[size + 1][size + 1];
    if (size > 0) {
      reduce(matrix, row, column);
    }
    for (int last = size - 1, sweeps = 0; last > 0; ) {
      int first = last;
      while (first > 0 && get(first, first - 1).norm() > Math.ulp(0.25)) {
        first--;
      }
      if (first == last) {
        sweeps = 0;
        monitor.reach(1 - --last / (double) size);
      } else if (++sweeps > MOST_SWEEPS) {
        throw new IllegalArgumentException("the eigenvalues of this generator do not converge");
      } else {
        sweep(first, last, shift(last, sweeps));
      }
    }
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

  /** The eigenvalue of the last 2 × 2 block nearest its corner, or an odd one to break a cycle. */
  private Complex shift(int last, int sweeps) {
    Complex corner = get(last, last);
    if (sweeps % SWEEPS_PER_ODD_SHIFT == 0) {
      return corner.add(new Complex(0.6, 0.45).multiply(get(last, last - 1).norm()));
    }
    Complex half = get(last - 1, last - 1).subtract(corner).multiply(0.5);
    Complex root =
        half.multiply(half).add(get(last, last - 1).multiply(get(last - 1, last))).sqrt();
    boolean opposed = half.add(root).norm() < half.subtract(root).norm();
    return corner.add(opposed ? half.add(root) : half.subtract(root));
  }

  /** Chases the bulge of one implicit shift down the block, with rotations [c s; −s* c]. */
  private void sweep(int first, int last, Complex shift) {
    for (int k = first; k < last; k++) {
      Complex upper = k == first ? get(k, k).subtract(shift) : get(k, k - 1);
      Complex lower = get(k + 1, Math.max(first, k - 1));
      double length = Math.hypot(upper.norm(), lower.norm());
      if (length == 0) {
        return;
      }
      double cosine = upper.norm() / length;
      Complex phase = cosine == 0 ? Complex.ONE : upper.divide(upper.norm());
      Complex sine = phase.multiply(lower.conjugate()).divide(length);
      for (int j = Math.max(first, k - 1); j <= size; j++) {
        rotate(k, j, k + 1, j, cosine, sine.getReal(), sine.getImaginary());
      }
      for (int j = 0; j <= Math.min(last, k + 2); j++) {
        rotate(j, k, j, k + 1, cosine, sine.getReal(), -sine.getImaginary());
      }
      rotate(size, k, size, k + 1, cosine, sine.getReal(), -sine.getImaginary());
      if (k > first) {
        re[k + 1][k - 1] = 0;
        im[k + 1][k - 1] = 0;
      }
    }
  }

  /** (x, y) ← (c x + s y, c y − s* x), for the entries x at (i, j) and y at (m, n). */
  private void rotate(int i, int j, int m, int n, double cosine, double sineRe, double sineIm) {
    double firstRe = re[i][j];
    double firstIm = im[i][j];
    double secondRe = re[m][n];
    double secondIm = im[m][n];
    re[i][j] = cosine * firstRe + sineRe * secondRe - sineIm * secondIm;
    im[i][j] = cosine * firstIm + sineRe * secondIm + sineIm * secondRe;
    re[m][n] = cosine * secondRe - sineRe * firstRe - sineIm * firstIm;
    im[m][n] = cosine * secondIm - sineRe * firstIm + sineIm * firstRe;
  }
}
