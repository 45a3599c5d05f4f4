package org.stopband.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.stopband.files.internal.detect.DataFile;
import org.stopband.files.internal.table.Columns;
import org.stopband.files.internal.table.CsvTables;

/**
 * A table of real numbers from a text file, as spreadsheets, NumPy, MATLAB and instruments save it,
 * or from an {@code .xlsx}, {@code .npy}, {@code .npz}, {@code .mat} or HDF5 file. The format,
 * encoding, delimiter, decimal mark and header are detected, and an ambiguous file is refused. A
 * cell that holds no finite real number is an error only when its column is asked for.
 *
 * <p>A binary vector is one column, also if it was saved as a row. The fields of a structured NumPy
 * array are named columns. No number is rescaled, so the units are the file's. Immutable, and safe
 * to share between threads.
 *
 * <pre>{@code
 * double[] amplitude = Table.read(Path.of("pulse.csv")).column("amplitude");
 * double[] drive = Table.read(Path.of("run.mat"), "pulse.ux").column(0);
 * }</pre>
 */
public final class Table {
  private final Columns content;

  private Table(Columns content) throws FileFormatException {
    content.requireNoNumberedHeader();
    this.content = content;
  }

  /**
   * Reads a table of at least one row. A file of variables or of sheets must hold just one with
   * numbers.
   *
   * @throws FileFormatException if the content is no table, or could be read in two ways
   * @throws IOException if the file cannot be read
   */
  public static Table read(Path file) throws IOException {
    return new Table(DataFile.open(file).table(null));
  }

  /**
   * Reads a variable of a {@code .npz} or {@code .mat} file, an HDF5 dataset by its path, or a
   * sheet of a workbook. Dots lead to the fields of a MATLAB struct.
   *
   * @throws FileFormatException if there is no such variable, or it is no vector or matrix
   * @throws IOException if the file cannot be read
   */
  public static Table read(Path file, String variable) throws IOException {
    return new Table(DataFile.open(file).table(variable));
  }

  /**
   * Creates or replaces a CSV file, which reads back with the same names and the same bits. A
   * failure leaves an earlier file intact.
   *
   * @throws IllegalArgumentException unless there is one name for each column, and the columns are
   *     equally long
   */
  public static void write(Path file, List<String> header, double[]... columns) throws IOException {
    CsvTables.write(file, header, List.of(columns));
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
   * @throws FileFormatException if there is no such column, or a cell of it is no finite real
   *     number
   */
  public double[] column(int index) throws FileFormatException {
    return content.column(index);
  }

  /**
   * Returns a copy of the column with exactly this name or, failing that, with this name apart from
   * case and outer space.
   *
   * @throws FileFormatException if no column or several have the name, or a cell of the column is
   *     no finite real number
   */
  public double[] column(String name) throws FileFormatException {
    return content.column(name);
  }
}
