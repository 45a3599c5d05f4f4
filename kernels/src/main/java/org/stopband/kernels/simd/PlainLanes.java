package org.stopband.kernels.simd;

import static org.stopband.kernels.simd.PlainSimd.fma;

/** The reference kernels on lanes, in ordinary Java. */
final class PlainLanes implements LaneSimd {
  /** The square of an entry that is below the rounding error of a matrix of norm 1. */
  static final double NEGLIGIBLE = 0x1p-108;

  /** Keeps a rotation finite between equal levels without a coupling. */
  static final double LEAST_GAP = 0x1p-200;

  @Override
  public void multiply(
      int count,
      MatrixLanes left,
      MatrixLanes right,
      Adjoint adjoint,
      Output output,
      MatrixLanes out) {
    if (out.lanes == 1) {
      SingleLane.multiply(count, left, right, adjoint, output, out);
      return;
    }
    for (int matrix = 0; matrix < count; matrix++) {
      for (int i = 0; i < out.size; i++) {
        for (int j = output == Output.PACK ? i : 0; j < out.size; j++) {
          multiplyEntry(matrix, i, j, left, right, adjoint, output, out);
        }
      }
    }
  }

  private static void multiplyEntry(
      int matrix,
      int i,
      int j,
      MatrixLanes left,
      MatrixLanes right,
      Adjoint adjoint,
      Output output,
      MatrixLanes out) {
    int lanes = out.lanes;
    int row = out.size * lanes;
    int plane = out.plane;
    int leftStep = adjoint == Adjoint.LEFT ? row : lanes;
    int rightStep = adjoint == Adjoint.RIGHT ? lanes : row;
    double leftSign = adjoint == Adjoint.LEFT ? -1 : 1;
    double rightSign = adjoint == Adjoint.RIGHT ? -1 : 1;
    double[] a = left.data;
    double[] b = right.data;
    for (int lane = 0; lane < lanes; lane++) {
      int x = matrix * left.step() + i * (row + lanes - leftStep) + lane;
      int y = matrix * right.step() + j * (row + lanes - rightStep) + lane;
      double reRe = 0;
      double imIm = 0;
      double reIm = 0;
      double imRe = 0;
      for (int k = 0; k < out.size; k++, x += leftStep, y += rightStep) {
        reRe = fma(a[x], b[y], reRe);
        imIm = fma(a[x + plane], b[y + plane], imIm);
        reIm = fma(a[x], b[y + plane], reIm);
        imRe = fma(a[x + plane], b[y], imRe);
      }
      double re = reRe - leftSign * rightSign * imIm;
      double im = rightSign * reIm + leftSign * imRe;
      int at = 2 * matrix * plane + i * row + j * lanes + lane;
      if (output == Output.PACK) {
        out.data[at + (j - i) * (row - lanes)] = re - im;
        out.data[at] = i == j ? re : re + im;
      } else {
        out.data[at] = output == Output.ADD ? re + out.data[at] : re;
        out.data[at + plane] = output == Output.ADD ? im + out.data[at + plane] : im;
      }
    }
  }

  @Override
  public void turn(
      int count,
      MatrixLanes in,
      boolean byRow,
      double sign,
      double[] cos,
      double[] sin,
      MatrixLanes out) {
    int lanes = out.lanes;
    int along = byRow ? lanes : out.size * lanes;
    int across = byRow ? out.size * lanes : lanes;
    for (int matrix = 0, factor = 0; matrix < count; matrix++) {
      for (int line = 0; line < out.size; line++) {
        for (int lane = 0; lane < lanes; lane++, factor++) {
          double sine = sign * sin[factor];
          int from = matrix * in.step() + line * across + lane;
          int to = 2 * matrix * out.plane + line * across + lane;
          for (int k = 0; k < out.size; k++, from += along, to += along) {
            double re = in.data[from];
            double im = in.data[from + in.plane];
            out.data[to] = fma(re, cos[factor], im * -sine);
            out.data[to + out.plane] = fma(im, cos[factor], re * sine);
          }
        }
      }
    }
  }

