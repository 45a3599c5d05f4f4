package org.stopband.kernels.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.stopband.kernels.simd.Trigonometry.COSINE;
import static org.stopband.kernels.simd.Trigonometry.LARGEST_REDUCED;
import static org.stopband.kernels.simd.Trigonometry.PI_TAIL;
import static org.stopband.kernels.simd.Trigonometry.ROUNDER;
import static org.stopband.kernels.simd.Trigonometry.SINE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparsePattern;

/**
 * The kernels in the Vector API. Tiles are written out, because only local variables stay in
 * registers. No helper may take or return a vector: where the JIT declines to inline it, the vector
 * is boxed. Masks are slow on JDK 17, so what does not fill a vector goes to the plain kernels.
 */
final class VectorSimd implements Simd {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  private static final int WIDTH = SPECIES.length();

  private final Simd plain = new PlainSimd();

  private final LaneSimd lanes = new VectorLanes();

  VectorSimd() {
    if (WIDTH < 2 || LANES % WIDTH != 0) {
      throw new UnsupportedOperationException("this processor has no vectors of 2, 4 or 8 doubles");
    }
  }

  @Override
  public void multiplyAdd(int rows, int columns, int depth, Strided a, Strided b, Strided c) {
    if (Math.max(b.data.length, c.data.length) > VectorProducts.LONGEST) {
      plain.multiplyAdd(rows, columns, depth, a, b, c);
    } else {
      VectorProducts.multiplyAdd(rows, columns, depth, a, b, c);
    }
  }

  @Override
  public void addSeries(int rows, int width, int depth, Strided a, SeriesFactors b, Strided c) {
    VectorProducts.addSeries(rows, width, depth, a, b, c);
  }

  @Override
  public void addSparse(SparseMatrix matrix, double factor, ComplexMatrix in, ComplexMatrix out) {
    PlainSimd.addSparse(VectorSparse.addSparse(matrix, factor, in, out), matrix, factor, in, out);
  }

  @Override
  public void addScaledRows(ScaledRows rows, double factor, double[] in, double[] out) {
    PlainSparse.addScaledRows(
        VectorSparse.addScaledRows(rows, factor, in, out), rows, factor, in, out);
  }

  @Override
  public void addRowProducts(
      SparsePattern pattern, ComplexMatrix left, ComplexMatrix right, ComplexMatrix sums) {
    if (left.columns % LANES == 0) {
      VectorSparse.addRowProducts(pattern, left, right, sums);
    } else {
      PlainSparse.addRowProducts(pattern, left, right, sums);
    }
  }

  @Override
  public void cosSin(
      int length, double scale, double[] values, double[] cos, double[] sin, int offset) {
    int j = 0;
    for (; j + WIDTH <= length; j += WIDTH) {
      var angle = fromArray(SPECIES, values, j).mul(broadcast(SPECIES, scale));
      if (angle.abs().compare(VectorOperators.GT, broadcast(SPECIES, LARGEST_REDUCED)).anyTrue()) {
        break;
      }
      var rounder = broadcast(SPECIES, ROUNDER);
      var k = angle.mul(broadcast(SPECIES, 1 / Math.PI)).add(rounder).sub(rounder);
      var r = k.fma(broadcast(SPECIES, -PI_TAIL), k.fma(broadcast(SPECIES, -Math.PI), angle));
      var half = k.mul(broadcast(SPECIES, 0.5));
      var sign =
          half.add(rounder)
              .sub(rounder)
              .sub(half)
              .abs()
              .fma(broadcast(SPECIES, -4), broadcast(SPECIES, 1));
      var square = r.mul(r);
      var even = broadcast(SPECIES, COSINE[0]);
      var odd = broadcast(SPECIES, SINE[0]);
      var fourth = square.mul(square);
      var nextEven = broadcast(SPECIES, COSINE[1]);
      var nextOdd = broadcast(SPECIES, SINE[1]);
      for (int n = 2; n < COSINE.length - 1; n += 2) {
        even = even.fma(fourth, broadcast(SPECIES, COSINE[n]));
        odd = odd.fma(fourth, broadcast(SPECIES, SINE[n]));
        nextEven = nextEven.fma(fourth, broadcast(SPECIES, COSINE[n + 1]));
        nextOdd = nextOdd.fma(fourth, broadcast(SPECIES, SINE[n + 1]));
      }
      even = even.fma(square, nextEven);
      odd = odd.fma(square, nextOdd);
      even.fma(square, broadcast(SPECIES, 1)).mul(sign).intoArray(cos, offset + j);
      odd.mul(square).fma(r, r).mul(sign).intoArray(sin, offset + j);
    }
    PlainSimd.cosSin(j, length, scale, values, cos, sin, offset);
  }

