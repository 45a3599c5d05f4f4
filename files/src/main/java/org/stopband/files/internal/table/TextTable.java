package org.stopband.files.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.ChunkedText;

/** Reads the rows of a table file into columns. Nothing changes once it is made. */
public final class TextTable extends Columns {
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(?:(?:grand |sub)?totals?|sum|summe|gesamt|mean|average):?");

  private final TableLayout layout;
  private final List<TextColumn> columns = new ArrayList<>();
  private final Set<TextColumn.Mark> marks = EnumSet.noneOf(TextColumn.Mark.class);
  private final List<String> header;
  private int rowCount;
  private boolean endsEarly;
  private boolean hasLateNumber;

  /** The cells that every row so far has, empty ones at the end included. */
  private int fewestCells = Integer.MAX_VALUE;

  /** Whether the text was made from the cells of a workbook. */
  private final boolean fromSheet;

  /** With {@code severalColumns}, lines such as {@code 1,5} are known to be two numbers. */
  public TextTable(Path file, ChunkedText text, boolean severalColumns) throws FileFormatException {
    this(file, text, severalColumns, false);
  }

  /** A worksheet, with a line for each row, tabs between its cells, and points in its numbers. */
  public static TextTable ofSheet(Path file, ChunkedText text) throws FileFormatException {
    return new TextTable(file, text, true, true);
  }

  private TextTable(Path file, ChunkedText text, boolean severalColumns, boolean fromSheet)
      throws FileFormatException {
    super(file, null);
    this.fromSheet = fromSheet;
    layout = TableLayout.detect(file, text, severalColumns, fromSheet ? Delimiter.TAB : null);
    List<String> names = layout.header().names;
    widenTo(Math.max(layout.pattern().width(), Delimiter.filledWidth(names)));
    readRows(text);
    layout.header().requireCount(rowCount);
    header =
        IntStream.range(0, names.isEmpty() ? 0 : columns.size())
            .mapToObj(i -> i < names.size() ? CellText.unescapeName(names.get(i)) : "")
            .toList();
    columns.forEach(column -> marks.addAll(column.certainMarks()));
    // Semicolons come from regions where a point may group thousands.
    if (marks.isEmpty() && layout.delimiter() != Delimiter.SEMICOLON) {
      marks.add(TextColumn.Mark.POINT);
    }
  }

  @Override
  public int rowCount() {
    return rowCount;
  }

  @Override
  public int columnCount() {
    return columns.size();
  }

  @Override
  public String unit(int index) {
    return index < layout.header().units.size() ? layout.header().units.get(index) : "";
  }

  @Override
  List<Caption.Remark> remarks(int index) {
    return layout.remarks(index);
  }

  @Override
  public void requireNoNumberedHeader() throws FileFormatException {
    if (columns.size() > 1 && layout.mayStartWithHeader(!fromSheet, true)) {
      throw layout.headerOrRow(file);
    }
  }

