package org.stopband.jobs.internal.sweep;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.array.NdArray;
import org.stopband.files.internal.table.CsvTables;
import org.stopband.jobs.internal.command.SweepColumns;
import org.stopband.jobs.internal.output.ResultArrays;
import org.stopband.jobs.internal.yaml.Entry;

/** A row for each point: its parameters, its columns and its error. Immutable once made. */
public final class SweepTable {
  static final String ERROR = "error";
  static final String NOT_RUN = "not run, because the sweep was cancelled";

  final Grid grid;
  final SweepColumns meaning;

  /** NaN where a point lacks the column. */
  final Map<String, double[]> numbers = new LinkedHashMap<>();

  private final Map<String, @Nullable String[]> words = new LinkedHashMap<>();

  SweepTable(Grid grid, SweepColumns meaning, Journal journal) throws IOException {
    this.meaning = meaning;
    this.grid = grid;
    Map<String, String> distinct = new HashMap<>();
    for (int point = 0; point < grid.size(); point++) {
      Map<String, Object> line =
          journal
              .line(point)
              .map(json -> JsonLines.read(json, "result"))
              .orElse(Map.of(ERROR, NOT_RUN));
      Map<?, ?> row =
          line.get("columns") instanceof Map<?, ?> columns
              ? columns
              : Map.of(ERROR, Objects.requireNonNull(line.get(ERROR)));
      for (Map.Entry<?, ?> cell : row.entrySet()) {
        String name = cell.getKey().toString();
        if (cell.getValue() instanceof Double number) {
          numbers.computeIfAbsent(name, unused -> missing())[point] = number;
        } else {
          words.computeIfAbsent(name, unused -> new String[grid.size()])[point] =
              distinct.computeIfAbsent(cell.getValue().toString(), text -> text);
        }
      }
    }
    for (String name : List.of("warnings", ERROR)) {
      words.put(name, Objects.requireNonNullElse(words.remove(name), new String[grid.size()]));
    }
  }

  private double[] missing() {
    double[] values = new double[grid.size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  public List<String> columns() {
    return List.copyOf(numbers.keySet());
  }

  /** Nobody changes the array. */
  public double[] column(String name) {
    double[] values = numbers.get(name);
    if (values == null) {
      throw new IllegalArgumentException(Entry.unknown("column", name, numbers.keySet()));
    }
    return values;
  }

  /** A copy of a parameter or a column, by its heading in sweep.csv. */
  public double[] headed(String heading) {
    return grid.parameters().contains(heading)
        ? grid.column(heading)
        : column(columnNamed(heading)).clone();
  }

  static String columnNamed(String heading) {
    return heading.replaceFirst("^result\\.", "");
  }

  /** The reason for each point that ran and has no result. */
  public Map<Integer, String> failures() {
    Map<Integer, String> errors = new LinkedHashMap<>(texts(ERROR));
    errors.values().removeIf(NOT_RUN::equals);
    return Collections.unmodifiableMap(errors);
  }

  public boolean isComplete() {
    return !texts(ERROR).containsValue(NOT_RUN);
  }

  /** The text of a column such as {@code error}, by the points that have any. */
  public Map<Integer, String> texts(String name) {
    Map<Integer, String> texts = new LinkedHashMap<>();
    @Nullable String[] column = words.getOrDefault(name, new String[0]);
    for (int point = 0; point < column.length; point++) {
      if (column[point] != null) {
        texts.put(point, column[point]);
      }
    }
    return Collections.unmodifiableMap(texts);
  }

  /** The column that is least at the best point, if the command has one. */
  Optional<String> merit() {
    return meaning.merits().stream().filter(numbers::containsKey).findFirst();
  }

  /** The columns that answer the command's question, the foremost first. */
  Stream<String> headlines() {
    return meaning.headlines().stream()
        .flatMap(start -> numbers.keySet().stream().filter(name -> name.startsWith(start)));
  }

  /** Of equals, the first. */
  public Optional<Integer> best() {
    return merit()
        .map(this::column)
        .flatMap(
            merit ->
                IntStream.range(0, merit.length)
                    .filter(point -> !Double.isNaN(merit[point]))
                    .boxed()
                    .min(Comparator.comparingDouble(point -> merit[point])));
  }

  /** A column gives way to a parameter of its name, such as duration. */
  public String heading(String column) {
    return grid.parameters().contains(column) ? "result." + column : column;
  }

  void writeCsv(OutputStream out) throws IOException {
    List<String> header = new ArrayList<>(grid.parameters());
    Stream.concat(numbers.keySet().stream(), words.keySet().stream())
        .map(this::heading)
        .forEach(header::add);
    CsvTables.writeRows(
        out,
        header,
        grid.size(),
        point -> {
          List<Object> cells = new ArrayList<>();
          grid.at(point).values().forEach(value -> cells.add(cell(value)));
          numbers.values().forEach(column -> cells.add(cell(column[point])));
          words
              .values()
              .forEach(column -> cells.add(Objects.requireNonNullElse(column[point], "")));
          return cells;
        });
  }

  /** Seeds and counts read as integers. */
  private static Object cell(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return (long) value;
    }
    return Double.isNaN(value) ? "" : value;
  }

  /** Each column, with an axis for each parameter. */
  Map<String, Object> arrays() {
    Map<String, Object> arrays = new LinkedHashMap<>();
    numbers.forEach(
        (name, column) ->
            arrays.put(
                "columns." + ResultArrays.escaped(name, "%/\\"),
                new NdArray(grid.shape(), column, null)));
    return arrays;
  }
}
