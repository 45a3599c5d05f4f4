package org.stopband.files.internal.detect;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.array.MatFile;
import org.stopband.files.internal.array.NpyReader;
import org.stopband.files.internal.array.NpzFile;
import org.stopband.files.internal.array.VariableFile;
import org.stopband.files.internal.hdf5.Hdf5File;
import org.stopband.files.internal.hdf5.Hdf5Signature;
import org.stopband.files.internal.table.Caption;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;
import org.stopband.files.internal.table.TextTable;
import org.stopband.files.internal.workbook.Workbook;
import org.stopband.files.internal.workbook.WorkbookArchive;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/**
 * A text table, a workbook, or an NPY, NPZ, MAT or HDF5 file, told apart by content. It keeps what
 * it has read, and is safe to share. A format of one table is a {@link Columns}, and one of several
 * a {@link VariableFile}.
 */
public final class DataFile {
  private record Request(@Nullable String variable, boolean severalColumns) {}

  private final Path file;
  private final boolean isNpy;
  private final boolean isWorkbook;
  private final @Nullable VariableFile variables;
  private final Map<Request, Columns> tables = new HashMap<>();

  private DataFile(Path file, String start) throws IOException {
    this.file = file;
    isNpy = start.startsWith(NpyReader.SIGNATURE);
    boolean archive = start.startsWith("PK\3\4") || start.startsWith("PK\5\6");
    isWorkbook = archive && WorkbookArchive.recognises(file);
    if (archive) {
      variables = isWorkbook ? null : NpzFile.open(file);
    } else if (!isNpy && Hdf5Signature.isIn(file)) {
      variables = new Hdf5File(file, start);
    } else if (!isNpy && MatFile.recognises(start)) {
      variables = MatFile.open(file, start);
    } else if (start.startsWith("# Created by Octave")) {
      // As a table, its variables would run together.
      throw MatFile.otherVersion(file, "Octave's text format");
    } else {
      variables = null;
    }
  }

  public static DataFile open(Path file) throws IOException {
    return new DataFile(file, TextFiles.start(file));
  }

  public Path path() {
    return file;
  }

  /** Whether a sheet stands in the place of a variable. */
  public boolean isWorkbook() {
    return isWorkbook;
  }

  /** Whether this is a file with such a variable. */
  public boolean hasVariable(String name) {
    return variables != null && variables.has(name);
  }

  /** The table of a variable, or without one the only table that the file has. */
  public Columns table(@Nullable String variable) throws IOException {
    return table(new Request(variable, false));
  }

  /** A column by name. If no variable is given, the name may be that of a vector in the file. */
  public double[] column(@Nullable String variable, String name) throws IOException {
    if (!namesAVector(variable, name)) {
      return table(variable).column(name);
    }
    Columns vector = table(name);
    if (!vector.isVector()) {
      throw vector.refusal("expected a vector, but this has " + vector.size());
    }
    return vector.vector();
  }

  /** The {@linkplain Columns#caption caption} of such a column. */
  public Caption caption(@Nullable String variable, String name) throws IOException {
    if (namesAVector(variable, name)) {
      return new Caption(
          (name.substring(name.lastIndexOf('/') + 1) + " " + table(name).caption(0).own()).strip(),
          List.of());
    }
    Columns table = table(variable);
    return table.caption(table.indexOf(name));
  }

  private boolean namesAVector(@Nullable String variable, String name) {
    boolean several = variables != null && variables.names().size() > 1;
    return variable == null && (several || hasVariable(name));
  }

  /** An operator is square, so its lines such as {@code 0,1} are two numbers. */
  public Operator operator(@Nullable String variable) throws IOException {
    return table(new Request(variable, true)).operator();
  }

  public Ket ket(@Nullable String variable) throws IOException {
    return table(variable).ket();
  }

  private synchronized Columns table(Request request) throws IOException {
    Columns table = tables.get(request);
    if (table == null) {
      table = TextFiles.withinHeap(file, () -> read(request));
      tables.put(request, table);
    }
    return table;
  }

  private Columns read(Request request) throws IOException {
    String variable = request.variable();
    if (isWorkbook) {
      return new Workbook(file).read(variable);
    }
    if (variables != null) {
      return variables.read(chosen(variables, variable));
    }
    if (variable != null) {
      throw new FileFormatException(
          file,
          "only .npz, .mat and HDF5 files have variables, and this is %s; leave out %s, or ask for it as a column"
              .formatted(isNpy ? "one NumPy array" : "neither", CellText.show(variable)));
    }
    if (!isNpy) {
      return new TextTable(file, TextFiles.readChunks(file), request.severalColumns());
    }
    try (InputStream in = Files.newInputStream(file)) {
      return NpyReader.read(file, null, in, Files.size(file));
    }
  }

  private String chosen(VariableFile from, @Nullable String variable) throws FileFormatException {
    List<String> names = from.names();
    if (names.isEmpty()) {
      throw new FileFormatException(file, "the file holds no variables");
    }
    if (variable == null ? names.size() > 1 : !from.has(variable)) {
      throw new FileFormatException(
          file,
          (variable == null
                  ? "there are several variables"
                  : "there is no variable " + CellText.show(variable))
              + "; give the variable as one of "
              + Columns.listed(names)
              + (variable == null ? ", or for a spectrum name two vectors as its columns" : ""));
    }
    return variable == null ? names.get(0) : variable;
  }
}
