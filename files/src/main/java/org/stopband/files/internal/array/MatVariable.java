package org.stopband.files.internal.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.array.ArrayTable.Block;
import org.stopband.files.internal.array.ArrayTable.Extent;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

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
   * Reads a checked MAT file that holds one variable.
   *
   * @param path the variable, and the fields that lead from it, joined by dots
   */
  static Columns read(Path file, ByteBuffer content, String variable, String path)
      throws FileFormatException {
    Array array;
    try {
      array =
          Mat5.newReader(Sources.wrap(content))
              .setBufferAllocator(ON_HEAP)
              .disableSubsystemProcessing()
              .readMat()
              .getArray(0);
    } catch (IOException broken) {
      throw Columns.refusal(
          file,
          variable,
          "this is damaged, or holds a sparse logical matrix, which is not read; save it again as double");
    }
    String reached = variable;
    while (reached.length() < path.length()) {
      String field = path.substring(reached.length() + 1).split("\\.", -1)[0];
      if (!(array instanceof Struct struct)
          || struct.getNumElements() != 1
          || !struct.getFieldNames().contains(field)) {
        throw Columns.refusal(
            file,
            reached,
            "there is no field " + CellText.show(field) + " in " + describe(array, reached));
      }
      array = struct.get(field);
      reached = reached + "." + field;
    }
    if (!(array instanceof Matrix matrix)) {
      throw Columns.refusal(file, path, "expected numbers, but this is " + describe(array, path));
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

  private static String describe(Array array, String path) {
    if (array instanceof Struct struct) {
      return struct.getNumElements() == 1
          ? "a struct with "
              + Columns.listed(
                  struct.getFieldNames().stream().map(name -> path + "." + name).toList())
          : "an array of structs; save the numbers as a variable of their own";
    }
    if (array instanceof Matrix) {
      return "a matrix";
    }
    return (array.getType() == MatlabType.Opaque
            ? "an object, such as a table or a string"
            : "a " + array.getType().name().toLowerCase(Locale.ROOT) + " array")
        + "; save a plain matrix, as cell2mat or table2array makes it";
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
