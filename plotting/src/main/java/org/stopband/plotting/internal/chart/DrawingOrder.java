package org.stopband.plotting.internal.chart;

import java.util.Arrays;
import java.util.Map;
import java.util.Spliterator;
import java.util.TreeMap;

/** Puts data in the order in which they are drawn. */
public final class DrawingOrder {
  private DrawingOrder() {}

  /** The indices that sort some values. Of equal ones, the last counts. */
  public static int[] ascendingWithoutRepeats(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().distinct().toArray();
    int[] order = new int[sorted.length];
    for (int k = 0; k < values.length; k++) {
      order[Arrays.binarySearch(sorted, values[k])] = k;
    }
    return order;
  }

  public static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(k -> values[k]).toArray();
  }

  /** A map in its own order or, if it has none, by label. That of Map.of changes with each run. */
  public static <T> Map<String, T> stable(Map<String, T> byLabel) {
    return byLabel.keySet().spliterator().hasCharacteristics(Spliterator.ORDERED)
        ? byLabel
        : new TreeMap<>(byLabel);
  }
}
