package org.stopband.kernels.simd;

import static org.stopband.kernels.simd.PlainSimd.fma;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.SparsePattern;

/** The reference kernels between a sparse matrix and the rows of a dense one. */
final class PlainSparse {
  private PlainSparse() {}

  /** The columns from {@code first} on. */
  static void addScaledRows(int first, ScaledRows rows, double factor, double[] in, double[] out) {
    int[] to = rows.to();
    int[] from = rows.from();
    double[] columnFactors = rows.columnFactors();
    for (int e = 0; e < to.length && first < columnFactors.length; e++) {
      double rowFactor = rows.rowFactors()[e];
      for (int j = first, source = from[e], target = to[e]; j < columnFactors.length; j++) {
        out[target + j] =
            fma(in[source + j], columnFactors[j] * factor * rowFactor, out[target + j]);
      }
    }
  }

  static void addRowProducts(
      SparsePattern pattern, ComplexMatrix left, ComplexMatrix right, ComplexMatrix sums) {
    int width = left.columns;
    for (int row = 0; row < pattern.size; row++) {
      for (int at = pattern.rowStarts[row]; at < pattern.rowStarts[row + 1]; at++) {
        for (int lane = 0; lane < Math.min(width, Simd.LANES); lane++) {
          int to = at * Simd.LANES + lane;
          double sumRe = sums.re[to];
          double sumIm = sums.im[to];
          double otherRe = 0;
          double otherIm = 0;
          for (int j = lane, i = row * width, k = pattern.columns[at] * width;
              j < width;
              j += Simd.LANES) {
            sumRe = fma(right.re[k + j], left.re[i + j], sumRe);
            otherRe = fma(right.im[k + j], left.im[i + j], otherRe);
            sumIm = fma(right.im[k + j], left.re[i + j], sumIm);
            otherIm = fma(right.re[k + j], left.im[i + j], otherIm);
          }
          sums.re[to] = sumRe + otherRe;
          sums.im[to] = sumIm - otherIm;
        }
      }
    }
  }
}
