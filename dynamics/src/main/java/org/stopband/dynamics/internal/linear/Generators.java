package org.stopband.dynamics.internal.linear;

import java.util.Arrays;
import java.util.List;

/**
 * Real sparse matrices, the parts, on one shared pattern in compressed rows. A combination of the
 * parts, and a derivative by such a combination, is an array with one value per position.
 */
final class Generators {
  final int size;

  /** The d of a density matrix, whose trace every part conserves; or 0 if the state is none. */
  final int levels;

  /** Whether the last coordinate is an integral of the others, which it does not act on. */
  final boolean integrates;

  final int[] rowStarts;
  final int[] columns;
  private final int[][] positions;
  private final double[][] values;
  private final double[] norms;

  Generators(int size, int levels, List<RowSource> parts) {
    this.size = size;
    this.levels = levels;
    integrates = levels > 0 && size > levels * levels;
    rowStarts = new int[size + 1];
    int[] counts = count(parts);
    columns = new int[rowStarts[size]];
    positions = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    values = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    norms = new double[parts.size()];
    fill(parts);
  }

  /** Sets the starts of the rows, and returns the number of entries of each part. */
  private int[] count(List<RowSource> parts) {
    int[] counts = new int[parts.size()];
    var own = new Row(size);
    var shared = new Row(size);
    double entries = 0;
    for (int row = 0; row < size; row++) {
      shared.clear();
      for (int part = 0; part < counts.length; part++) {
        own.read(parts.get(part), row);
        for (int k = 0; k < own.count; k++) {
          shared.add(own.columns[k], 1);
        }
        counts[part] += own.count;
        entries += 1.5 * own.count;
      }
      // Each position has a column here, and a value and a derivative in a sweep.
      entries += 2.5 * shared.count;
      if (!Heap.holds(entries, (double) rowStarts[row] + shared.count)) {
        throw Heap.refusal("the generators of " + size + " real equations", entries);
      }
      rowStarts[row + 1] = rowStarts[row] + shared.count;
    }
    return counts;
  }

  private void fill(List<RowSource> parts) {
    int[] filled = new int[parts.size()];
    var own = new Row(size);
    int[] positionOf = new int[size];
    Arrays.fill(positionOf, -1);
    for (int row = 0, next = 0; row < size; row++) {
      for (int part = 0; part < filled.length; part++) {
        own.read(parts.get(part), row);
        double sum = 0;
        for (int k = 0; k < own.count; k++) {
          int column = own.columns[k];
          if (positionOf[column] < rowStarts[row]) {
            positionOf[column] = next;
            columns[next++] = column;
          }
          positions[part][filled[part]] = positionOf[column];
          values[part][filled[part]++] = own.sums[column];
          sum += Math.abs(own.sums[column]);
        }
        if (!Double.isFinite(sum)) {
          throw new IllegalArgumentException("the rates of a generator overflow; use other units");
        }
        if (!integrates || row < size - 1) {
          norms[part] = Math.max(norms[part], sum);
        }
      }
    }
  }

  /**
   * The largest sum of magnitudes in a row. The row of an integral has units of its own and no say
   * in how a series converges, so it is left out.
   */
  double norm(int part) {
    return norms[part];
  }

  /** combination += factor · part. */
  void add(int part, double factor, double[] combination) {
    int[] at = positions[part];
    double[] entries = values[part];
    for (int k = 0; k < at.length; k++) {
      combination[at[k]] += factor * entries[k];
    }
  }

  double dot(int part, double[] slopes) {
    double sum = 0;
    for (int k = 0; k < positions[part].length; k++) {
      sum += values[part][k] * slopes[positions[part][k]];
    }
    return sum;
  }

  /** The sums of one row's terms, and the columns that have any. */
  private static final class Row implements RowSource.Sink {
    final double[] sums;
    final int[] columns;
    private final boolean[] listed;
    int count;

    Row(int size) {
      sums = new double[size];
      columns = new int[size];
      listed = new boolean[size];
    }

    @Override
    public void add(int column, double value) {
      if (!listed[column]) {
        listed[column] = true;
        columns[count++] = column;
        sums[column] = 0;
      }
      sums[column] += value;
    }

    void clear() {
      while (count > 0) {
        listed[columns[--count]] = false;
      }
    }

    /** Becomes that row, without the entries that are exactly zero. */
    void read(RowSource source, int row) {
      clear();
      source.list(row, this);
      int kept = 0;
      for (int k = 0; k < count; k++) {
        if (sums[columns[k]] == 0) {
          listed[columns[k]] = false;
        } else {
          columns[kept++] = columns[k];
        }
      }
      count = kept;
    }
  }
}
