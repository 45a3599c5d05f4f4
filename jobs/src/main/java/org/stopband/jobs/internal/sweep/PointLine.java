package org.stopband.jobs.internal.sweep;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.stopband.jobs.internal.command.SweepColumns;
import org.stopband.jobs.internal.output.Json;

/**
 * One point as a line of JSON: {@code {index, parameters, columns, result}} or {@code {index,
 * parameters, error}}.
 */
public final class PointLine implements Serializable {
  private static final long serialVersionUID = 1;

  final int index;
  final boolean failed;
  final byte[] json;

  private PointLine(int index, Map<String, Double> parameters, Map<String, Object> rest) {
    this.index = index;
    failed = rest.containsKey("error");
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("index", index);
    fields.put("parameters", parameters);
    fields.putAll(rest);
    json = Json.line(fields);
  }

  static PointLine ofResult(
      int index, Map<String, Double> parameters, Map<String, Object> result, SweepColumns columns) {
    // The columns come first, so that the table need not parse the result.
    return new PointLine(
        index,
        parameters,
        new TreeMap<>(Map.of("columns", PointColumns.of(result, columns), "result", result)));
  }

  static PointLine ofError(int index, Map<String, Double> parameters, String reason) {
    return new PointLine(index, parameters, Map.of("error", reason));
  }
}
