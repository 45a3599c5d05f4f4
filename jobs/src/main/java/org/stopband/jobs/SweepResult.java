package org.stopband.jobs;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stopband.jobs.internal.sweep.Grid;
import org.stopband.jobs.internal.sweep.SweepReport;
import org.stopband.jobs.internal.sweep.SweepTable;
import org.stopband.plotting.Figure;

/**
 * The table of a {@link Sweep}. Points count from 0, with the last parameter fastest. Each one's
 * whole result is in the folder's result.json, and {@link Job#read} takes the best one's
 * pulse.yaml. Numbers are in the job's units. Immutable, and safe to share between threads.
 */
public final class SweepResult {
  private final Grid grid;
  private final SweepTable table;
  private final Optional<Supplier<Figure>> figure;
  private final List<String> warnings;

  SweepResult(Grid grid, SweepReport report, List<String> warnings) {
    this.grid = grid;
    table = report.table();
    figure = report.figure();
    this.warnings = List.copyOf(warnings);
  }

  /** The number of points. */
  public int size() {
    return grid.size();
  }

  /** The swept parameters at a point. */
  public Map<String, Double> parameters(int point) {
    if (point < 0 || point >= size()) {
      throw new IllegalArgumentException(
          "a point must lie from 0 to " + (size() - 1) + ", but is " + point);
    }
    return Collections.unmodifiableMap(grid.at(point));
  }

  /**
   * The headings of sweep.csv's numbers: the parameters, and then results such as {@code
   * infidelity.total}.
   */
  public List<String> names() {
    return Stream.concat(grid.parameters().stream(), table.columns().stream().map(table::heading))
        .toList();
  }

  /**
   * One such number at each point. A result is NaN where a point failed, was not run, or lacks it.
   */
  public double[] values(String name) {
    return table.headed(name);
  }

  /** The reason for each point that failed. */
  public Map<Integer, String> errors() {
    return table.failures();
  }

  /** Whether every point was run, as it is unless the sweep was cancelled. */
  public boolean isComplete() {
    return table.isComplete();
  }

  /**
   * The point with the shortest duration, if the job searches one, or else with the least cost or
   * error. A simulation has none.
   */
  public OptionalInt best() {
    return table.best().stream().mapToInt(point -> point).findFirst();
  }

  /**
   * The line plot or heat map of the report.
   *
   * @throws IllegalStateException if no point has a result
   */
  public Figure figure() {
    return figure
        .orElseThrow(() -> new IllegalStateException("no point has a result to draw"))
        .get();
  }

  /** What to know before trusting the table. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "SweepResult[%s points over %s, %s failed%s"
        .formatted(size(), grid.parameters(), errors().size(), isComplete() ? "]" : ", cancelled]");
  }
}
