package org.stopband.quantum.internal.dense;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/** What {@link Operator} and {@link Ket} share: entries that are finite and have one zero. */
public final class DenseEntries {
  private DenseEntries() {}

  /** Checks the matrix and turns its −0.0 into 0.0, so that equal values have equal bits. */
  public static ComplexMatrix canonical(String what, ComplexMatrix matrix) {
    for (int k = 0; k < matrix.re.length; k++) {
      if (!Double.isFinite(matrix.re[k]) || !Double.isFinite(matrix.im[k])) {
        int width = matrix.columns;
        String place = width == 1 ? "" + k : "(" + k / width + ", " + k % width + ")";
        throw new IllegalArgumentException(
            "%s must be finite, but entry %s is %s"
                .formatted(what, place, new Complex(matrix.re[k], matrix.im[k])));
      }
      matrix.re[k] += 0.0;
      matrix.im[k] += 0.0;
    }
    return matrix;
  }

  public static Complex get(ComplexMatrix matrix, int row, int column) {
    Objects.checkIndex(row, matrix.rows);
    int at = row * matrix.columns + Objects.checkIndex(column, matrix.columns);
    return new Complex(matrix.re[at], matrix.im[at]);
  }

  /** tr(A† B). */
  public static Complex inner(ComplexMatrix left, ComplexMatrix right) {
    return new Complex(left.realInner(right), left.imaginaryInner(right));
  }

  public static boolean equal(ComplexMatrix left, ComplexMatrix right) {
    return Arrays.equals(left.re, right.re) && Arrays.equals(left.im, right.im);
  }

  public static int hash(ComplexMatrix matrix, int[] dims) {
    return Arrays.deepHashCode(new Object[] {matrix.re, matrix.im, dims});
  }

  /** The entries row by row, unless there are too many to read. */
  public static String text(ComplexMatrix matrix) {
    if (matrix.re.length > 256) {
      return "";
    }
    var text = new StringBuilder();
    for (int k = 0; k < matrix.re.length; k++) {
      text.append(k % matrix.columns == 0 ? "\n  " : ", ")
          .append(new Complex(matrix.re[k], matrix.im[k]));
    }
    return text.toString();
  }

  /** With independent standard normal real and imaginary parts. */
  public static ComplexMatrix gaussian(RandomGenerator random, int rows, int columns) {
    var matrix = new ComplexMatrix(rows, columns);
    for (int k = 0; k < matrix.re.length; k++) {
      matrix.re[k] = random.nextGaussian();
      matrix.im[k] = random.nextGaussian();
    }
    return matrix;
  }

  public static ComplexMatrix conjugate(ComplexMatrix matrix) {
    ComplexMatrix conjugate = matrix.copy();
    Arrays.setAll(conjugate.im, k -> -matrix.im[k]);
    return conjugate;
  }

  /** The matrix whose entry k is a function of k. */
  public static ComplexMatrix generated(int size, IntFunction<Complex> entry) {
    var matrix = new ComplexMatrix(size, size);
    for (int k = 0; k < matrix.re.length; k++) {
      Complex value = entry.apply(k);
      matrix.re[k] = value.real();
      matrix.im[k] = value.imaginary();
    }
    return matrix;
  }

  public static ComplexMatrix notOverflowed(String what, ComplexMatrix result) {
    if (!Double.isFinite(result.largestPart())) {
      throw new IllegalArgumentException(what + " must be finite, but overflows");
    }
    return result;
  }
}
