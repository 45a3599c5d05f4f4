package org.stopband.kernels.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.VectorSpecies;

/** {@link PlainLanes} in the Vector API, under the rules of {@link VectorSimd}. */
final class VectorLanes implements LaneSimd {
  private static final VectorSpecies<Double> SPECIES = VectorSimd.SPECIES;
  private static final int WIDTH = SPECIES.length();
  private static final int LANES = Simd.LANES;

  private final LaneSimd plain = new PlainLanes();
  private final EigenSimd eigen = new VectorEigen();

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
    if (out.lanes != LANES) {
      plain.multiply(count, left, right, adjoint, output, out);
      return;
    }
    int size = out.size;
    for (int matrix = 0; matrix < count; matrix++) {
      for (int i = 0; i < size; i += 2) {
        twoRows(
            i,
            left.data,
            matrix * left.step(),
            right.data,
            matrix * right.step(),
            adjoint,
            output,
            out,
            2 * matrix * out.plane);
      }
    }
  }

  /** In tiles of 2 × 2, which fit 16 registers. An odd size takes its last row and column twice. */
  private static void twoRows(
      int i,
      double[] a,
      int left,
      double[] b,
      int right,
      Adjoint adjoint,
      Output output,
      MatrixLanes out,
      int first) {
    int size = out.size;
    int row = size * LANES;
    int plane = out.plane;
    int leftStep = adjoint == Adjoint.LEFT ? row : LANES;
    int rightStep = adjoint == Adjoint.RIGHT ? LANES : row;
    int swap = adjoint == Adjoint.NONE ? 0 : plane;
    int other = plane - 2 * swap;
    int down = i + 1 < size ? 1 : 0;
    int secondRow = down * (row + LANES - leftStep);
    double sign = adjoint == Adjoint.RIGHT ? -1 : 1;
    double[] c = out.data;
    for (int j = 0; j < size; j += 2) {
      int along = j + 1 < size ? 1 : 0;
      int secondColumn = along * (row + LANES - rightStep);
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        int x = left + i * (row + LANES - leftStep) + lane;
        int y = right + j * (row + LANES - rightStep) + swap + lane;
        var u00 = zero(SPECIES);
        var v00 = zero(SPECIES);
        var u01 = zero(SPECIES);
        var v01 = zero(SPECIES);
        var u10 = zero(SPECIES);
        var v10 = zero(SPECIES);
        var u11 = zero(SPECIES);
        var v11 = zero(SPECIES);

        for (int k = 0; k < size; k++, x += leftStep, y += rightStep) {
          var b0 = fromArray(SPECIES, b, y);
          var q0 = fromArray(SPECIES, b, y + other);
          var b1 = fromArray(SPECIES, b, y + secondColumn);
          var q1 = fromArray(SPECIES, b, y + secondColumn + other);
          var a0 = fromArray(SPECIES, a, x);
          u00 = a0.fma(b0, u00);
          v00 = a0.fma(q0, v00);
          u01 = a0.fma(b1, u01);
          v01 = a0.fma(q1, v01);
          var a1 = fromArray(SPECIES, a, x + secondRow);
          u10 = a1.fma(b0, u10);
          v10 = a1.fma(q0, v10);
          u11 = a1.fma(b1, u11);
          v11 = a1.fma(q1, v11);
          var p0 = fromArray(SPECIES, a, x + plane);
          v00 = p0.fma(b0, v00);
          v01 = p0.fma(b1, v01);
          p0 = p0.neg();
          u00 = p0.fma(q0, u00);
          u01 = p0.fma(q1, u01);
          var p1 = fromArray(SPECIES, a, x + secondRow + plane);
          v10 = p1.fma(b0, v10);
          v11 = p1.fma(b1, v11);
          p1 = p1.neg();
          u10 = p1.fma(q0, u10);
          u11 = p1.fma(q1, u11);
        }
        var signs = broadcast(SPECIES, sign);
        u00 = u00.mul(signs);
        u01 = u01.mul(signs);
        u10 = u10.mul(signs);
        u11 = u11.mul(signs);
        int at00 = first + i * row + j * LANES + swap + lane;
        int at01 = at00 + along * LANES;
        int at10 = at00 + down * row;
        int at11 = at10 + along * LANES;
        if (output == Output.ADD) {
          u00 = u00.add(fromArray(SPECIES, c, at00));
          v00 = v00.add(fromArray(SPECIES, c, at00 + other));
          u01 = u01.add(fromArray(SPECIES, c, at01));
          v01 = v01.add(fromArray(SPECIES, c, at01 + other));
          u10 = u10.add(fromArray(SPECIES, c, at10));
          v10 = v10.add(fromArray(SPECIES, c, at10 + other));
          u11 = u11.add(fromArray(SPECIES, c, at11));
          v11 = v11.add(fromArray(SPECIES, c, at11 + other));
        }
        u00.intoArray(c, at00);
        v00.intoArray(c, at00 + other);
        u01.intoArray(c, at01);
        v01.intoArray(c, at01 + other);
        u10.intoArray(c, at10);
        v10.intoArray(c, at10 + other);
        u11.intoArray(c, at11);
        v11.intoArray(c, at11 + other);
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
    if (out.lanes != LANES) {
      plain.turn(count, in, byRow, sign, cos, sin, out);
      return;
    }
    int along = byRow ? LANES : out.size * LANES;
    int across = byRow ? out.size * LANES : LANES;
    for (int matrix = 0, factor = 0; matrix < count; matrix++) {
      for (int line = 0; line < out.size; line++) {
        for (int lane = 0; lane < LANES; lane += WIDTH, factor += WIDTH) {
          var cosine = fromArray(SPECIES, cos, factor);
          var sine = fromArray(SPECIES, sin, factor).mul(broadcast(SPECIES, sign));
          var minusSine = sine.neg();
          int from = matrix * in.step() + line * across + lane;
          int to = 2 * matrix * out.plane + line * across + lane;
          for (int k = 0; k < out.size; k++, from += along, to += along) {
            var re = fromArray(SPECIES, in.data, from);
            var im = fromArray(SPECIES, in.data, from + in.plane);
            re.fma(cosine, im.mul(minusSine)).intoArray(out.data, to);
            im.fma(cosine, re.mul(sine)).intoArray(out.data, to + out.plane);
          }
        }
      }
    }
  }

  @Override
  public void expand(int terms, MatrixLanes in, double[][] bessel, MatrixLanes out) {
    if (out.lanes != LANES) {
      plain.expand(terms, in, bessel, out);
      return;
    }
    for (int p = 0; p < terms; p += 2) {
      double oddFactor = p + 1 < terms ? SphericalBessel.factor(p + 1) : 0;
      expand(p, in.data, bessel[p], bessel[Math.min(p + 1, terms - 1)], oddFactor, out);
    }
  }

  private static void expand(
      int p, double[] in, double[] even, double[] odd, double oddFactor, MatrixLanes out) {
    int plane = out.plane;
    int to = p * plane;
    var evenFactors = broadcast(SPECIES, SphericalBessel.factor(p));
    var oddFactors = broadcast(SPECIES, oddFactor);
    for (int m = 0, pair = 0; m < out.size; m++) {
      for (int n = 0; n < m; n++) {
        for (int lane = 0; lane < LANES; lane += WIDTH, pair += WIDTH) {
          var ofEven = fromArray(SPECIES, even, pair).mul(evenFactors);
          var ofOdd = fromArray(SPECIES, odd, pair).mul(oddFactors);
          var below = ofEven.sub(ofOdd);
          var above = ofEven.add(ofOdd);
          int lower = (m * out.size + n) * LANES + lane;
          int upper = (n * out.size + m) * LANES + lane;
          fromArray(SPECIES, in, lower).mul(below).intoArray(out.data, to + lower);
          fromArray(SPECIES, in, lower + plane).mul(below).intoArray(out.data, to + lower + plane);
          fromArray(SPECIES, in, upper).mul(above).intoArray(out.data, to + upper);
          fromArray(SPECIES, in, upper + plane).mul(above).intoArray(out.data, to + upper + plane);
        }
      }
      for (int at = m * (out.size + 1) * LANES, end = at + LANES; at < end; at += WIDTH) {
        if (p == 0) {
          fromArray(SPECIES, in, at).intoArray(out.data, at);
          fromArray(SPECIES, in, at + plane).intoArray(out.data, at + plane);
        } else {
          zero(SPECIES).intoArray(out.data, to + at);
          zero(SPECIES).intoArray(out.data, to + at + plane);
        }
      }
    }
  }

  @Override
  public void separate(int count, MatrixLanes in, MatrixLanes out) {
    if (out.lanes != LANES) {
      plain.separate(count, in, out);
      return;
    }
    for (int matrix = 0; matrix < count; matrix++) {
      separate(out.size, out.plane, in.data, 2 * matrix * out.plane, out.data);
    }
  }

  private static void separate(int size, int plane, double[] in, int from, double[] out) {
    var half = broadcast(SPECIES, 0.5);
    for (int m = 0; m < size; m++) {
      for (int n = 0; n <= m; n++) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
          int lower = from + (m * size + n) * LANES + lane;
          int upper = from + (n * size + m) * LANES + lane;
          var lowerRe = fromArray(SPECIES, in, lower);
          var lowerIm = fromArray(SPECIES, in, lower + plane);
          var upperRe = fromArray(SPECIES, in, upper);
          var upperIm = fromArray(SPECIES, in, upper + plane);
          var lowerSum = lowerRe.add(lowerIm);
          var upperSum = upperRe.add(upperIm);
          var lowerDifference = lowerRe.sub(lowerIm);
          var upperDifference = upperRe.sub(upperIm);
          lowerSum.add(upperDifference).mul(half).intoArray(out, from + lower);
          upperSum.add(lowerDifference).mul(half).intoArray(out, from + upper);
          upperSum.sub(lowerDifference).mul(half).intoArray(out, from + lower + 2 * plane);
          lowerSum.sub(upperDifference).mul(half).intoArray(out, from + upper + 2 * plane);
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
      var cos1 = broadcast(SPECIES, fourier.cos[j * step]);
      var sin1 = broadcast(SPECIES, fourier.sin[j * step]);
      var cos2 = broadcast(SPECIES, fourier.cos[2 * j * step]);
      var sin2 = broadcast(SPECIES, fourier.sin[2 * j * step]);
      var cos3 = broadcast(SPECIES, fourier.cos[3 * j * step]);
      var sin3 = broadcast(SPECIES, fourier.sin[3 * j * step]);
      for (int k = 0; k < length / 2; k += WIDTH) {
        int at0 = at + k + (k & -LANES);
        int at1 = at0 + apart;
        int at2 = at1 + apart;
        int at3 = at2 + apart;
        var x1 = fromArray(SPECIES, rows, at2);
        var y1 = fromArray(SPECIES, rows, at2 + LANES);
        var re1 = x1.mul(cos1).sub(y1.mul(sin1));
        var im1 = x1.fma(sin1, y1.mul(cos1));
        var x3 = fromArray(SPECIES, rows, at3);
        var y3 = fromArray(SPECIES, rows, at3 + LANES);
        var re3 = x3.mul(cos3).sub(y3.mul(sin3));
        var im3 = x3.fma(sin3, y3.mul(cos3));
        var x2 = fromArray(SPECIES, rows, at1);
        var y2 = fromArray(SPECIES, rows, at1 + LANES);
        var re2 = x2.mul(cos2).sub(y2.mul(sin2));
        var im2 = x2.fma(sin2, y2.mul(cos2));
        var re0 = fromArray(SPECIES, rows, at0);
        var im0 = fromArray(SPECIES, rows, at0 + LANES);
        var evenRe = re0.add(re2);
        var oddRe = re1.add(re3);
        evenRe.add(oddRe).intoArray(rows, at0);
        evenRe.sub(oddRe).intoArray(rows, at2);
        var evenIm = im0.add(im2);
        var oddIm = im1.add(im3);
        evenIm.add(oddIm).intoArray(rows, at0 + LANES);
        evenIm.sub(oddIm).intoArray(rows, at2 + LANES);
        evenRe = re0.sub(re2);
        oddIm = im1.sub(im3);
        evenRe.sub(oddIm).intoArray(rows, at1);
        evenRe.add(oddIm).intoArray(rows, at3);
        evenIm = im0.sub(im2);
        oddRe = re1.sub(re3);
        evenIm.add(oddRe).intoArray(rows, at1 + LANES);
        evenIm.sub(oddRe).intoArray(rows, at3 + LANES);
      }
    }
  }
}
