package org.stopband.dynamics.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparseMeasures;
import org.stopband.kernels.sparse.SparsePattern;
import org.stopband.kernels.sparse.SparseRow;

/**
 * Real sparse matrices that share one pattern, so that a combination of them, and a derivative by
 * that, is an array with one value per position. Nobody changes the arrays.
 */
final class SparseParts {
  /** A part's values, and their positions in the pattern. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Part(int[] positions, double[] values) {}

  final SparsePattern pattern;

  /** By part: the largest sum of magnitudes in a row. */
  final double[] norms;

  /** By part: 0 if it is antisymmetric, its norm if it is symmetric, and otherwise infinite. */
  final double[] dampings;

  private final int size;
  private final List<Part> parts = new ArrayList<>();
  private long storedValues;

  SparseParts(int size, List<SparseRow.Source> sources) {
    this.size = size;
    norms = new double[sources.size()];
    dampings = new double[norms.length];
    List<SparsePattern> own = new ArrayList<>();
    for (SparseRow.Source source : sources) {
      SparseMatrix part = SparseMatrix.of(size, source, count -> requireRoom(count, count));
      own.add(new SparsePattern(part.rowStarts, part.columns));
      norms[parts.size()] = ModelArguments.rate(SparseMeasures.largestRowSum(part, size));
      dampings[parts.size()] =
          mirrors(part, -1) ? 0 : mirrors(part, 1) ? norms[parts.size()] : Double.POSITIVE_INFINITY;
      // The columns turn into the positions, once the pattern is known.
      parts.add(new Part(part.columns, part.re));
      storedValues += part.re.length;
    }
    pattern = SparsePattern.union(own, count -> requireRoom(0, count));
    own.forEach(part -> pattern.locate(part, part.columns));
  }

  private static boolean mirrors(SparseMatrix part, double sign) {
    for (int row = 0; row < part.size; row++) {
      for (int at = part.rowStarts[row]; at < part.rowStarts[row + 1]; at++) {
        int mirror = part.find(part.columns[at], row);
        if (mirror < 0 || part.re[mirror] != sign * part.re[at]) {
          return false;
        }
      }
    }
    return true;
  }

  /** A value has its position; a position has a column, and in a sweep a value and a derivative. */
  private void requireRoom(long moreValues, long positions) {
    double entries = 1.5 * (storedValues + moreValues) + 2.5 * positions;
    PropagationPlan.requireRoom(
        "holding the generators of " + size + " real equations", entries, (double) positions);
  }

  /** values += factor · part. */
  void add(int index, double factor, double[] values) {
    Part part = parts.get(index);
    for (int k = 0; k < part.positions.length; k++) {
      values[part.positions[k]] += factor * part.values[k];
    }
  }

  /** The derivative by a part's factor, from that by each position. */
  double derivative(int index, double[] byPosition) {
    Part part = parts.get(index);
    double sum = 0;
    for (int k = 0; k < part.positions.length; k++) {
      sum += part.values[k] * byPosition[part.positions[k]];
    }
    return sum;
  }
}
