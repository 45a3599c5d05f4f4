package org.stopband.kernels.simd;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparsePattern;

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

  /**
   * C += Σₚ (Aₚ Bₚ) · fₚ, with a factor fₚ for each column. The Aₚ of {@code depth} columns stand
   * side by side in contiguous rows. The width is a multiple of {@link #LANES}.
   */
  void addSeries(int rows, int width, int depth, Strided a, SeriesFactors b, Strided c);

  /** out += factor · matrix · in, from the matrix's compressed rows. */
  void addSparse(SparseMatrix matrix, double factor, ComplexMatrix in, ComplexMatrix out);

  /**
   * out[to[e] + j] += factor · rowFactors[e] · columnFactors[j] · in[from[e] + j], for each e and
   * j.
   */
  void addScaledRows(ScaledRows rows, double factor, double[] in, double[] out);

  /**
   * For each entry (i, k) of the pattern, adds Σⱼ right(k, j) · conj(left(i, j)) to its row of
   * {@code sums}. Column j goes to the lane j mod {@link #LANES} of that row.
   */
  void addRowProducts(
      SparsePattern pattern, ComplexMatrix left, ComplexMatrix right, ComplexMatrix sums);

  /** The cosine and sine of {@code scale · values[j]}, for j below {@code length}. */
  default void cosSin(int length, double scale, double[] values, double[] cos, double[] sin) {
    cosSin(length, scale, values, cos, sin, 0);
  }

  /** The same, written from {@code offset} on. */
  void cosSin(int length, double scale, double[] values, double[] cos, double[] sin, int offset);

  /**
   * The recurrences of {@link SphericalBessel}, which run downward from the order {@code start}.
   */
  void bessel(
      int length, int orders, int start, double[] x, double[] cos, double[] sin, double[][] table);

  /**
   * out = scale · factors · x, entry by entry. Either stride of the factors may be 0, and {@code
   * out} may be x.
   */
  void product(int rows, int width, double scale, Strided factors, Strided x, Strided out);

  /** out = f · x + g · y, with a factor f and g for each column. */
  void combine(int rows, int width, double[] f, Strided x, double[] g, Strided y, Strided out);

  /** Adds to each of the sums the products x · y down its column. */
  void addProducts(int rows, int width, Strided x, Strided y, double[] sums);

  /**
   * The sinc of x + shift, for a width that is a multiple of {@link #LANES}, written from {@code
   * offset} on.
   */
  void sincs(
      int width,
      Angles x,
      double shift,
      double cosShift,
      double sinShift,
      double[] out,
      int offset);

  /**
   * Writes exp(iφ) (a + b) and then i exp(iφ) (b − a), each as {@code width} real parts and as many
   * imaginary parts. The width is a multiple of {@link #LANES}, and {@code pair} holds the row a
   * and then the row b.
   */
  void phasedPair(int width, Angles phases, double[] pair, double[] out, int offset);

  /** The kernels on many small matrices at once. */
  LaneSimd lanes();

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

  /** to = (cos + i sin) · from, for one such row, whose width is a multiple of {@link #LANES}. */
  void turn(
      int width,
      double[] cos,
      double[] sin,
      double[] from,
      int fromOffset,
      double[] to,
      int toOffset);
}
