package org.stopband.jobs.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.stopband.jobs.internal.read.Grid;
import org.stopband.jobs.internal.read.JobFile;
import org.stopband.jobs.internal.read.SweepPlan;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.plotting.Axis;
import org.stopband.plotting.Figure;
import org.stopband.plotting.Plots;
import org.stopband.plotting.Series;

/**
 * One figure of a sweep against one or two parameters: lines, or a heat map where they would be too
 * many. Over the other parameters, such as the seed, it takes the best point, or without one the
 * mean.
 */
final class SweepPlot {
  private static final int MOST_LINES = 5;
  private static final int MOST_MARKERS = 40;

  private final SweepTable table;
  private final Grid grid;
  private final SweepLabels labels;
  private final String shown;
  private final List<String> against;
  private final List<String> hidden;

  private SweepPlot(SweepTable table, String shown, List<String> against, SweepLabels labels) {
    this.labels = labels;
    this.table = table;
    this.shown = shown;
    this.against = against;
    grid = table.grid;
    hidden = varied(grid).filter(name -> !against.contains(name)).toList();
  }

  /** There is none if no point has a number. */
  static Optional<SweepPlot> of(JobFile job, SweepPlan plan, SweepTable table) {
    Stream<String> candidates =
        Stream.of(
                Stream.of(
                    figureNamed(plan.show()), "shortest.value", "total_error", "infidelity.total"),
                table.figures().stream().filter(name -> name.contains("expectation.")),
                table.figures().stream())
            .flatMap(names -> names);
    return candidates
        .filter(table.numbers::containsKey)
        .findFirst()
        .map(
            shown ->
                new SweepPlot(
                    table,
                    shown,
                    plan.against().isEmpty() ? usualAxes(job, plan.grid()) : plan.against(),
                    new SweepLabels(job, plan, table)));
  }

  private static String figureNamed(String heading) {
    return heading.replaceFirst("^result\\.", "");
  }

  static void checkShown(JobFile job, SweepPlan plan, PointLine line) {
    Map<?, ?> figures =
        (Map<?, ?>) Objects.requireNonNull(JsonLines.read(line.json, "result").get("figures"));
    List<String> numeric =
        figures.keySet().stream()
            .filter(name -> figures.get(name) instanceof Double)
            .map(Object::toString)
            .toList();
    // Only some points may find these.
    if (!numeric.contains(figureNamed(plan.show()))
        && !List.of("shortest.value", "coherence.t2").contains(plan.show())) {
      throw job.sweepError("show", Entry.unknown("figure", plan.show(), numeric));
    }
  }

  private static Stream<String> varied(Grid grid) {
    return grid.parameters().stream().filter(name -> grid.values(name).length > 1);
  }

  /** The two parameters with the most values, but a seed only if nothing else varies. */
  private static List<String> usualAxes(JobFile job, Grid grid) {
    List<String> chosen =
        varied(grid)
            .filter(name -> !job.isSeed(name))
            .sorted(Comparator.comparingInt(name -> -grid.values(name).length))
            .limit(2)
            .toList();
    return chosen.isEmpty()
        ? List.of(varied(grid).findFirst().orElse(grid.parameters().get(0)))
        : chosen;
  }

  String caption() {
    String rest = String.join(" and ", hidden);
    return labels.ofFigure(shown)
        + (shown.startsWith("expectation.") ? " at the latest time," : "")
        + " against "
        + String.join(" and ", against)
        + (hidden.isEmpty()
            ? "."
            : table.merit().isPresent()
                ? ", for the best " + rest + " at each."
                : ", as the mean over " + rest + ".");
  }

  Figure figure() {
    double[] x = distinct(against.get(0));
    double[] y = against.size() > 1 ? distinct(against.get(1)) : new double[1];
    double[][] values = reduced(shown, x, y);
    Axis horizontal = parameterAxis(against.get(0), x);
    Axis valueAxis = valueAxis(values);
    if (y.length > MOST_LINES) {
      return Plots.heatMap(horizontal, x, parameterAxis(against.get(1), y), y, valueAxis, values);
    }
    String errorName =
        shown
            .replaceFirst("^expectation\\.", "standard_error.")
            .replace("monte_carlo.infidelity", "monte_carlo.standard_error");
    double[][] errors =
        !errorName.equals(shown) && table.numbers.containsKey(errorName) && hidden.isEmpty()
            ? reduced(errorName, x, y)
            : null;
    List<Series> lines = new ArrayList<>();
    for (int k = 0; k < y.length; k++) {
      String name = against.size() > 1 ? labels.ofLine(against.get(1), y, k) : "";
      Series line =
          x.length > MOST_MARKERS
              ? Series.line(name, x, column(values, k))
              : Series.joinedPoints(name, x, column(values, k));
      lines.add(errors == null ? line : line.withErrors(column(errors, k)));
    }
    return Plots.curves(horizontal, valueAxis, lines);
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

  /** By x and then by y; NaN where no point has the figure. */
  private double[][] reduced(String figure, double[] x, double[] y) {
    double[] xs = grid.column(against.get(0));
    double[] ys = against.size() > 1 ? grid.column(against.get(1)) : new double[xs.length];
    double[] own = table.figure(figure);
    double[] merit =
        table
            .merit()
            .map(name -> table.figure(figure.equals("shortest.value") ? figure : name))
            .orElse(null);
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
      if (Double.isNaN(values[i][j]) || (merit != null && merit[point] < tally[i][j])) {
        values[i][j] = own[point];
        tally[i][j] = merit == null ? 1 : merit[point];
      } else if (merit == null) {
        values[i][j] += (own[point] - values[i][j]) / ++tally[i][j];
      }
    }
    return values;
  }

  /** Logarithmic where the values lie more evenly that way. */
  private Axis parameterAxis(String parameter, double[] values) {
    String name = labels.ofParameter(parameter);
    double low = values[0];
    double high = values[values.length - 1];
    double middle = (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
    boolean logarithmic =
        low > 0 && high >= 10 * low && middle - Math.sqrt(low * high) < (low + high) / 2 - middle;
    return logarithmic ? Axis.logarithmic(name) : Axis.linear(name);
  }

  /** Logarithmic for errors that span a decade. */
  private Axis valueAxis(double[][] values) {
    String label = labels.ofFigure(shown);
    var range =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(value -> !Double.isNaN(value) && value != 0)
            .summaryStatistics();
    return !shown.contains("expectation.")
            && range.getMin() > 0
            && range.getMax() >= 10 * range.getMin()
        ? Axis.logarithmic(label)
        : Axis.linear(label);
  }
}
