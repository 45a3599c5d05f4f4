package org.stopband.kernels.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.stopband.kernels.simd.VectorSimd.SPECIES;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparsePattern;

/** The vector kernels between a sparse matrix and the rows of a dense one. */
final class VectorSparse {
  private static final int WIDTH = SPECIES.length();

  private VectorSparse() {}

  /** Returns how many columns it has done. */
  static int addSparse(SparseMatrix matrix, double factor, ComplexMatrix in, ComplexMatrix out) {
    int end = in.columns - in.columns % WIDTH;
    int j = 0;
    for (; j + 5 * WIDTH <= end; j += 5 * WIDTH) {
      for (int row = 0; row < matrix.size; row++) {
        addFive(matrix, factor, row, j, in, out);
      }
    }
    for (; j + 2 * WIDTH <= end; j += 2 * WIDTH) {
      for (int row = 0; row < matrix.size; row++) {
        addTwo(matrix, factor, row, j, in, out);
      }
    }
    for (int row = 0; j < end && row < matrix.size; row++) {
      addOne(matrix, factor, row, j, in, out);
    }
    return end;
  }

  private static void addFive(
      SparseMatrix matrix, double factor, int row, int j, ComplexMatrix in, ComplexMatrix out) {
    int width = in.columns;
    int to = row * width + j;
    var re0 = fromArray(SPECIES, out.re, to);
    var im0 = fromArray(SPECIES, out.im, to);
    var re1 = fromArray(SPECIES, out.re, to + WIDTH);
    var im1 = fromArray(SPECIES, out.im, to + WIDTH);
    var re2 = fromArray(SPECIES, out.re, to + 2 * WIDTH);
    var im2 = fromArray(SPECIES, out.im, to + 2 * WIDTH);
    var re3 = fromArray(SPECIES, out.re, to + 3 * WIDTH);
    var im3 = fromArray(SPECIES, out.im, to + 3 * WIDTH);
    var re4 = fromArray(SPECIES, out.re, to + 4 * WIDTH);
    var im4 = fromArray(SPECIES, out.im, to + 4 * WIDTH);
    for (int at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++) {
      var real = broadcast(SPECIES, factor * matrix.re[at]);
      var imaginary = broadcast(SPECIES, factor * matrix.im[at]);
      var negated = broadcast(SPECIES, -factor * matrix.im[at]);
      int from = matrix.columns[at] * width + j;
      var x = fromArray(SPECIES, in.re, from);
      var y = fromArray(SPECIES, in.im, from);
      re0 = x.fma(real, y.fma(negated, re0));
      im0 = y.fma(real, x.fma(imaginary, im0));
      x = fromArray(SPECIES, in.re, from + WIDTH);
      y = fromArray(SPECIES, in.im, from + WIDTH);
      re1 = x.fma(real, y.fma(negated, re1));
      im1 = y.fma(real, x.fma(imaginary, im1));
      x = fromArray(SPECIES, in.re, from + 2 * WIDTH);
      y = fromArray(SPECIES, in.im, from + 2 * WIDTH);
      re2 = x.fma(real, y.fma(negated, re2));
      im2 = y.fma(real, x.fma(imaginary, im2));
      x = fromArray(SPECIES, in.re, from + 3 * WIDTH);
      y = fromArray(SPECIES, in.im, from + 3 * WIDTH);
      re3 = x.fma(real, y.fma(negated, re3));
      im3 = y.fma(real, x.fma(imaginary, im3));
      x = fromArray(SPECIES, in.re, from + 4 * WIDTH);
      y = fromArray(SPECIES, in.im, from + 4 * WIDTH);
      re4 = x.fma(real, y.fma(negated, re4));
      im4 = y.fma(real, x.fma(imaginary, im4));
    }
    re0.intoArray(out.re, to);
    im0.intoArray(out.im, to);
    re1.intoArray(out.re, to + WIDTH);
    im1.intoArray(out.im, to + WIDTH);
    re2.intoArray(out.re, to + 2 * WIDTH);
    im2.intoArray(out.im, to + 2 * WIDTH);
    re3.intoArray(out.re, to + 3 * WIDTH);
    im3.intoArray(out.im, to + 3 * WIDTH);
    re4.intoArray(out.re, to + 4 * WIDTH);
    im4.intoArray(out.im, to + 4 * WIDTH);
  }

