package org.stopband.files.internal.hdf5;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.array.ArrayTable;
import org.stopband.files.internal.array.ArrayTable.Block;
import org.stopband.files.internal.array.ArrayTable.Extent;
import org.stopband.files.internal.array.MatFile;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;

/** The variables of a MAT file of version 7.3, which an attribute gives their class. */
final class Matlab {
  static final String CLASS = "MATLAB_class";

  /** Holds the number of rows. */
  static final String SPARSE = "MATLAB_sparse";

  private Matlab() {}

  /** {@code #refs#} holds the contents of cells, and {@code #subsystem#} those of objects. */
  static boolean isHidden(String name) {
    return name.equals("#refs#") || name.equals("#subsystem#");
  }

  /** Refuses what is no matrix, although text, objects and empty arrays are stored as integers. */
  static void requireNumbers(Attributes attributes) {
    String kind = attributes.text(CLASS);
    if (Arrays.stream(attributes.numbers("MATLAB_empty")).anyMatch(flag -> flag != 0)) {
      throw new Unreadable("the array is empty; expected a vector or a matrix that is not");
    }
    if (!kind.matches("double|single|logical|u?int(8|16|32|64)")) {
      String found =
          switch (kind) {
            case "char" -> "a character array";
            case "cell" -> "a cell array";
            case "" -> "a field of an array of structs";
            default -> "an object of the class " + CellText.show(kind);
          };
      throw new Unreadable("expected numbers, but this is " + found + "; " + MatFile.SAVE_A_MATRIX);
    }
  }

  /** Column c has the entries from jc[c] to before jc[c + 1] of data, in the rows that ir gives. */
  static Columns sparse(Groups groups, Header group, Attributes attributes, String name)
      throws FileFormatException {
    Path file = group.storage.file;
    double[] starts = part(groups, group, "jc").re;
    long[] shape = {(long) attributes.numbers(SPARSE)[0], starts.length - 1};
    double[] rows = part(groups, group, "ir").re;
    Block values = part(groups, group, "data");
    Extent extent = Extent.of(file, name, shape, values.im == null ? 8 : 16);
    var block = new Block(extent.count(), values.im != null);
    block.problem = values.problem;
    Storage.require(starts[0] == 0);
    for (int column = 0; column < shape[1]; column++) {
      Storage.require(starts[column] <= starts[column + 1]);
      for (int k = (int) starts[column]; k < starts[column + 1]; k++) {
        Storage.require(rows[k] >= 0 && rows[k] < (double) shape[0]);
        int at = column * (int) shape[0] + (int) rows[k];
        block.re[at] += values.re[k];
        if (block.im != null && values.im != null) {
          block.im[at] += values.im[k];
        }
      }
    }
    return new ArrayTable(file, name, extent, true, List.of(), List.of(block));
  }

  /** A matrix of zeros has only jc. */
  private static Block part(Groups groups, Header group, String name) throws FileFormatException {
    Header part = groups.member(group, name);
    return part == null ? new Block(0, false) : new Dataset(part).blocks().get(0);
  }
}
