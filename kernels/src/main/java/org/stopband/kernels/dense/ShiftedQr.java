package org.stopband.kernels.dense;

import java.util.function.IntConsumer;

/**
 * The shifted QR iteration, which takes a complex Hessenberg matrix M of norm about 1 to its
 * triangular form T = Q† M Q. That exists and is stable for defective matrices too. Further columns
 * b and rows aᵀ may border the matrix, and turn into Q† b and aᵀ Q.
 */
public final class ShiftedQr {
  private static final int MOST_SWEEPS = 300;
  private static final int SWEEPS_PER_ODD_SHIFT = 10;

  private final int size;
  private final double[][] re;
  private final double[][] im;

  private ShiftedQr(int size, double[][] re, double[][] im) {
    this.size = size;
    this.re = re;
    this.im = im;
  }

  /**
   * Works in place on rows of real and imaginary parts. Entries below the diagonal end as rounding
   * error.
   *
   * @param progress gets the number of eigenvalues that are left
   */
  public static void triangularize(int size, double[][] re, double[][] im, IntConsumer progress) {
    var iteration = new ShiftedQr(size, re, im);
    for (int last = size - 1, sweeps = 0; last > 0; ) {
      int first = last;
      while (first > 0 && Math.hypot(re[first][first - 1], im[first][first - 1]) > Math.ulp(0.25)) {
        first--;
      }
      if (first == last) {
        sweeps = 0;
        progress.accept(--last);
      } else if (++sweeps > MOST_SWEEPS) {
        throw new IllegalArgumentException("the eigenvalues of this matrix do not converge");
      } else {
        iteration.sweep(first, last, iteration.shift(last, sweeps));
      }
    }
  }

  /** The eigenvalue of the last 2 × 2 block nearest its corner, or an odd one to break a cycle. */
  private double[] shift(int last, int sweeps) {
    int before = last - 1;
    if (sweeps % SWEEPS_PER_ODD_SHIFT == 0) {
      double below = Math.hypot(re[last][before], im[last][before]);
      return new double[] {re[last][last] + 0.6 * below, im[last][last] + 0.45 * below};
    }
    double halfRe = (re[before][before] - re[last][last]) / 2;
    double halfIm = (im[before][before] - im[last][last]) / 2;
    double squareRe =
        halfRe * halfRe
            - halfIm * halfIm
            + re[last][before] * re[before][last]
            - im[last][before] * im[before][last];
    double squareIm =
        2 * halfRe * halfIm
            + re[last][before] * im[before][last]
            + im[last][before] * re[before][last];
    double angle = Math.atan2(squareIm, squareRe) / 2;
    double length = Math.sqrt(Math.hypot(squareRe, squareIm));
    double root = halfRe * Math.cos(angle) + halfIm * Math.sin(angle) < 0 ? length : -length;
    return new double[] {
      re[last][last] + (halfRe + root * Math.cos(angle)),
      im[last][last] + (halfIm + root * Math.sin(angle))
    };
  }

  /** Chases the bulge of one implicit shift down the block, with rotations [c s; −s* c]. */
  private void sweep(int first, int last, double[] shift) {
    for (int k = first; k < last; k++) {
      int column = Math.max(first, k - 1);
      double upperRe = re[k][column] - (k == first ? shift[0] : 0);
      double upperIm = im[k][column] - (k == first ? shift[1] : 0);
      double upper = Math.hypot(upperRe, upperIm);
      double length = Math.hypot(upper, Math.hypot(re[k + 1][column], im[k + 1][column]));
      if (length == 0) {
        return;
      }
      double phaseRe = upper == 0 ? 1 : upperRe / upper;
      double phaseIm = upper == 0 ? 0 : upperIm / upper;
      double sineRe = (phaseRe * re[k + 1][column] + phaseIm * im[k + 1][column]) / length;
      double sineIm = (phaseIm * re[k + 1][column] - phaseRe * im[k + 1][column]) / length;
      transform(k, column, Math.min(last, k + 2), upper / length, sineRe, sineIm);
      if (k > first) {
        re[k + 1][k - 1] = 0;
        im[k + 1][k - 1] = 0;
      }
    }
  }

  /**
   * Rotates rows k and k + 1 from a column on, and those columns down to a row and in the border.
   */
  private void transform(
      int k, int firstColumn, int lastRow, double cosine, double sineRe, double sineIm) {
    for (int j = firstColumn; j < re[k].length; j++) {
      rotate(k, j, k + 1, j, cosine, sineRe, sineIm);
    }
    for (int j = 0; j < re.length; j = j == lastRow ? size : j + 1) {
      rotate(j, k, j, k + 1, cosine, sineRe, -sineIm);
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
