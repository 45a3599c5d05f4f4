package org.stopband.kernels.dense;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Parallel;

/** The Householder reflection H = 1 − τ v v†, whose adjoint takes a column to a real unit axis. */
final class Reflection {
  /** Far below the rounding error of a matrix of norm ~1, and far above where squares underflow. */
  private static final double NEGLIGIBLE = 0x1p-100;

  /** The length of the runs that are summed in order, or kept in the cache. */
  private static final int BLOCK = 128;

  /** The one entry that H† leaves of the column. */
  final double image;

  private final ComplexMatrix normal;
  private final int from;
  private final double tauRe;
  private final double tauIm;

  /** Reflects the entries from {@code from} on. The column is taken over, and becomes v. */
  Reflection(ComplexMatrix column, int from) {
    this.normal = column;
    this.from = from;
    double re = column.re[from];
    double im = column.im[from];
    double rest = im * im + inner(column, from + 1, column.rows)[0];
    if (rest < NEGLIGIBLE * NEGLIGIBLE) {
      image = re;
      tauRe = 0;
      tauIm = 0;
      return;
    }
    image = -Math.copySign(Math.sqrt(re * re + rest), re);
    tauRe = (image - re) / image;
    tauIm = -im / image;
    double square = (re - image) * (re - image) + im * im;
    for (int i = from + 1; i < column.rows; i++) {
      column.scaleRow(i, (re - image) / square, -im / square);
    }
    column.re[from] = 1;
    column.im[from] = 0;
  }

  /** column ← H column. */
  void apply(ComplexMatrix column) {
    reflect(column, tauIm);
  }

  /** A ← H† A, for the columns of A from {@code first} on. */
  void applyAdjoint(ComplexMatrix[] columns, int first) {
    if (tauRe != 0 && first < columns.length) {
      Parallel.forEach(
          columns.length - first,
          16.0 * (normal.rows - from),
          j -> reflect(columns[first + j], -tauIm));
    }
  }

  /** A ← A H = A − τ (A v) v†, for the rows of A from {@code first} on. */
  void applyFromRight(ComplexMatrix[] columns, int first) {
    if (tauRe == 0) {
      return;
    }
    int height = columns[0].rows;
    var product = new ComplexMatrix(height, 1);
    int run = 4 * BLOCK;
    Parallel.forEach(
        (height - first + run - 1) / run,
        16.0 * Math.min(run, height - first) * (columns.length - from),
        block -> {
          int start = first + block * run;
          int end = Math.min(height, start + run);
          for (int j = from; j < columns.length; j++) {
            add(normal.re[j], normal.im[j], columns[j], product, start, end);
          }
          for (int j = columns.length - 1; j >= from; j--) {
            double re = tauRe * normal.re[j] + tauIm * normal.im[j];
            double im = tauIm * normal.re[j] - tauRe * normal.im[j];
            add(-re, -im, product, columns[j], start, end);
          }
        });
  }

  private void reflect(ComplexMatrix column, double imaginaryTau) {
    if (tauRe != 0) {
      double[] inner = inner(column, from, column.rows);
      double re = tauRe * inner[0] - imaginaryTau * inner[1];
      double im = tauRe * inner[1] + imaginaryTau * inner[0];
      add(-re, -im, normal, column, from, column.rows);
    }
  }

  /** Both parts of v† column, summed pairwise so that the error does not grow with the length. */
  private double[] inner(ComplexMatrix column, int start, int end) {
    if (end - start > BLOCK) {
      int middle = (start + end) >>> 1;
      double[] sum = inner(column, start, middle);
      double[] other = inner(column, middle, end);
      sum[0] += other[0];
      sum[1] += other[1];
      return sum;
    }
    double re = 0;
    double im = 0;
    for (int i = start; i < end; i++) {
      re += normal.re[i] * column.re[i] + normal.im[i] * column.im[i];
      im += normal.re[i] * column.im[i] - normal.im[i] * column.re[i];
    }
    return new double[] {re, im};
  }

  /** y += (re + i im) x, in two loops that are small enough for the compiler to vectorise. */
  private static void add(
      double re, double im, ComplexMatrix x, ComplexMatrix y, int start, int end) {
    add(re, x.re, -im, x.im, y.re, start, end);
    add(re, x.im, im, x.re, y.im, start, end);
  }

  private static void add(
      double a, double[] x, double b, double[] y, double[] sum, int start, int end) {
    for (int i = start; i < end; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }
}