  @Override
  public LaneSimd lanes() {
    return lanes;
  }

  @Override
  public void bessel(
      int length, int orders, int start, double[] x, double[] cos, double[] sin, double[][] table) {
    int k = 0;
    for (; k + WIDTH <= length; k += WIDTH) {
      var large =
          fromArray(SPECIES, x, k)
              .abs()
              .compare(VectorOperators.GE, broadcast(SPECIES, (double) orders));
      if (!large.allTrue()) {
        downward(k, orders, start, x, cos, sin, table);
      }
      if (large.anyTrue()) {
        upward(k, orders, x, cos, sin, table);
      }
    }
    PlainSimd.bessel(k, length, orders, start, x, cos, sin, table);
  }

  private static void downward(
      int k, int orders, int start, double[] x, double[] cos, double[] sin, double[][] table) {
    var argument = fromArray(SPECIES, x, k);
    var square = argument.mul(argument);
    var above = broadcast(SPECIES, 1.0);
    var current = broadcast(SPECIES, 1.0);
    for (int p = start; p > 0; p--) {
      var below = square.mul(broadcast(SPECIES, SphericalBessel.DOWN[p])).fma(above, current);
      above = current;
      current = below;
      if (p <= orders) {
        current.intoArray(table[p - 1], k);
      }
    }
    var factor =
        broadcast(SPECIES, 1.0)
            .div(
                square
                    .mul(broadcast(SPECIES, SphericalBessel.DOWN[0]))
                    .fma(above, current)
                    .fma(
                        fromArray(SPECIES, cos, k),
                        argument.mul(current).mul(fromArray(SPECIES, sin, k))));
    for (int p = 0; p < orders; p++) {
      fromArray(SPECIES, table[p], k).mul(factor).intoArray(table[p], k);
      factor = factor.mul(argument.mul(broadcast(SPECIES, SphericalBessel.UP[p])));
    }
  }

  /** Replaces the values of the large arguments. */
  private static void upward(
      int k, int orders, double[] x, double[] cos, double[] sin, double[][] table) {
    var argument = fromArray(SPECIES, x, k);
    var large = argument.abs().compare(VectorOperators.GE, broadcast(SPECIES, (double) orders));
    var inverse = broadcast(SPECIES, 1.0).div(argument);
    var previous = fromArray(SPECIES, cos, k).mul(inverse);
    var value = fromArray(SPECIES, sin, k).mul(inverse);
    for (int p = 0; p < orders; p++) {
      fromArray(SPECIES, table[p], k).blend(value, large).intoArray(table[p], k);
      var next = inverse.mul(broadcast(SPECIES, 2.0 * p + 1)).fma(value, previous.neg());
      previous = value;
      value = next;
    }
  }

  @Override
  public void product(int rows, int width, double scale, Strided factors, Strided x, Strided out) {
    if (width % WIDTH != 0) {
      plain.product(rows, width, scale, factors, x, out);
      return;
    }
    var scales = broadcast(SPECIES, scale);
    for (int row = 0; row < rows; row++) {
      int at = factors.at(row, 0);
      int from = x.at(row, 0);
      int to = out.at(row, 0);
      if (factors.columnStride == 0) {
        var factor = broadcast(SPECIES, factors.data[at] * scale);
        for (int j = 0; j < width; j += WIDTH) {
          fromArray(SPECIES, x.data, from + j).mul(factor).intoArray(out.data, to + j);
        }
      } else {
        for (int j = 0; j < width; j += WIDTH) {
          fromArray(SPECIES, x.data, from + j)
              .mul(fromArray(SPECIES, factors.data, at + j).mul(scales))
              .intoArray(out.data, to + j);
        }
      }
    }
  }

  @Override
  public void combine(
      int rows, int width, double[] f, Strided x, double[] g, Strided y, Strided out) {
    if (width % WIDTH != 0) {
      plain.combine(rows, width, f, x, g, y, out);
      return;
    }
    for (int j = 0; j < width; j += WIDTH) {
      var first = fromArray(SPECIES, f, j);
      var second = fromArray(SPECIES, g, j);
      for (int row = 0; row < rows; row++) {
        fromArray(SPECIES, x.data, x.at(row, 0) + j)
            .fma(first, fromArray(SPECIES, y.data, y.at(row, 0) + j).mul(second))
            .intoArray(out.data, out.at(row, 0) + j);
      }
    }
  }

