package org.stopband.kernels.simd;

import static org.stopband.kernels.simd.PlainSimd.fma;

/** The reference kernels of the eigensolver, in ordinary Java. */
final class PlainEigen implements EigenSimd {
  /** The square of an entry that is below the rounding error of a matrix of norm 1. */
  static final double NEGLIGIBLE = 0x1p-108;

  /** Keeps a rotation finite between equal levels without a coupling. */
  static final double LEAST_GAP = 0x1p-200;

  /** A coupling that is below the rounding error of a matrix of norm 1. */
  static final double NO_COUPLING = 0x1p-54;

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

  @Override
  public void project(MatrixLanes matrix, int firstRow, int firstColumn, double[] v, double[] y) {
    int lanes = Simd.LANES;
    double[] a = matrix.data;
    for (int column = firstColumn; column < matrix.size; column++) {
      for (int lane = 0; lane < lanes; lane++) {
        double re = 0;
        double alsoRe = 0;
        double im = 0;
        double minusIm = 0;
        for (int row = firstRow; row < matrix.size; row++) {
          int at = (row * matrix.size + column) * lanes + lane;
          int from = 2 * row * lanes + lane;
          re = fma(v[from], a[at], re);
          alsoRe = fma(v[from + lanes], a[at + matrix.plane], alsoRe);
          im = fma(v[from], a[at + matrix.plane], im);
          minusIm = fma(v[from + lanes], a[at], minusIm);
        }
        y[2 * column * lanes + lane] = re + alsoRe;
        y[(2 * column + 1) * lanes + lane] = im - minusIm;
      }
    }
  }

  @Override
  public void subtractOuter(
      MatrixLanes matrix, int firstRow, int firstColumn, double[] v, double[] y) {
    int lanes = Simd.LANES;
    double[] a = matrix.data;
    for (int row = firstRow; row < matrix.size; row++) {
      for (int lane = 0; lane < lanes; lane++) {
        double re = v[2 * row * lanes + lane];
        double im = v[(2 * row + 1) * lanes + lane];
        for (int column = firstColumn; column < matrix.size; column++) {
          int at = (row * matrix.size + column) * lanes + lane;
          int from = 2 * column * lanes + lane;
          a[at] = fma(-re, y[from], fma(im, y[from + lanes], a[at]));
          a[at + matrix.plane] = fma(-re, y[from + lanes], fma(-im, y[from], a[at + matrix.plane]));
        }
      }
    }
  }

  /**
   * The recurrence of EISPACK's tql2. Unlike an implicit shift, it carries on past a coupling of
   * zero, so all lanes take the same steps.
   */
  @Override
  public void stepQl(
      int first, double[] shifts, double[] diagonal, double[] couplings, MatrixLanes vectors) {
    int lanes = Simd.LANES;
    double[] z = vectors.data;
    for (int lane = 0; lane < lanes; lane++) {
      int at = (vectors.size - 1) * lanes + lane;
      double pivot = diagonal[at] - shifts[lane];
      double cos = 1;
      double sin = 0;
      for (at -= lanes; at >= first * lanes; at -= lanes) {
        double coupling = Math.abs(couplings[at]) < NO_COUPLING ? 0 : couplings[at];
        double level = diagonal[at] - shifts[lane];
        double turned = cos * coupling;
        double before = cos * pivot;
        pivot = Math.abs(pivot) < LEAST_GAP ? LEAST_GAP : pivot;
        double radius = Math.sqrt(fma(pivot, pivot, coupling * coupling));
        couplings[at + lanes] = sin * radius;
        cos = pivot / radius;
        sin = coupling / radius;
        pivot = cos * level - sin * turned;
        diagonal[at + lanes] = fma(sin, fma(cos, turned, sin * level), before) + shifts[lane];
        for (int x = at; x < vectors.plane; x += vectors.size * lanes) {
          double left = z[x];
          z[x] = fma(left, cos, z[x + lanes] * -sin);
          z[x + lanes] = fma(left, sin, z[x + lanes] * cos);
        }
      }
      couplings[at + lanes] = sin * pivot;
      diagonal[at + lanes] = fma(cos, pivot, shifts[lane]);
    }
  }
}
