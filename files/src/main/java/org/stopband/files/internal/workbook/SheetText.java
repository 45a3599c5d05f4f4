package org.stopband.files.internal.workbook;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.ChunkedText;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.TextColumn;

/**
 * Writes a sheet with tabs between its cells and a line for each row, so that a message's line is
 * the row.
 */
final class SheetText {
  private static final int LAST_ROW = 1 << 20;

  /** Empty cells take no room in the file, but a table of them would. */
  private static final double MOST_GROWTH = 10;

  private static final Pattern BUILT_IN_DATE =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|(?i:general|standard)");
  private static final Pattern DATE_CODE = Pattern.compile("[dmyhsDMYHS]");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

  private SheetText() {}

  /** The empty columns left of everything else are dropped. */
  static ChunkedText of(Path file, Iterator<Row> rows, double unpackedBytes)
      throws FileFormatException {
    List<String> lines = new ArrayList<>();
    int margin = Integer.MAX_VALUE;
    long width = 0;
    double length = 0;
    for (double filled = 1; rows.hasNext(); filled++) {
      Row row = rows.next();
      if (row.getRowNum() > LAST_ROW) {
        throw WorkbookArchive.damaged(file);
      }
      while (lines.size() < row.getRowNum() - 1) {
        lines.add("");
      }
      String line =
          row.stream().map(SheetText::textOf).collect(Collectors.joining("\t")).stripTrailing();
      lines.add(line);
      margin =
          line.isEmpty() ? margin : Math.min(margin, line.length() - line.stripLeading().length());
      width = Math.max(width, tabs(line));
      length += line.length() - tabs(line);
      if (filled * (double) width > MOST_GROWTH * unpackedBytes) {
        throw new FileFormatException(
            file, "the sheet is far larger than its content; remove the cells far from the table");
      }
      TextFiles.requireRoom(file, length + filled * (double) width);
    }
    var text = new ChunkedText();
    for (String line : lines) {
      text.append(
          line.isEmpty()
              ? "\n"
              : line.substring(margin) + "\t".repeat((int) (width - tabs(line))) + "\n");
    }
    return text;
  }

  private static long tabs(String line) {
    return line.chars().filter(character -> character == '\t').count();
  }

  static boolean hasNumber(Row row) {
    return row.stream().map(SheetText::textOf).anyMatch(CellText::isNumber);
  }

  private static String textOf(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      double value = number.doubleValue();
      return isDate(cell)
          ? TextColumn.DATE
          : value == Math.rint(value) && Math.abs(value) < 1e15
              ? Long.toString((long) value)
              : Double.toString(value);
    }
    if (cell.getValue() == null) {
      boolean uncalculated = cell.getType() == CellType.FORMULA;
      return uncalculated
          ? TextColumn.UNCALCULATED
          : cell.getType() == CellType.ERROR ? "#VALUE!" : "";
    }
    return CellText.trim(
        CONTROL.matcher(cell.getValue().toString()).replaceAll(" ").replace('"', '\''));
  }

  /** A spreadsheet stores a date as a count of days, and may have made one of 1.5. */
  private static boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    return format == null
        ? BUILT_IN_DATE.matcher(String.valueOf(cell.getDataFormatId())).matches()
        : DATE_CODE.matcher(LITERAL.matcher(format).replaceAll("")).find();
  }
}