  @Override
  public void addProducts(int rows, int width, Strided x, Strided y, double[] sums) {
    if (width % WIDTH != 0) {
      plain.addProducts(rows, width, x, y, sums);
      return;
    }
    for (int j = 0; j < width; j += WIDTH) {
      var sum = fromArray(SPECIES, sums, j);
      for (int row = 0; row < rows; row++) {
        sum =
            fromArray(SPECIES, x.data, x.at(row, 0) + j)
                .fma(fromArray(SPECIES, y.data, y.at(row, 0) + j), sum);
      }
      sum.intoArray(sums, j);
    }
  }

  @Override
  public void phaseAdd(
      int rows,
      int width,
      double[] cos,
      double[] sin,
      double[] from,
      int fromOffset,
      double[] to,
      int toOffset) {
    if (width % WIDTH != 0) {
      plain.phaseAdd(rows, width, cos, sin, from, fromOffset, to, toOffset);
      return;
    }
    for (int j = 0; j < width; j += WIDTH) {
      var cosine = fromArray(SPECIES, cos, j);
      var sine = fromArray(SPECIES, sin, j);
      for (int row = 0; row < rows; row++) {
        int source = fromOffset + 2 * width * row + j;
        int target = toOffset + 2 * width * row + j;
        var re = fromArray(SPECIES, from, source);
        var im = fromArray(SPECIES, from, source + width);
        re.fma(cosine, im.fma(sine.neg(), fromArray(SPECIES, to, target))).intoArray(to, target);
        im.fma(cosine, re.fma(sine, fromArray(SPECIES, to, target + width)))
            .intoArray(to, target + width);
      }
    }
  }

  @Override
  public void sincs(
      int width,
      Angles x,
      double shift,
      double cosShift,
      double sinShift,
      double[] out,
      int offset) {
    int firstSmall = width;
    int endSmall = 0;
    for (int j = 0; j < width; j += WIDTH) {
      var angle = fromArray(SPECIES, x.values, j).add(broadcast(SPECIES, shift));
      fromArray(SPECIES, x.sin, j)
          .fma(
              broadcast(SPECIES, cosShift),
              fromArray(SPECIES, x.cos, j).mul(broadcast(SPECIES, sinShift)))
          .div(angle)
          .intoArray(out, offset + j);
      if (angle
          .abs()
          .compare(VectorOperators.LT, broadcast(SPECIES, Trigonometry.SMALL_SINC))
          .anyTrue()) {
        firstSmall = Math.min(firstSmall, j);
        endSmall = j + WIDTH;
      }
    }
    if (firstSmall < endSmall) {
      smallSincs(firstSmall, endSmall, x.values, shift, out, offset);
    }
  }

  private static void smallSincs(
      int from, int to, double[] x, double shift, double[] out, int offset) {
    for (int j = from; j < to; j += WIDTH) {
      var angle = fromArray(SPECIES, x, j).add(broadcast(SPECIES, shift));
      var square = angle.mul(angle);
      var sum = broadcast(SPECIES, SINE[0]);
      for (int n = 1; n < SINE.length; n++) {
        sum = sum.fma(square, broadcast(SPECIES, SINE[n]));
      }
      fromArray(SPECIES, out, offset + j)
          .blend(
              sum,
              angle.abs().compare(VectorOperators.LT, broadcast(SPECIES, Trigonometry.SMALL_SINC)))
          .intoArray(out, offset + j);
    }
  }

  @Override
  public void phasedPair(int width, Angles phases, double[] pair, double[] out, int offset) {
    for (int j = 0; j < width; j += WIDTH) {
      var first = fromArray(SPECIES, pair, j);
      var second = fromArray(SPECIES, pair, width + j);
      var cos = fromArray(SPECIES, phases.cos, j);
      var sin = fromArray(SPECIES, phases.sin, j);
      var sum = first.add(second);
      var difference = second.sub(first);
      sum.mul(cos).intoArray(out, offset + j);
      sum.mul(sin).intoArray(out, offset + j + width);
      difference.neg().mul(sin).intoArray(out, offset + j + 2 * width);
      difference.mul(cos).intoArray(out, offset + j + 3 * width);
    }
  }

  @Override
  public void turn(
      int width,
      double[] cos,
      double[] sin,
      double[] from,
      int fromOffset,
      double[] to,
      int toOffset) {
    for (int j = 0; j < width; j += WIDTH) {
      var cosine = fromArray(SPECIES, cos, j);
      var sine = fromArray(SPECIES, sin, j);
      var re = fromArray(SPECIES, from, fromOffset + j);
      var im = fromArray(SPECIES, from, fromOffset + width + j);
      re.mul(cosine).sub(im.mul(sine)).intoArray(to, toOffset + j);
      im.mul(cosine).add(re.mul(sine)).intoArray(to, toOffset + width + j);
    }
  }
}
