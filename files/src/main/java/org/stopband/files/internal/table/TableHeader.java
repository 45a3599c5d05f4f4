package org.stopband.files.internal.table;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;

/**
 * Sorts the lines above the first complete row, from the bottom up, into incomplete rows, units,
 * the header and a preamble.
 */
final class TableHeader {

  private static final Pattern START_OF_DATA =
      Pattern.compile("(?i)\\[?(?:begin\\b[\\w ]*|data):?]?[,;\\s]*");
  private static final Pattern ONE_NAME = Pattern.compile("[^\\s:=,]++(?: [(\\[].*)?");
  private static final Pattern SCALE_FACTOR = Pattern.compile("\\s*1\\.0e[-+]\\d+ \\*\\s*");
  private static final Pattern COUNT =
      Pattern.compile("(?:\"?\\p{L}[\\p{L} ._-]*+[\":=,;|\\s]*+)?(\\d{1,9})[\",;|\\s]*+");
  private static final Pattern KEY_OF_A_UNIT = Pattern.compile("(?i)unit|axis");
  private static final Pattern PROSE = Pattern.compile("(?: [^ (\\[]++){3}");
  private static final Pattern NOTE = Pattern.compile("(?i)(?:comment|note|remark|annotation).*");
  private static final List<Pattern> NAME_GAPS =
      List.of(
          Pattern.compile("\t\\s*+| \\s++"),
          Pattern.compile("[,;]"),
          Pattern.compile("(?<!\\s)\\s++(?![(\\[])"));

