package org.stopband.files.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What separates the cells of a line, in the order of preference. */
enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' '),
  /** The line is one cell. */
  NONE('\0');

  /** A no-break space before three digits may group thousands, and so does not separate. */
  private static final Pattern OTHER_SPACE =
      Pattern.compile("\t|(?<!\\d)[\\p{Zs}&&[^ ]]|[\\p{Zs}&&[^ ]](?!\\d{3}(?!\\d))");

  /** MATLAB prints one number as {@code 1.0000 - 2.0000i}. */
  private static final Pattern SPACED_SIGN =
      Pattern.compile("(?<=\\d) ([-+]) (?=\\d[-+\\d.e]*+[ij])");

  private static final Pattern ANY = Pattern.compile("[,;|\\s\\p{Zs}]+");

  private final char symbol;

  Delimiter(char symbol) {
    this.symbol = symbol;
  }

  static @Nullable Delimiter of(char symbol) {
    for (Delimiter delimiter : values()) {
      if (delimiter.symbol == symbol) {
        return delimiter;
      }
    }
    return null;
  }

  /** Returns the delimiter under which the lines look most like rows of numbers. */
  static Delimiter detect(List<TableLine> lines) {
    Delimiter[] all = values();
    double[] votes = new double[all.length];
    for (TableLine line : lines) {
      Delimiter delimiter = ofLine(line.text());
      votes[List.of(all).indexOf(delimiter)] += weight(delimiter.split(line.text()));
    }
    int best = all.length - 1;
    for (int i = best - 1; i >= 0; i--) {
      best = votes[i] > 0 && votes[i] >= votes[best] ? i : best;
    }
    return all[best] == TAB && mixesTabsAndSpaces(lines) ? SPACES : all[best];
  }

  /** Tells whether some rows have spaces where others, of as many numbers, have tabs. */
  private static boolean mixesTabsAndSpaces(List<TableLine> lines) {
    Set<Integer> tabbed = new HashSet<>();
    Set<Integer> spaced = new HashSet<>();
    for (TableLine line : lines) {
      boolean tabs = line.text().indexOf('\t') >= 0;
      List<String> cells = (tabs ? TAB : SPACES).split(line.text());
      if (cells.size() > 1 && cells.stream().allMatch(CellText::isAnyNumber)) {
        (tabs ? tabbed : spaced).add(cells.size());
      }
    }
    return !spaced.isEmpty() && spaced.equals(tabbed);
  }

  /** Returns the delimiter that one line suggests. */
  static Delimiter ofLine(String text) {
    Delimiter fallback = NONE;
    for (Delimiter delimiter : values()) {
      List<String> cells = delimiter.split(text);
      if (cells.size() > 1 && cells.stream().anyMatch(CellText::isValue)) {
        if (cells.stream().noneMatch(delimiter::leavesNumbersJoined)) {
          return delimiter;
        }
        fallback = fallback == NONE ? delimiter : fallback;
      }
    }
    return fallback;
  }

  /** Rates cells as a data row, so that a few rows outweigh many lines of "key, value". */
  static double weight(List<String> cells) {
    long values = cells.stream().filter(CellText::isValue).count();
    return Math.min(values, 2) * (values == filledWidth(cells) ? 16.0 : 1.0);
  }

  /** Counts the cells up to the last one that is not empty. */
  static int filledWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Returns the cells, trimmed unless quoted, or none if the line's quotes do not pair up. */
  List<String> split(String line) {
    String text = this == SPACES ? evenlySpaced(line) : line;
    if (text.indexOf('"') >= 0) {
      return splitQuoted(text);
    }
    List<String> cells = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int next = text.indexOf(symbol, start);
      int end = next < 0 ? text.length() : next;
      addUnquoted(cells, text.substring(start, end));
      start = end + 1;
    }
    return cells;
  }

  private static String evenlySpaced(String line) {
    String text = OTHER_SPACE.matcher(line).replaceAll(" ");
    boolean complex = text.indexOf('i') >= 0 || text.indexOf('j') >= 0;
    return complex ? SPACED_SIGN.matcher(text).replaceAll("$1") : text;
  }

  private void addUnquoted(List<String> cells, String text) {
    String cell = CellText.trim(text);
    if (this != SPACES || !cell.isEmpty()) {
      cells.add(cell);
    }
  }

  private List<String> splitQuoted(String text) {
    List<String> cells = new ArrayList<>();
    var collector =
        new AbstractBaseCsvCallbackHandler<List<String>>() {
          @Override
          protected void handleField(int index, char[] buffer, int from, int size, boolean quoted) {
            String cell = new String(buffer, from, size);
            if (quoted) {
              cells.add(cell);
            } else {
              addUnquoted(cells, cell);
            }
          }

          @Override
          protected List<String> buildRecord() {
            return cells;
          }
        };
    // FastCSV's lenient parser allows space around quotes, but would take a delimiter for such
    // space.
    boolean padded =
        this != SPACES && this != TAB && (text.contains(" \"") || text.contains("\" "));
    var records =
        CsvReader.builder()
            .fieldSeparator(symbol)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(padded)
            .build(collector, text)
            .iterator();
    try {
      List<String> first = records.hasNext() ? records.next() : List.of();
      return records.hasNext() ? List.of() : first;
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  /** Tells whether a cell is several numbers, or a number with another delimiter stuck to it. */
  private boolean leavesNumbersJoined(String cell) {
    String text = CellText.trim(cell);
    if (text.isEmpty()
        || CellText.isAnyNumber(text)
        || (this != COMMA && CellText.isGrouped(text))) {
      return false;
    }
    return ANY.matcher(text).find()
        && ANY.splitAsStream(text).allMatch(part -> part.isEmpty() || CellText.isValue(part));
  }
}
