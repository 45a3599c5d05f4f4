package org.stopband.files.internal.pulse;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.array.ArrayTable;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;

/** Finds the numbers that pandas adds to a table of amplitudes: an index, and a header 0, 1, …. */
final class RowLabels {
  private static final Pattern INDEX =
      Pattern.compile(
          "(?i)|unnamed: 0|#|[ikn]|id|idx|index|level_0|n[or]\\.?|row|sample|segment|(?:time)?slot|step");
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
    double[] first = table.column(0);
    return (first[firstRow] == 0 || first[firstRow] == 1)
        && IntStream.range(firstRow, first.length)
            .allMatch(row -> first[row] == first[firstRow] + row - firstRow);
  }

  /** The name of the first column, or null if there is no header. */
  @Nullable String firstName() {
    return table.header().isEmpty() ? null : CellText.trim(table.header().get(0));
  }

  boolean namesAnIndex() {
    String name = firstName();
    return name != null && INDEX.matcher(name).matches();
  }

  boolean namesTimes() {
    String name = firstName();
    return name != null && TIME.matcher(name).matches();
  }

  /** Whether the file is as {@code save_amps} or our writer left it, and so has no labels. */
  boolean isAsSaved() {
    return SAVED.matcher(start).lookingAt();
  }

  /** Whether the first of several rows is 0, 1, …, and nothing shows that it is no header. */
  boolean mayStartWithHeader() throws IOException {
    if (!table.header().isEmpty()
        || table.rowCount() < 2
        || table instanceof ArrayTable
        || isAsSaved()) {
      return false;
    }
    double[] first = table.row(0);
    return IntStream.range(0, first.length).allMatch(k -> first[k] == k) && isSpelledAsByPandas();
  }

  /** Its header is whole numbers, and in a column either all numbers are or none is. */
  private boolean isSpelledAsByPandas() throws IOException {
    boolean cut = start.length() < Files.size(table.file);
    List<List<Boolean>> whole =
        start
            .replaceAll("[\\x00\\x80-\\xff\"]", "")
            .lines()
            // The last line of a long file is cut short.
            .limit(start.lines().count() - (cut ? 1 : 0))
            .map(
                line ->
                    List.of(line.strip().split(line.contains(";") ? "\\s*;\\s*" : "[,\\s]+", -1)))
            .filter(
                cells ->
                    cells.size() == table.columnCount()
                        && cells.stream().allMatch(CellText::isNumber))
            .map(cells -> cells.stream().map(cell -> cell.matches("-?\\d+")).toList())
            .toList();
    return whole.isEmpty()
        || (!whole.get(0).contains(false) && whole.stream().skip(1).distinct().count() <= 1);
  }
}
