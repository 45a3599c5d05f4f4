package org.stopband.kernels.sparse;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Heap;

/**
 * A square complex matrix in compressed rows. Columns ascend within a row, and neither a zero entry
 * nor −0.0 is stored, so equal matrices have equal arrays. The arrays must not be changed. Shapes
 * are not checked.
 */
public final class SparseMatrix {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;

  public final int size;
  public final int[] rowStarts;
  public final int[] columns;
  public final double[] re;
  public final double[] im;

  private SparseMatrix(int[] rowStarts) {
    this.rowStarts = rowStarts;
    size = rowStarts.length - 1;
    columns = new int[rowStarts[size]];
    re = new double[columns.length];
    im = new double[columns.length];
  }

  /** Reads each row twice, first to count, so that no more is allocated than the result holds. */
  public static SparseMatrix of(int size, SparseRow.Source source) {
    requireRoom(size, 0);
    var buffer = new SparseRow();
    int[] starts = new int[size + 1];
    long checked = 0;
    for (int row = 0; row < size; row++) {
      long count = (long) starts[row] + buffer.read(source, row);
      if (count > Math.min(checked + 0x10000, MOST_ENTRIES)) {
        requireRoom(size, count);
        checked = count;
      }
      starts[row + 1] = (int) count;
    }
    var matrix = new SparseMatrix(starts);
    for (int row = 0; row < size; row++) {
      int count = buffer.read(source, row);
      System.arraycopy(buffer.columns, 0, matrix.columns, starts[row], count);
      System.arraycopy(buffer.re, 0, matrix.re, starts[row], count);
      System.arraycopy(buffer.im, 0, matrix.im, starts[row], count);
    }
    return matrix;
  }

  public static SparseMatrix of(ComplexMatrix dense) {
    int size = dense.rows;
    return of(
        size,
        (row, out) -> {
          for (int at = row * size; at < (row + 1) * size; at++) {
            if (dense.re[at] != 0 || dense.im[at] != 0) {
              out.add(at - row * size, dense.re[at], dense.im[at]);
            }
          }
        });
  }

  /** Throws if a matrix of so many rows and entries cannot be held. */
  public static void requireRoom(long rows, long entries) {
    String what = "a sparse matrix of " + rows + " rows and " + entries + " or more entries";
    if (Math.max(rows, entries) > MOST_ENTRIES) {
      throw new IllegalArgumentException(what + " is more than an array can hold");
    }
    Heap.require(what, 4.0 * rows + 20.0 * entries);
  }

  public static SparseMatrix identity(int size) {
    requireRoom(size, size);
    return of(size, (row, out) -> out.add(row, 1, 0));
  }

