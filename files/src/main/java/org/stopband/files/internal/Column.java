package org.stopband.files.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;

/** Collects the numbers of one column, and the first reason why they cannot be used. */
final class Column {
  /** A decimal mark. It is doubtful in 1,234 and 1.234, where it might group thousands. */
  enum Mark {
    POINT,
    COMMA
  }

  private record Cell(int line, String text) {}

  private final Map<Mark, Cell> firstCertain = new EnumMap<>(Mark.class);
  private final Map<Mark, Cell> firstDoubtful = new EnumMap<>(Mark.class);
  private double[] values = new double[1];
  private int count;
  private @Nullable Cell unusable;

  void add(int line, String cell) {
    if (unusable != null) {
      return;
    }
    String text = Cells.trim(cell);
    double value = Cells.isNumber(text) ? Cells.parse(text) : Double.NaN;
    if (!Double.isFinite(value)) {
      unusable = new Cell(line, text);
      values = new double[0];
      return;
    }
    if (count == values.length) {
      values = Arrays.copyOf(values, count + count / 2 + 1);
    }
    values[count++] = value;
    Mark mark = text.indexOf(',') >= 0 ? Mark.COMMA : Mark.POINT;
    if (!firstCertain.containsKey(mark) && (mark == Mark.COMMA || text.indexOf('.') >= 0)) {
      (Cells.isGrouped(text) ? firstDoubtful : firstCertain)
          .putIfAbsent(mark, new Cell(line, text));
    }
  }

  /** Returns the marks that some cell shows to be decimal marks. */
  Set<Mark> certainMarks() {
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    marks.addAll(firstCertain.keySet());
    return marks;
  }

  /**
   * Returns a copy of the numbers.
   *
   * @param fileMarks the decimal marks of the file, for a column that does not show its own
   */
  double[] numbers(Path file, String label, Set<Mark> fileMarks) throws FileFormatException {
    if (unusable != null) {
      throw refusal(file, label, unusable, whyUnusable(unusable.text()));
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
    return Arrays.copyOf(values, count);
  }

  private static String whyUnusable(String text) {
    if (text.isEmpty()) {
      return "is empty; expected a number";
    }
    if (Cells.isGrouped(text)) {
      return "has a thousands separator; save the numbers without it";
    }
    return "is not a finite number; expected one such as -1.5 or 2e-3, without a unit";
  }

  private static FileFormatException refusal(Path file, String label, Cell cell, String problem) {
    String subject = cell.text().isEmpty() ? "the cell" : Cells.show(cell.text());
    return new FileFormatException(
        file, cell.line(), subject + " in column " + label + " " + problem);
  }
}
