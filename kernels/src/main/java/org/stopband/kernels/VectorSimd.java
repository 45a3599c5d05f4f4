package org.stopband.kernels;

import static org.stopband.kernels.Trigonometry.COSINE;
import static org.stopband.kernels.Trigonometry.LARGEST_REDUCED;
import static org.stopband.kernels.Trigonometry.PI_TAIL;
import static org.stopband.kernels.Trigonometry.ROUNDER;
import static org.stopband.kernels.Trigonometry.SINE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels in the Vector API. Tiles are written out, because only local variables stay in
 * registers. Masks are slow on JDK 17, so what does not fill a vector goes to the plain kernels.
 */
final class VectorSimd implements Simd {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  private final Simd plain = new PlainSimd();

  VectorSimd() {
    if (WIDTH < 2) {
      throw new UnsupportedOperationException("this processor has no vectors of doubles");
    }
  }

  @Override
  public void multiplyAdd(int rows, int columns, int depth, Strided a, Strided b, Strided c) {
    int j = 0;
    for (int vectors = columns / WIDTH; vectors > 0; ) {
      int taken = vectors == 4 ? 2 : Math.min(vectors, 3);
      int i = 0;
      for (; i + 4 <= rows; i += 4) {
        switch (taken) {
          case 3 -> fourByThree(i, j, depth, a, b, c);
          case 2 -> fourByTwo(i, j, depth, a, b, c);
          default -> fourByOne(i, j, depth, a, b, c);
        }
      }
      for (; i < rows; i++) {
        for (int column = j; column < j + taken * WIDTH; column += WIDTH) {
          oneByOne(i, column, depth, a, b, c);
        }
      }
      j += taken * WIDTH;
      vectors -= taken;
    }
    if (j < columns) {
      PlainSimd.multiplyAdd(rows, j, columns, depth, a, b, c);
    }
  }

