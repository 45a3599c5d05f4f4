package org.stopband.kernels.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.VectorSpecies;

/**
 * The matrix products of {@link VectorSimd}, in register tiles. Where too few rows are left, a tile
 * takes the last row again.
 */
final class VectorProducts {
  private static final VectorSpecies<Double> SPECIES = VectorSimd.SPECIES;
  private static final int WIDTH = SPECIES.length();

  /** This many rows of three vectors of B stay in the first cache. */
  private static final int DEPTH = 128;

  /** The most entries of the arrays that hold B and C in a product. */
  static final int LONGEST = 1 << 30;

  private VectorProducts() {}

  static void multiplyAdd(int rows, int columns, int depth, Strided a, Strided b, Strided c) {
    for (int from = 0; from < depth; from += DEPTH) {
      int to = Math.min(depth, from + DEPTH);
      for (int j = 0, vectors = columns / WIDTH; vectors > 0; ) {
        int taken = vectors == 4 ? 2 : Math.min(vectors, 3);
        addColumns(taken, rows, j, from, to, a, b, c);
        j += taken * WIDTH;
        vectors -= taken;
      }
    }
    int tail = columns % WIDTH;
    if (tail > 1 && rows >= 8 && depth >= 8) {
      addTail(rows, columns - tail, tail, depth, a, b, c);
    } else if (tail > 0) {
      PlainSimd.multiplyAdd(rows, columns - tail, columns, depth, a, b, c);
    }
  }

  /** Up to three vectors of columns, from column j on. */
  private static void addColumns(
      int vectors, int rows, int j, int from, int to, Strided a, Strided b, Strided c) {
    if (vectors == 3 && rows % 3 == 0 && rows < 12) {
      for (int i = 0; i < rows; i += 3) {
        threeByThree(i, j, from, to, a, b, c);
      }
      return;
    }
    for (int i = 0; i < rows; i += vectors == 1 ? 8 : 4) {
      switch (vectors) {
        case 3 -> fourByThree(i, rows - 1, j, from, to, a, b, c);
        case 2 -> fourByTwo(i, rows - 1, j, from, to, a, b, c);
        default -> eightByOne(i, rows - 1, j, from, to, a, b, c);
      }
    }
  }

  /** The columns that do not fill a vector, through padded copies. */
  private static void addTail(
      int rows, int first, int count, int depth, Strided a, Strided b, Strided c) {
    Strided right = Strided.rows(new double[depth * WIDTH], 0, WIDTH);
    Strided sum = Strided.rows(new double[rows * WIDTH], 0, WIDTH);
    copy(depth, count, b, first, right, 0);
    copy(rows, count, c, first, sum, 0);
    multiplyAdd(rows, WIDTH, depth, a, right, sum);
    copy(rows, count, sum, 0, c, first);
  }

