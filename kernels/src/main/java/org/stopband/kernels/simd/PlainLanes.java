package org.stopband.kernels.simd;

import static org.stopband.kernels.simd.PlainSimd.fma;

/** The reference kernels on lanes, in ordinary Java. */
final class PlainLanes implements LaneSimd {
  private final EigenSimd eigen = new PlainEigen();

  @Override
  public EigenSimd eigen() {
    return eigen;
  }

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
        for (int j = 0; j < out.size; j++) {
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
    // Conjugating the left factor is exchanging the planes of the right one and of the product.
    // To conjugate the right factor instead, the product is conjugated too.
    int swap = adjoint == Adjoint.NONE ? 0 : plane;
    double sign = adjoint == Adjoint.RIGHT ? -1 : 1;
    double[] a = left.data;
    double[] b = right.data;
    for (int lane = 0; lane < lanes; lane++) {
      int x = matrix * left.step() + i * (row + lanes - leftStep) + lane;
      int y = matrix * right.step() + j * (row + lanes - rightStep) + lane;
      double u = 0;
      double v = 0;
      for (int k = 0; k < out.size; k++, x += leftStep, y += rightStep) {
        u = fma(-a[x + plane], b[y + plane - swap], fma(a[x], b[y + swap], u));
        v = fma(a[x + plane], b[y + swap], fma(a[x], b[y + plane - swap], v));
      }
      int at = 2 * matrix * plane + i * row + j * lanes + lane;
      out.data[at + swap] = output == Output.ADD ? u * sign + out.data[at + swap] : u * sign;
      out.data[at + plane - swap] = output == Output.ADD ? v + out.data[at + plane - swap] : v;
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
  public void expand(int terms, MatrixLanes in, double[][] bessel, MatrixLanes out) {
    int lanes = out.lanes;
    int plane = out.plane;
    for (int p = 0; p < terms; p += 2) {
      int to = p * plane;
      double[] even = bessel[p];
      double[] odd = bessel[Math.min(p + 1, terms - 1)];
      double evenFactor = SphericalBessel.factor(p);
      double oddFactor = p + 1 < terms ? SphericalBessel.factor(p + 1) : 0;
      for (int m = 0, pair = 0; m < out.size; m++) {
        for (int n = 0; n < m; n++) {
          for (int lane = 0; lane < lanes; lane++, pair++) {
            double below = even[pair] * evenFactor - odd[pair] * oddFactor;
            double above = even[pair] * evenFactor + odd[pair] * oddFactor;
            int lower = (m * out.size + n) * lanes + lane;
            int upper = (n * out.size + m) * lanes + lane;
            out.data[to + lower] = in.data[lower] * below;
            out.data[to + lower + plane] = in.data[lower + plane] * below;
            out.data[to + upper] = in.data[upper] * above;
            out.data[to + upper + plane] = in.data[upper + plane] * above;
          }
        }
        for (int at = m * (out.size + 1) * lanes, end = at + lanes; at < end; at++) {
          out.data[to + at] = p == 0 ? in.data[at] : 0;
          out.data[to + at + plane] = p == 0 ? in.data[at + plane] : 0;
        }
      }
    }
  }

  @Override
  public void separate(int count, MatrixLanes in, MatrixLanes out) {
    int lanes = out.lanes;
    int plane = out.plane;
    for (int matrix = 0; matrix < count; matrix++) {
      int from = 2 * matrix * plane;
      for (int m = 0; m < out.size; m++) {
        for (int n = 0; n <= m; n++) {
          for (int lane = 0; lane < lanes; lane++) {
            int lower = from + (m * out.size + n) * lanes + lane;
            int upper = from + (n * out.size + m) * lanes + lane;
            double lowerSum = in.data[lower] + in.data[lower + plane];
            double upperSum = in.data[upper] + in.data[upper + plane];
            double lowerDifference = in.data[lower] - in.data[lower + plane];
            double upperDifference = in.data[upper] - in.data[upper + plane];
            out.data[from + lower] = (lowerSum + upperDifference) * 0.5;
            out.data[from + upper] = (upperSum + lowerDifference) * 0.5;
            out.data[from + lower + 2 * plane] = (upperSum - lowerDifference) * 0.5;
            out.data[from + upper + 2 * plane] = (lowerSum - upperDifference) * 0.5;
          }
        }
      }
    }
  }

  @Override
  public void butterflies(LaneFourier fourier, double[] rows, int first, int quarter) {
    int length = fourier.length;
    int apart = quarter * length;
    int step = fourier.size / (4 * quarter);
    for (int j = 0, at = first * length; j < quarter; j++, at += length) {
      double cos1 = fourier.cos[j * step];
      double sin1 = fourier.sin[j * step];
      double cos2 = fourier.cos[2 * j * step];
      double sin2 = fourier.sin[2 * j * step];
      double cos3 = fourier.cos[3 * j * step];
      double sin3 = fourier.sin[3 * j * step];
      for (int k = 0; k < length / 2; k++) {
        int at0 = at + k + (k & -Simd.LANES);
        int at1 = at0 + apart;
        int at2 = at1 + apart;
        int at3 = at2 + apart;
        double x1 = rows[at2];
        double y1 = rows[at2 + Simd.LANES];
        double re1 = x1 * cos1 - y1 * sin1;
        double im1 = fma(x1, sin1, y1 * cos1);
        double x3 = rows[at3];
        double y3 = rows[at3 + Simd.LANES];
        double re3 = x3 * cos3 - y3 * sin3;
        double im3 = fma(x3, sin3, y3 * cos3);
        double x2 = rows[at1];
        double y2 = rows[at1 + Simd.LANES];
        double re2 = x2 * cos2 - y2 * sin2;
        double im2 = fma(x2, sin2, y2 * cos2);
        double re0 = rows[at0];
        double im0 = rows[at0 + Simd.LANES];
        double evenRe = re0 + re2;
        double oddRe = re1 + re3;
        rows[at0] = evenRe + oddRe;
        rows[at2] = evenRe - oddRe;
        double evenIm = im0 + im2;
        double oddIm = im1 + im3;
        rows[at0 + Simd.LANES] = evenIm + oddIm;
        rows[at2 + Simd.LANES] = evenIm - oddIm;
        evenRe = re0 - re2;
        oddIm = im1 - im3;
        rows[at1] = evenRe - oddIm;
        rows[at3] = evenRe + oddIm;
        evenIm = im0 - im2;
        oddRe = re1 - re3;
        rows[at1 + Simd.LANES] = evenIm + oddRe;
        rows[at3 + Simd.LANES] = evenIm - oddRe;
      }
    }
  }
}
