package org.stopband.plotting;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.stopband.plotting.Drawing.Scale;
import org.stopband.plotting.Drawing.Spacing;
import org.stopband.plotting.Drawing.Span;
import org.stopband.plotting.Drawing.Stop;
import org.stopband.plotting.HeatMap.Layout;
import org.stopband.plotting.HeatMap.Side;

/** Lays out values over a grid. */
final class HeatMaps {
  private static final int DIGITS = 6;
  private static final int MOST_TICKED_CELLS = 10;

  private HeatMaps() {}

  static HeatMap of(
      Axis horizontal,
      double[] x,
      Axis vertical,
      double[] y,
      Axis colour,
      double[][] values,
      Layout layout) {
    int[] columns = order(horizontal, x);
    int[] rows = order(vertical, y);
    requireShape(
        values, x.length, y.length, "the values need a row for each x and an entry for each y");
    double[][] sorted =
        Arrays.stream(columns)
            .mapToObj(column -> Orders.pick(values[column], rows))
            .toArray(double[][]::new);
    return new HeatMap(
        side(horizontal, Orders.pick(x, columns)),
        side(vertical, Orders.pick(y, rows)),
        colours(colour, sorted, false),
        sorted,
        layout);
  }

  static void requireShape(double[][] values, int rows, int entries, String rule) {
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

  private static int[] order(Axis axis, double[] values) {
    String what = "the values along axis '" + axis.label() + "' must ";
    for (double value : values) {
      if (!axis.shows(value)) {
        String rule = axis.isLogarithmic() ? "be positive and finite" : "be finite";
        throw new IllegalArgumentException(what + rule + ", but one is " + value);
      }
    }
    // Adding zero makes −0.0 equal to 0.0.
    int[] order =
        Orders.ascendingWithoutRepeats(Arrays.stream(values).map(value -> value + 0.0).toArray());
    if (order.length < Math.max(1, values.length)) {
      throw new IllegalArgumentException(
          what
              + "be at least one and all different, but "
              + order.length
              + " of "
              + values.length
              + " are");
    }
    return order;
  }

  /** Cells meet halfway between their centres, as the axis measures it. */
  private static Side side(Axis axis, double[] centres) {
    Scale scale = axis.scale(centres, 0);
    int count = centres.length;
    if (count == 1 && !axis.hasRange()) {
      double half = centres[0] == 0 ? 1 : Math.abs(centres[0]) / 2;
      var span = new Span(centres[0] - half, centres[0] + half);
      return new Side(
          new Scale(scale.name(), scale.unit(), Spacing.LINEAR, span, 1, stops(centres)),
          centres,
          new double[] {span.low(), span.high()});
    }
    double[] at = Arrays.stream(centres).map(scale::position).toArray();
    double[] edges = new double[count + 1];
    for (int k = 1; k < count; k++) {
      edges[k] = scale.value((at[k - 1] + at[k]) / 2);
    }
    edges[0] = count == 1 ? scale.span().low() : scale.value(1.5 * at[0] - at[1] / 2);
    edges[count] =
        count == 1 ? scale.span().high() : scale.value(1.5 * at[count - 1] - at[count - 2] / 2);
    Scale fitted = axis.hasRange() ? scale : scale.over(new Span(edges[0], edges[count]));
    return new Side(
        axis.hasRange() || !areFewAndRound(fitted, centres)
            ? Axis.counting(fitted, centres)
            : new Scale(
                scale.name(), scale.unit(), scale.spacing(), fitted.span(), 1, stops(centres)),
        centres,
        edges);
  }

  /** Then each cell of a logarithmic axis gets its own tick, since powers of ten would be rare. */
  private static boolean areFewAndRound(Scale scale, double[] centres) {
    return scale.spacing() == Spacing.LOGARITHMIC
        && centres.length <= MOST_TICKED_CELLS
        && Arrays.stream(centres)
            .allMatch(centre -> BigDecimal.valueOf(centre).stripTrailingZeros().precision() <= 3);
  }

  private static List<Stop> stops(double[] centres) {
    return Arrays.stream(centres)
        .mapToObj(centre -> new Stop(centre, Labels.rounded(centre, DIGITS)))
        .toList();
  }

  /** The range is centred on zero if the values have both signs, or are of a kind that may. */
  static Scale colours(Axis axis, double[][] values, boolean signed) {
    DoubleSummaryStatistics shown = entries(values).filter(axis::shows).summaryStatistics();
    double[] ends = {shown.getMin(), shown.getMax()};
    if (shown.getCount() > 0 && !axis.isLogarithmic() && (signed || (ends[0] < 0 && ends[1] > 0))) {
      double peak = Math.max(-ends[0], ends[1]);
      ends = new double[] {-peak, peak};
    }
    return axis.scale(ends, 0);
  }

  static DoubleStream entries(double[][] values) {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).filter(Double::isFinite);
  }
}
