package org.stopband.kernels;

import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;

/** A dense real matrix, with its views made once so that products allocate nothing. */
public final class RealMatrix extends DenseMatrix<RealMatrix> {
  private final Strided plain = Strided.rows(re, 0, columns);
  private final Strided transposed = Strided.columns(re, 0, columns);

  /** A matrix of zeros. */
  public RealMatrix(int rows, int columns) {
    this(rows, columns, new double[rows * columns]);
  }

  /** A view of the entries. */
  public RealMatrix(int rows, int columns, double[] entries) {
    super(rows, columns, entries, true);
  }

  @Override
  public RealMatrix blank() {
    return new RealMatrix(rows, columns);
  }

  public void setTransposeOf(RealMatrix other) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        re[row * columns + column] = other.re[column * rows + row];
      }
    }
  }

  /** this = left · right. */
  public void setProduct(Simd simd, RealMatrix left, RealMatrix right) {
    clear();
    addProduct(simd, left, right);
  }

  /** this += left · right. */
  public void addProduct(Simd simd, RealMatrix left, RealMatrix right) {
    simd.multiplyAdd(rows, columns, right.rows, left.plain, right.plain, plain);
  }

  /** this += leftᵀ · right. */
  public void addTransposedProduct(Simd simd, RealMatrix left, RealMatrix right) {
    simd.multiplyAdd(rows, columns, right.rows, left.transposed, right.plain, plain);
  }
}
