package org.stopband.jobs.internal.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.stopband.plotting.Figure;

/** A part of a report, and without its figures of the summary: a table, sentences and figures. */
public final class Section {
  /** A figure, the name of its files without their extension, and its caption. */
  public record Plot(String name, String caption, Supplier<Figure> figure) {}

  /** A heading row and then the numbers; the first column holds labels, indented for parts. */
  public final List<List<String>> table = new ArrayList<>();

  public final List<String> notes = new ArrayList<>();
  final List<Plot> plots = new ArrayList<>();

  /** Empty for a section that goes on from the one before. */
  final String heading;

  private final Optional<String> timeUnit;

  Section(String heading, Optional<String> timeUnit) {
    this.heading = heading;
    this.timeUnit = timeUnit;
  }

  /** Adds a figure, which is drawn only if it is written, in the job's unit of time. */
  public void plot(String name, String caption, Supplier<Figure> figure) {
    plots.add(
        new Plot(
            name,
            caption,
            () -> timeUnit.map(unit -> figure.get().withTimeUnit(unit)).orElseGet(figure)));
  }

  /** Adds a row with a number in the first column, and the others empty. */
  public void row(String label, String number) {
    List<String> row = new ArrayList<>(List.of(label, number));
    row.addAll(Collections.nCopies(table.get(0).size() - row.size(), ""));
    table.add(row);
  }

  /** For a terminal. */
  String text() {
    var text = new StringBuilder(heading.isEmpty() ? "" : "\n" + heading + "\n");
    if (table.size() > 1) {
      text.append('\n');
      table.forEach(row -> text.append(aligned(row).stripTrailing()).append('\n'));
    }
    if (!notes.isEmpty()) {
      text.append('\n').append(String.join("\n", notes)).append('\n');
    }
    return text.toString();
  }

  private String aligned(List<String> row) {
    var line = new StringBuilder();
    for (int column = 0; column < row.size(); column++) {
      int width = 0;
      for (List<String> other : table) {
        width = Math.max(width, other.get(column).length());
      }
      String padding = " ".repeat(width - row.get(column).length());
      line.append(
          column == 0 ? "  " + row.get(column) + padding : "   " + padding + row.get(column));
    }
    return line.toString();
  }
}