  private static void addTwo(
      SparseMatrix matrix, double factor, int row, int j, ComplexMatrix in, ComplexMatrix out) {
    int width = in.columns;
    int to = row * width + j;
    var re0 = fromArray(SPECIES, out.re, to);
    var im0 = fromArray(SPECIES, out.im, to);
    var re1 = fromArray(SPECIES, out.re, to + WIDTH);
    var im1 = fromArray(SPECIES, out.im, to + WIDTH);
    for (int at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++) {
      var real = broadcast(SPECIES, factor * matrix.re[at]);
      var imaginary = broadcast(SPECIES, factor * matrix.im[at]);
      var negated = broadcast(SPECIES, -factor * matrix.im[at]);
      int from = matrix.columns[at] * width + j;
      var x = fromArray(SPECIES, in.re, from);
      var y = fromArray(SPECIES, in.im, from);
      re0 = x.fma(real, y.fma(negated, re0));
      im0 = y.fma(real, x.fma(imaginary, im0));
      x = fromArray(SPECIES, in.re, from + WIDTH);
      y = fromArray(SPECIES, in.im, from + WIDTH);
      re1 = x.fma(real, y.fma(negated, re1));
      im1 = y.fma(real, x.fma(imaginary, im1));
    }
    re0.intoArray(out.re, to);
    im0.intoArray(out.im, to);
    re1.intoArray(out.re, to + WIDTH);
    im1.intoArray(out.im, to + WIDTH);
  }

  private static void addOne(
      SparseMatrix matrix, double factor, int row, int j, ComplexMatrix in, ComplexMatrix out) {
    int width = in.columns;
    int to = row * width + j;
    var re0 = fromArray(SPECIES, out.re, to);
    var im0 = fromArray(SPECIES, out.im, to);
    for (int at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++) {
      var real = broadcast(SPECIES, factor * matrix.re[at]);
      var imaginary = broadcast(SPECIES, factor * matrix.im[at]);
      var negated = broadcast(SPECIES, -factor * matrix.im[at]);
      int from = matrix.columns[at] * width + j;
      var x = fromArray(SPECIES, in.re, from);
      var y = fromArray(SPECIES, in.im, from);
      re0 = x.fma(real, y.fma(negated, re0));
      im0 = y.fma(real, x.fma(imaginary, im0));
    }
    re0.intoArray(out.re, to);
    im0.intoArray(out.im, to);
  }

  /** Returns how many columns it has done. */
  static int addScaledRows(ScaledRows rows, double factor, double[] in, double[] out) {
    int[] to = rows.to();
    int[] from = rows.from();
    double[] rowFactors = rows.rowFactors();
    int j = 0;
    for (; j + WIDTH <= rows.columnFactors().length; j += WIDTH) {
      var columnFactors =
          fromArray(SPECIES, rows.columnFactors(), j).mul(broadcast(SPECIES, factor));
      for (int e = 0; e < to.length; e++) {
        fromArray(SPECIES, in, from[e] + j)
            .fma(
                columnFactors.mul(broadcast(SPECIES, rowFactors[e])),
                fromArray(SPECIES, out, to[e] + j))
            .intoArray(out, to[e] + j);
      }
    }
    return j;
  }

  /** The rows must be whole multiples of {@link Simd#LANES}. */
  static void addRowProducts(
      SparsePattern pattern, ComplexMatrix left, ComplexMatrix right, ComplexMatrix sums) {
    int width = left.columns;
    for (int row = 0; row < pattern.size; row++) {
      for (int at = pattern.rowStarts[row]; at < pattern.rowStarts[row + 1]; at++) {
        for (int lane = 0; lane < Simd.LANES; lane += WIDTH) {
          int i = row * width + lane;
          int k = pattern.columns[at] * width + lane;
          int to = at * Simd.LANES + lane;
          var sumRe = fromArray(SPECIES, sums.re, to);
          var sumIm = fromArray(SPECIES, sums.im, to);
          var otherRe = broadcast(SPECIES, 0.0);
          var otherIm = otherRe;
          for (long j = 0; j != width; j += Simd.LANES) {
            var re = fromArray(SPECIES, left.re, i + (int) j);
            var im = fromArray(SPECIES, left.im, i + (int) j);
            var x = fromArray(SPECIES, right.re, k + (int) j);
            var y = fromArray(SPECIES, right.im, k + (int) j);
            sumRe = x.fma(re, sumRe);
            otherRe = y.fma(im, otherRe);
            sumIm = y.fma(re, sumIm);
            otherIm = x.fma(im, otherIm);
          }
          sumRe.add(otherRe).intoArray(sums.re, to);
          sumIm.sub(otherIm).intoArray(sums.im, to);
        }
      }
    }
  }
}
