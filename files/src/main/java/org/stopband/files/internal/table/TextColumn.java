package org.stopband.files.internal.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;

/** Collects the numbers of one column, and the first reason why they cannot be used. */
public final class TextColumn {
  /** A decimal mark. It is doubtful in 1,234 and 1.234, where it might group thousands. */
  enum Mark {
    POINT,
    COMMA
  }

  public static final String NOT_REAL =
      "is complex; expected a real number, so save the real and the imaginary part apart";

  /** What stands for a workbook's cells that only seem to hold a number. */
  public static final String UNCALCULATED = "#FORMULA!";

  public static final String DATE = "#DATE!";

  private static final Pattern NAN = Pattern.compile("(?i)[-+]?nan");

  private record Cell(int line, String text) {}

  private final Map<Mark, Cell> firstCertain = new EnumMap<>(Mark.class);
  private final Map<Mark, Cell> firstDoubtful = new EnumMap<>(Mark.class);
  private double[] values = new double[1];

  /** As long as {@link #values}, from the first imaginary part on. */
  private double[] imaginary = new double[0];

  private int count;
  private @Nullable Cell unusable;
  private @Nullable Cell firstNaN;
  private @Nullable Cell firstComplex;

  void add(int line, String cell) {
    if (unusable != null) {
      return;
    }
    String text = CellText.trim(cell);
    if (count == values.length) {
      values = Arrays.copyOf(values, count + count / 2 + 1);
      imaginary = firstComplex == null ? imaginary : Arrays.copyOf(imaginary, values.length);
    }
    if (CellText.isNumber(text)) {
      values[count] = parse(line, text);
    } else if (NAN.matcher(text).matches()) {
      values[count] = Double.NaN;
      firstNaN = firstNaN == null ? new Cell(line, text) : firstNaN;
    } else {
      addComplex(new Cell(line, text));
    }
    count++;
    if (unusable != null) {
      values = new double[0];
    }
  }

  private void addComplex(Cell cell) {
    List<String> parts = CellText.complexParts(cell.text());
    if (parts.isEmpty()) {
      unusable = cell;
      return;
    }
    values[count] = parse(cell.line(), parts.get(0));
    double part = parse(cell.line(), parts.get(1));
    if (part != 0) {
      if (firstComplex == null) {
        firstComplex = cell;
        imaginary = new double[values.length];
      }
      imaginary[count] = part;
    }
  }

  /** Also notes the decimal mark, and a number that overflows. */
  private double parse(int line, String number) {
    double value = CellText.parse(number);
    if (Double.isInfinite(value)) {
      unusable = new Cell(line, number);
    }
    Mark mark = number.indexOf(',') >= 0 ? Mark.COMMA : Mark.POINT;
    if (!firstCertain.containsKey(mark) && (mark == Mark.COMMA || number.indexOf('.') >= 0)) {
      (CellText.isGrouped(number) ? firstDoubtful : firstCertain)
          .putIfAbsent(mark, new Cell(line, number));
    }
    return value;
  }

  /** Returns the marks that some cell shows to be decimal marks. */
  Set<Mark> certainMarks() {
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    marks.addAll(firstCertain.keySet());
    return marks;
  }

  /**
   * Returns a copy of the numbers, which must be real.
   *
   * @param fileMarks the decimal marks of the file, for a column that does not show its own
   */
  double[] reals(Path file, String label, Set<Mark> fileMarks, boolean allowNaN)
      throws FileFormatException {
    requireNumbers(file, label, fileMarks, allowNaN);
    if (firstComplex != null) {
      throw refusal(file, label, firstComplex, NOT_REAL);
    }
    return Arrays.copyOf(values, count);
  }

  /** Returns copies of the real and the imaginary parts. */
  double[][] complexes(Path file, String label, Set<Mark> fileMarks) throws FileFormatException {
    requireNumbers(file, label, fileMarks, false);
    return new double[][] {Arrays.copyOf(values, count), Arrays.copyOf(imaginary, count)};
  }

  private void requireNumbers(Path file, String label, Set<Mark> fileMarks, boolean allowNaN)
      throws FileFormatException {
    Cell first = firstNaN == null || allowNaN ? unusable : firstNaN;
    if (first != null) {
      throw refusal(file, label, first, whyUnusable(first.text()));
    }
    Cell point = firstCertain.get(Mark.POINT);
    Cell comma = firstCertain.get(Mark.COMMA);
    if (point != null && comma != null) {
      Cell later = point.line() > comma.line() ? point : comma;
      throw refusal(file, label, later, "has another decimal mark than those above; use one mark");
    }
    Set<Mark> marks = firstCertain.isEmpty() ? fileMarks : certainMarks();
    for (Map.Entry<Mark, Cell> doubtful : firstDoubtful.entrySet()) {
      if (!marks.equals(Set.of(doubtful.getKey()))) {
        throw refusal(
            file,
            label,
            doubtful.getValue(),
            "could have a decimal mark or a thousands separator; remove the separator, or show"
                + " the decimal mark by writing one more digit");
      }
    }
  }

  private static String whyUnusable(String text) {
    if (text.isEmpty()) {
      return "is empty; expected a number";
    }
    if (text.equals(UNCALCULATED)) {
      return "is a formula whose value was never stored; open the workbook in a spreadsheet, and save it";
    }
    if (text.equals(DATE)) {
      return "is formatted as a date or a time of day; expected a plain number";
    }
    if (CellText.isGrouped(text)) {
      return "has a thousands separator; save the numbers without it";
    }
    return "is not a finite number; expected one such as -1.5 or 2e-3, without a unit";
  }

  private static FileFormatException refusal(Path file, String label, Cell cell, String problem) {
    String subject = cell.text().isEmpty() ? "the cell" : CellText.show(cell.text());
    return new FileFormatException(
        file, cell.line(), subject + " in column " + label + " " + problem);
  }
}
