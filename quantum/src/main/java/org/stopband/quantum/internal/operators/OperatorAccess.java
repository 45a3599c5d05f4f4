package org.stopband.quantum.internal.operators;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stopband.quantum.Operator;
import org.stopband.quantum.SparseOperator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/** Gives internal code the matrix of an {@link Operator}, without a public method on it. */
public final class OperatorAccess {
  /** Supplied by {@link Operator}. */
  public interface Bridge {
    OperatorMatrix matrix(Operator operator);

    Operator operator(OperatorMatrix matrix, int[] dims);

    Operator operator(SparseOperator sparse);
  }

  private static volatile @Nullable Bridge bridge;

  private OperatorAccess() {}

  /** Called once, when {@link Operator} is initialised. */
  public static void install(Bridge implementation) {
    bridge = implementation;
  }

  public static OperatorMatrix matrix(Operator operator) {
    return bridge().matrix(operator);
  }

  /**
   * The matrix of a Hermitian operator, with its rounding error made symmetric, in the form that
   * suits it.
   */
  public static OperatorMatrix hermitian(String what, Operator operator) {
    OperatorMatrix matrix = matrix(operator).compacted();
    Matrices.requireHermitian(what, matrix.hermitianDefect());
    return matrix.hermitianPart();
  }

  /** An operator that shares a sparse matrix, or has a copy of a dense one. */
  public static Operator operator(OperatorMatrix matrix, int[] dims) {
    return bridge()
        .operator(
            matrix.isSparse() ? matrix : OperatorMatrix.of(matrix.dense().copy()),
            Dims.dividing(matrix.size, dims));
  }

  /** Unlike {@link SparseOperator#dense}, it asks for no room for the dense matrix. */
  static Operator operator(SparseOperator sparse) {
    return bridge().operator(sparse);
  }

  private static Bridge bridge() {
    if (bridge == null) {
      try {
        MethodHandles.lookup().ensureInitialized(Operator.class);
      } catch (IllegalAccessException impossible) {
        throw new LinkageError("Operator must be public", impossible);
      }
    }
    return Objects.requireNonNull(bridge);
  }
}
