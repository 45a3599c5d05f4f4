package org.stopband.jobs.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.stopband.jobs.internal.command.Command;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.plotting.Axis;
import org.stopband.plotting.Figure;
import org.stopband.plotting.Plots;
import org.stopband.plotting.Series;

/**
 * One column of a sweep against one or two parameters: lines, or a heat map where they would be too
 * many. Over the other parameters, such as the seed, it takes the best point, or without one the
 * mean.
 */
final class SweepPlot {
  private static final int MOST_LINES = 5;
  private static final int MOST_MARKERS = 40;

  /** Errors are squares, so this ratio is that of amplitudes ten digits apart. */
  private static final double ROUNDING = 1e-20;

  private final SweepTable table;
  private final Grid grid;
  private final SweepLabels labels;
  private final String shown;
  private final List<String> against;
  private final List<String> hidden;
  private final List<String> seeds;

  private SweepPlot(
      SweepTable table,
      String shown,
      List<String> against,
      List<String> seeds,
      SweepLabels labels) {
    this.seeds = seeds;
    this.labels = labels;
    this.table = table;
    this.shown = shown;
    this.against = against;
    grid = table.grid;
    hidden = varied(grid).filter(name -> !against.contains(name)).toList();
  }

  /** There is none if no point has a number. */
  static Optional<SweepPlot> of(
      JobDocument job, SweepPlan plan, SweepTable table, List<String> seeds) {
    return Stream.of(
            Stream.of(SweepTable.columnNamed(plan.show())),
            table.headlines(),
            table.columns().stream())
        .flatMap(names -> names)
        .filter(table.numbers::containsKey)
        .findFirst()
        .map(
            shown ->
                new SweepPlot(
                    table,
                    shown,
                    plan.against().isEmpty() ? usualAxes(plan.grid(), seeds) : plan.against(),
                    seeds,
                    new SweepLabels(job, plan, table)));
  }

  static void checkShown(JobDocument job, SweepPlan plan, Command command, PointLine line) {
    Map<?, ?> columns =
        (Map<?, ?>) Objects.requireNonNull(JsonLines.read(line.json, "result").get("columns"));
    List<String> numeric =
        columns.keySet().stream()
            .filter(name -> columns.get(name) instanceof Double)
            .map(Object::toString)
            .toList();

    if (!numeric.contains(SweepTable.columnNamed(plan.show()))
        && !command.columns().orElseThrow().occasional().contains(plan.show())) {
      throw job.sweep()
          .orElseThrow()
          .require("show")
          .error(Entry.unknown("column", plan.show(), numeric));
    }
  }

  private static Stream<String> varied(Grid grid) {
    return grid.parameters().stream().filter(name -> grid.values(name).length > 1);
  }

  /** The two parameters with the most values, but a seed only if nothing else varies. */
  private static List<String> usualAxes(Grid grid, List<String> seeds) {
    List<String> chosen =
        varied(grid)
            .filter(name -> !seeds.contains(name))
            .sorted(Comparator.comparingInt(name -> -grid.values(name).length))
            .limit(2)
            .toList();
    return chosen.isEmpty()
        ? List.of(varied(grid).findFirst().orElse(grid.parameters().get(0)))
        : chosen;
  }

  String caption() {
    String rest = String.join(" and ", hidden);
    return labels.ofColumn(shown)
        + (shown.startsWith("expectation.") ? " at the latest time," : "")
        + " against "
        + String.join(" and ", against)
        + (hidden.isEmpty()
            ? "."
            : table.merit().isPresent()
                ? ", for the best " + rest + " at each."
                : ", as the mean over " + rest + ".")
        + (isMap() && Arrays.stream(table.column(shown)).anyMatch(Double::isNaN)
            ? " A grey cell has no result."
            : "");
  }

  private boolean isMap() {
    return against.size() > 1 && distinct(against.get(1)).length > MOST_LINES;
  }

  /**
   * A file may be seen without its caption, so it names the parameters that it hides, seeds aside.
   */
  Figure figure() {
    List<String> physical = hidden.stream().filter(name -> !seeds.contains(name)).toList();
    String reduction = table.merit().isPresent() ? "At the best " : "Mean over ";
    return untitled()
        .withTitle(physical.isEmpty() ? "" : reduction + String.join(" and ", physical));
  }

