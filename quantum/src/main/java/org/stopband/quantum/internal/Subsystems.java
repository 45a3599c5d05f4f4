package org.stopband.quantum.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;

/** Index arithmetic on some subsystems of a space. Subsystem 0 is the slowest index. */
public final class Subsystems {
  private Subsystems() {}

  /** A copy of {@code subsystems}, which must be one or more distinct ones of this space. */
  public static int[] checked(int[] dims, int[] subsystems) {
    if (subsystems.length == 0
        || Arrays.stream(subsystems).distinct().count() < subsystems.length
        || Arrays.stream(subsystems).anyMatch(k -> k < 0 || k >= dims.length)) {
      throw Arguments.refusal(
          "the subsystems must be %s and lie from 0 to %d, but are %s%s",
          subsystems.length == 0 ? "one or more" : "distinct",
          dims.length - 1,
          Arrays.toString(subsystems),
          dims.length == 1 ? "; withDims divides a space" : "");
    }
    return subsystems.clone();
  }

  /** A copy of {@code order}, which must list every subsystem. */
  public static int[] permutation(int[] dims, int[] order) {
    if (!Arrays.equals(
        Arrays.stream(order).sorted().toArray(), IntStream.range(0, dims.length).toArray())) {
      throw Arguments.refusal(
          "the order must list each of the %s subsystems once, but is %s",
          dims.length, Arrays.toString(order));
    }
    return order.clone();
  }

  /** The other subsystems, ascending. */
  public static int[] rest(int[] dims, int[] subsystems) {
    return IntStream.range(0, dims.length)
        .filter(k -> Arrays.stream(subsystems).noneMatch(taken -> taken == k))
        .toArray();
  }

  /** The {@link #rest}, for a cut that must have subsystems on both sides. */
  public static int[] otherSide(String what, int[] dims, int[] side) {
    int[] rest = rest(dims, checked(dims, side));
    if (rest.length == 0) {
      throw Arguments.refusal(
          "%s must leave out at least one subsystem of dims %s, but is %s%s",
          what,
          Arrays.toString(dims),
          Arrays.toString(side),
          dims.length == 1 ? "; withDims divides a space" : "");
    }
    return rest;
  }

  /** The levels of each of these subsystems. None of them make one subsystem of one level. */
  public static int[] dims(int[] dims, int[] subsystems) {
    return subsystems.length == 0
        ? new int[] {1}
        : Arrays.stream(subsystems).map(k -> dims[k]).toArray();
  }

  /** The index in the whole space of each joint level of these subsystems, with all others at 0. */
  public static int[] offsets(int[] dims, int[] subsystems) {
    return offsets(dims, subsystems, dims);
  }

  /** The same for only the lowest {@code levels[k]} levels of each subsystem k. */
  public static int[] offsets(int[] dims, int[] subsystems, int[] levels) {
    int whole = Dims.product(dims);
    int[] offsets = {0};
    for (int subsystem : subsystems) {
      int stride = whole / Dims.product(Arrays.copyOf(dims, subsystem + 1));
      int count = levels[subsystem];
      int[] before = offsets;
      offsets = new int[before.length * count];
      Arrays.setAll(offsets, k -> before[k / count] + k % count * stride);
    }
    return offsets;
  }

  /** The {@link #offsets} of the other subsystems. */
  public static int[] restOffsets(int[] dims, int[] subsystems) {
    return offsets(dims, rest(dims, subsystems));
  }

  /** Where the levels of a smaller space lie in a larger one with as many subsystems. */
  public static int[] lowest(int[] small, int[] large) {
    if (small.length != large.length
        || IntStream.range(0, small.length).anyMatch(k -> small[k] < 1 || small[k] > large[k])) {
      throw Arguments.refusal(
          "each subsystem of dims %s must fit into its partner in %s, but does not",
          Arrays.toString(small), Arrays.toString(large));
    }
    return offsets(large, IntStream.range(0, large.length).toArray(), small);
  }

  /** A ket as a matrix, with these subsystems as its rows and the rest as its columns. */
  public static ComplexMatrix split(ComplexMatrix column, int[] dims, int[] subsystems) {
    int[] rows = offsets(dims, subsystems);
    int[] columns = restOffsets(dims, subsystems);
    var matrix = new ComplexMatrix(rows.length, columns.length);
    int at = 0;
    for (int row : rows) {
      for (int other : columns) {
        matrix.re[at] = column.re[row + other];
        matrix.im[at++] = column.im[row + other];
      }
    }
    return matrix;
  }

  /** The inverse of {@link #split}. */
  public static ComplexMatrix joined(ComplexMatrix matrix, int[] dims, int[] subsystems) {
    int[] columns = restOffsets(dims, subsystems);
    var column = new ComplexMatrix(matrix.re.length, 1);
    int at = 0;
    for (int row : offsets(dims, subsystems)) {
      for (int other : columns) {
        column.re[row + other] = matrix.re[at];
        column.im[row + other] = matrix.im[at++];
      }
    }
    return column;
  }
}
