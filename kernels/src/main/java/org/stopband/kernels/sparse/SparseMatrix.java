package org.stopband.kernels.sparse;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.LongConsumer;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Heap;

/**
 * A square complex matrix in compressed rows. Neither a zero entry nor −0.0 is stored, so equal
 * matrices have equal arrays. The arrays must not be changed. Shapes are not checked.
 */
public final class SparseMatrix extends SparsePattern {
  private static final int UNCHECKED_ENTRIES = 0x10000;

  public final double[] re;
  public final double[] im;

  private SparseMatrix(int[] rowStarts) {
    super(rowStarts, new int[rowStarts[rowStarts.length - 1]]);
    re = new double[columns.length];
    im = new double[columns.length];
  }

  public static SparseMatrix of(int size, SparseRow.Source source) {
    return of(size, source, entries -> requireRoom(size, entries));
  }

  /**
   * Reads each row twice, first to count, so that no more is allocated than the result holds.
   *
   * @param room gets the count as it grows, and must throw if so many entries cannot be held
   */
  public static SparseMatrix of(int size, SparseRow.Source source, LongConsumer room) {
    room.accept(0);
    var buffer = new SparseRow(size);
    int[] starts = new int[size + 1];
    long checked = 0;
    for (int row = 0; row < size; row++) {
      long count = (long) starts[row] + buffer.read(source, row);
      if (count > Math.min(checked + UNCHECKED_ENTRIES, Heap.LONGEST_ARRAY)) {
        room.accept(count);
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

  /** Solvers call this for every segment, so it fills the rows directly. */
  public static SparseMatrix of(ComplexMatrix dense) {
    int size = dense.rows;
    int[] starts = new int[size + 1];
    for (int row = 0, count = 0; row < size; starts[++row] = count) {
      for (int k = row * size; k < (row + 1) * size; k++) {
        count += dense.re[k] != 0 || dense.im[k] != 0 ? 1 : 0;
      }
    }
    if (starts[size] > UNCHECKED_ENTRIES) {
      requireRoom(size, starts[size]);
    }
    var matrix = new SparseMatrix(starts);
    for (int k = 0, at = 0; k < dense.re.length; k++) {
      if (dense.re[k] != 0 || dense.im[k] != 0) {
        matrix.columns[at] = k % size;
        matrix.re[at] = dense.re[k] + 0.0;
        matrix.im[at++] = dense.im[k] + 0.0;
      }
    }
    return matrix;
  }

  /** From a list of entries in any order. Those in one place are summed. */
  public static SparseMatrix ofEntries(
      int size, int[] rows, int[] columns, double[] re, double[] im) {
    // The entries of each row form a chain, in the order given; an index is stored plus 1.
    int[] first = new int[size];
    int[] next = new int[rows.length];
    for (int k = rows.length - 1; k >= 0; k--) {
      next[k] = first[rows[k]];
      first[rows[k]] = k + 1;
    }
    return of(
        size,
        (row, out) -> {
          for (int k = first[row] - 1; k >= 0; k = next[k] - 1) {
            out.add(columns[k], re[k], im[k]);
          }
        });
  }

  /** Throws if a matrix of so many rows and entries cannot be held. */
  public static void requireRoom(long rows, long entries) {
    String what = "a sparse matrix of " + rows + " rows and " + entries + " or more entries";
    if (Math.max(rows, entries) > Heap.LONGEST_ARRAY) {
      throw new IllegalArgumentException(what + " is more than an array can hold");
    }
    Heap.require(what, 4.0 * rows + 20.0 * entries);
  }

  /** Zeros on a pattern. This one is a workspace for products, and its owner sets the values. */
  public static SparseMatrix blank(SparsePattern pattern) {
    var matrix = new SparseMatrix(pattern.rowStarts);
    System.arraycopy(pattern.columns, 0, matrix.columns, 0, matrix.columns.length);
    return matrix;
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

  /** Adds a complex multiple of one row to {@code out}. */
  public void writeRow(int row, double real, double imaginary, SparseRow out) {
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
    addProduct(1, 0, column, out);
    return out;
  }

  /** out += (real + i · imaginary) A · in, for one complex column. */
  void addProduct(double real, double imaginary, DenseMatrix<?> in, DenseMatrix<?> out) {
    for (int row = 0; row < size; row++) {
      double sumRe = 0;
      double sumIm = 0;
      for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        sumRe += re[at] * in.re[columns[at]] - im[at] * in.im[columns[at]];
        sumIm += re[at] * in.im[columns[at]] + im[at] * in.re[columns[at]];
      }
      out.re[row] += real * sumRe - imaginary * sumIm;
      out.im[row] += real * sumIm + imaginary * sumRe;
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
    return scattered(size, (row, column) -> row, (row, column) -> column).conjugateInPlace();
  }

  public SparseMatrix transpose() {
    return scattered(size, (row, column) -> column, (row, column) -> row);
  }

  public SparseMatrix adjoint() {
    return transpose().conjugateInPlace();
  }

  private SparseMatrix conjugateInPlace() {
    Arrays.setAll(im, at -> 0.0 - im[at]);
    return this;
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