  public ComplexMatrix dense() {
    var dense = new ComplexMatrix(size, size);
    for (int row = 0; row < size; row++) {
      for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        dense.re[row * size + columns[at]] = re[at];
        dense.im[row * size + columns[at]] = im[at];
      }
    }
    return dense;
  }

  /** Where an entry is stored, or a negative number if it is zero. */
  public int find(int row, int column) {
    return Arrays.binarySearch(columns, rowStarts[row], rowStarts[row + 1], column);
  }

  /** Adds a complex multiple of one row to {@code out}. */
  void writeRow(int row, double real, double imaginary, SparseRow out) {
    for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
      out.add(columns[at], real * re[at] - imaginary * im[at], real * im[at] + imaginary * re[at]);
    }
  }

  /** this + factor · other. */
  public SparseMatrix plus(double factor, SparseMatrix other) {
    return of(
        size,
        (row, out) -> {
          writeRow(row, 1, 0, out);
          other.writeRow(row, factor, 0, out);
        });
  }

  /** The product with a complex number. */
  public SparseMatrix scaled(double real, double imaginary) {
    return of(size, (row, out) -> writeRow(row, real, imaginary, out));
  }

  /** A B. */
  public SparseMatrix times(SparseMatrix right) {
    return of(
        size,
        (row, out) -> {
          for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
            right.writeRow(columns[at], re[at], im[at], out);
          }
        });
  }

  /** A x, for one column x. */
  public ComplexMatrix times(ComplexMatrix column) {
    var out = new ComplexMatrix(size, 1);
    multiply(column.re, column.im, out.re, out.im);
    return out;
  }

  /** out = A · in. */
  void multiply(double[] inRe, double[] inIm, double[] outRe, double[] outIm) {
    for (int row = 0; row < size; row++) {
      double real = 0;
      double imaginary = 0;
      for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        real += re[at] * inRe[columns[at]] - im[at] * inIm[columns[at]];
        imaginary += re[at] * inIm[columns[at]] + im[at] * inRe[columns[at]];
      }
      outRe[row] = real;
      outIm[row] = imaginary;
    }
  }

  /** out = Re A · in. */
  void multiplyReal(double[] in, double[] out) {
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        sum += re[at] * in[columns[at]];
      }
      out[row] = sum;
    }
  }

  public SparseMatrix timesElementwise(SparseMatrix other) {
    return of(
        size,
        (row, out) -> {
          for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
            int match = other.find(row, columns[at]);
            if (match >= 0) {
              out.addProduct(columns[at], this, at, other, match);
            }
          }
        });
  }

  /** The Kronecker product, with this matrix as the slow index. */
  public SparseMatrix tensor(SparseMatrix right) {
    requireRoom((long) size * right.size, (long) columns.length * right.columns.length);
    return of(
        size * right.size,
        (row, out) -> {
          int slow = row / right.size;
          int fast = row % right.size;
          for (int i = rowStarts[slow]; i < rowStarts[slow + 1]; i++) {
            for (int j = right.rowStarts[fast]; j < right.rowStarts[fast + 1]; j++) {
              out.addProduct(columns[i] * right.size + right.columns[j], this, i, right, j);
            }
          }
        });
  }

  public SparseMatrix conjugate() {
    return of(
        size,
        (row, out) -> {
          for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
            out.add(columns[at], re[at], -im[at]);
          }
        });
  }

  public SparseMatrix transpose() {
    return scattered(size, (row, column) -> column, (row, column) -> row);
  }

  public SparseMatrix adjoint() {
    SparseMatrix adjoint = transpose();
    Arrays.setAll(adjoint.im, at -> 0.0 - adjoint.im[at]);
    return adjoint;
  }

  /** The block between these distinct levels, in the order given. */
  public SparseMatrix block(int[] levels) {
    int[] places = new int[size];
    Arrays.fill(places, -1);
    for (int k = 0; k < levels.length; k++) {
      places[levels[k]] = k;
    }
    return moved(
        levels.length,
        (row, column) -> places[column] < 0 ? -1 : places[row],
        (row, column) -> places[column]);
  }

  /**
   * Moves each entry to the row and column that two functions of its place give. Entries that meet
   * are summed, and those sent to a negative row are dropped.
   */
  public SparseMatrix moved(int newSize, IntBinaryOperator toRow, IntBinaryOperator toColumn) {
    SparseMatrix unsorted = scattered(newSize, toRow, toColumn);
    return of(newSize, (row, out) -> unsorted.writeRow(row, 1, 0, out));
  }

  /** A counting sort by new row, which keeps the order of the entries within each. */
  private SparseMatrix scattered(int newSize, IntBinaryOperator toRow, IntBinaryOperator toColumn) {
    int[] starts = new int[newSize + 1];
    for (int row = 0; row < size; row++) {
      for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        int target = toRow.applyAsInt(row, columns[at]);
        if (target >= 0) {
          starts[target]++;
        }
      }
    }
    for (int row = 0; row < newSize; row++) {
      starts[row + 1] += starts[row];
    }
    // Each start is now its row's end, and moves back as the row is filled from behind.
    var out = new SparseMatrix(starts);
    for (int row = size - 1; row >= 0; row--) {
      for (int at = rowStarts[row + 1] - 1; at >= rowStarts[row]; at--) {
        int target = toRow.applyAsInt(row, columns[at]);
        if (target >= 0) {
          int place = --starts[target];
          out.columns[place] = toColumn.applyAsInt(row, columns[at]);
          out.re[place] = re[at];
          out.im[place] = im[at];
        }
      }
    }
    return out;
  }
}
