package org.stopband.kernels.sparse;

import java.util.Arrays;

/** Collects the entries of one row of a {@link SparseMatrix}, in any order. */
public final class SparseRow {
  /** Writes the rows of a matrix on demand, the same each time it is asked. */
  @FunctionalInterface
  public interface Source {
    void write(int row, SparseRow out);
  }

  /**
   * By column, where its sum is. An earlier row may have left a slot that now has another owner.
   */
  private final int[] slots;

  private double[] sumsRe = new double[16];
  private double[] sumsIm = new double[16];
  private int used;

  /** While a row is written, the owner of each slot. */
  int[] columns = new int[16];

  double[] re = new double[16];
  double[] im = new double[16];

  SparseRow(int size) {
    slots = new int[size];
  }

  /** Adds to the entry in this column. Each entry is summed in the order of arrival. */
  public void add(int column, double real, double imaginary) {
    if (real == 0 && imaginary == 0) {
      return;
    }
    int slot = slots[column];
    if (slot >= used || columns[slot] != column) {
      slot = open(column);
    }
    sumsRe[slot] += real;
    sumsIm[slot] += imaginary;
  }

  private int open(int column) {
    if (used == columns.length) {
      columns = Arrays.copyOf(columns, 2 * used);
      sumsRe = Arrays.copyOf(sumsRe, 2 * used);
      sumsIm = Arrays.copyOf(sumsIm, 2 * used);
      re = new double[2 * used];
      im = new double[2 * used];
    }
    columns[used] = column;
    sumsRe[used] = 0;
    sumsIm[used] = 0;
    slots[column] = used;
    return used++;
  }

  void addProduct(int column, SparseMatrix left, int leftAt, SparseMatrix right, int rightAt) {
    add(
        column,
        left.re[leftAt] * right.re[rightAt] - left.im[leftAt] * right.im[rightAt],
        left.re[leftAt] * right.im[rightAt] + left.im[leftAt] * right.re[rightAt]);
  }

  /** Reads a row, sorted by column and with repeats summed, and counts what is not zero. */
  int read(Source source, int row) {
    used = 0;
    source.write(row, this);
    Arrays.sort(columns, 0, used);
    int count = 0;
    for (int k = 0; k < used; k++) {
      int slot = slots[columns[k]];
      if (sumsRe[slot] != 0 || sumsIm[slot] != 0) {
        columns[count] = columns[k];
        re[count] = sumsRe[slot];
        im[count++] = sumsIm[slot];
      }
    }
    return count;
  }
}