  private static void fourByThree(int i, int j, int depth, Strided a, Strided b, Strided c) {
    int at = c.at(i, j);
    var c00 = load(c.data, at);
    var c01 = load(c.data, at + WIDTH);
    var c02 = load(c.data, at + 2 * WIDTH);
    var c10 = load(c.data, at + c.rowStride);
    var c11 = load(c.data, at + c.rowStride + WIDTH);
    var c12 = load(c.data, at + c.rowStride + 2 * WIDTH);
    var c20 = load(c.data, at + 2 * c.rowStride);
    var c21 = load(c.data, at + 2 * c.rowStride + WIDTH);
    var c22 = load(c.data, at + 2 * c.rowStride + 2 * WIDTH);
    var c30 = load(c.data, at + 3 * c.rowStride);
    var c31 = load(c.data, at + 3 * c.rowStride + WIDTH);
    var c32 = load(c.data, at + 3 * c.rowStride + 2 * WIDTH);
    int left = a.at(i, 0);
    int right = b.at(0, j);
    for (int k = 0; k < depth; k++, left += a.columnStride, right += b.rowStride) {
      var b0 = load(b.data, right);
      var b1 = load(b.data, right + WIDTH);
      var b2 = load(b.data, right + 2 * WIDTH);
      var a0 = all(a.data[left]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      var a1 = all(a.data[left + a.rowStride]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      var a2 = all(a.data[left + 2 * a.rowStride]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
      var a3 = all(a.data[left + 3 * a.rowStride]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
      c32 = a3.fma(b2, c32);
    }
    c00.intoArray(c.data, at);
    c01.intoArray(c.data, at + WIDTH);
    c02.intoArray(c.data, at + 2 * WIDTH);
    c10.intoArray(c.data, at + c.rowStride);
    c11.intoArray(c.data, at + c.rowStride + WIDTH);
    c12.intoArray(c.data, at + c.rowStride + 2 * WIDTH);
    c20.intoArray(c.data, at + 2 * c.rowStride);
    c21.intoArray(c.data, at + 2 * c.rowStride + WIDTH);
    c22.intoArray(c.data, at + 2 * c.rowStride + 2 * WIDTH);
    c30.intoArray(c.data, at + 3 * c.rowStride);
    c31.intoArray(c.data, at + 3 * c.rowStride + WIDTH);
    c32.intoArray(c.data, at + 3 * c.rowStride + 2 * WIDTH);
  }

  private static void fourByTwo(int i, int j, int depth, Strided a, Strided b, Strided c) {
    int at = c.at(i, j);
    var c00 = load(c.data, at);
    var c01 = load(c.data, at + WIDTH);
    var c10 = load(c.data, at + c.rowStride);
    var c11 = load(c.data, at + c.rowStride + WIDTH);
    var c20 = load(c.data, at + 2 * c.rowStride);
    var c21 = load(c.data, at + 2 * c.rowStride + WIDTH);
    var c30 = load(c.data, at + 3 * c.rowStride);
    var c31 = load(c.data, at + 3 * c.rowStride + WIDTH);
    int left = a.at(i, 0);
    int right = b.at(0, j);
    for (int k = 0; k < depth; k++, left += a.columnStride, right += b.rowStride) {
      var b0 = load(b.data, right);
      var b1 = load(b.data, right + WIDTH);
      var a0 = all(a.data[left]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      var a1 = all(a.data[left + a.rowStride]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      var a2 = all(a.data[left + 2 * a.rowStride]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      var a3 = all(a.data[left + 3 * a.rowStride]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
    }
    c00.intoArray(c.data, at);
    c01.intoArray(c.data, at + WIDTH);
    c10.intoArray(c.data, at + c.rowStride);
    c11.intoArray(c.data, at + c.rowStride + WIDTH);
    c20.intoArray(c.data, at + 2 * c.rowStride);
    c21.intoArray(c.data, at + 2 * c.rowStride + WIDTH);
    c30.intoArray(c.data, at + 3 * c.rowStride);
    c31.intoArray(c.data, at + 3 * c.rowStride + WIDTH);
  }

  private static void fourByOne(int i, int j, int depth, Strided a, Strided b, Strided c) {
    int at = c.at(i, j);
    var c00 = load(c.data, at);
    var c10 = load(c.data, at + c.rowStride);
    var c20 = load(c.data, at + 2 * c.rowStride);
    var c30 = load(c.data, at + 3 * c.rowStride);
    int left = a.at(i, 0);
    int right = b.at(0, j);
    for (int k = 0; k < depth; k++, left += a.columnStride, right += b.rowStride) {
      var b0 = load(b.data, right);
      var a0 = all(a.data[left]);
      c00 = a0.fma(b0, c00);
      var a1 = all(a.data[left + a.rowStride]);
      c10 = a1.fma(b0, c10);
      var a2 = all(a.data[left + 2 * a.rowStride]);
      c20 = a2.fma(b0, c20);
      var a3 = all(a.data[left + 3 * a.rowStride]);
      c30 = a3.fma(b0, c30);
    }
    c00.intoArray(c.data, at);
    c10.intoArray(c.data, at + c.rowStride);
    c20.intoArray(c.data, at + 2 * c.rowStride);
    c30.intoArray(c.data, at + 3 * c.rowStride);
  }

  private static void oneByOne(int i, int j, int depth, Strided a, Strided b, Strided c) {
    int at = c.at(i, j);
    var c00 = load(c.data, at);
    int left = a.at(i, 0);
    int right = b.at(0, j);
    for (int k = 0; k < depth; k++, left += a.columnStride, right += b.rowStride) {
      var b0 = load(b.data, right);
      var a0 = all(a.data[left]);
      c00 = a0.fma(b0, c00);
    }
    c00.intoArray(c.data, at);
  }

  @Override
  public void cosSin(int length, double scale, double[] values, double[] cos, double[] sin) {
    int j = 0;
    for (; j + WIDTH <= length; j += WIDTH) {
      var angle = load(values, j).mul(all(scale));
      if (angle.abs().compare(VectorOperators.GT, all(LARGEST_REDUCED)).anyTrue()) {
        break;
      }
      var rounder = all(ROUNDER);
      var k = angle.mul(all(1 / Math.PI)).add(rounder).sub(rounder);
      var r = k.fma(all(-PI_TAIL), k.fma(all(-Math.PI), angle));
      var half = k.mul(all(0.5));
      var sign = half.add(rounder).sub(rounder).sub(half).abs().fma(all(-4), all(1));
      var square = r.mul(r);
      var even = all(COSINE[0]);
      var odd = all(SINE[0]);
      for (int n = 1; n < COSINE.length - 1; n++) {
        even = even.fma(square, all(COSINE[n]));
        odd = odd.fma(square, all(SINE[n]));
      }
      even.fma(square, all(1)).mul(sign).intoArray(cos, j);
      odd.mul(square).fma(r, r).mul(sign).intoArray(sin, j);
    }
    PlainSimd.cosSin(j, length, scale, values, cos, sin);
  }

  @Override
  public void product(int length, double scale, double[] x, double[] y, double[] out, int offset) {
    if (length % WIDTH != 0) {
      plain.product(length, scale, x, y, out, offset);
      return;
    }
    for (int j = 0; j < length; j += WIDTH) {
      load(x, j).mul(load(y, j)).mul(all(scale)).intoArray(out, offset + j);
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
      var cosine = load(cos, j);
      var sine = load(sin, j);
      for (int row = 0; row < rows; row++) {
        int source = fromOffset + 2 * width * row + j;
        int target = toOffset + 2 * width * row + j;
        var re = load(from, source);
        var im = load(from, source + width);
        re.fma(cosine, im.fma(sine.neg(), load(to, target))).intoArray(to, target);
        im.fma(cosine, re.fma(sine, load(to, target + width))).intoArray(to, target + width);
      }
    }
  }

  private static DoubleVector load(double[] array, int offset) {
    return DoubleVector.fromArray(SPECIES, array, offset);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
