package org.stopband.jobs.internal.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Every combination of some parameters' values, numbered with the last parameter fastest.
 * Immutable.
 */
public final class Grid implements Serializable {
  public static final int MOST_POINTS = 1_000_000;
  public static final Grid EMPTY = new Grid(new LinkedHashMap<>());

  private static final long serialVersionUID = 1;

  private final LinkedHashMap<String, double[]> axes;

  private Grid(Map<String, double[]> axes) {
    this.axes = new LinkedHashMap<>(axes);
  }

  /** This grid with other values for a parameter, or with one more parameter. */
  public Grid with(String parameter, double[] values) {
    if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "'" + parameter + "' needs at least one value, and only finite ones");
    }
    var grid = new Grid(axes);
    grid.axes.put(parameter, values.clone());
    long points =
        grid.axes.values().stream().mapToLong(axis -> axis.length).reduce(1, (a, b) -> a * b);
    if (points > MOST_POINTS) {
      throw new IllegalArgumentException(
          "a sweep may have at most %s points, but with '%s' it has %s"
              .formatted(MOST_POINTS, parameter, points));
    }
    return grid;
  }

  public List<String> parameters() {
    return List.copyOf(axes.keySet());
  }

  /** Nobody changes the array. */
  public double[] values(String parameter) {
    return Objects.requireNonNull(axes.get(parameter));
  }

  public int[] shape() {
    return axes.values().stream().mapToInt(axis -> axis.length).toArray();
  }

  public int size() {
    return Arrays.stream(shape()).reduce(1, (a, b) -> a * b);
  }

  public Map<String, Double> at(int point) {
    Map<String, Double> values = new LinkedHashMap<>();
    int stride = size();
    for (Map.Entry<String, double[]> axis : axes.entrySet()) {
      stride /= axis.getValue().length;
      values.put(axis.getKey(), axis.getValue()[point / stride % axis.getValue().length]);
    }
    return values;
  }

  /** One parameter's value at every point. */
  public double[] column(String parameter) {
    double[] own = values(parameter);
    int stride =
        Arrays.stream(shape())
            .skip(parameters().indexOf(parameter) + 1L)
            .reduce(1, (a, b) -> a * b);
    return IntStream.range(0, size())
        .mapToDouble(point -> own[point / stride % own.length])
        .toArray();
  }
}
