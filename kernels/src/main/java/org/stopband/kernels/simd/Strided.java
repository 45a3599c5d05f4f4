package org.stopband.kernels.simd;

/** A real matrix inside an array: entry (i, j) is at offset + i · rowStride + j · columnStride. */
public final class Strided {
  final double[] data;
  final int offset;
  final int rowStride;
  final int columnStride;

  public Strided(double[] data, int offset, int rowStride, int columnStride) {
    this.data = data;
    this.offset = offset;
    this.rowStride = rowStride;
    this.columnStride = columnStride;
  }

  /** Contiguous rows, {@code stride} apart. */
  public static Strided rows(double[] data, int offset, int stride) {
    return new Strided(data, offset, stride, 1);
  }

  /** Contiguous columns, {@code stride} apart: the transpose of {@link #rows}. */
  public static Strided columns(double[] data, int offset, int stride) {
    return new Strided(data, offset, 1, stride);
  }

  int at(int row, int column) {
    return offset + row * rowStride + column * columnStride;
  }
}
