package org.stopband.files.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.ChunkedText;

/**
 * How a text is arranged as a table.
 *
 * @param sample the first lines, without empty ones
 */
record TableLayout(
    Delimiter delimiter, RowPattern pattern, TableHeader header, List<TableLine> sample) {
  private static final int SAMPLED_LINES = 2000;
  private static final String HEADER_OR_ROW =
      "could be a header or a row; replace it by names, or put names above it";
  private static final Pattern WHOLE = Pattern.compile("-?\\d++");
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*+");
  private static final Pattern WITH_UNIT =
      Pattern.compile("(?<=\\d) ?(?:%|(?![eEdD])\\p{L}{1,4})$");

  /** Takes a delimiter that is known. */
  static TableLayout detect(
      Path file, ChunkedText text, boolean severalColumns, @Nullable Delimiter known)
      throws FileFormatException {
    List<TableLine> lines = new ArrayList<>();
    List<TableLine> content = new ArrayList<>();
    Delimiter declared = known;
    for (TableLine line : TableLine.allOf(text)) {
      Matcher declaration = DECLARATION.matcher(line.text());
      if (known == null && content.isEmpty() && declaration.matches()) {
        declared = declaredBy(file, line, declaration.group(1));
      } else if (line.kind() != TableLine.Kind.EMPTY && !line.isRule()) {
        lines.add(line);
        if (line.isContent()) {
          content.add(line);
        }
      }
      if (content.size() == SAMPLED_LINES) {
        break;
      }
    }
    if (declared != null) {
      return arrange(file, lines, declared);
    }
    Delimiter delimiter = Delimiter.detect(content);
    boolean oneColumn =
        !severalColumns && delimiter == Delimiter.COMMA && isOneColumn(file, text, content, lines);
    return arrange(file, lines, oneColumn ? Delimiter.NONE : delimiter);
  }

  private static Delimiter declaredBy(Path file, TableLine line, String symbol)
      throws FileFormatException {
    Delimiter delimiter = Delimiter.of(symbol.charAt(0));
    if (delimiter == null) {
      throw new FileFormatException(
          file,
          line.number(),
          "the delimiter " + CellText.show(symbol) + " is not read; use , ; | a tab or spaces");
    }
    return delimiter;
  }

  /**
   * Tells from the line above whether rows that all look like 1,5 are one number each. A header of
   * "Amplitude, V" does not settle it.
   */
  private static boolean isOneColumn(
      Path file, ChunkedText text, List<TableLine> content, List<TableLine> lines)
      throws FileFormatException {
    TableLine first = content.stream().filter(TableLayout::isOneNumber).findFirst().orElse(null);
    if (first == null || !restAreSingleNumbers(text, first)) {
      return false;
    }
    List<TableLine> above = lines.subList(0, lines.indexOf(first));
    List<TableLine> written = above.stream().filter(TableLine::isContent).toList();
    List<TableLine> candidates = written.isEmpty() ? above : written;
    if (!candidates.isEmpty()) {
      TableLine header = candidates.get(candidates.size() - 1);
      int names = Delimiter.COMMA.split(header.text()).size();
      if (names == 1 && header.isContent()) {
        return true;
      }
      if (names > 1 && (!header.text().contains(", ") || header.text().contains("\""))) {
        return false;
      }
    }
    TableLine example =
        content.stream()
            .filter(line -> isOneNumber(line) && line.text().contains(","))
            .findFirst()
            .orElse(first);
    throw example.refusal(
        file,
        "could be one number or several; add a header such as \"x\" or \"x,y\","
            + " or a first line of \"sep=;\" for one column or \"sep=,\" for several");
  }

  private static boolean restAreSingleNumbers(ChunkedText text, TableLine first) {
    for (TableLine line : TableLine.allOf(text)) {
      if (line.isContent() && !isOneNumber(line) && isSeveralCells(line, first)) {
        return false;
      }
    }
    return true;
  }

  /** A preamble's "Points,401" is no evidence of a second column. */
  private static boolean isSeveralCells(TableLine line, TableLine first) {
    List<String> cells = Delimiter.COMMA.split(line.text());
    return cells.size() > 1
        && (cells.stream().allMatch(c -> c.isEmpty() || CellText.isValue(c))
            || (cells.size() > 2 && line.number() > first.number()));
  }

  private static boolean isOneNumber(TableLine line) {
    String cell = WITH_UNIT.matcher(CellText.trim(line.text())).replaceFirst("");
    return !cell.startsWith(",") && (CellText.isNumber(cell) || CellText.isGrouped(cell));
  }

  private static TableLayout arrange(Path file, List<TableLine> lines, Delimiter delimiter)
      throws FileFormatException {
    List<TableLine> content = lines.stream().filter(TableLine::isContent).toList();
    RowPattern pattern = RowPattern.detect(content, delimiter);
    if (pattern == null) {
      throw noNumbers(file, content);
    }
    int first = 0;
    while (!isComplete(lines.get(first), delimiter, pattern)) {
      first++;
    }
    TableLine complete = lines.get(first);
    int second = content.indexOf(complete) + 1;
    TableHeader header =
        new TableHeader(file, delimiter, pattern, lines.subList(0, first), complete);
    if (header.names.isEmpty() && second < content.size()) {
      requireNoNumberedHeader(file, delimiter, complete, content.get(second));
    }
    return new TableLayout(delimiter, pattern, header, lines);
  }

  /** What each line above the data says of a column: in its cell, or else as a whole. */
  List<Caption.Remark> remarks(int column) {
    List<Caption.Remark> remarks = new ArrayList<>();
    for (TableLine line :
        sample.stream().takeWhile(above -> above.number() < header.firstRow).toList()) {
      List<String> cells = header.captionsIn(line);
      remarks.add(
          column < cells.size()
              ? new Caption.Remark(line.number(), cells.get(column), true)
              : new Caption.Remark(line.number(), line.words(), false));
    }
    // Some analysers repeat the unit after each number.
    TableLine first = sampledRows().get(0);
    List<String> row = delimiter.split(first.text());
    if (column + 1 < row.size()
        && !CellText.isValue(row.get(column + 1))
        && CellText.isUnit(row.get(column + 1))) {
      remarks.add(new Caption.Remark(first.number(), row.get(column + 1), true));
    }
    return remarks;
  }

  /**
   * Whether the first row is 0,1 over rows as pandas writes them: in no column do some numbers have
   * a point and others none. A workbook does not keep that point.
   *
   * @param withFractions whether some column must have fractions too
   */
  boolean mayStartWithHeader(boolean keepsPoints, boolean withFractions) {
    List<TableLine> rows = sampledRows();
    if (rows.size() < 2
        || !header.names.isEmpty()
        || !HeaderLines.countsFromZero(filledCells(rows.get(0)))) {
      return false;
    }
    BitSet whole = new BitSet();
    BitSet fractional = new BitSet();
    for (TableLine row : rows.subList(1, rows.size())) {
      List<String> cells = filledCells(row);
      for (int i = 0; i < cells.size(); i++) {
        (WHOLE.matcher(cells.get(i)).matches() ? whole : fractional).set(i);
      }
    }
    return !(withFractions && fractional.isEmpty())
        && !(keepsPoints && whole.intersects(fractional));
  }

  FileFormatException headerOrRow(Path file) {
    return sampledRows().get(0).refusal(file, HEADER_OR_ROW);
  }

  private List<TableLine> sampledRows() {
    return sample.stream()
        .filter(line -> line.isContent() && line.number() >= header.firstRow)
        .toList();
  }

  private List<String> filledCells(TableLine line) {
    List<String> cells = delimiter.split(line.text());
    return cells.subList(0, Delimiter.filledWidth(cells));
  }

  private static boolean isComplete(TableLine line, Delimiter delimiter, RowPattern pattern) {
    List<String> cells = delimiter.split(line.text());
    if (!line.isContent() || !pattern.matches(cells)) {
      return false;
    }
    // Words beyond the last column, as in "2 qubits at 10 mK", make a title.
    return cells.stream().skip(pattern.width()).allMatch(c -> c.isEmpty() || CellText.isValue(c))
        || delimiter != Delimiter.SPACES;
  }

  /** Refuses 0,1,2 or "1","2" over rows that are written differently. */
  private static void requireNoNumberedHeader(
      Path file, Delimiter delimiter, TableLine top, TableLine next) throws FileFormatException {
    List<String> cells = delimiter.split(top.text());
    boolean counted =
        cells.size() > 2
            && HeaderLines.countsFromZero(cells)
            && delimiter.split(next.text()).stream().noneMatch(WHOLE.asMatchPredicate());
    boolean quoted =
        top.text().chars().filter(c -> c == '"').count() == 2L * cells.size()
            && cells.stream().noneMatch(cell -> cell.contains(","))
            && !next.text().contains("\"");
    if (counted || quoted) {
      throw top.refusal(file, HEADER_OR_ROW);
    }
  }

  private static FileFormatException noNumbers(Path file, List<TableLine> content) {
    String expected = "; expected rows of plain numbers, separated by , ; | tabs or spaces";
    if (content.isEmpty()) {
      return new FileFormatException(file, "the file has no rows" + expected);
    }
    TableLine last = content.get(content.size() - 1);
    return new FileFormatException(
        file, last.number(), "no cell is a number, up to " + CellText.show(last.text()) + expected);
  }
}
