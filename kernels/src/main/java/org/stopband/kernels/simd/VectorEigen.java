package org.stopband.kernels.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.stopband.kernels.simd.PlainEigen.LEAST_GAP;
import static org.stopband.kernels.simd.PlainEigen.NEGLIGIBLE;

import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link PlainEigen} in the Vector API, under the rules of {@link VectorSimd}. */
final class VectorEigen implements EigenSimd {
  private static final VectorSpecies<Double> SPECIES = VectorSimd.SPECIES;
  private static final int WIDTH = SPECIES.length();
  private static final int LANES = Simd.LANES;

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

  @Override
  public void project(MatrixLanes matrix, int firstRow, int firstColumn, double[] v, double[] y) {
    double[] a = matrix.data;
    int size = matrix.size;
    int plane = matrix.plane;
    for (int k = firstColumn * LANES; k < size * LANES; k += WIDTH) {
      var re = zero(SPECIES);
      var alsoRe = zero(SPECIES);
      var im = zero(SPECIES);
      var minusIm = zero(SPECIES);
      for (int at = firstRow * size * LANES + k, from = 2 * firstRow * LANES + k % LANES;
          at < plane;
          at += size * LANES, from += 2 * LANES) {
        var vRe = fromArray(SPECIES, v, from);
        var vIm = fromArray(SPECIES, v, from + LANES);
        var aRe = fromArray(SPECIES, a, at);
        var aIm = fromArray(SPECIES, a, at + plane);
        re = vRe.fma(aRe, re);
        alsoRe = vIm.fma(aIm, alsoRe);
        im = vRe.fma(aIm, im);
        minusIm = vIm.fma(aRe, minusIm);
      }
      re.add(alsoRe).intoArray(y, k + (k & -LANES));
      im.sub(minusIm).intoArray(y, k + (k & -LANES) + LANES);
    }
  }

  @Override
  public void subtractOuter(
      MatrixLanes matrix, int firstRow, int firstColumn, double[] v, double[] y) {
    double[] a = matrix.data;
    int size = matrix.size;
    int plane = matrix.plane;
    for (int k = firstRow * LANES; k < size * LANES; k += WIDTH) {
      var im = fromArray(SPECIES, v, k + (k & -LANES) + LANES);
      var minusRe = fromArray(SPECIES, v, k + (k & -LANES)).neg();
      var minusIm = im.neg();
      int at = (k & -LANES) * size + firstColumn * LANES + k % LANES;
      for (int from = 2 * firstColumn * LANES + k % LANES;
          from < 2 * size * LANES;
          at += LANES, from += 2 * LANES) {
        var yRe = fromArray(SPECIES, y, from);
        var yIm = fromArray(SPECIES, y, from + LANES);
        var aRe = fromArray(SPECIES, a, at);
        var aIm = fromArray(SPECIES, a, at + plane);
        minusRe.fma(yRe, im.fma(yIm, aRe)).intoArray(a, at);
        minusRe.fma(yIm, minusIm.fma(yRe, aIm)).intoArray(a, at + plane);
      }
    }
  }

  @Override
  public void stepQl(
      int first, double[] shifts, double[] diagonal, double[] couplings, MatrixLanes vectors) {
    double[] z = vectors.data;
    int row = vectors.size * LANES;
    int plane = vectors.plane;
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      int at = row - LANES + lane;
      var shift = fromArray(SPECIES, shifts, lane);
      var pivot = fromArray(SPECIES, diagonal, at).sub(shift);
      var cos = broadcast(SPECIES, 1.0);
      var sin = zero(SPECIES);
      for (at -= LANES; at >= first * LANES; at -= LANES) {
        var coupling = fromArray(SPECIES, couplings, at);
        coupling =
            coupling.blend(
                zero(SPECIES),
                coupling
                    .abs()
                    .compare(VectorOperators.LT, broadcast(SPECIES, PlainEigen.NO_COUPLING)));
        var level = fromArray(SPECIES, diagonal, at).sub(shift);
        var turned = cos.mul(coupling);
        var before = cos.mul(pivot);
        var least = broadcast(SPECIES, LEAST_GAP);
        pivot = pivot.blend(least, pivot.abs().compare(VectorOperators.LT, least));
        var radius = pivot.fma(pivot, coupling.mul(coupling)).sqrt();
        sin.mul(radius).intoArray(couplings, at + LANES);
        cos = pivot.div(radius);
        sin = coupling.div(radius);
        pivot = cos.mul(level).sub(sin.mul(turned));
        sin.fma(cos.fma(turned, sin.mul(level)), before).add(shift).intoArray(diagonal, at + LANES);
        var minusSin = sin.neg();
        for (int x = at; x < plane; x += row) {
          var left = fromArray(SPECIES, z, x);
          var right = fromArray(SPECIES, z, x + LANES);
          left.fma(cos, right.mul(minusSin)).intoArray(z, x);
          left.fma(sin, right.mul(cos)).intoArray(z, x + LANES);
        }
      }
      sin.mul(pivot).intoArray(couplings, at + LANES);
      cos.fma(pivot, shift).intoArray(diagonal, at + LANES);
    }
  }
}
