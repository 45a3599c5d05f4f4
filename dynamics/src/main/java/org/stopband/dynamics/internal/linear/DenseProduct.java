package org.stopband.dynamics.internal.linear;

import org.stopband.kernels.simd.Simd;

/** Writes the matrix out, which pays where the pattern is full and the columns fill vectors. */
final class DenseProduct implements Product {
  /** How many times faster a multiplication is in a vector. */
  private static final double VECTOR_GAIN = 6;

  private final Simd simd;
  private final Block matrix;
  private final Block outer;
  private final Block transposed;
  private final double[] slopes;

  /** Where each position of the pattern lies in the matrix. */
  private final int[] places;

  DenseProduct(Simd simd, Generators generators, int width, boolean reversible) {
    this.simd = simd;
    int size = generators.size;
    int reversed = reversible ? size : 0;
    matrix = new Block(size, size);
    outer = new Block(reversed, reversed);
    transposed = new Block(width, reversed);
    places = new int[generators.columns.length];
    slopes = new double[reversible ? places.length : 0];
    for (int row = 0; row < size; row++) {
      for (int at = generators.rowStarts[row]; at < generators.rowStarts[row + 1]; at++) {
        places[at] = row * size + generators.columns[at];
      }
    }
  }

  /** In scalar multiplications. Columns that fill no vector go in pairs, and an odd one slowly. */
  static double cost(int size, int width) {
    int tail = width % Simd.LANES;
    double perEntry = (width - tail) / VECTOR_GAIN + tail + 2 * (tail % 2);
    return size * (size * perEntry + width) + 60;
  }

  @Override
  public void load(double[] values) {
    for (int at = 0; at < places.length; at++) {
      matrix.data[places[at]] = values[at];
    }
    outer.clear();
  }

  @Override
  public void multiply(Block in, Block out) {
    out.clear();
    out.addProduct(simd, matrix, in);
  }

  @Override
  public void pullBack(Block in, Block cotangent, Block out) {
    out.addTransposedProduct(simd, matrix, cotangent);
    transposed.setTransposeOf(in);
    outer.addProduct(simd, cotangent, transposed);
  }

  @Override
  public double[] slopes() {
    for (int at = 0; at < slopes.length; at++) {
      slopes[at] = outer.data[places[at]];
    }
    return slopes;
  }
}