  @Override
  public boolean mayStartWithHeader() {
    return layout.mayStartWithHeader(!fromSheet, false);
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public double[][] complexes(int index) throws FileFormatException {
    return columns.get(index).complexes(file, label(index), marks);
  }

  @Override
  public double[] reals(int index) throws FileFormatException {
    return columns.get(index).reals(file, label(index), marks, false);
  }

  /** The same, but a cell may say NaN. */
  public double[] realsOrNaN(int index) throws FileFormatException {
    return columns.get(index).reals(file, label(index), marks, true);
  }

  private void readRows(ChunkedText text) throws FileFormatException {
    TableLine footer = null;
    for (TableLine line : TableLine.allOf(text)) {
      if (line.kind() == TableLine.Kind.COMMENT) {
        requireComment(line);
      } else if (line.number() >= layout.header().firstRow && isRow(line)) {
        List<String> cells = layout.delimiter().split(line.text());
        if (isFooter(cells, footer != null)) {
          footer = footer == null ? line : footer;
        } else if (footer != null) {
          throw footer.refusal(file, "interrupts the rows; remove it, or start it with #");
        } else {
          addRow(line, cells);
        }
      }
    }
  }

  /** In a single column, pandas writes a missing value as a pair of quotes. */
  private boolean isRow(TableLine line) {
    return line.isContent() || (columns.size() == 1 && line.text().equals("\"\""));
  }

  /** Refuses a row whose label, such as #1, would otherwise hide it. */
  private void requireComment(TableLine line) throws FileFormatException {
    if (layout.pattern().numeric().get(0)) {
      return;
    }
    List<String> cells = layout.delimiter().split(line.text());
    if (cells.size() == columns.size()
        && cells.get(0).matches("[#%!]\\S.*")
        && layout.pattern().matches(cells)) {
      throw line.refusal(
          file, "could be a comment or a row; put a space after the mark, or the label in quotes");
    }
  }

  /** Recognises words under the table, such as END, where rows start with a number. */
  private boolean isFooter(List<String> cells, boolean begun) {
    if (cells.isEmpty() || columns.size() == 1 || !layout.pattern().numeric().get(0)) {
      return false;
    }
    String first = cells.get(0);
    if (first.isEmpty() || !Character.isLetter(first.charAt(0)) || CellText.resemblesValue(first)) {
      return false;
    }
    return (begun || Delimiter.filledWidth(cells) != columns.size())
        && layout.pattern().inNumericColumns(cells).stream().noneMatch(CellText::resemblesValue);
  }

  private void addRow(TableLine line, List<String> cells) throws FileFormatException {
    requireRow(line, cells);
    int filled = Delimiter.filledWidth(cells);
    int room =
        rowCount == 0 || !layout.header().names.isEmpty()
            ? layout.header().names.size()
            : fewestCells;
    if (filled > columns.size() && filled <= Math.min(room, fewestCells)) {
      widenTo(filled);
    }
    // A row may end before named columns of words. A number there may come from a thousands
    // separator.
    int numeric = layout.pattern().numeric().length();
    endsEarly |= cells.size() < columns.size();
    hasLateNumber |= filled > numeric && cells.stream().skip(numeric).anyMatch(CellText::isNumber);
    boolean ragged =
        endsEarly && (hasLateNumber || cells.size() < numeric || layout.header().names.isEmpty());
    if (ragged || filled > columns.size()) {
      throw line.refusal(
          file,
          "has %s cell(s) where the table has %s; give every row as many, and write numbers without thousands separators"
              .formatted(
                  filled > columns.size() ? filled : cells.size(),
                  cells.size() == columns.size() ? fewestCells : columns.size()));
    }
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(line.number(), i < cells.size() ? cells.get(i) : "");
    }
    fewestCells = Math.min(fewestCells, cells.size());
    rowCount++;
  }

  private void requireRow(TableLine line, List<String> cells) throws FileFormatException {
    if (cells.isEmpty()) {
      throw line.refusal(
          file, "has a stray quote; put quotes around whole cells, and double any inside");
    }
    if (rowCount > 0 && SUMMARY.matcher(cells.get(0)).matches()) {
      throw line.refusal(
          file, "looks like a summary of the rows; remove it, or start it with \"# \"");
    }
    if (line.text().indexOf('\n') >= 0) {
      long rows =
          line.text()
              .lines()
              .filter(
                  part ->
                      layout.pattern().matches(layout.delimiter().split(part.replace('"', ' '))))
              .count();
      if (rows > 1) {
        throw line.refusal(
            file, "has a quote that swallows the next row; close it on the same line");
      }
    }
  }

  /** Adds columns, which are empty in the rows so far. */
  private void widenTo(int width) {
    while (columns.size() < width) {
      TextColumn column = new TextColumn();
      if (rowCount > 0) {
        column.add(layout.header().firstRow, "");
      }
      columns.add(column);
    }
  }
}
