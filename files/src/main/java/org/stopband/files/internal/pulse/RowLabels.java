package org.stopband.files.internal.pulse;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;

/** Finds the numbers that pandas adds to a table of amplitudes: an index, and a header 0, 1, …. */
final class RowLabels {
  private static final Pattern TIME = Pattern.compile("(?i)(?:t|times?|tlist|start)(?![a-z]).*");

  /** QuTiP pads each number to 14 characters. Our writer gives each a point, with tabs between. */
  private static final Pattern SAVED = Pattern.compile(" {13}0[\t\r\n]|0\\.0[\t\n]");

  private final Columns table;

  /** The first few thousand characters of the file, for how its numbers are spelled. */
  private final String start;

  RowLabels(Columns table) throws IOException {
    this.table = table;
    start = TextFiles.start(table.file);
  }

  /** Whether the first column is 0, 1, 2, … or 1, 2, 3, … from a row on. */
  boolean countsRows(int firstRow) throws FileFormatException {
    double first = table.column(0)[firstRow];
    return (first == 0 || first == 1) && table.countsRows(firstRow);
  }

  /** The name of the first column, or null if there is no header. */
  @Nullable String firstName() {
    return table.header().isEmpty() ? null : CellText.trim(table.header().get(0));
  }

  boolean namesAnIndex() {
    String name = firstName();
    return name != null && CellText.namesIndex(name);
  }

  boolean namesTimes() {
    String name = firstName();
    return name != null && TIME.matcher(name).matches();
  }

  /** Whether the file is as {@code save_amps} or our writer left it, and so has no labels. */
  boolean isAsSaved() {
    return SAVED.matcher(start).lookingAt();
  }

  boolean mayStartWithHeader() {
    return !isAsSaved() && table.mayStartWithHeader();
  }
}