  private static void copy(
      int rows, int count, Strided from, int fromColumn, Strided to, int toColumn) {
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < count; k++) {
        to.data[to.at(row, toColumn + k)] = from.data[from.at(row, fromColumn + k)];
      }
    }
  }

  private static void fourByThree(
      int i, int last, int j, int from, int to, Strided a, Strided b, Strided c) {
    int at0 = bounded(c.at(i, j));
    int at1 = bounded(c.at(Math.min(i + 1, last), j));
    int at2 = bounded(c.at(Math.min(i + 2, last), j));
    int at3 = bounded(c.at(Math.min(i + 3, last), j));
    var c00 = fromArray(SPECIES, c.data, at0);
    var c01 = fromArray(SPECIES, c.data, at0 + WIDTH);
    var c02 = fromArray(SPECIES, c.data, at0 + 2 * WIDTH);
    var c10 = fromArray(SPECIES, c.data, at1);
    var c11 = fromArray(SPECIES, c.data, at1 + WIDTH);
    var c12 = fromArray(SPECIES, c.data, at1 + 2 * WIDTH);
    var c20 = fromArray(SPECIES, c.data, at2);
    var c21 = fromArray(SPECIES, c.data, at2 + WIDTH);
    var c22 = fromArray(SPECIES, c.data, at2 + 2 * WIDTH);
    var c30 = fromArray(SPECIES, c.data, at3);
    var c31 = fromArray(SPECIES, c.data, at3 + WIDTH);
    var c32 = fromArray(SPECIES, c.data, at3 + 2 * WIDTH);
    int row1 = Math.min(1, last - i) * a.rowStride;
    int row2 = Math.min(2, last - i) * a.rowStride;
    int row3 = Math.min(3, last - i) * a.rowStride;
    int left = a.at(i, from);
    int right = b.at(from, j);
    for (int k = from; k < to; k++, left += a.columnStride, right += b.rowStride) {
      int at = bounded(right);
      var b0 = fromArray(SPECIES, b.data, at);
      var b1 = fromArray(SPECIES, b.data, at + WIDTH);
      var b2 = fromArray(SPECIES, b.data, at + 2 * WIDTH);
      var a0 = broadcast(SPECIES, a.data[left]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      var a1 = broadcast(SPECIES, a.data[left + row1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      var a2 = broadcast(SPECIES, a.data[left + row2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
      var a3 = broadcast(SPECIES, a.data[left + row3]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
      c32 = a3.fma(b2, c32);
    }
    c00.intoArray(c.data, at0);
    c01.intoArray(c.data, at0 + WIDTH);
    c02.intoArray(c.data, at0 + 2 * WIDTH);
    c10.intoArray(c.data, at1);
    c11.intoArray(c.data, at1 + WIDTH);
    c12.intoArray(c.data, at1 + 2 * WIDTH);
    c20.intoArray(c.data, at2);
    c21.intoArray(c.data, at2 + WIDTH);
    c22.intoArray(c.data, at2 + 2 * WIDTH);
    c30.intoArray(c.data, at3);
    c31.intoArray(c.data, at3 + WIDTH);
    c32.intoArray(c.data, at3 + 2 * WIDTH);
  }

  /** For the few rows that threes fit and fours do not. */
  private static void threeByThree(
      int i, int j, int from, int to, Strided a, Strided b, Strided c) {
    int at0 = bounded(c.at(i, j));
    int at1 = bounded(c.at(i + 1, j));
    int at2 = bounded(c.at(i + 2, j));
    var c00 = fromArray(SPECIES, c.data, at0);
    var c01 = fromArray(SPECIES, c.data, at0 + WIDTH);
    var c02 = fromArray(SPECIES, c.data, at0 + 2 * WIDTH);
    var c10 = fromArray(SPECIES, c.data, at1);
    var c11 = fromArray(SPECIES, c.data, at1 + WIDTH);
    var c12 = fromArray(SPECIES, c.data, at1 + 2 * WIDTH);
    var c20 = fromArray(SPECIES, c.data, at2);
    var c21 = fromArray(SPECIES, c.data, at2 + WIDTH);
    var c22 = fromArray(SPECIES, c.data, at2 + 2 * WIDTH);
    int row1 = a.rowStride;
    int row2 = 2 * a.rowStride;
    int left = a.at(i, from);
    int right = b.at(from, j);
    for (int k = from; k < to; k++, left += a.columnStride, right += b.rowStride) {
      int at = bounded(right);
      var b0 = fromArray(SPECIES, b.data, at);
      var b1 = fromArray(SPECIES, b.data, at + WIDTH);
      var b2 = fromArray(SPECIES, b.data, at + 2 * WIDTH);
      var a0 = broadcast(SPECIES, a.data[left]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      var a1 = broadcast(SPECIES, a.data[left + row1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      var a2 = broadcast(SPECIES, a.data[left + row2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
    }
    c00.intoArray(c.data, at0);
    c01.intoArray(c.data, at0 + WIDTH);
    c02.intoArray(c.data, at0 + 2 * WIDTH);
    c10.intoArray(c.data, at1);
    c11.intoArray(c.data, at1 + WIDTH);
    c12.intoArray(c.data, at1 + 2 * WIDTH);
    c20.intoArray(c.data, at2);
    c21.intoArray(c.data, at2 + WIDTH);
    c22.intoArray(c.data, at2 + 2 * WIDTH);
  }

  private static void fourByTwo(
      int i, int last, int j, int from, int to, Strided a, Strided b, Strided c) {
    int at0 = bounded(c.at(i, j));
    int at1 = bounded(c.at(Math.min(i + 1, last), j));
    int at2 = bounded(c.at(Math.min(i + 2, last), j));
    int at3 = bounded(c.at(Math.min(i + 3, last), j));
    var c00 = fromArray(SPECIES, c.data, at0);
    var c01 = fromArray(SPECIES, c.data, at0 + WIDTH);
    var c10 = fromArray(SPECIES, c.data, at1);
    var c11 = fromArray(SPECIES, c.data, at1 + WIDTH);
    var c20 = fromArray(SPECIES, c.data, at2);
    var c21 = fromArray(SPECIES, c.data, at2 + WIDTH);
    var c30 = fromArray(SPECIES, c.data, at3);
    var c31 = fromArray(SPECIES, c.data, at3 + WIDTH);
    int row1 = Math.min(1, last - i) * a.rowStride;
    int row2 = Math.min(2, last - i) * a.rowStride;
    int row3 = Math.min(3, last - i) * a.rowStride;
    int left = a.at(i, from);
    int right = b.at(from, j);
    for (int k = from; k < to; k++, left += a.columnStride, right += b.rowStride) {
      int at = bounded(right);
      var b0 = fromArray(SPECIES, b.data, at);
      var b1 = fromArray(SPECIES, b.data, at + WIDTH);
      var a0 = broadcast(SPECIES, a.data[left]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      var a1 = broadcast(SPECIES, a.data[left + row1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      var a2 = broadcast(SPECIES, a.data[left + row2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      var a3 = broadcast(SPECIES, a.data[left + row3]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
    }
    c00.intoArray(c.data, at0);
    c01.intoArray(c.data, at0 + WIDTH);
    c10.intoArray(c.data, at1);
    c11.intoArray(c.data, at1 + WIDTH);
    c20.intoArray(c.data, at2);
    c21.intoArray(c.data, at2 + WIDTH);
    c30.intoArray(c.data, at3);
    c31.intoArray(c.data, at3 + WIDTH);
  }

  /** Eight rows, so that no sum waits for its last term. */
  private static void eightByOne(
      int i, int last, int j, int from, int to, Strided a, Strided b, Strided c) {
    var c0 = fromArray(SPECIES, c.data, c.at(i, j));
    var c1 = fromArray(SPECIES, c.data, c.at(Math.min(i + 1, last), j));
    var c2 = fromArray(SPECIES, c.data, c.at(Math.min(i + 2, last), j));
    var c3 = fromArray(SPECIES, c.data, c.at(Math.min(i + 3, last), j));
    var c4 = fromArray(SPECIES, c.data, c.at(Math.min(i + 4, last), j));
    var c5 = fromArray(SPECIES, c.data, c.at(Math.min(i + 5, last), j));
    var c6 = fromArray(SPECIES, c.data, c.at(Math.min(i + 6, last), j));
    var c7 = fromArray(SPECIES, c.data, c.at(Math.min(i + 7, last), j));
    int row1 = Math.min(1, last - i) * a.rowStride;
    int row2 = Math.min(2, last - i) * a.rowStride;
    int row3 = Math.min(3, last - i) * a.rowStride;
    int row4 = Math.min(4, last - i) * a.rowStride;
    int row5 = Math.min(5, last - i) * a.rowStride;
    int row6 = Math.min(6, last - i) * a.rowStride;
    int row7 = Math.min(7, last - i) * a.rowStride;
    int left = a.at(i, from);
    int right = b.at(from, j);
    for (int k = from; k < to; k++, left += a.columnStride, right += b.rowStride) {
      var b0 = fromArray(SPECIES, b.data, right);
      c0 = broadcast(SPECIES, a.data[left]).fma(b0, c0);
      c1 = broadcast(SPECIES, a.data[left + row1]).fma(b0, c1);
      c2 = broadcast(SPECIES, a.data[left + row2]).fma(b0, c2);
      c3 = broadcast(SPECIES, a.data[left + row3]).fma(b0, c3);
      c4 = broadcast(SPECIES, a.data[left + row4]).fma(b0, c4);
      c5 = broadcast(SPECIES, a.data[left + row5]).fma(b0, c5);
      c6 = broadcast(SPECIES, a.data[left + row6]).fma(b0, c6);
      c7 = broadcast(SPECIES, a.data[left + row7]).fma(b0, c7);
    }
    c0.intoArray(c.data, c.at(i, j));
    c1.intoArray(c.data, c.at(Math.min(i + 1, last), j));
    c2.intoArray(c.data, c.at(Math.min(i + 2, last), j));
    c3.intoArray(c.data, c.at(Math.min(i + 3, last), j));
    c4.intoArray(c.data, c.at(Math.min(i + 4, last), j));
    c5.intoArray(c.data, c.at(Math.min(i + 5, last), j));
    c6.intoArray(c.data, c.at(Math.min(i + 6, last), j));
    c7.intoArray(c.data, c.at(Math.min(i + 7, last), j));
  }

  static void addSeries(int rows, int width, int depth, Strided a, SeriesFactors b, Strided c) {
    for (int i = 0; i < rows; i += 4) {
      for (int j = 0; j < width; j += 3 * WIDTH) {
        if (rows == 3) {
          seriesOfThreeRows(j, width, depth, b, a, c);
        } else {
          seriesTile(i, rows - 1, j, width, depth, b, a, c);
        }
      }
    }
  }

  /** Also takes its last column again where fewer than three are left. */
  private static void seriesTile(
      int i, int last, int j, int width, int depth, SeriesFactors b, Strided a, Strided c) {
    int column1 = Math.min(1 * WIDTH, width - WIDTH - j);
    int column2 = Math.min(2 * WIDTH, width - WIDTH - j);
    int at0 = c.at(i, j);
    int at1 = c.at(Math.min(i + 1, last), j);
    int at2 = c.at(Math.min(i + 2, last), j);
    int at3 = c.at(Math.min(i + 3, last), j);
    var c00 = fromArray(SPECIES, c.data, at0);
    var c01 = fromArray(SPECIES, c.data, at0 + column1);
    var c02 = fromArray(SPECIES, c.data, at0 + column2);
    var c10 = fromArray(SPECIES, c.data, at1);
    var c11 = fromArray(SPECIES, c.data, at1 + column1);
    var c12 = fromArray(SPECIES, c.data, at1 + column2);
    var c20 = fromArray(SPECIES, c.data, at2);
    var c21 = fromArray(SPECIES, c.data, at2 + column1);
    var c22 = fromArray(SPECIES, c.data, at2 + column2);
    var c30 = fromArray(SPECIES, c.data, at3);
    var c31 = fromArray(SPECIES, c.data, at3 + column1);
    var c32 = fromArray(SPECIES, c.data, at3 + column2);
    int row1 = Math.min(1, last - i) * a.rowStride;
    int row2 = Math.min(2, last - i) * a.rowStride;
    int row3 = Math.min(3, last - i) * a.rowStride;
    double[] left = a.data;
    for (int p = 0, first = a.at(i, 0); p < b.terms; p++, first += depth) {
      double[] right = b.matrix(p);
      var s00 = zero(SPECIES);
      var s01 = zero(SPECIES);
      var s02 = zero(SPECIES);
      var s10 = zero(SPECIES);
      var s11 = zero(SPECIES);
      var s12 = zero(SPECIES);
      var s20 = zero(SPECIES);
      var s21 = zero(SPECIES);
      var s22 = zero(SPECIES);
      var s30 = zero(SPECIES);
      var s31 = zero(SPECIES);
      var s32 = zero(SPECIES);
      for (int k = first, at = j; k < first + depth; k++, at += width) {
        var b0 = fromArray(SPECIES, right, at);
        var b1 = fromArray(SPECIES, right, at + column1);
        var b2 = fromArray(SPECIES, right, at + column2);
        var a0 = broadcast(SPECIES, left[k]);
        s00 = a0.fma(b0, s00);
        s01 = a0.fma(b1, s01);
        s02 = a0.fma(b2, s02);
        var a1 = broadcast(SPECIES, left[k + row1]);
        s10 = a1.fma(b0, s10);
        s11 = a1.fma(b1, s11);
        s12 = a1.fma(b2, s12);
        var a2 = broadcast(SPECIES, left[k + row2]);
        s20 = a2.fma(b0, s20);
        s21 = a2.fma(b1, s21);
        s22 = a2.fma(b2, s22);
        var a3 = broadcast(SPECIES, left[k + row3]);
        s30 = a3.fma(b0, s30);
        s31 = a3.fma(b1, s31);
        s32 = a3.fma(b2, s32);
      }
      var sign = broadcast(SPECIES, b.sign(p));
      var f0 = fromArray(SPECIES, b.scales[p], j).mul(sign);
      c00 = s00.fma(f0, c00);
      c10 = s10.fma(f0, c10);
      c20 = s20.fma(f0, c20);
      c30 = s30.fma(f0, c30);
      var f1 = fromArray(SPECIES, b.scales[p], j + column1).mul(sign);
      c01 = s01.fma(f1, c01);
      c11 = s11.fma(f1, c11);
      c21 = s21.fma(f1, c21);
      c31 = s31.fma(f1, c31);
      var f2 = fromArray(SPECIES, b.scales[p], j + column2).mul(sign);
      c02 = s02.fma(f2, c02);
      c12 = s12.fma(f2, c12);
      c22 = s22.fma(f2, c22);
      c32 = s32.fma(f2, c32);
    }
    c00.intoArray(c.data, at0);
    c01.intoArray(c.data, at0 + column1);
    c02.intoArray(c.data, at0 + column2);
    c10.intoArray(c.data, at1);
    c11.intoArray(c.data, at1 + column1);
    c12.intoArray(c.data, at1 + column2);
    c20.intoArray(c.data, at2);
    c21.intoArray(c.data, at2 + column1);
    c22.intoArray(c.data, at2 + column2);
    c30.intoArray(c.data, at3);
    c31.intoArray(c.data, at3 + column1);
    c32.intoArray(c.data, at3 + column2);
  }

  /** The three independent rows of a qubit's noise source. */
  private static void seriesOfThreeRows(
      int j, int width, int depth, SeriesFactors b, Strided a, Strided c) {
    int column1 = Math.min(1 * WIDTH, width - WIDTH - j);
    int column2 = Math.min(2 * WIDTH, width - WIDTH - j);
    int at = c.at(0, j);
    var c00 = fromArray(SPECIES, c.data, at);
    var c01 = fromArray(SPECIES, c.data, at + column1);
    var c02 = fromArray(SPECIES, c.data, at + column2);
    var c10 = fromArray(SPECIES, c.data, at + c.rowStride);
    var c11 = fromArray(SPECIES, c.data, at + c.rowStride + column1);
    var c12 = fromArray(SPECIES, c.data, at + c.rowStride + column2);
    var c20 = fromArray(SPECIES, c.data, at + 2 * c.rowStride);
    var c21 = fromArray(SPECIES, c.data, at + 2 * c.rowStride + column1);
    var c22 = fromArray(SPECIES, c.data, at + 2 * c.rowStride + column2);
    double[] left = a.data;
    for (int p = 0, first = a.offset; p < b.terms; p++, first += depth) {
      double[] right = b.matrix(p);
      var s00 = zero(SPECIES);
      var s01 = zero(SPECIES);
      var s02 = zero(SPECIES);
      var s10 = zero(SPECIES);
      var s11 = zero(SPECIES);
      var s12 = zero(SPECIES);
      var s20 = zero(SPECIES);
      var s21 = zero(SPECIES);
      var s22 = zero(SPECIES);
      for (int k = first, from = j; k < first + depth; k++, from += width) {
        var b0 = fromArray(SPECIES, right, from);
        var b1 = fromArray(SPECIES, right, from + column1);
        var b2 = fromArray(SPECIES, right, from + column2);
        var a0 = broadcast(SPECIES, left[k]);
        s00 = a0.fma(b0, s00);
        s01 = a0.fma(b1, s01);
        s02 = a0.fma(b2, s02);
        var a1 = broadcast(SPECIES, left[k + a.rowStride]);
        s10 = a1.fma(b0, s10);
        s11 = a1.fma(b1, s11);
        s12 = a1.fma(b2, s12);
        var a2 = broadcast(SPECIES, left[k + 2 * a.rowStride]);
        s20 = a2.fma(b0, s20);
        s21 = a2.fma(b1, s21);
        s22 = a2.fma(b2, s22);
      }
      var sign = broadcast(SPECIES, b.sign(p));
      var f0 = fromArray(SPECIES, b.scales[p], j).mul(sign);
      c00 = s00.fma(f0, c00);
      c10 = s10.fma(f0, c10);
      c20 = s20.fma(f0, c20);
      var f1 = fromArray(SPECIES, b.scales[p], j + column1).mul(sign);
      c01 = s01.fma(f1, c01);
      c11 = s11.fma(f1, c11);
      c21 = s21.fma(f1, c21);
      var f2 = fromArray(SPECIES, b.scales[p], j + column2).mul(sign);
      c02 = s02.fma(f2, c02);
      c12 = s12.fma(f2, c12);
      c22 = s22.fma(f2, c22);
    }
    c00.intoArray(c.data, at);
    c01.intoArray(c.data, at + column1);
    c02.intoArray(c.data, at + column2);
    c10.intoArray(c.data, at + c.rowStride);
    c11.intoArray(c.data, at + c.rowStride + column1);
    c12.intoArray(c.data, at + c.rowStride + column2);
    c20.intoArray(c.data, at + 2 * c.rowStride);
    c21.intoArray(c.data, at + 2 * c.rowStride + column1);
    c22.intoArray(c.data, at + 2 * c.rowStride + column2);
  }

  /**
   * An index below {@link #LONGEST}. Once the JIT knows that bound, adding a constant costs it no
   * instruction.
   */
  private static int bounded(int index) {
    return index & (LONGEST - 1);
  }
}
