package org.stopband.kernels;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Sorts by index, and leaves the values where they are. */
public final class SortOrder {
  private SortOrder() {}

  /** The indices below {@code count} by ascending key. Equal ones keep their order. */
  public static int[] of(int count, ToDoubleFunction<Integer> key) {
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(key))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
