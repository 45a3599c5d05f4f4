package org.stopband.kernels.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.stopband.kernels.simd.PlainLanes.LEAST_GAP;
import static org.stopband.kernels.simd.PlainLanes.NEGLIGIBLE;

import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link PlainLanes} in the Vector API, under the rules of {@link VectorSimd}. */
final class VectorLanes implements LaneSimd {
  private static final VectorSpecies<Double> SPECIES = VectorSimd.SPECIES;
  private static final int WIDTH = SPECIES.length();
  private static final int LANES = Simd.LANES;

  private final LaneSimd plain = new PlainLanes();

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
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        for (int i = 0; i < size; i += 2) {
          twoRows(
              i,
              left.data,
              matrix * left.step() + lane,
              right.data,
              matrix * right.step() + lane,
              adjoint,
              output,
              out,
              2 * matrix * out.plane + lane);
        }
      }
    }
  }

  /** In tiles of 2 × 2. An odd size takes its last row and column twice. */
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
    int down = i + 1 < size ? 1 : 0;
    int secondRow = down * (row + LANES - leftStep);
    var leftSign = broadcast(SPECIES, adjoint == Adjoint.LEFT ? -1.0 : 1.0);
    var rightSign = broadcast(SPECIES, adjoint == Adjoint.RIGHT ? -1.0 : 1.0);
    var minusBoth = broadcast(SPECIES, adjoint == Adjoint.NONE ? -1.0 : 1.0);
    double[] c = out.data;
    for (int j = output == Output.PACK ? i : 0; j < size; j += 2) {
      int along = j + 1 < size ? 1 : 0;
      int secondColumn = along * (row + LANES - rightStep);
      int x = left + i * (row + LANES - leftStep);
      int y = right + j * (row + LANES - rightStep);
      // The four real products of each entry have sums of their own, whose signs come last.
      var rr00 = zero(SPECIES);
      var ii00 = zero(SPECIES);
      var ri00 = zero(SPECIES);
      var ir00 = zero(SPECIES);
      var rr01 = zero(SPECIES);
      var ii01 = zero(SPECIES);
      var ri01 = zero(SPECIES);
      var ir01 = zero(SPECIES);
      var rr10 = zero(SPECIES);
      var ii10 = zero(SPECIES);
      var ri10 = zero(SPECIES);
      var ir10 = zero(SPECIES);
      var rr11 = zero(SPECIES);
      var ii11 = zero(SPECIES);
      var ri11 = zero(SPECIES);
      var ir11 = zero(SPECIES);
      for (int k = 0; k < size; k++, x += leftStep, y += rightStep) {
        var a0 = fromArray(SPECIES, a, x);
        var p0 = fromArray(SPECIES, a, x + plane);
        var a1 = fromArray(SPECIES, a, x + secondRow);
        var p1 = fromArray(SPECIES, a, x + secondRow + plane);
        var b0 = fromArray(SPECIES, b, y);
        var q0 = fromArray(SPECIES, b, y + plane);
        var b1 = fromArray(SPECIES, b, y + secondColumn);
        var q1 = fromArray(SPECIES, b, y + secondColumn + plane);
        rr00 = a0.fma(b0, rr00);
        ii00 = p0.fma(q0, ii00);
        ri00 = a0.fma(q0, ri00);
        ir00 = p0.fma(b0, ir00);
        rr01 = a0.fma(b1, rr01);
        ii01 = p0.fma(q1, ii01);
        ri01 = a0.fma(q1, ri01);
        ir01 = p0.fma(b1, ir01);
        rr10 = a1.fma(b0, rr10);
        ii10 = p1.fma(q0, ii10);
        ri10 = a1.fma(q0, ri10);
        ir10 = p1.fma(b0, ir10);
        rr11 = a1.fma(b1, rr11);
        ii11 = p1.fma(q1, ii11);
        ri11 = a1.fma(q1, ri11);
        ir11 = p1.fma(b1, ir11);
      }
      var re00 = ii00.fma(minusBoth, rr00);
      var im00 = ir00.fma(leftSign, ri00.mul(rightSign));
      var re01 = ii01.fma(minusBoth, rr01);
      var im01 = ir01.fma(leftSign, ri01.mul(rightSign));
      var re10 = ii10.fma(minusBoth, rr10);
      var im10 = ir10.fma(leftSign, ri10.mul(rightSign));
      var re11 = ii11.fma(minusBoth, rr11);
      var im11 = ir11.fma(leftSign, ri11.mul(rightSign));
      int at00 = first + i * row + j * LANES;
      int at01 = at00 + along * LANES;
      int at10 = at00 + down * row;
      int at11 = at10 + along * LANES;
      if (output == Output.PACK) {
        // On the diagonal, later stores replace what lies below it and what is imaginary on it.
        int mirror = first + j * row + i * LANES;
        var off = broadcast(SPECIES, i == j ? 0.0 : 1.0);
        re10.sub(im10).intoArray(c, mirror + down * LANES);
        re10.add(im10).intoArray(c, at10);
        re01.sub(im01).intoArray(c, mirror + along * row);
        re01.add(im01).intoArray(c, at01);
        re11.sub(im11).intoArray(c, mirror + along * row + down * LANES);
        re00.sub(im00).intoArray(c, mirror);
        im11.fma(off, re11).intoArray(c, at11);
        im00.fma(off, re00).intoArray(c, at00);
        continue;
      }
      if (output == Output.ADD) {
        re00 = re00.add(fromArray(SPECIES, c, at00));
        im00 = im00.add(fromArray(SPECIES, c, at00 + plane));
        re01 = re01.add(fromArray(SPECIES, c, at01));
        im01 = im01.add(fromArray(SPECIES, c, at01 + plane));
        re10 = re10.add(fromArray(SPECIES, c, at10));
        im10 = im10.add(fromArray(SPECIES, c, at10 + plane));
        re11 = re11.add(fromArray(SPECIES, c, at11));
        im11 = im11.add(fromArray(SPECIES, c, at11 + plane));
      }
      re00.intoArray(c, at00);
      im00.intoArray(c, at00 + plane);
      re01.intoArray(c, at01);
      im01.intoArray(c, at01 + plane);
      re10.intoArray(c, at10);
      im10.intoArray(c, at10 + plane);
      re11.intoArray(c, at11);
      im11.intoArray(c, at11 + plane);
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
  public void expand(int count, MatrixLanes in, double[][] bessel, MatrixLanes out) {
    if (out.lanes != LANES) {
      plain.expand(count, in, bessel, out);
      return;
    }
    for (int p = 0; p < count; p++) {
      expand(p, in.data, bessel[p], out);
    }
  }

  private static void expand(int p, double[] in, double[] bessel, MatrixLanes out) {
    int plane = out.plane;
    int to = 2 * p * plane;
    int toRe = to + (p & 1) * plane;
    int toIm = to + (1 - (p & 1)) * plane;
    var factor = broadcast(SPECIES, (p & 2) == 0 ? 2.0 * p + 1 : -(2.0 * p + 1));
    var flip = broadcast(SPECIES, (p & 1) == 0 ? 1.0 : -1.0);
    for (int m = 0, pair = 0; m < out.size; m++) {
      for (int n = 0; n < m; n++) {
        for (int lane = 0; lane < LANES; lane += WIDTH, pair += WIDTH) {
          var weight = fromArray(SPECIES, bessel, pair).mul(factor);
          var flipped = weight.mul(flip);
          int lower = (m * out.size + n) * LANES + lane;
          int upper = (n * out.size + m) * LANES + lane;
          fromArray(SPECIES, in, lower).mul(weight).intoArray(out.data, toRe + lower);
          fromArray(SPECIES, in, lower + plane).mul(flipped).intoArray(out.data, toIm + lower);
          fromArray(SPECIES, in, upper).mul(flipped).intoArray(out.data, toRe + upper);
          fromArray(SPECIES, in, upper + plane).mul(weight).intoArray(out.data, toIm + upper);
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
  public boolean pivot(MatrixLanes hermitian, int p, int q, double[] rotation, int offset) {
    double[] data = hermitian.data;
    int entry = (p * hermitian.size + q) * LANES;
    boolean needed = false;
    for (int at = entry; at < entry + LANES; at += WIDTH) {
      var re = fromArray(SPECIES, data, at);
      var im = fromArray(SPECIES, data, at + hermitian.plane);
      needed |=
          re.fma(re, im.mul(im))
              .compare(VectorOperators.GT, broadcast(SPECIES, NEGLIGIBLE))
              .anyTrue();
    }
    for (int lane = 0; needed && lane < LANES; lane += WIDTH) {
      pivotLanes(
          data,
          p * (hermitian.size + 1) * LANES + lane,
          q * (hermitian.size + 1) * LANES + lane,
          entry + lane,
          hermitian.plane,
          rotation,
          offset + lane);
    }
    return needed;
  }

  private static void pivotLanes(
      double[] data, int low, int high, int entry, int plane, double[] rotation, int offset) {
    var re = fromArray(SPECIES, data, entry);
    var im = fromArray(SPECIES, data, entry + plane);
    var lower = fromArray(SPECIES, data, low);
    var higher = fromArray(SPECIES, data, high);
    var square = re.fma(re, im.mul(im));
    var gap = higher.sub(lower).mul(broadcast(SPECIES, 0.5));
    var none = zero(SPECIES);
    var sign =
        none.blend(
            broadcast(SPECIES, 1.0)
                .blend(broadcast(SPECIES, -1.0), gap.compare(VectorOperators.LT, none)),
            square.compare(VectorOperators.GT, broadcast(SPECIES, NEGLIGIBLE)));
    square = square.mul(sign.mul(sign));
    var half = gap.abs().add(broadcast(SPECIES, LEAST_GAP));
    var radius = half.fma(half, square).sqrt();
    var sum = half.add(radius);
    var diameter = radius.add(radius);
    var norm = diameter.mul(sum).sqrt();
    var inverse = sign.div(norm);
    var shift = square.mul(diameter).mul(inverse).mul(inverse.abs());
    sum.div(norm).intoArray(rotation, offset);
    re.mul(inverse).intoArray(rotation, offset + LANES);
    im.mul(inverse).intoArray(rotation, offset + 2 * LANES);
    lower.sub(shift).intoArray(data, low);
    higher.add(shift).intoArray(data, high);
    none.intoArray(data, entry);
    none.intoArray(data, entry + plane);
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
    int plane = matrix.plane;
    var signX = broadcast(SPECIES, stepX == LANES ? -1.0 : 1.0);
    var signY = broadcast(SPECIES, stepY == LANES ? -1.0 : 1.0);
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      var cos = fromArray(SPECIES, rotation, offset + lane);
      var real = fromArray(SPECIES, rotation, offset + LANES + lane);
      var imaginary = fromArray(SPECIES, rotation, offset + 2 * LANES + lane);
      var both = real.mul(signX.mul(signY));
      var ofX = imaginary.mul(signX);
      var ofY = imaginary.mul(signY);
      var minusReal = real.neg();
      var minusBoth = both.neg();
      var minusOfX = ofX.neg();
      var minusOfY = ofY.neg();
      for (int k = 0, x = firstX + lane, y = firstY + lane;
          k < count;
          k++, x += stepX, y += stepY) {
        var xRe = fromArray(SPECIES, data, x);
        var xIm = fromArray(SPECIES, data, x + plane);
        var yRe = fromArray(SPECIES, data, y);
        var yIm = fromArray(SPECIES, data, y + plane);
        xRe.fma(cos, yRe.fma(minusReal, yIm.mul(minusOfY))).intoArray(data, x);
        xIm.fma(cos, yIm.fma(minusBoth, yRe.mul(ofX))).intoArray(data, x + plane);
        yRe.fma(cos, xRe.fma(real, xIm.mul(minusOfX))).intoArray(data, y);
        yIm.fma(cos, xIm.fma(both, xRe.mul(ofY))).intoArray(data, y + plane);
      }
    }
  }
}
