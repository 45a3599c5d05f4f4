package org.stopband.dynamics.internal.linear;

import java.util.Arrays;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;

/** A dense real matrix by rows, with its views made once so that products allocate nothing. */
final class Block {
  final int rows;
  final int columns;
  final double[] data;
  private final Strided plain;
  private final Strided transposed;

  Block(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    data = new double[rows * columns];
    plain = Strided.rows(data, 0, columns);
    transposed = Strided.columns(data, 0, columns);
  }

  void clear() {
    Arrays.fill(data, 0);
  }

  void set(double[] entries) {
    System.arraycopy(entries, 0, data, 0, data.length);
  }

  /** this = factor · other, which may be this. */
  void set(double factor, Block other) {
    for (int k = 0; k < data.length; k++) {
      data[k] = factor * other.data[k];
    }
  }

  void setTransposeOf(Block other) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        data[row * columns + column] = other.data[column * rows + row];
      }
    }
  }

  void add(double factor, Block other) {
    for (int k = 0; k < data.length; k++) {
      data[k] += factor * other.data[k];
    }
  }

  void addIdentity() {
    for (int k = 0; k < data.length; k += columns + 1) {
      data[k]++;
    }
  }

  /** this += left · right. */
  void addProduct(Simd simd, Block left, Block right) {
    simd.multiplyAdd(rows, columns, right.rows, left.plain, right.plain, plain);
  }

  /** this += leftᵀ · right. */
  void addTransposedProduct(Simd simd, Block left, Block right) {
    simd.multiplyAdd(rows, columns, right.rows, left.transposed, right.plain, plain);
  }
}
