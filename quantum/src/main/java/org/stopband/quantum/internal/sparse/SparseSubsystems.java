package org.stopband.quantum.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparseRow;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Subsystems;

/**
 * Some subsystems of a register, in a given order, and what can be done to a sparse matrix there.
 */
public final class SparseSubsystems {
  /** The number of levels of each of them. */
  public final int[] dims;

  private final int whole;
  private final int[] strides;
  private final int[] offsets;

  public SparseSubsystems(int[] register, int[] subsystems) {
    whole = Dims.product(register);
    SparseMatrix.requireRoom(whole, 0);
    int[] chosen = Subsystems.checked(register, subsystems);
    dims = Subsystems.dims(register, chosen);
    strides = new int[chosen.length];
    Arrays.setAll(strides, k -> whole / Dims.product(Arrays.copyOf(register, chosen[k] + 1)));
    offsets = Subsystems.offsets(register, chosen);
  }

  /** The rows of a matrix on these subsystems, with the identity on the rest. */
  public SparseRow.Source embedded(SparseMatrix local) {
    return (row, out) -> {
      int level = jointLevel(row);
      int rest = row - offsets[level];
      for (int at = local.rowStarts[level]; at < local.rowStarts[level + 1]; at++) {
        out.add(rest + offsets[local.columns[at]], local.re[at], local.im[at]);
      }
    };
  }

  /** The partial trace over the rest. */
  public SparseMatrix reduced(SparseMatrix matrix) {
    int[] levels = jointLevels();
    return matrix.moved(
        offsets.length,
        (row, column) ->
            row - offsets[levels[row]] == column - offsets[levels[column]] ? levels[row] : -1,
        (row, column) -> levels[column]);
  }

  /** The transpose on these subsystems alone. */
  public SparseMatrix transposed(SparseMatrix matrix) {
    int[] levels = jointLevels();
    return matrix.moved(
        whole,
        (row, column) -> row - offsets[levels[row]] + offsets[levels[column]],
        (row, column) -> column - offsets[levels[column]] + offsets[levels[row]]);
  }

  private int[] jointLevels() {
    return IntStream.range(0, whole).map(this::jointLevel).toArray();
  }

  /** The level that these subsystems have together in one level of the register. */
  private int jointLevel(int index) {
    int level = 0;
    for (int k = 0; k < dims.length; k++) {
      level = level * dims[k] + index / strides[k] % dims[k];
    }
    return level;
  }
}
