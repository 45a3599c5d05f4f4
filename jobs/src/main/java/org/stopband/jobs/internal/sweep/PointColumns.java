package org.stopband.jobs.internal.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stopband.jobs.internal.command.SweepColumns;

/** Picks from a result the single numbers and words that make its row of the table. */
final class PointColumns {
  /** Keeps the table narrow when there are thousands of populations. */
  private static final int MOST_COLUMNS = 100;

  private final Map<String, Object> columns = new LinkedHashMap<>();

  private PointColumns() {}

  /** By their paths in the result. */
  static Map<String, Object> of(Map<String, Object> result, SweepColumns wanted) {
    var row = new PointColumns();
    wanted.keys().forEach(key -> row.add(key, result.get(key), -1));
    if (result.get("times") instanceof double[] times) {
      int latest = 0;
      for (int k = 1; k < times.length; k++) {
        latest = times[k] > times[latest] ? k : latest;
      }
      for (String key : wanted.series()) {
        row.add(key, result.get(key), latest);
      }
    }
    if (result.get("warnings") instanceof List<?> warnings && !warnings.isEmpty()) {
      row.columns.put(
          "warnings", warnings.stream().map(Object::toString).collect(Collectors.joining(" ")));
    }
    return row.columns;
  }

  private void add(String path, @Nullable Object value, int time) {
    if (columns.size() >= MOST_COLUMNS) {
      return;
    }
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> add(path + "." + key, item, time));
    } else if (value instanceof Number || value instanceof String) {
      columns.put(path, value);
    } else if (time >= 0 && value instanceof double[] series) {
      columns.put(path, series[time]);
    }
  }
}
