package org.stopband.dynamics.internal.stationary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.equations.Liouvillian;
import org.stopband.kernels.Heap;

/**
 * All d² × d² entries of a {@link Liouvillian}. The action of each population on itself follows
 * from the trace, so that a slow rate is not rounded away against a frequency that cancels.
 */
final class DenseLiouvillian {
  private static final double HEAP_SHARE = 0.6;

  final double[][] rows;

  /** The largest term of each row, to which its rounding errors are proportional. */
  final double[] scales;

  DenseLiouvillian(Liouvillian liouvillian) {
    int size = liouvillian.levels();
    requireMemory(size, Math.pow(size, 4));
    rows = new double[size * size][size * size];
    scales = new double[size * size];
    IntStream.range(0, rows.length).forEach(row -> fill(liouvillian, row));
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
    Heap.require(
        "a steady state of " + dimension + " levels",
        entries * Double.BYTES / HEAP_SHARE,
        "simulate to a late time");
  }

  private void fill(Liouvillian liouvillian, int row) {
    liouvillian.listTerms(
        row,
        (column, mirror, real, imaginary) -> {
          if (column != row || mirror != row) {
            rows[row][column] += real;
            rows[row][mirror] += imaginary;
            scales[row] = Math.max(scales[row], Math.abs(real) + Math.abs(imaginary));
          }
        });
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
