package org.stopband.kernels;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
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
 * registers. No helper may take or return a vector: where the JIT declines to inline it, the vector
 * is boxed. Masks are slow on JDK 17, so what does not fill a vector goes to the plain kernels.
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
    var c00 = fromArray(SPECIES, c.data, at);
    var c01 = fromArray(SPECIES, c.data, at + WIDTH);
    var c02 = fromArray(SPECIES, c.data, at + 2 * WIDTH);
    var c10 = fromArray(SPECIES, c.data, at + c.rowStride);
    var c11 = fromArray(SPECIES, c.data, at + c.rowStride + WIDTH);
    var c12 = fromArray(SPECIES, c.data, at + c.rowStride + 2 * WIDTH);
    var c20 = fromArray(SPECIES, c.data, at + 2 * c.rowStride);
    var c21 = fromArray(SPECIES, c.data, at + 2 * c.rowStride + WIDTH);
    var c22 = fromArray(SPECIES, c.data, at + 2 * c.rowStride + 2 * WIDTH);
    var c30 = fromArray(SPECIES, c.data, at + 3 * c.rowStride);
    var c31 = fromArray(SPECIES, c.data, at + 3 * c.rowStride + WIDTH);
    var c32 = fromArray(SPECIES, c.data, at + 3 * c.rowStride + 2 * WIDTH);
    int left = a.at(i, 0);
    int right = b.at(0, j);
    for (int k = 0; k < depth; k++, left += a.columnStride, right += b.rowStride) {
      var b0 = fromArray(SPECIES, b.data, right);
      var b1 = fromArray(SPECIES, b.data, right + WIDTH);
      var b2 = fromArray(SPECIES, b.data, right + 2 * WIDTH);
      var a0 = broadcast(SPECIES, a.data[left]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      var a1 = broadcast(SPECIES, a.data[left + a.rowStride]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      var a2 = broadcast(SPECIES, a.data[left + 2 * a.rowStride]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
      var a3 = broadcast(SPECIES, a.data[left + 3 * a.rowStride]);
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
    var c00 = fromArray(SPECIES, c.data, at);
    var c01 = fromArray(SPECIES, c.data, at + WIDTH);
    var c10 = fromArray(SPECIES, c.data, at + c.rowStride);
    var c11 = fromArray(SPECIES, c.data, at + c.rowStride + WIDTH);
    var c20 = fromArray(SPECIES, c.data, at + 2 * c.rowStride);
    var c21 = fromArray(SPECIES, c.data, at + 2 * c.rowStride + WIDTH);
    var c30 = fromArray(SPECIES, c.data, at + 3 * c.rowStride);
    var c31 = fromArray(SPECIES, c.data, at + 3 * c.rowStride + WIDTH);
    int left = a.at(i, 0);
    int right = b.at(0, j);
    for (int k = 0; k < depth; k++, left += a.columnStride, right += b.rowStride) {
      var b0 = fromArray(SPECIES, b.data, right);
      var b1 = fromArray(SPECIES, b.data, right + WIDTH);
      var a0 = broadcast(SPECIES, a.data[left]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      var a1 = broadcast(SPECIES, a.data[left + a.rowStride]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      var a2 = broadcast(SPECIES, a.data[left + 2 * a.rowStride]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      var a3 = broadcast(SPECIES, a.data[left + 3 * a.rowStride]);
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
    var c00 = fromArray(SPECIES, c.data, at);
    var c10 = fromArray(SPECIES, c.data, at + c.rowStride);
    var c20 = fromArray(SPECIES, c.data, at + 2 * c.rowStride);
    var c30 = fromArray(SPECIES, c.data, at + 3 * c.rowStride);
    int left = a.at(i, 0);
    int right = b.at(0, j);
    for (int k = 0; k < depth; k++, left += a.columnStride, right += b.rowStride) {
      var b0 = fromArray(SPECIES, b.data, right);
      var a0 = broadcast(SPECIES, a.data[left]);
      c00 = a0.fma(b0, c00);
      var a1 = broadcast(SPECIES, a.data[left + a.rowStride]);
      c10 = a1.fma(b0, c10);
      var a2 = broadcast(SPECIES, a.data[left + 2 * a.rowStride]);
      c20 = a2.fma(b0, c20);
      var a3 = broadcast(SPECIES, a.data[left + 3 * a.rowStride]);
      c30 = a3.fma(b0, c30);
    }
    c00.intoArray(c.data, at);
    c10.intoArray(c.data, at + c.rowStride);
    c20.intoArray(c.data, at + 2 * c.rowStride);
    c30.intoArray(c.data, at + 3 * c.rowStride);
  }

  private static void oneByOne(int i, int j, int depth, Strided a, Strided b, Strided c) {
    int at = c.at(i, j);
    var c00 = fromArray(SPECIES, c.data, at);
    int left = a.at(i, 0);
    int right = b.at(0, j);
    for (int k = 0; k < depth; k++, left += a.columnStride, right += b.rowStride) {
      var b0 = fromArray(SPECIES, b.data, right);
      var a0 = broadcast(SPECIES, a.data[left]);
      c00 = a0.fma(b0, c00);
    }
    c00.intoArray(c.data, at);
  }

  @Override
  public void cosSin(int length, double scale, double[] values, double[] cos, double[] sin) {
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
      for (int n = 1; n < COSINE.length - 1; n++) {
        even = even.fma(square, broadcast(SPECIES, COSINE[n]));
        odd = odd.fma(square, broadcast(SPECIES, SINE[n]));
      }
      even.fma(square, broadcast(SPECIES, 1)).mul(sign).intoArray(cos, j);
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
      fromArray(SPECIES, x, j)
          .mul(fromArray(SPECIES, y, j))
          .mul(broadcast(SPECIES, scale))
          .intoArray(out, offset + j);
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
}
