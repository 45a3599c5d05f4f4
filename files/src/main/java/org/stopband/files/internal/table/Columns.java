package org.stopband.files.internal.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/** The rows and columns of a text table or of an array, and the values that they can stand for. */
public abstract class Columns {
  private static final int MOST_NAMES_LISTED = 50;

  public final Path file;

  /** The variable that this is, in a file of several. */
  private final @Nullable String variable;

  public Columns(Path file, @Nullable String variable) {
    this.file = file;
    this.variable = variable;
  }

  public abstract int rowCount();

  public abstract int columnCount();

  /** One name per column, or none. */
  public abstract List<String> header();

  /** Copies of the real and the imaginary parts of a column that exists. All are finite. */
  public abstract double[][] complexes(int index) throws FileFormatException;

  /** A copy of a column that exists. It must be real and finite. */
  public abstract double[] reals(int index) throws FileFormatException;

  public double[] column(int index) throws FileFormatException {
    if (index < 0 || index >= columnCount()) {
      throw refusal("there is no column " + index + "; expected 0 to " + (columnCount() - 1));
    }
    return reals(index);
  }

  public double[] column(String name) throws FileFormatException {
    return reals(indexOf(name));
  }

  /** What the file says of a column that exists. */
  public Caption caption(int index) {
    String name = header().isEmpty() ? "" : header().get(index);
    return new Caption(
        unit(index).equals(name) ? name : (name + " " + unit(index)).strip(), remarks(index));
  }

  List<Caption.Remark> remarks(int index) {
    return List.of();
  }

  /**
   * Whether the first of several rows is 0, 1, …, and nothing shows that it is not pandas' header.
   */
  public boolean mayStartWithHeader() {
    return false;
  }

  /**
   * Refuses such a row over several columns with fractions. A reader need not ask if it knows how
   * many rows to expect.
   */
  public void requireNoNumberedHeader() throws FileFormatException {}

  /** Whether the first column holds whole numbers that go up by one, from a row on. */
  public boolean countsRows(int firstRow) throws FileFormatException {
    double[] cells = reals(0);
    return cells[firstRow] == Math.rint(cells[firstRow])
        && IntStream.range(firstRow, cells.length)
            .allMatch(row -> cells[row] == cells[firstRow] + row - firstRow);
  }

  /** A column's cell in a row of units, or nothing. */
  protected String unit(int index) {
    return "";
  }

  /** An exact match comes first, then one apart from case and outer space. */
  public int indexOf(String name) throws FileFormatException {
    List<Integer> matches = indicesOf(name::equals);
    if (matches.isEmpty()) {
      matches = indicesOf(other -> CellText.trim(other).equalsIgnoreCase(CellText.trim(name)));
    }
    if (matches.size() == 1) {
      return matches.get(0);
    }
    String problem =
        matches.isEmpty()
            ? "there is no column " + CellText.show(name)
            : "the name " + CellText.show(name) + " fits the columns " + matches;
    throw refusal(problem + "; " + choices());
  }

  /** Whether this is one column, or one row without names. */
  public boolean isVector() {
    return columnCount() == 1 || (rowCount() == 1 && header().isEmpty());
  }

  /** The real numbers of a {@link #isVector vector}. */
  public double[] vector() throws FileFormatException {
    return columnCount() == 1 ? reals(0) : row(0);
  }

  public double[] row(int index) throws FileFormatException {
    double[] row = new double[columnCount()];
    for (int column = 0; column < row.length; column++) {
      row[column] = reals(column)[index];
    }
    return row;
  }

  public Operator operator() throws FileFormatException {
    if (rowCount() != columnCount() - firstOfValues()) {
      throw refusal("an operator must be square, but this has " + size());
    }
    double[][][] parts = matrix();
    return Operator.of(parts[0], parts[1]);
  }

  public Ket ket() throws FileFormatException {
    if (rowCount() > 1 && columnCount() - firstOfValues() > 1) {
      throw refusal("a ket must be one row or one column, but this has " + size());
    }
    double[][][] parts = matrix();
    return Ket.of(flattened(parts[0]), flattened(parts[1]));
  }

  /** 1 if the first column is pandas' index, which has a blank name and counts the rows. */
  private int firstOfValues() throws FileFormatException {
    if (header().size() < 2 || !header().get(0).isEmpty()) {
      return 0;
    }
    double[] index = complexes(0)[0];
    return IntStream.range(0, index.length).allMatch(row -> index[row] == row) ? 1 : 0;
  }

  /** The real and the imaginary parts, by row. */
  private double[][][] matrix() throws FileFormatException {
    int first = firstOfValues();
    double[][][] parts = new double[2][rowCount()][columnCount() - first];
    for (int column = first; column < columnCount(); column++) {
      double[][] cells = complexes(column);
      for (int row = 0; row < rowCount(); row++) {
        // Adding zero drops the sign of a zero, which a job could not write down.
        parts[0][row][column - first] = cells[0][row] + 0.0;
        parts[1][row][column - first] = cells[1][row] + 0.0;
      }
    }
    return parts;
  }

  private static double[] flattened(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  public String size() {
    return rowCount() + " row(s) and " + columnCount() + " column(s)";
  }

  /** A column's name in quotes, or else its index. */
  public String label(int index) {
    boolean named = !header().isEmpty() && !header().get(index).isEmpty();
    return named ? CellText.show(header().get(index)) : String.valueOf(index);
  }

  public FileFormatException refusal(String problem) {
    return refusal(file, variable, problem);
  }

  public static FileFormatException refusal(Path file, @Nullable String variable, String problem) {
    return new FileFormatException(
        file, variable == null ? problem : "variable " + CellText.show(variable) + ": " + problem);
  }

  public static String listed(List<String> names) {
    return names.stream()
            .limit(MOST_NAMES_LISTED)
            .map(CellText::show)
            .collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMES_LISTED ? ", ..." : "");
  }

  public List<Integer> indicesOf(Predicate<String> wanted) {
    List<String> names = header();
    return IntStream.range(0, names.size()).filter(i -> wanted.test(names.get(i))).boxed().toList();
  }

  String choices() {
    String byIndex = "an index from 0 to " + (columnCount() - 1);
    return header().isEmpty()
        ? "the file has no header with one name per column, so add one or give " + byIndex
        : "the names are " + listed(header()) + ": give one that is unique, or " + byIndex;
  }
}
