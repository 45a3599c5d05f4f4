package org.stopband.kernels;

/**
 * The loops that take nearly all of the time. The plain and the vector implementation round in the
 * same order, so they give the same bits and {@link SimdProvider} may change between them at any
 * moment.
 */
public interface Simd {
  /** Rows whose length is a multiple of this have no scalar tail on any processor. */
  int LANES = 8;

  /** The smallest multiple of {@link #LANES} that holds {@code length}. */
  static int padded(int length) {
    return (length + LANES - 1) / LANES * LANES;
  }

  /**
   * C += A B, for C of {@code rows × columns} and A of {@code rows × depth}. Rows of B and C are
   * contiguous; A may have any strides, so a transpose is free.
   */
  void multiplyAdd(int rows, int columns, int depth, Strided a, Strided b, Strided c);

  /** The cosine and sine of {@code scale · values[j]}, for j below {@code length}. */
  void cosSin(int length, double scale, double[] values, double[] cos, double[] sin);

  /** out[offset + j] = scale · x[j] · y[j]. */
  void product(int length, double scale, double[] x, double[] y, double[] out, int offset);

  /**
   * to += (cos + i sin) · from. Each of the {@code rows} holds {@code width} real parts and then
   * {@code width} imaginary parts.
   */
  void phaseAdd(
      int rows,
      int width,
      double[] cos,
      double[] sin,
      double[] from,
      int fromOffset,
      double[] to,
      int toOffset);
}
