package org.stopband.files.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stopband.files.FileFormatException;

/**
 * How a text is arranged as a table.
 *
 * @param names the header's cells, or none
 * @param units the cells of a row of units, or none
 * @param firstRow the number of the line where the data start
 */
record Layout(
    Delimiter delimiter, Shape shape, List<String> names, List<String> units, int firstRow) {
  private static final int SAMPLED_LINES = 2000;
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*+");
  private static final Pattern WITH_UNIT =
      Pattern.compile("(?<=\\d) ?(?:%|(?![eEdD])\\p{L}{1,4})$");

  static Layout detect(Path file, BlockText text, boolean severalColumns)
      throws FileFormatException {
    List<Line> lines = new ArrayList<>();
    List<Line> content = new ArrayList<>();
    Delimiter declared = null;
    for (Line line : Line.allOf(text)) {
      Matcher declaration = DECLARATION.matcher(line.text());
      if (content.isEmpty() && declaration.matches()) {
        declared = declaredBy(file, line, declaration.group(1));
      } else if (line.kind() != Line.Kind.EMPTY && !line.isRule()) {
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

  private static Delimiter declaredBy(Path file, Line line, String symbol)
      throws FileFormatException {
    Delimiter delimiter = Delimiter.of(symbol.charAt(0));
    if (delimiter == null) {
      throw new FileFormatException(
          file,
          line.number(),
          "the delimiter " + Cells.show(symbol) + " is not read; use , ; | a tab or spaces");
    }
    return delimiter;
  }

  /**
   * Tells from the line above whether rows that all look like 1,5 are one number each. A header of
   * "Amplitude, V" does not settle it.
   */
  private static boolean isOneColumn(
      Path file, BlockText text, List<Line> content, List<Line> lines) throws FileFormatException {
    Line first = content.stream().filter(Layout::isOneNumber).findFirst().orElse(null);
    if (first == null || !restAreSingleNumbers(text, first)) {
      return false;
    }
    List<Line> above = lines.subList(0, lines.indexOf(first));
    List<Line> written = above.stream().filter(Line::isContent).toList();
    List<Line> candidates = written.isEmpty() ? above : written;
    if (!candidates.isEmpty()) {
      Line header = candidates.get(candidates.size() - 1);
      int names = Delimiter.COMMA.split(header.text()).size();
      if (names == 1 && header.isContent()) {
        return true;
      }
      if (names > 1 && (!header.text().contains(", ") || header.text().contains("\""))) {
        return false;
      }
    }
    Line example =
        content.stream()
            .filter(line -> isOneNumber(line) && line.text().contains(","))
            .findFirst()
            .orElse(first);
    throw new FileFormatException(
        file,
        example.number(),
        Cells.show(example.text())
            + " could be one number or several; add a header such as \"x\" or \"x,y\","
            + " or a first line of \"sep=;\" for one column or \"sep=,\" for several");
  }

  private static boolean restAreSingleNumbers(BlockText text, Line first) {
    for (Line line : Line.allOf(text)) {
      if (line.isContent() && !isOneNumber(line) && isSeveralCells(line, first)) {
        return false;
      }
    }
    return true;
  }

  /** A preamble's "Points,401" is no evidence of a second column. */
  private static boolean isSeveralCells(Line line, Line first) {
    List<String> cells = Delimiter.COMMA.split(line.text());
    return cells.size() > 1
        && (cells.stream().allMatch(c -> c.isEmpty() || Cells.isValue(c))
            || (cells.size() > 2 && line.number() > first.number()));
  }

  private static boolean isOneNumber(Line line) {
    String cell = WITH_UNIT.matcher(Cells.trim(line.text())).replaceFirst("");
    return !cell.startsWith(",") && (Cells.isNumber(cell) || Cells.isGrouped(cell));
  }

  private static Layout arrange(Path file, List<Line> lines, Delimiter delimiter)
      throws FileFormatException {
    List<Line> content = lines.stream().filter(Line::isContent).toList();
    Shape shape = Shape.detect(content, delimiter);
    if (shape == null) {
      throw noNumbers(file, content);
    }
    int first = 0;
    while (!isComplete(lines.get(first), delimiter, shape)) {
      first++;
    }
    Line complete = lines.get(first);
    int second = content.indexOf(complete) + 1;
    Heading heading = new Heading(file, delimiter, shape, lines.subList(0, first), complete);
    if (heading.names().isEmpty() && second < content.size()) {
      requireNoNumberedHeader(file, delimiter, complete, content.get(second));
    }
    return new Layout(delimiter, shape, heading.names(), heading.units(), heading.firstRow());
  }

  private static boolean isComplete(Line line, Delimiter delimiter, Shape shape) {
    List<String> cells = delimiter.split(line.text());
    if (!line.isContent() || !shape.matches(cells)) {
      return false;
    }
    // Words beyond the last column, as in "2 qubits at 10 mK", make a title.
    return cells.stream().skip(shape.width()).allMatch(c -> c.isEmpty() || Cells.isValue(c))
        || delimiter != Delimiter.SPACES;
  }

  /** Refuses 0,1,2 or "1","2" over rows that are written differently. */
  private static void requireNoNumberedHeader(Path file, Delimiter delimiter, Line top, Line next)
      throws FileFormatException {
    List<String> cells = delimiter.split(top.text());
    boolean counted =
        cells.size() > 2
            && Heading.countsFromZero(cells)
            && delimiter.split(next.text()).stream().noneMatch(cell -> cell.matches("-?\\d+"));
    boolean quoted =
        top.text().chars().filter(c -> c == '"').count() == 2L * cells.size()
            && cells.stream().noneMatch(cell -> cell.contains(","))
            && !next.text().contains("\"");
    if (counted || quoted) {
      throw new FileFormatException(
          file,
          top.number(),
          Cells.show(top.text())
              + " could be a header or a row; replace it by names, or put names above it");
    }
  }

  private static FileFormatException noNumbers(Path file, List<Line> content) {
    String expected = "; expected rows of plain numbers, separated by , ; | tabs or spaces";
    if (content.isEmpty()) {
      return new FileFormatException(file, "the file has no rows" + expected);
    }
    Line last = content.get(content.size() - 1);
    return new FileFormatException(
        file, last.number(), "no cell is a number, up to " + Cells.show(last.text()) + expected);
  }
}
