package org.stopband.kernels.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Where the entries of a square matrix lie, in compressed rows with ascending columns. The arrays
 * must not be changed.
 */
public sealed class SparsePattern permits SparseMatrix, RealSparseMatrix {
  public final int size;
  public final int[] rowStarts;
  public final int[] columns;

  public SparsePattern(int[] rowStarts, int[] columns) {
    this.rowStarts = rowStarts;
    this.columns = columns;
    size = rowStarts.length - 1;
  }

  /**
   * The places that any of the patterns has. The {@code room} is that of {@link SparseMatrix#of}.
   */
  public static SparsePattern union(List<SparsePattern> patterns, LongConsumer room) {
    SparseRow.Source ones =
        (row, out) -> {
          for (SparsePattern each : patterns) {
            for (int at = each.rowStarts[row]; at < each.rowStarts[row + 1]; at++) {
              out.add(each.columns[at], 1, 0);
            }
          }
        };
    SparseMatrix union = SparseMatrix.of(patterns.get(0).size, ones, room);
    return new SparsePattern(union.rowStarts, union.columns);
  }

  /** Writes where each entry of a part of this pattern lies. {@code out} may be its columns. */
  public final void locate(SparsePattern part, int[] out) {
    for (int row = 0; row < size; row++) {
      for (int at = part.rowStarts[row]; at < part.rowStarts[row + 1]; at++) {
        out[at] = find(row, part.columns[at]);
      }
    }
  }

  /** Where an entry is stored, or a negative number if it is zero. */
  public final int find(int row, int column) {
    return Arrays.binarySearch(columns, rowStarts[row], rowStarts[row + 1], column);
  }
}
