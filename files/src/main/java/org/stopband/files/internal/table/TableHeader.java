package org.stopband.files.internal.table;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;

/**
 * Sorts the lines above the first complete row, from the bottom up, into incomplete rows, units,
 * the header and a preamble.
 */
final class TableHeader {

  private static final Pattern SCALE_FACTOR = Pattern.compile("\\s*1\\.0e[-+]\\d+ \\*\\s*");
  private static final Pattern COUNTS_ROWS = Pattern.compile("(?i)values|points|samples|rows");

  private final Path file;
  private final Delimiter delimiter;
  private final RowPattern pattern;
  private final List<String> completeRow;
  private final HeaderLines kinds;

  /** The header's cells, or none. */
  List<String> names = List.of();

  /** The cells of a row of units under the header, or none. */
  List<String> units = List.of();

  /** The number of the line where the data start. */
  int firstRow;

  /** A line such as Values;3 that ends the preamble, unless the number of rows shows otherwise. */
  private @Nullable TableLine count;

  /** Reads the lines, none of them empty, above {@code complete}. */
  TableHeader(
      Path file, Delimiter delimiter, RowPattern pattern, List<TableLine> above, TableLine complete)
      throws FileFormatException {
    this.file = file;
    this.delimiter = delimiter;
    this.pattern = pattern;
    completeRow = delimiter.split(complete.text());
    kinds = new HeaderLines(delimiter, pattern, completeRow);
    firstRow = complete.number();
    for (TableLine line : above) {
      if (SCALE_FACTOR.matcher(line.text()).matches()) {
        throw line.refusal(
            file,
            "is the factor of MATLAB's display, which also rounds; save the array with writematrix or save");
      }
    }
    List<TableLine> content =
        above.stream().filter(line -> line.isContent() && !kinds.isDivider(line)).toList();
    int last = content.size() - 1;
    if (last >= 0 && (kinds.endsInSetting(content) || kinds.isCount(content.get(last)))) {
      readSettings(above, content);
      return;
    }
    for (; last >= 0 && isIncompleteRow(content, last); last--) {
      firstRow = content.get(last).number();
    }
    readComments(above, last < 0 ? 0 : content.get(last).number(), firstRow);
    if (last >= 0) {
      readText(above, content, last);
    }
    if (firstRow != complete.number() && names.isEmpty()) {
      throw couldBeData(content.get(last + 1));
    }
    requireNoTable(content.subList(0, last + 1));
  }

  /** A preamble that ends in a setting or a count, and may have the header above that. */
  private void readSettings(List<TableLine> above, List<TableLine> content)
      throws FileFormatException {
    int last = content.size() - 1;
    TableLine end = content.get(last);
    if (kinds.isCount(end)
        && (!kinds.endsInSetting(content) || COUNTS_ROWS.matcher(end.text()).find())) {
      count = end;
    }
    readComments(above, end.number(), firstRow);
    if (last > 0 && names.isEmpty() && namesColumns(content.get(last - 1))) {
      names = kinds.namesIn(content.get(last - 1));
    }
    requireNoTable(content.subList(0, last));
  }

  /** Refuses a count that is not that of the rows. */
  void requireCount(int rows) throws FileFormatException {
    if (count != null && HeaderLines.countIn(count) != rows) {
      throw count.refusal(
          file,
          "could be a damaged row, a header or a title, since it does not count the %s row(s) below; if none are missing, start it with #"
              .formatted(rows));
    }
  }

  private boolean namesColumns(TableLine line) {
    return !captionsIn(line).isEmpty() && !HeaderLines.isUnits(captionsIn(line));
  }

