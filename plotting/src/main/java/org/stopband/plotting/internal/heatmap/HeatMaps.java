package org.stopband.plotting.internal.heatmap;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.axis.Scale.NamedTick;
import org.stopband.plotting.internal.chart.DrawingOrder;
import org.stopband.plotting.internal.heatmap.HeatMap.CellAxis;
import org.stopband.plotting.internal.heatmap.HeatMap.Proportions;
import org.stopband.plotting.internal.text.Labels;

/** Lays out values over a grid. */
public final class HeatMaps {
  private static final int DIGITS = 6;
  private static final int MOST_TICKED_CELLS = 10;

  private HeatMaps() {}

  public static HeatMap of(
      Scale horizontal,
      double[] x,
      Scale vertical,
      double[] y,
      Scale colour,
      double[][] values,
      Proportions proportions) {
    int[] columns = order(horizontal, x);
    int[] rows = order(vertical, y);
    requireShape(
        values, x.length, y.length, "the values need a row for each x and an entry for each y");
    double[][] sorted =
        Arrays.stream(columns)
            .mapToObj(column -> DrawingOrder.pick(values[column], rows))
            .toArray(double[][]::new);
    return new HeatMap(
        cellAxis(horizontal, DrawingOrder.pick(x, columns)),
        cellAxis(vertical, DrawingOrder.pick(y, rows)),
        colours(colour, sorted, false),
        sorted,
        proportions);
  }

  public static void requireShape(double[][] values, int rows, int entries, String rule) {
    int found =
        Arrays.stream(values)
            .mapToInt(row -> row.length)
            .filter(length -> length != entries)
            .findFirst()
            .orElse(entries);
    if (values.length != rows || found != entries) {
      throw new IllegalArgumentException(
          rule + ", so " + rows + " × " + entries + ", but got " + values.length + " × " + found);
    }
  }

  private static int[] order(Scale axis, double[] values) {
    String what = "the values along axis '" + axis.name() + "' must ";
    for (double value : values) {
      if (!axis.shows(value)) {
        String rule = axis.isLogarithmic() ? "be positive and finite" : "be finite";
        throw new IllegalArgumentException(what + rule + ", but one is " + value);
      }
    }
    // Adding zero makes −0.0 equal to 0.0.
    int[] order =
        DrawingOrder.ascendingWithoutRepeats(
            Arrays.stream(values).map(value -> value + 0.0).toArray());
    if (order.length < Math.max(1, values.length)) {
      throw new IllegalArgumentException(
          "%sbe at least one and all different, but %s of %s are"
              .formatted(what, order.length, values.length));
    }
    return order;
  }

  /** Cells meet halfway between their centres, as the axis measures it. */
  private static CellAxis cellAxis(Scale axis, double[] centres) {

    int count = centres.length;
    if (count == 1 && !axis.hasRange()) {
      double half = centres[0] == 0 ? 1 : Math.abs(centres[0]) / 2;
      double[] edges = {centres[0] - half, centres[0] + half};
      Scale scale = Scale.linear(axis.name()).in(axis.unit()).over(edges[0], edges[1]);
      return new CellAxis(scale.withTicks(namedTicks(centres)), centres, edges);
    }
    double[] at = Arrays.stream(centres).map(axis::position).toArray();
    double[] edges = new double[count + 1];
    for (int k = 1; k < count; k++) {
      edges[k] = axis.value((at[k - 1] + at[k]) / 2);
    }
    edges[0] = count == 1 ? axis.low() : axis.value(1.5 * at[0] - at[1] / 2);
    edges[count] = count == 1 ? axis.high() : axis.value(1.5 * at[count - 1] - at[count - 2] / 2);
    Scale fitted = axis.hasRange() ? axis : axis.over(edges[0], edges[count]);
    boolean named = !axis.hasRange() && areFewAndRound(fitted, centres);
    Scale ticked = named ? fitted.withTicks(namedTicks(centres)) : fitted.counting(centres);
    return new CellAxis(ticked, centres, edges);
  }

  /** Then each cell of a logarithmic axis gets its own tick, since powers of ten would be rare. */
  private static boolean areFewAndRound(Scale scale, double[] centres) {
    return scale.isLogarithmic()
        && centres.length <= MOST_TICKED_CELLS
        && Arrays.stream(centres)
            .allMatch(centre -> BigDecimal.valueOf(centre).stripTrailingZeros().precision() <= 3);
  }

  private static List<NamedTick> namedTicks(double[] centres) {
    return Arrays.stream(centres)
        .mapToObj(centre -> new NamedTick(centre, Labels.rounded(centre, DIGITS)))
        .toList();
  }

  /** The range is centred on zero if the values have both signs, or are of a kind that may. */
  public static Scale colours(Scale axis, double[][] values, boolean signed) {
    DoubleSummaryStatistics shown = entries(values).filter(axis::shows).summaryStatistics();
    double[] ends = {shown.getMin(), shown.getMax()};
    if (shown.getCount() > 0 && !axis.isLogarithmic() && (signed || (ends[0] < 0 && ends[1] > 0))) {
      double peak = Math.max(-ends[0], ends[1]);
      ends = new double[] {-peak, peak};
    }
    return axis.holding(Arrays.stream(ends), 0);
  }

  public static DoubleStream entries(double[][] values) {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).filter(Double::isFinite);
  }

  public static double peak(double[][] values) {
    return entries(values).map(Math::abs).max().orElse(0);
  }

  /** Two or more values in even steps. A range about zero with an odd count holds zero exactly. */
  public static double[] evenly(double low, double high, int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> (low * (count - 1 - k) + high * k) / (count - 1))
        .toArray();
  }
}
