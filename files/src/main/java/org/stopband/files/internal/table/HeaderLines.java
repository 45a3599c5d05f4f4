package org.stopband.files.internal.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a line above the data is, from how it compares with the rows.
 *
 * @param completeRow the cells of the first row that has all its values
 */
record HeaderLines(Delimiter delimiter, RowPattern pattern, List<String> completeRow) {
  private static final Pattern START_OF_DATA =
      Pattern.compile("(?i)\\[?(?:begin\\b[\\w ]*|(?:trace )?data):?]?[,;\\s]*");
  private static final Pattern ONE_NAME = Pattern.compile("[^\\s:=,]++(?: [(\\[].*)?");
  private static final Pattern COUNT =
      Pattern.compile("(?:\"?\\p{L}[\\p{L} ._-]*+[\":=,;|\\s]*+)?(\\d{1,9})[\",;|\\s]*+");
  private static final Pattern KEY_OF_A_UNIT = Pattern.compile("(?i)unit|axis|:$");
  private static final Pattern PROSE = Pattern.compile("(?: [^ (\\[]++){3}| \\d++ ");
  private static final Pattern KEY_IN_WORDS = Pattern.compile("\\p{L}{2} ++[\\p{L}(\\[]");
  private static final Pattern NOTE = Pattern.compile("(?i)(?:comment|note|remark|annotation).*");
  private static final List<Pattern> NAME_GAPS =
      List.of(
          Pattern.compile("\t\\s*+| \\s++"),
          Pattern.compile("[,;]"),
          Pattern.compile("(?<!\\s)\\s++(?![(\\[])"));

  /**
   * One line such as "Gain,10" may be a damaged row, but not after another, or with a key of
   * several words.
   */
  boolean endsInSetting(List<TableLine> content) {
    int last = content.size() - 1;
    return isSetting(content.get(last))
        && (KEY_IN_WORDS.matcher(delimiter.split(content.get(last).text()).get(0)).find()
            || (last > 0 && isSetting(content.get(last - 1))));
  }

  /** A word where rows start with a number, and then a number or a unit; and no header. */
  private boolean isSetting(TableLine line) {
    List<String> cells = delimiter.split(line.text());
    return delimiter != Delimiter.SPACES
        && pattern.width() > 1
        && pattern.numeric().get(0)
        && cells.size() > 1
        && cells.get(0).matches("\\p{L}{2}.*|\\p{L}[-_ ].*")
        && !CellText.resemblesValue(cells.get(0))
        && !isUnits(cells)
        && (cells.stream().anyMatch(CellText::isNumber)
            || (KEY_OF_A_UNIT.matcher(cells.get(0)).find() && !fits(line)));
  }

  boolean isCount(TableLine line) {
    List<String> cells = delimiter.split(line.text());
    return pattern.width() > 1
        && pattern.numeric().get(0)
        && COUNT.matcher(CellText.trim(line.text())).matches()
        && !CellText.isMissing(cells.isEmpty() ? "" : cells.get(0))
        && (cells.size() < pattern.width() || !CellText.isValue(cells.get(0)))
        && !isUnits(cells)
        && resemblesRow(line, cells);
  }

  /** A cell for each column, or none if the line is prose, or a key with its value. */
  List<String> captionsIn(TableLine line, List<String> names) {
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

  /**
   * Pandas numbers unnamed columns from 0, after the blank name of an index that starts at 0, or of
   * a series' floats.
   */
  boolean isPandasHeader(List<String> cells) {
    return cells.size() > 1
        && cells.get(0).isEmpty()
        && (completeRow.get(0).equals("0")
            || (cells.size() == 2
                && completeRow.size() == 2
                && completeRow.stream().allMatch(cell -> cell.matches(".*[.e].*"))))
        && countsFromZero(cells.subList(1, cells.size()));
  }

  static boolean countsFromZero(List<String> cells) {
    return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)));
  }

  static boolean isUnits(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.isEmpty() || CellText.isUnit(cell))
        && cells.stream().anyMatch(cell -> !cell.isEmpty() && !CellText.isValue(cell));
  }

  boolean isDivider(TableLine line) {
    String text = line.words();
    return text.isEmpty() || (START_OF_DATA.matcher(text).matches() && !fits(line));
  }

  boolean resemblesRow(TableLine line, List<String> cells) {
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
  boolean isDoubtfulName(TableLine line, @Nullable TableLine previous) {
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

  boolean fits(TableLine line) {
    return !namesIn(line).isEmpty();
  }

  /** Splits a line into one name per column, or returns none. */
  List<String> namesIn(TableLine line) {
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

  /** The number in a line that {@link #isCount}. */
  static int countIn(TableLine line) {
    return Integer.parseInt(COUNT.matcher(CellText.trim(line.text())).replaceFirst("$1"));
  }
}
