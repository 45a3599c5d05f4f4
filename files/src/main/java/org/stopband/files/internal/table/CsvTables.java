package org.stopband.files.internal.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.stopband.files.internal.AtomicFiles;

/** Writes columns of numbers as CSV that reads back with the same names and the same bits. */
public final class CsvTables {
  private static final Pattern PLAIN_NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.]*");
  private static final QuoteStrategy QUOTE_UNUSUAL_NAMES =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return line == 1 && !PLAIN_NAME.matcher(value).matches();
        }
      };

  private CsvTables() {}

  /**
   * Writes UTF-8 atomically. A name that would pass for a formula or a number gets a leading
   * apostrophe, which the reader removes. Values that are not finite are written as {@code NaN} and
   * {@code Infinity}, and the reader refuses their column.
   *
   * @throws IllegalArgumentException unless there is one name per column, the columns are equally
   *     long, and no name has a control character other than a tab or {@code \n}
   */
  public static void write(Path file, List<String> header, List<double[]> columns)
      throws IOException {
    if (columns.isEmpty() || header.size() != columns.size()) {
      throw new IllegalArgumentException(
          "expected one name for each of at least one column, but got %s names and %s columns"
              .formatted(header.size(), columns.size()));
    }
    for (int i = 0; i < columns.size(); i++) {
      requireWritable(header.get(i), columns.get(i).length, columns.get(0).length);
    }
    IntFunction<List<?>> rows = row -> columns.stream().map(column -> column[row]).toList();
    AtomicFiles.write(file, out -> writeRows(out, header, columns.get(0).length, rows));
  }

  private static void requireWritable(String name, int length, int rowCount) {
    if (length != rowCount) {
      throw new IllegalArgumentException(
          "expected %s values in column %s, but got %s"
              .formatted(rowCount, CellText.show(name), length));
    }
    if (name.chars().anyMatch(c -> c < ' ' && c != '\t' && c != '\n')) {
      throw new IllegalArgumentException(
          "expected a name without control characters, but got " + CellText.show(name));
    }
  }

  /** Writes rows of numbers and text. Text is escaped as names are, and may be empty. */
  public static void writeRows(
      OutputStream out, List<String> header, int count, IntFunction<List<?>> rows)
      throws IOException {
    try (CsvWriter writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QUOTE_UNUSUAL_NAMES)
            .build(out)) {
      writer.writeRecord(header.stream().map(CellText::escapeName).toList());
      for (int row = 0; row < count; row++) {
        writer.writeRecord(
            rows.apply(row).stream()
                .map(
                    cell ->
                        cell instanceof String text && !text.isEmpty()
                            ? CellText.escapeName(text.replaceAll("\\p{Cntrl}", " "))
                            : cell.toString())
                .toList());
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
