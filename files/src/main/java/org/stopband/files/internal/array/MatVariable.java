package org.stopband.files.internal.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.array.ArrayTable.Block;
import org.stopband.files.internal.array.ArrayTable.Extent;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** Takes the numbers of a MATLAB variable, or of a field within it. */
final class MatVariable {
  /** The library's own buffers lie outside the heap, and must be freed by hand. */
  private static final BufferAllocator ON_HEAP =
      new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int size) {
          return ByteBuffer.allocate(size);
        }

        @Override
        public void release(ByteBuffer buffer) {}
      };

  private MatVariable() {}

  /**
   * Reads a checked variable.
   *
   * @param path the variable, and the fields that lead from it, joined by dots
   */
  static Columns read(Path file, MatElement whole, String variable, String path)
      throws FileFormatException {
    MatElement element = whole;
    String reached = variable;
    while (reached.length() < path.length()) {
      String field = path.substring(reached.length() + 1).split("\\.", -1)[0];
      Map<String, MatElement> fields = element.fields();
      MatElement inner = fields == null ? null : fields.get(field);
      if (inner == null) {
        throw Columns.refusal(
            file,
            reached,
            "there is no field " + CellText.show(field) + " in " + describe(element, reached));
      }
      element = inner;
      reached = reached + "." + field;
    }
    if (!isMatrix(element)) {
      throw Columns.refusal(file, path, "expected numbers, but this is " + describe(element, path));
    }
    Matrix matrix;
    try {
      matrix =
          Mat5.newReader(Sources.wrap(element.asFile()))
              .setBufferAllocator(ON_HEAP)
              .disableSubsystemProcessing()
              .readMat()
              .getArray(0);
    } catch (IOException broken) {
      throw Columns.refusal(
          file,
          path,
          "this is damaged, or holds a sparse logical matrix, which is not read; save it again as double");
    }
    long[] shape = Arrays.stream(matrix.getDimensions()).asLongStream().toArray();
    Extent extent = Extent.of(file, path, shape, matrix.isComplex() ? 16 : 8);
    var block = new Block(extent.count(), matrix.isComplex());
    if (matrix instanceof Sparse sparse) {
      scatter(sparse, block);
    } else {
      copy(matrix, block);
    }
    return new ArrayTable(file, path, extent, true, List.of(), List.of(block));
  }

  private static boolean isMatrix(MatElement element) {
    return element.kind() >= MatElement.SPARSE && element.kind() < MatElement.FUNCTION;
  }

  private static String describe(MatElement element, String path) {
    Map<String, MatElement> fields = element.fields();
    if (fields != null) {
      return "a struct with "
          + Columns.listed(fields.keySet().stream().map(name -> path + "." + name).toList());
    }
    return switch (element.kind()) {
      case 0 -> "an empty array";
      case MatElement.STRUCT, MatElement.OBJECT ->
          "an array of structs; save the numbers as a variable of their own";
      case MatElement.CELL -> "a cell array; " + MatFile.SAVE_A_MATRIX;
      case MatElement.CHARACTERS -> "a character array; " + MatFile.SAVE_A_MATRIX;
      default ->
          isMatrix(element)
              ? "a matrix"
              : "an object, such as a table or a string; " + MatFile.SAVE_A_MATRIX;
    };
  }

  private static void copy(Matrix matrix, Block block) {
    boolean unsigned = matrix.getType() == MatlabType.UInt64;
    boolean wide = unsigned || matrix.getType() == MatlabType.Int64;
    for (int k = 0; k < block.re.length; k++) {
      block.re[k] = wide ? block.exactly(matrix.getLong(k), unsigned) : matrix.getDouble(k);
      if (block.im != null) {
        block.im[k] =
            wide
                ? block.exactly(matrix.getImaginaryLong(k), unsigned)
                : matrix.getImaginaryDouble(k);
      }
    }
  }

  private static void scatter(Sparse sparse, Block block) {
    int rows = sparse.getNumRows();
    int[] left = {sparse.getNumNonZero()};
    sparse.forEach(
        (row, column, re, im) -> {
          // Damaged column pointers could visit the same entries over and over.
          MatElement.require(row >= 0 && row < rows && left[0]-- > 0);
          block.re[column * rows + row] += re;
          if (block.im != null) {
            block.im[column * rows + row] += im;
          }
        });
  }
}