  private Figure untitled() {
    double[] x = distinct(against.get(0));
    double[] y = against.size() > 1 ? distinct(against.get(1)) : new double[1];
    double[][] values = reduced(shown, x, y);
    Axis horizontal = parameterAxis(against.get(0), x);
    Axis valueAxis = valueAxis(values);
    if (isMap()) {
      return Plots.heatMap(horizontal, x, parameterAxis(against.get(1), y), y, valueAxis, values);
    }
    String errorName =
        shown
            .replaceFirst("^expectation\\.", "standard_error.")
            .replaceFirst("\\.(infidelity|value)$", ".standard_error");
    double[][] errors =
        !errorName.equals(shown) && table.numbers.containsKey(errorName) && hidden.isEmpty()
            ? reduced(errorName, x, y)
            : null;
    List<Series> lines = new ArrayList<>();
    for (int k = 0; k < y.length; k++) {
      String name = against.size() > 1 ? labels.ofLine(against.get(1), y, k) : "";
      Series line = series(name, x, column(values, k));
      lines.add(errors == null ? line : line.withErrors(column(errors, k)));
    }
    return Plots.curves(horizontal, valueAxis, lines);
  }

  /** Nothing lies between two seeds. */
  private Series series(String name, double[] x, double[] y) {
    if (seeds.contains(against.get(0))) {
      return Series.points(name, x, y);
    }
    return x.length > MOST_MARKERS ? Series.line(name, x, y) : Series.joinedPoints(name, x, y);
  }

  private static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }

  private double[] distinct(String parameter) {
    return Arrays.stream(grid.values(parameter))
        .map(value -> value + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  /** By x and then by y; NaN where no point has the column. */
  private double[][] reduced(String column, double[] x, double[] y) {
    double[] xs = grid.column(against.get(0));
    double[] ys = against.size() > 1 ? grid.column(against.get(1)) : new double[xs.length];
    double[] own = table.column(column);
    double[] merit = table.merit().map(table::column).orElse(null);
    double[][] values = new double[x.length][y.length];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    // The least merit so far, or the number of points so far.
    double[][] tally = new double[x.length][y.length];
    for (int point = 0; point < own.length; point++) {
      int i = Arrays.binarySearch(x, xs[point] + 0.0);
      int j = Arrays.binarySearch(y, ys[point] + 0.0);
      if (Double.isNaN(own[point])) {
        continue;
      }
      if (Double.isNaN(values[i][j])
          || (merit != null && Double.compare(merit[point], tally[i][j]) < 0)) {
        values[i][j] = own[point];
        tally[i][j] = merit == null ? 1 : merit[point];
      } else if (merit == null) {
        values[i][j] += (own[point] - values[i][j]) / ++tally[i][j];
      }
    }
    return values;
  }

  /** Logarithmic where the values lie more evenly that way, with a linear piece for a zero. */
  private Axis parameterAxis(String parameter, double[] values) {
    String name = labels.ofParameter(parameter);
    if (values[0] == 0
        && values.length > 3
        && areGeometric(Arrays.copyOfRange(values, 1, values.length))) {
      return Axis.symmetricLogarithmic(name, values[1]);
    }
    return areGeometric(values) ? Axis.logarithmic(name) : Axis.linear(name);
  }

  private static boolean areGeometric(double[] values) {
    double low = values[0];
    double high = values[values.length - 1];
    double middle = (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
    return low > 0
        && high >= 10 * low
        && middle - Math.sqrt(low * high) < (low + high) / 2 - middle;
  }

  /**
   * Logarithmic for errors that span a decade. Those that vanish to rounding run out of the frame.
   */
  private Axis valueAxis(double[][] values) {
    String label = labels.ofColumn(shown);
    var range =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(value -> !Double.isNaN(value) && value != 0)
            .summaryStatistics();
    if (shown.contains("expectation.")
        || !(range.getMin() > 0 && range.getMax() >= 10 * range.getMin())) {
      return Axis.linear(label);
    }
    double least =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(value -> value > ROUNDING * range.getMax())
            .min()
            .orElseThrow();
    Axis axis = Axis.logarithmic(label);
    return least == range.getMin() ? axis : axis.withRange(least / 3, 1.5 * range.getMax());
  }
}