  private boolean isIncompleteRow(List<TableLine> content, int index) {
    List<String> cells = delimiter.split(content.get(index).text());
    if (kinds.isPandasHeader(cells) || (index > 0 && HeaderLines.isUnits(cells))) {
      return false;
    }
    List<String> values = pattern.inNumericColumns(cells);
    if (values.isEmpty()) {
      // A label whose values are all blank.
      return index > 0 && cells.size() == completeRow.size() && kinds.fits(content.get(index - 1));
    }
    // "Points,401" may be a setting, but "0.1,oops" is a row.
    return cells.size() >= pattern.width()
        && CellText.resemblesValue(values.get(0))
        && values.stream().anyMatch(CellText::isValue);
  }

  /** Takes the last comment between two lines as the header if it fits, looking past units. */
  private void readComments(List<TableLine> lines, int after, int before) {
    for (int i = lines.size() - 1; i >= 0 && lines.get(i).number() > after; i--) {
      TableLine line = lines.get(i);
      if (line.number() >= before || line.isContent() || kinds.isDivider(line)) {
        continue;
      }
      List<String> cells = kinds.namesIn(line);
      if (cells.isEmpty() || cells.stream().anyMatch(CellText::isValue)) {
        return;
      }
      names = cells;
      if (!HeaderLines.isUnits(cells)) {
        return;
      }
      units = cells;
    }
  }

  private void readText(List<TableLine> above, List<TableLine> content, int index)
      throws FileFormatException {
    TableLine line = content.get(index);
    List<String> cells = delimiter.split(line.text());
    TableLine previous = index > 0 ? content.get(index - 1) : null;
    if (HeaderLines.isUnits(cells) && readNamesOverUnits(above, previous, line)) {
      units = cells;
      return;
    }
    if ((kinds.resemblesRow(line, cells) && !kinds.isPandasHeader(cells))
        || kinds.isDoubtfulName(line, previous)) {
      throw couldBeData(line);
    }
    if (kinds.fits(line)) {
      names = kinds.namesIn(line);
    } else if (names.isEmpty()) {
      requireTitle(line, cells, previous);
    }
  }

  private boolean readNamesOverUnits(
      List<TableLine> above, @Nullable TableLine previous, TableLine unitRow) {
    if (previous != null && kinds.fits(previous)) {
      if (kinds.resemblesRow(previous, delimiter.split(previous.text()))) {
        return false;
      }
      names = kinds.namesIn(previous);
    } else {
      readComments(above, previous == null ? 0 : previous.number(), unitRow.number());
    }
    return !names.isEmpty();
  }

  private void requireTitle(TableLine line, List<String> cells, @Nullable TableLine previous)
      throws FileFormatException {
    if (delimiter == Delimiter.SPACES) {
      return;
    }
    int filled = Delimiter.filledWidth(cells);
    boolean underHeader = previous != null && kinds.fits(previous);
    if (filled != 1 || underHeader) {
      throw line.refusal(
          file,
          "does not fit the rows below, which have %s cells; give every line as many cells and close its quotes, or start it with #"
              .formatted(pattern.width()));
    }
  }

  /** Refuses a preamble that holds data of its own. */
  private void requireNoTable(List<TableLine> preamble) throws FileFormatException {
    int rows = 0;
    for (TableLine line : preamble) {
      List<String> cells = Delimiter.ofLine(line.text()).split(line.text());
      boolean numbers = !cells.isEmpty() && cells.stream().allMatch(CellText::isValue);
      if (numbers && ++rows > (names.isEmpty() ? 0 : 1)) {
        throw line.refusal(
            file,
            "is a row of numbers unlike those from line %s on; keep one table in a file, or start the line with #"
                .formatted(firstRow));
      }
    }
  }

  private FileFormatException couldBeData(TableLine line) {
    return line.refusal(
        file,
        "could be a damaged row, a header or a title; make it a row like the others (%s cells), start each name with a letter, or start a title with #"
            .formatted(pattern.width()));
  }

  /** A cell for each column, or none if the line is prose, or a key with its value. */
  List<String> captionsIn(TableLine line) {
    return kinds.captionsIn(line, names);
  }
}
