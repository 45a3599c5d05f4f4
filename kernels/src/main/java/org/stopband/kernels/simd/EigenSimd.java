package org.stopband.kernels.simd;

/** The kernels of {@link LaneEigen}. As in {@link Simd}, all implementations give the same bits. */
public interface EigenSimd {
  /**
   * Finds the Jacobi rotation that annuls entry (p, q), p < q, of a Hermitian matrix of norm about
   * 1, and applies it to those two levels' own entries.
   *
   * @param rotation receives its cosine and its complex sine, at {@code offset}
   * @return false, with nothing done, if that entry is negligible in every lane
   */
  boolean pivot(MatrixLanes hermitian, int p, int q, double[] rotation, int offset);

  /**
   * Applies such a rotation to parts of two columns: (x, y) → (c x − s̄ y, s x + c y). A part whose
   * step runs along a row stands for the column's conjugate.
   */
  void mix(
      MatrixLanes matrix,
      int count,
      int firstX,
      int stepX,
      int firstY,
      int stepY,
      double[] rotation,
      int offset);

  /**
   * y = v† A, for the block A of a matrix from this row and column to its end. By index in the
   * matrix, a vector holds {@link Simd#LANES} real parts and as many imaginary parts.
   */
  void project(MatrixLanes matrix, int firstRow, int firstColumn, double[] v, double[] y);

  /** A −= v y on such a block, for a column v and a row y. */
  void subtractOuter(MatrixLanes matrix, int firstRow, int firstColumn, double[] v, double[] y);

  /**
   * One QL step with explicit shifts on a real tridiagonal matrix of norm about 1, from the level
   * {@code first} on. Its rotations also turn the columns of the real plane of {@code vectors}. The
   * entries are by level and then by lane, and coupling k joins the levels k and k + 1.
   */
  void stepQl(
      int first, double[] shifts, double[] diagonal, double[] couplings, MatrixLanes vectors);
}
