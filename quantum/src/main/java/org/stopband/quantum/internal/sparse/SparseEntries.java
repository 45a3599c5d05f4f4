package org.stopband.quantum.internal.sparse;

import java.util.Arrays;
import java.util.Objects;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.quantum.Complex;
import org.stopband.quantum.SparseOperator;
import org.stopband.quantum.Weyl;
import org.stopband.quantum.internal.Arguments;

/** The entries of a {@link SparseOperator}: where they come from, and how they are read. */
public final class SparseEntries {
  private SparseEntries() {}

  public static SparseMatrix finite(String what, SparseMatrix matrix) {
    for (int row = 0; row < matrix.size; row++) {
      for (int at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++) {
        if (!Double.isFinite(matrix.re[at]) || !Double.isFinite(matrix.im[at])) {
          throw Arguments.refusal(
              "%s must be finite, but entry (%s, %s) is %s",
              what, row, matrix.columns[at], stored(matrix, at));
        }
      }
    }
    return matrix;
  }

  /** X and Y flip their qubit, Z and Y give −1 in the rows where it is 1, and each Y gives −i. */
  public static SparseMatrix pauli(String letters) {
    if (!letters.matches("[IXYZ]{1,30}")) {
      throw Arguments.refusal(
          "a sparse Pauli string must have 1 to 30 of the letters I, X, Y and Z, but is '%s'",
          letters);
    }
    int size = 1 << letters.length();
    SparseMatrix.requireRoom(size, size);
    int flips = mask(letters, "XY");
    int signs = mask(letters, "YZ");
    Complex phase = Weyl.rootsOfUnity(4)[-Integer.bitCount(flips & signs) & 3];
    return SparseMatrix.of(
        size,
        (row, out) -> {
          int sign = 1 - 2 * (Integer.bitCount(row & signs) & 1);
          out.add(row ^ flips, sign * phase.real(), sign * phase.imaginary());
        });
  }

  private static int mask(String letters, String marked) {
    return letters
        .chars()
        .reduce(0, (mask, letter) -> 2 * mask + (marked.indexOf(letter) < 0 ? 0 : 1));
  }

  public static void requireFinite(Complex factor) {
    Arguments.finite("the factor", factor.real());
    Arguments.finite("the imaginary part of the factor", factor.imaginary());
  }

  public static Complex get(SparseMatrix matrix, int row, int column) {
    int at =
        matrix.find(Objects.checkIndex(row, matrix.size), Objects.checkIndex(column, matrix.size));
    return at < 0 ? new Complex(0, 0) : stored(matrix, at);
  }

  /** Σ Aᵢⱼ f(i, j), over the entries of A that are not zero. */
  public static Complex weightedSum(SparseMatrix matrix, Weight weight) {
    var sum = new Complex(0, 0);
    for (int row = 0; row < matrix.size; row++) {
      for (int at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1]; at++) {
        sum = sum.plus(stored(matrix, at).times(weight.at(row, matrix.columns[at])));
      }
    }
    return sum;
  }

  /** A number for each place in a matrix. */
  @FunctionalInterface
  public interface Weight {
    Complex at(int row, int column);
  }

  public static boolean equal(SparseMatrix left, SparseMatrix right) {
    return Arrays.equals(left.rowStarts, right.rowStarts)
        && Arrays.equals(left.columns, right.columns)
        && Arrays.equals(left.re, right.re)
        && Arrays.equals(left.im, right.im);
  }

  public static int hash(SparseMatrix matrix, int[] dims) {
    return Arrays.deepHashCode(new Object[] {matrix.columns, matrix.re, matrix.im, dims});
  }

  private static Complex stored(SparseMatrix matrix, int at) {
    return new Complex(matrix.re[at], matrix.im[at]);
  }
}
