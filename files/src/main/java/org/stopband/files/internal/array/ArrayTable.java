package org.stopband.files.internal.array;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.table.Columns;
import org.stopband.files.internal.table.TextColumn;
import org.stopband.quantum.Complex;

/** A binary array as a table: one block of numbers, or one for each field of its records. */
public final class ArrayTable extends Columns {
  /** The numbers of an array or of a field, in the order of the file. */
  public static final class Block {
    public final double[] re;
    public final double @Nullable [] im;

    /** Why the numbers cannot be used. */
    public @Nullable String problem;

    /** Takes over two real blocks as the parts of a complex one. */
    public Block(Block real, Block imaginary) {
      re = real.re;
      im = imaginary.re;
      problem = real.problem != null ? real.problem : imaginary.problem;
    }

    public Block(int count, boolean complex) {
      re = new double[count];
      im = complex ? new double[count] : null;
    }

    /** An integer as a double. One that would be rounded spoils the block. */
    double exactly(long bits, boolean unsigned) {
      boolean high = unsigned && bits < 0;
      long magnitude = unsigned ? bits : Math.abs(bits);
      int digits =
          64 - Long.numberOfLeadingZeros(magnitude) - Long.numberOfTrailingZeros(magnitude);
      if (digits > 53 && problem == null) {
        problem =
            "holds the integer %s, which a double would round; subtract an offset, or save it as floating point"
                .formatted(high ? Long.toUnsignedString(bits) : bits);
      }
      return high ? 2.0 * (double) (bits >>> 1) : (double) bits;
    }
  }

  /** The table that an array makes. A vector is one column, however it lies. */
  public record Extent(int rows, int columns) {
    /** Refuses an array that is empty, is no table, or would not fit. */
    public static Extent of(Path file, @Nullable String variable, long[] shape, double bytesPerItem)
        throws FileFormatException {
      long[] axes = Arrays.stream(shape).filter(length -> length != 1).toArray();
      if (axes.length > 2 || Arrays.stream(axes).anyMatch(length -> length <= 0)) {
        throw refusal(
            file,
            variable,
            "the array has the shape %s; expected a vector or a matrix that is not empty"
                .formatted(Arrays.toString(shape)));
      }
      long rows = axes.length > 0 ? axes[0] : 1;
      long columns = axes.length > 1 ? axes[1] : 1;
      TextFiles.requireRoom(file, bytesPerItem * (double) rows * (double) columns);
      return new Extent((int) rows, (int) columns);
    }

    public int count() {
      return rows * columns;
    }
  }

  private final Extent extent;
  private final boolean byColumn;
  private final List<String> names;
  private final List<Block> blocks;
  private final List<String> units;

  /**
   * Takes over the blocks.
   *
   * @param byColumn whether the first index runs fastest
   * @param names those of the fields, or none for a single block
   */
  public ArrayTable(
      Path file,
      @Nullable String variable,
      Extent extent,
      boolean byColumn,
      List<String> names,
      List<Block> blocks) {
    this(file, variable, extent, byColumn, names, blocks, List.of());
  }

  /** The same with units: one for each column, or else what is said of them all. */
  public ArrayTable(
      Path file,
      @Nullable String variable,
      Extent extent,
      boolean byColumn,
      List<String> names,
      List<Block> blocks,
      List<String> units) {
    super(file, variable);
    this.units = units;
    this.extent = extent;
    this.byColumn = byColumn;
    this.names = names;
    this.blocks = blocks;
  }

  @Override
  public int rowCount() {
    return extent.rows();
  }

  @Override
  public int columnCount() {
    return names.isEmpty() ? extent.columns() : names.size();
  }

  @Override
  public List<String> header() {
    return names;
  }

  @Override
  public String unit(int index) {
    return units.size() == columnCount() ? units.get(index) : String.join(" ", units);
  }

  @Override
  public double[][] complexes(int index) throws FileFormatException {
    Block block = blocks.get(names.isEmpty() ? 0 : index);
    if (block.problem != null) {
      throw refusal(
          (names.isEmpty() ? "the array " : "column " + label(index) + " ") + block.problem);
    }
    int column = names.isEmpty() ? index : 0;
    double[][] parts = new double[2][rowCount()];
    for (int row = 0; row < rowCount(); row++) {
      int at = byColumn ? column * extent.rows() + row : row * extent.columns() + column;
      parts[0][row] = block.re[at];
      parts[1][row] = block.im == null ? 0 : block.im[at];
      for (double[] part : parts) {
        if (!Double.isFinite(part[row])) {
          throw refusal(place(row, index) + " holds " + part[row] + "; expected a finite number");
        }
      }
    }
    return parts;
  }

  @Override
  public double[] reals(int index) throws FileFormatException {
    double[][] parts = complexes(index);
    for (int row = 0; row < rowCount(); row++) {
      if (parts[1][row] != 0) {
        var value = new Complex(parts[0][row], parts[1][row]);
        throw refusal(place(row, index) + ", " + value + ", " + TextColumn.NOT_REAL);
      }
    }
    return parts[0];
  }

  private String place(int row, int column) {
    return "row " + row + " (from 0) of column " + label(column);
  }
}
