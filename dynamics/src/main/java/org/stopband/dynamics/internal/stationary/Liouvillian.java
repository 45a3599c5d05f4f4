package org.stopband.dynamics.internal.stationary;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.Generator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.MatrixAction;

/**
 * The Lindblad generator as a real d² × d² matrix on packed Hermitian matrices. It is summed term
 * by term, so that a slow rate is not rounded away against a frequency that cancels.
 */
final class Liouvillian {
  private static final double HEAP_SHARE = 0.6;

  final double[][] rows;

  /** The largest term of each row, to which its rounding errors are proportional. */
  final double[] scales;

  private final int size;

  Liouvillian(Generator generator) {
    size = generator.model.dimension;
    requireMemory(size, Math.pow(size, 4));
    rows = new double[size * size][size * size];
    scales = new double[size * size];
    ComplexMatrix identity = ComplexMatrix.identity(size);
    addSandwich(generator.constant.matrix(), identity);
    addSandwich(identity, generator.constant.matrix());
    for (MatrixAction operator : generator.model.collapse) {
      addSandwich(operator.matrix(), operator.matrix());
    }
    // A population loses what the others gain from it.
    for (int from = 0; from < rows.length; from += size + 1) {
      for (int to = 0; to < rows.length; to += size + 1) {
        rows[from][from] -= to == from ? 0 : rows[to][from];
      }
      scales[from] = Math.max(scales[from], -rows[from][from]);
    }
    if (!Arrays.stream(scales).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("the rates of the generator overflow; use other units");
    }
  }

  /** Refuses a system whose matrices, with this many entries in all, would not fit the heap. */
  static void requireMemory(int dimension, double entries) {
    double needed = entries * Double.BYTES / HEAP_SHARE;
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a steady state of %d levels needs a heap of %.0f MB, but there are %.0f MB; raise -Xmx, or simulate to a late time",
              dimension,
              needed / 0x1p20,
              heap / 0x1p20));
    }
  }

  /**
   * Adds ρ ↦ A ρ B†, but for its action of each population on itself. In packed form, a term z ρₚᵩ
   * is Re z times entry (p, q) plus Im z times entry (q, p).
   */
  private void addSandwich(ComplexMatrix left, ComplexMatrix right) {
    int[] rightEntries = nonzero(right);
    for (int a : nonzero(left)) {
      int p = a % size;
      for (int b : rightEntries) {
        int q = b % size;
        int row = a / size * size + b / size;
        if (p != q || row != p * size + q) {
          double real = left.re[a] * right.re[b] + left.im[a] * right.im[b];
          double imaginary = left.im[a] * right.re[b] - left.re[a] * right.im[b];
          rows[row][p * size + q] += real;
          rows[row][q * size + p] += imaginary;
          scales[row] = Math.max(scales[row], Math.abs(real) + Math.abs(imaginary));
        }
      }
    }
  }

  private static int[] nonzero(ComplexMatrix matrix) {
    return IntStream.range(0, matrix.re.length)
        .filter(k -> matrix.re[k] != 0 || matrix.im[k] != 0)
        .toArray();
  }

  /** The coordinates that can ever differ from zero, from either of two packed matrices. */
  int[] reachable(double[] first, double[] second) {
    boolean[] seen = new boolean[rows.length];
    int[] queue = new int[rows.length];
    int count = 0;
    for (int next = -1; next < count; next++) {
      for (int k = 0; k < rows.length; k++) {
        if (!seen[k] && (next < 0 ? first[k] != 0 || second[k] != 0 : rows[k][queue[next]] != 0)) {
          seen[k] = true;
          queue[count++] = k;
        }
      }
    }
    return Arrays.stream(queue, 0, count).sorted().toArray();
  }
}