  private final Path file;
  private final Delimiter delimiter;
  private final RowPattern pattern;
  private final List<String> completeRow;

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
    firstRow = complete.number();
    for (TableLine line : above) {
      if (SCALE_FACTOR.matcher(line.text()).matches()) {
        throw line.refusal(
            file,
            "is the factor of MATLAB's display, which also rounds; save the array with writematrix or save");
      }
    }
    List<TableLine> content =
        above.stream().filter(line -> line.isContent() && !isDivider(line)).toList();
    int last = content.size() - 1;
    if (last >= 0 && isCount(content.get(last))) {
      count = content.get(last);
      readComments(above, count.number(), firstRow);
      if (last > 0 && names.isEmpty() && namesColumns(content.get(last - 1))) {
        names = namesIn(content.get(last - 1));
      }
      requireNoTable(content.subList(0, last));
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

  private boolean isCount(TableLine line) {
    List<String> cells = delimiter.split(line.text());
    return pattern.width() > 1
        && pattern.numeric().get(0)
        && COUNT.matcher(CellText.trim(line.text())).matches()
        && !CellText.isMissing(cells.isEmpty() ? "" : cells.get(0))
        && (cells.size() < pattern.width() || !CellText.isValue(cells.get(0)))
        && !isUnits(cells)
        && resemblesRow(line, cells);
  }

  /** Refuses a count that is not that of the rows. */
  void requireCount(int rows) throws FileFormatException {
    Matcher number = COUNT.matcher(count == null ? "" : CellText.trim(count.text()));
    if (count != null && number.matches() && Integer.parseInt(number.group(1)) != rows) {
      throw count.refusal(
          file,
          "could be a damaged row, a header or a title, since it does not count the %s row(s) below; if none are missing, start it with #"
              .formatted(rows));
    }
  }

  private boolean namesColumns(TableLine line) {
    return !captionsIn(line).isEmpty() && !isUnits(captionsIn(line));
  }

  /** A cell for each column, or none if the line is prose, or a key with its value. */
  List<String> captionsIn(TableLine line) {
    List<String> cells = namesIn(line);
    // "Frequency,kHz" names the unit of the first column, and not the second.
    boolean isHeader = cells.equals(names) && !line.words().regionMatches(true, 0, "freq", 0, 4);
    boolean keyed =
        cells.isEmpty()
            || KEY_OF_A_UNIT.matcher(cells.get(0)).find()
            || cells.stream().anyMatch(CellText::isNumber)
            || (!line.isContent() && cells.stream().anyMatch(PROSE.asPredicate()))
            || (!isHeader
                && cells.stream().anyMatch(cell -> cell.length() > 1 && CellText.isUnit(cell)));
    return keyed && !isUnits(cells) ? List.of() : cells;
  }

  private boolean isIncompleteRow(List<TableLine> content, int index) {
    List<String> cells = delimiter.split(content.get(index).text());
    if (isPandasHeader(cells) || (index > 0 && isUnits(cells))) {
      return false;
    }
    List<String> values = pattern.inNumericColumns(cells);
    if (values.isEmpty()) {
      // A label whose values are all blank.
      return index > 0 && cells.size() == completeRow.size() && fits(content.get(index - 1));
    }
    // "Points,401" may be a setting, but "0.1,oops" is a row.
    return cells.size() >= pattern.width()
        && CellText.resemblesValue(values.get(0))
        && values.stream().anyMatch(CellText::isValue);
  }

  /** Pandas numbers unnamed columns from 0, after the blank name of an index that starts at 0. */
  private boolean isPandasHeader(List<String> cells) {
    return cells.size() > 1
        && cells.get(0).isEmpty()
        && completeRow.get(0).equals("0")
        && countsFromZero(cells.subList(1, cells.size()));
  }

  static boolean countsFromZero(List<String> cells) {
    return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)));
  }

  private static boolean isUnits(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.isEmpty() || CellText.isUnit(cell))
        && cells.stream().anyMatch(cell -> !cell.isEmpty() && !CellText.isValue(cell));
  }

  /** Takes the last comment between two lines as the header if it fits, looking past units. */
  private void readComments(List<TableLine> lines, int after, int before) {
    for (int i = lines.size() - 1; i >= 0 && lines.get(i).number() > after; i--) {
      TableLine line = lines.get(i);
      if (line.number() >= before || line.isContent() || isDivider(line)) {
        continue;
      }
      List<String> cells = namesIn(line);
      if (cells.isEmpty() || cells.stream().anyMatch(CellText::isValue)) {
        return;
      }
      names = cells;
      if (!isUnits(cells)) {
        return;
      }
      units = cells;
    }
  }

  private boolean isDivider(TableLine line) {
    String text = line.words();
    return text.isEmpty() || (START_OF_DATA.matcher(text).matches() && !fits(line));
  }

  private void readText(List<TableLine> above, List<TableLine> content, int index)
      throws FileFormatException {
    TableLine line = content.get(index);
    List<String> cells = delimiter.split(line.text());
    TableLine previous = index > 0 ? content.get(index - 1) : null;
    if (isUnits(cells) && readNamesOverUnits(above, previous, line)) {
      units = cells;
      return;
    }
    if ((resemblesRow(line, cells) && !isPandasHeader(cells)) || isDoubtfulName(line, previous)) {
      throw couldBeData(line);
    }
    if (fits(line)) {
      names = namesIn(line);
    } else if (names.isEmpty()) {
      requireTitle(line, cells, previous);
    }
  }

  private boolean readNamesOverUnits(
      List<TableLine> above, @Nullable TableLine previous, TableLine unitRow) {
    if (previous != null && fits(previous)) {
      if (resemblesRow(previous, delimiter.split(previous.text()))) {
        return false;
      }
      names = namesIn(previous);
    } else {
      readComments(above, previous == null ? 0 : previous.number(), unitRow.number());
    }
    return !names.isEmpty();
  }

  private boolean resemblesRow(TableLine line, List<String> cells) {
    List<String> values = pattern.inNumericColumns(cells);
    if (!values.isEmpty() && values.stream().allMatch(CellText::resemblesValue)) {
      return true;
    }
    // Prose may well have a number among its words.
    boolean prose =
        delimiter == Delimiter.SPACES
            && cells.size() != pattern.width()
            && 2 * cells.stream().filter(CellText::isValue).count() <= cells.size();
    return (!prose && values.stream().anyMatch(cell -> CellText.isNumber(CellText.trim(cell))))
        || (cells.isEmpty() && CellText.resemblesValue(line.text()));
  }

  /** Any text fits a single column: doubt "about 0.5", and what lies right under a likely name. */
  private boolean isDoubtfulName(TableLine line, @Nullable TableLine previous) {
    if (completeRow.size() > 1 || line.text().startsWith("\"")) {
      return false;
    }
    List<String> words = Delimiter.SPACES.split(line.text());
    boolean underName =
        previous != null
            && previous.number() + 1 == line.number()
            && ONE_NAME.matcher(CellText.trim(previous.text())).matches();
    return underName
        || words.stream().anyMatch(word -> CellText.isNumber(word) && !word.matches("\\d+"));
  }

  private boolean fits(TableLine line) {
    return !namesIn(line).isEmpty();
  }

  /** Splits a line into one name per column, or returns none. */
  private List<String> namesIn(TableLine line) {
    String text = line.words();
    List<String> cells = delimiter.split(text);
    int filled = Delimiter.filledWidth(cells);
    // A spreadsheet pads a title with delimiters.
    boolean paddedTitle = filled == 1 && pattern.width() > 1;
    boolean commasBetween = delimiter == Delimiter.SPACES && text.contains(", ");
    if (cells.size() >= pattern.width()
        && (filled <= completeRow.size() || namesEmptyColumns(line, cells))
        && !paddedTitle
        && !commasBetween) {
      return cells;
    }
    // Names may hold spaces, and a comment is typed by hand, whatever delimits the rows.
    boolean otherGaps = delimiter == Delimiter.SPACES || (cells.size() == 1 && !line.isContent());
    for (Pattern gap : NAME_GAPS) {
      List<String> parts = gap.splitAsStream(CellText.trim(text)).map(CellText::trim).toList();
      if (otherGaps && parts.size() == pattern.width()) {
        return parts;
      }
    }
    return List.of();
  }

  /** LabVIEW names a last column, Comment, and ends the rows before it. */
  private boolean namesEmptyColumns(TableLine line, List<String> cells) {
    List<String> further = cells.subList(completeRow.size(), Delimiter.filledWidth(cells));
    return delimiter != Delimiter.SPACES
        && pattern.width() > 1
        && (further.stream().allMatch(NOTE.asMatchPredicate())
            || (further.size() == 1
                && line.isContent()
                && !line.text().contains(", ")
                && !CellText.namesIndex(cells.get(0))));
  }

  private void requireTitle(TableLine line, List<String> cells, @Nullable TableLine previous)
      throws FileFormatException {
    if (delimiter == Delimiter.SPACES) {
      return;
    }
    int filled = Delimiter.filledWidth(cells);
    boolean underHeader = previous != null && fits(previous);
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
}
