package org.stopband.jobs.internal.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.jobs.internal.Version;
import org.stopband.plotting.Figure;

/**
 * Everything that a run produced. Tables, figures and documents are made only if they are written.
 *
 * @param result the content of result.json: maps, lists, arrays, numbers and text
 * @param documents further files, by name
 */
public record Outcome(
    Summary summary,
    Map<String, Object> result,
    Map<String, Object> settings,
    List<String> warnings,
    Map<String, Supplier<Columns>> tables,
    List<Plot> plots,
    Map<String, AtomicFiles.Content> documents) {
  /** The keys that every result starts with. */
  public static Map<String, Object> result(
      String command, Map<String, Object> settings, List<String> warnings) {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("format", Version.FORMAT);
    result.put("version", Version.PROGRAM);
    result.put("command", command);
    result.put("settings", settings);
    result.put("warnings", warnings);
    return result;
  }

  /** A table. */
  public record Columns(List<String> header, List<double[]> values) {}

  /** A figure, the name of its files without their extension, and its caption. */
  public record Plot(String name, String caption, Supplier<Figure> figure) {}
}
