package org.stopband.kernels.sparse;

import java.util.Arrays;

/** Collects the entries of one row of a {@link SparseMatrix}, in any order. */
public final class SparseRow {
  /** Writes the rows of a matrix on demand, the same each time it is asked. */
  @FunctionalInterface
  public interface Source {
    void write(int row, SparseRow out);
  }

  /** The column in the upper half, and the place in the order of arrival in the lower. */
  private long[] keys = new long[16];

  private double[] addedRe = new double[16];
  private double[] addedIm = new double[16];
  private int added;

  int[] columns = new int[16];
  double[] re = new double[16];
  double[] im = new double[16];

  SparseRow() {}

  /** Adds to the entry in this column. */
  public void add(int column, double real, double imaginary) {
    if (real == 0 && imaginary == 0) {
      return;
    }
    if (added == keys.length) {
      keys = Arrays.copyOf(keys, 2 * added);
      addedRe = Arrays.copyOf(addedRe, 2 * added);
      addedIm = Arrays.copyOf(addedIm, 2 * added);
      columns = new int[2 * added];
      re = new double[2 * added];
      im = new double[2 * added];
    }
    keys[added] = ((long) column << 32) | added;
    addedRe[added] = real;
    addedIm[added++] = imaginary;
  }

  void addProduct(int column, SparseMatrix left, int leftAt, SparseMatrix right, int rightAt) {
    add(
        column,
        left.re[leftAt] * right.re[rightAt] - left.im[leftAt] * right.im[rightAt],
        left.re[leftAt] * right.im[rightAt] + left.im[leftAt] * right.re[rightAt]);
  }

  /** Reads a row, sorted by column and with repeats summed, and counts what is not zero. */
  int read(Source source, int row) {
    added = 0;
    source.write(row, this);
    Arrays.sort(keys, 0, added);
    int count = 0;
    int next = 0;
    while (next < added) {
      int column = (int) (keys[next] >> 32);
      double real = 0;
      double imaginary = 0;
      for (; next < added && keys[next] >> 32 == column; next++) {
        real += addedRe[(int) keys[next]];
        imaginary += addedIm[(int) keys[next]];
      }
      if (real != 0 || imaginary != 0) {
        columns[count] = column;
        re[count] = real;
        im[count++] = imaginary;
      }
    }
    return count;
  }
}
