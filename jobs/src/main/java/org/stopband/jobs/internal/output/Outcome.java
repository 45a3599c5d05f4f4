package org.stopband.jobs.internal.output;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.stopband.plotting.Figure;

/**
 * Everything that a run produced. Tables, figures and documents are made only if they are written.
 *
 * @param result the content of result.json: maps, lists, arrays, numbers and text
 * @param documents further text files, by name
 */
public record Outcome(
    Summary summary,
    Map<String, Object> result,
    Map<String, Object> settings,
    List<String> warnings,
    Map<String, Supplier<Columns>> tables,
    List<Plot> plots,
    Map<String, Supplier<String>> documents) {
  /** A table. */
  public record Columns(List<String> header, List<double[]> values) {}

  /** A figure, the name of its files without their extension, and its caption. */
  public record Plot(String name, String caption, Supplier<Figure> figure) {}
}