  @Override
  public void expand(int count, MatrixLanes in, double[][] bessel, MatrixLanes out) {
    int lanes = out.lanes;
    int plane = out.plane;
    for (int p = 0; p < count; p++) {
      // An odd power of i exchanges the real and the imaginary part.
      int to = 2 * p * plane;
      int toRe = to + (p & 1) * plane;
      int toIm = to + (1 - (p & 1)) * plane;
      double factor = (p & 2) == 0 ? 2 * p + 1 : -(2 * p + 1);
      double flip = (p & 1) == 0 ? 1 : -1;
      for (int m = 0, pair = 0; m < out.size; m++) {
        for (int n = 0; n < m; n++) {
          for (int lane = 0; lane < lanes; lane++, pair++) {
            double weight = bessel[p][pair] * factor;
            int lower = (m * out.size + n) * lanes + lane;
            int upper = (n * out.size + m) * lanes + lane;
            out.data[toRe + lower] = in.data[lower] * weight;
            out.data[toIm + lower] = in.data[lower + plane] * (weight * flip);
            out.data[toRe + upper] = in.data[upper] * (weight * flip);
            out.data[toIm + upper] = in.data[upper + plane] * weight;
          }
        }
        for (int at = m * (out.size + 1) * lanes, end = at + lanes; at < end; at++) {
          out.data[to + at] = p == 0 ? in.data[at] : 0;
          out.data[to + at + plane] = p == 0 ? in.data[at + plane] : 0;
        }
      }
    }
  }

  /**
   * With the entry a, half the gap δ, r = √(δ² + |a|²) and g = |δ| + r, the cosine is g/√(2rg), the
   * sine ±a/√(2rg), and the levels move apart by |a|²/g each.
   */
  @Override
  public boolean pivot(MatrixLanes hermitian, int p, int q, double[] rotation, int offset) {
    double[] data = hermitian.data;
    int lanes = hermitian.lanes;
    int entry = (p * hermitian.size + q) * lanes;
    boolean needed = false;
    for (int at = entry; at < entry + lanes; at++) {
      needed |=
          fma(data[at], data[at], data[at + hermitian.plane] * data[at + hermitian.plane])
              > NEGLIGIBLE;
    }
    for (int lane = 0; needed && lane < lanes; lane++) {
      int low = p * (hermitian.size + 1) * lanes + lane;
      int high = q * (hermitian.size + 1) * lanes + lane;
      double re = data[entry + lane];
      double im = data[entry + lane + hermitian.plane];
      double square = fma(re, re, im * im);
      double gap = (data[high] - data[low]) * 0.5;
      double sign = square > NEGLIGIBLE ? (gap < 0 ? -1 : 1) : 0;
      square *= sign * sign;
      double half = Math.abs(gap) + LEAST_GAP;
      double radius = Math.sqrt(fma(half, half, square));
      double sum = half + radius;
      double norm = Math.sqrt((radius + radius) * sum);
      double inverse = sign / norm;
      double shift = square * (radius + radius) * inverse * Math.abs(inverse);
      rotation[offset + lane] = sum / norm;
      rotation[offset + lanes + lane] = re * inverse;
      rotation[offset + 2 * lanes + lane] = im * inverse;
      data[low] -= shift;
      data[high] += shift;
      data[entry + lane] = 0;
      data[entry + lane + hermitian.plane] = 0;
    }
    return needed;
  }

  @Override
  public void mix(
      MatrixLanes matrix,
      int count,
      int firstX,
      int stepX,
      int firstY,
      int stepY,
      double[] rotation,
      int offset) {
    double[] data = matrix.data;
    int lanes = matrix.lanes;
    int plane = matrix.plane;
    double signX = stepX == lanes ? -1 : 1;
    double signY = stepY == lanes ? -1 : 1;
    for (int lane = 0; lane < lanes; lane++) {
      double cos = rotation[offset + lane];
      double real = rotation[offset + lanes + lane];
      double both = real * (signX * signY);
      double ofX = rotation[offset + 2 * lanes + lane] * signX;
      double ofY = rotation[offset + 2 * lanes + lane] * signY;
      for (int k = 0, x = firstX + lane, y = firstY + lane;
          k < count;
          k++, x += stepX, y += stepY) {
        double xRe = data[x];
        double xIm = data[x + plane];
        double yRe = data[y];
        double yIm = data[y + plane];
        data[x] = fma(xRe, cos, fma(yRe, -real, yIm * -ofY));
        data[x + plane] = fma(xIm, cos, fma(yIm, -both, yRe * ofX));
        data[y] = fma(yRe, cos, fma(xRe, real, xIm * -ofX));
        data[y + plane] = fma(yIm, cos, fma(xIm, both, xRe * ofY));
      }
    }
  }
}
