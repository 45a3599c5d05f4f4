package org.stopband.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stopband.files.internal.Cells;
import org.stopband.files.internal.TableReader;

/**
 * An immutable table of numbers from a text file, as spreadsheets, NumPy, MATLAB and instruments
 * save it. The encoding, delimiter, decimal mark and header are detected, and an ambiguous file is
 * refused. A cell that holds no finite number is an error only when its column is asked for.
 *
 * <pre>{@code
 * double[] amplitude = Table.read(Path.of("pulse.csv")).column("amplitude");
 * }</pre>
 */
public final class Table {
  private static final int MOST_NAMES_LISTED = 50;

  private final Path file;
  private final TableReader content;

  private Table(Path file, TableReader content) {
    this.file = file;
    this.content = content;
  }

  /**
   * Reads a table of at least one row.
   *
   * @throws FileFormatException if the content is no table, or could be read in two ways
   * @throws IOException if the file cannot be read
   */
  public static Table read(Path file) throws IOException {
    return new Table(file, TableReader.read(file));
  }

  /** Returns the number of data rows, which excludes the header, comments and empty rows. */
  public int rowCount() {
    return content.rowCount();
  }

  /** Returns the number of columns, those of text included. */
  public int columnCount() {
    return content.columnCount();
  }

  /** Returns one name per column ("" if it is unnamed), or no names if there is no header. */
  public List<String> header() {
    return content.header();
  }

  /**
   * Returns a copy of a column, counted from 0.
   *
   * @throws FileFormatException if there is no such column, or a cell of it is no finite number
   */
  public double[] column(int index) throws FileFormatException {
    if (index < 0 || index >= columnCount()) {
      throw new FileFormatException(
          file, "there is no column " + index + "; expected 0 to " + (columnCount() - 1));
    }
    return content.numbers(index);
  }

  /**
   * Returns a copy of the column with exactly this name or, failing that, with this name apart from
   * case and outer space.
   *
   * @throws FileFormatException if no column or several have the name, or a cell of the column is
   *     no finite number
   */
  public double[] column(String name) throws FileFormatException {
    List<Integer> matches = indicesOf(name::equals);
    if (matches.isEmpty()) {
      matches = indicesOf(other -> Cells.trim(other).equalsIgnoreCase(Cells.trim(name)));
    }
    if (matches.size() == 1) {
      return column(matches.get(0));
    }
    String problem =
        matches.isEmpty()
            ? "there is no column " + Cells.show(name)
            : "the name " + Cells.show(name) + " fits the columns " + matches;
    throw new FileFormatException(file, problem + "; " + choices());
  }

  private List<Integer> indicesOf(Predicate<String> wanted) {
    List<String> names = header();
    return IntStream.range(0, names.size()).filter(i -> wanted.test(names.get(i))).boxed().toList();
  }

  private String choices() {
    String byIndex = "an index from 0 to " + (columnCount() - 1);
    if (header().isEmpty()) {
      return "the file has no header with one name per column, so add one or give " + byIndex;
    }
    String names =
        header().stream()
            .limit(MOST_NAMES_LISTED)
            .map(Cells::show)
            .collect(Collectors.joining(", "));
    String more = columnCount() > MOST_NAMES_LISTED ? ", ..." : "";
    return "the names are " + names + more + ": give one that is unique, or " + byIndex;
  }
}
