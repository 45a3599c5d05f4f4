package org.stopband.kernels.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.svd.implicitqr.SvdImplicitQrAlgorithm_DDRM;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.SortOrder;

/**
 * A = Σₖ σₖ uₖ vₖ† for a complex matrix of any shape, with errors of rounding size relative to ‖A‖.
 *
 * <p>Reflections make A real and bidiagonal, for EJML's real QR algorithm. The vectors are built
 * only when asked for, so the values alone cost about half as much. Safe to share between threads.
 */
public final class SingularDecomposition {
  /** The singular values, descending: as many as the shorter side has entries. */
  public final double[] values;

  /** Whether A† was decomposed, so that the columns are the longer side. */
  private final boolean wide;

  private final int height;
  private final Reflection[] fromLeft;
  private final Reflection[] fromRight;

  /** The singular values of the bidiagonal matrix, with the signs and order QR leaves them in. */
  private final double[] signed;

  private final int[] order;
  private @Nullable BidiagonalQr rotations;

  private SingularDecomposition(ComplexMatrix matrix) {
    wide = matrix.rows < matrix.columns;
    height = Math.max(matrix.rows, matrix.columns);
    double normalizer = matrix.normalizer();
    ComplexMatrix[] columns = columns(wide ? matrix.adjoint() : matrix, normalizer);
    int size = columns.length;
    fromLeft = new Reflection[size];
    fromRight = new Reflection[size - 1];
    for (int k = 0; k < size; k++) {
      fromLeft[k] = new Reflection(columns[k], k);
      fromLeft[k].applyAdjoint(columns, k + 1);
      if (k + 1 < size) {
        var row = new ComplexMatrix(size, 1);
        for (int j = k + 1; j < size; j++) {
          row.re[j] = columns[j].re[k];
          row.im[j] = -columns[j].im[k];
        }
        fromRight[k] = new Reflection(row, k + 1);
        fromRight[k].applyFromRight(columns, k + 1);
      }
    }
    double[] found = new BidiagonalQr(fromLeft, fromRight, false).getSingularValues();
    signed = found;
    order = SortOrder.of(size, k -> -Math.abs(found[k]));
    values = Arrays.stream(order).mapToDouble(k -> Math.abs(found[k]) / normalizer).toArray();
  }

  /** Decomposes a finite matrix that has at least one entry. */
  public static SingularDecomposition of(ComplexMatrix matrix) {
    return new SingularDecomposition(matrix);
  }

  /** The column uₖ. */
  public ComplexMatrix left(int index) {
    return wide ? shortVector(order[index]) : longVector(order[index]);
  }

  /** The column vₖ. */
  public ComplexMatrix right(int index) {
    return wide ? longVector(order[index]) : shortVector(order[index]);
  }

  private ComplexMatrix longVector(int row) {
    return reflected(rotations().getUt(), row, fromLeft, height);
  }

  private ComplexMatrix shortVector(int row) {
    return reflected(rotations().getVt(), row, fromRight, values.length)
        .scaled(Math.copySign(1, signed[row]), 0);
  }

  private synchronized BidiagonalQr rotations() {
    if (rotations == null) {
      rotations = new BidiagonalQr(fromLeft, fromRight, true);
    }
    return rotations;
  }

  private static ComplexMatrix reflected(
      DMatrixRMaj vectors, int row, Reflection[] reflections, int length) {
    var column = new ComplexMatrix(length, 1);
    System.arraycopy(vectors.data, row * vectors.numCols, column.re, 0, vectors.numCols);
    for (int k = reflections.length - 1; k >= 0; k--) {
      reflections[k].apply(column);
    }
    return column;
  }

  private static ComplexMatrix[] columns(ComplexMatrix matrix, double factor) {
    var columns = new ComplexMatrix[matrix.columns];
    for (int j = 0; j < matrix.columns; j++) {
      columns[j] = new ComplexMatrix(matrix.rows, 1);
      for (int i = 0; i < matrix.rows; i++) {
        columns[j].re[i] = factor * matrix.re[i * matrix.columns + j];
        columns[j].im[i] = factor * matrix.im[i * matrix.columns + j];
      }
    }
    return columns;
  }

  /**
   * A finished QR iteration, which takes the same steps with and without vectors. It also splits
   * where an entry is below the rounding error of the whole matrix, whose norm is at least 1.
   */
  private static final class BidiagonalQr extends SvdImplicitQrAlgorithm_DDRM {
    private static final double ROUNDING = 0x1p-56;

    BidiagonalQr(Reflection[] diagonal, Reflection[] above, boolean withVectors) {
      int size = diagonal.length;
      setMatrix(size, size, images(diagonal), images(above));
      setFastValues(false);
      if (withVectors) {
        setUt(CommonOps_DDRM.identity(size));
        setVt(CommonOps_DDRM.identity(size));
      }
      if (!process()) {
        throw new ArithmeticException("the " + size + " singular values did not converge");
      }
    }

    private static double[] images(Reflection[] reflections) {
      return Arrays.stream(reflections).mapToDouble(reflection -> reflection.image).toArray();
    }

    @Override
    public boolean isOffZero(int index) {
      return Math.abs(off[index]) <= ROUNDING || super.isOffZero(index);
    }

    @Override
    public boolean isDiagonalZero(int index) {
      return Math.abs(diag[index]) <= ROUNDING || super.isDiagonalZero(index);
    }
  }
}
