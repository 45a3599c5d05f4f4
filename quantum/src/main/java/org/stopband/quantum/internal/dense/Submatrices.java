package org.stopband.quantum.internal.dense;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Subsystems;

/** Matrices that are rearranged by lists of levels. */
public final class Submatrices {
  private static final int[] ORIGIN = {0};

  private Submatrices() {}

  /** The block between these levels. */
  public static ComplexMatrix gathered(ComplexMatrix matrix, int[] levels) {
    return traced(matrix, levels, ORIGIN);
  }

  /** The partial trace over all but these subsystems, which come in the order given. */
  public static ComplexMatrix partialTrace(ComplexMatrix matrix, int[] dims, int... kept) {
    return traced(matrix, Subsystems.offsets(dims, kept), Subsystems.restOffsets(dims, kept));
  }

  /** The sum of the blocks between these levels, moved by each of the shifts. */
  public static ComplexMatrix traced(ComplexMatrix matrix, int[] levels, int[] shifts) {
    var sum = new ComplexMatrix(levels.length, levels.length);
    for (int shift : shifts) {
      for (int k = 0; k < sum.re.length; k++) {
        int at = (levels[k / sum.rows] + shift) * matrix.rows + levels[k % sum.rows] + shift;
        sum.re[k] += matrix.re[at];
        sum.im[k] += matrix.im[at];
      }
    }
    return sum;
  }

  /** A block between these levels of a larger matrix, which is otherwise zero. */
  public static ComplexMatrix placed(ComplexMatrix block, int size, int[] levels) {
    return repeated(block, size, levels, ORIGIN);
  }

  /** The same, once for each of the shifts. */
  public static ComplexMatrix repeated(ComplexMatrix block, int size, int[] levels, int[] shifts) {
    Dims.requireOperatorRoom(size);
    var matrix = new ComplexMatrix(size, size);
    for (int shift : shifts) {
      for (int k = 0; k < block.re.length; k++) {
        int at = (levels[k / block.rows] + shift) * size + levels[k % block.rows] + shift;
        matrix.re[at] = block.re[k];
        matrix.im[at] = block.im[k];
      }
    }
    return matrix;
  }

  /** Transposes each block between these levels, of which there is one for each two shifts. */
  public static ComplexMatrix transposedWithin(ComplexMatrix matrix, int[] levels, int[] shifts) {
    int size = matrix.rows;
    var transposed = new ComplexMatrix(size, size);
    for (int rowShift : shifts) {
      for (int row : levels) {
        for (int columnShift : shifts) {
          for (int column : levels) {
            int from = (row + rowShift) * size + column + columnShift;
            int to = (column + rowShift) * size + row + columnShift;
            transposed.re[to] = matrix.re[from];
            transposed.im[to] = matrix.im[from];
          }
        }
      }
    }
    return transposed;
  }
}
