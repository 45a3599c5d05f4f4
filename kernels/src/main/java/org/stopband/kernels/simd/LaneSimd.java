package org.stopband.kernels.simd;

import org.stopband.kernels.dense.PackedHermitian;

/**
 * Kernels on {@link MatrixLanes}. Each works on the first {@code count} matrices. As in {@link
 * Simd}, all implementations give the same bits.
 */
public interface LaneSimd {
  /** Which factor of a product is taken as its adjoint. */
  enum Adjoint {
    NONE,
    LEFT,
    RIGHT
  }

  /** What becomes of a product. */
  enum Output {
    SET,
    ADD
  }

  /** The product of each pair of matrices. {@code out} must be neither factor. */
  void multiply(
      int count,
      MatrixLanes left,
      MatrixLanes right,
      Adjoint adjoint,
      Output output,
      MatrixLanes out);

  /**
   * Multiplies each row, or each column, by cos + i · sign · sin. The factors are by matrix, then
   * by row or column, then by lane. {@code out} may be {@code in}.
   */
  void turn(
      int count,
      MatrixLanes in,
      boolean byRow,
      double sign,
      double[] cos,
      double[] sin,
      MatrixLanes out);

  /**
   * The Legendre coefficients of Xₘₙ exp(iθₘₙx), for an antisymmetric θ, are Cₚ = (2p + 1) iᵖ
   * jₚ(θₘₙ) Xₘₙ. Matrix k of {@code out} becomes C₂ₖ + i C₂ₖ₊₁, so that one product serves two
   * Hermitian terms.
   *
   * @param bessel jₚ(θₘₙ) by p, then for the pairs m > n by rows, then by lane
   */
  void expand(int terms, MatrixLanes in, double[][] bessel, MatrixLanes out);

  /**
   * Parts each matrix k, X + iY, into the Hermitian X and Y. Each goes as a {@link PackedHermitian}
   * to the real plane of matrix 2k or 2k + 1 of {@code out}, which must be another row and have
   * room for both.
   */
  void separate(int count, MatrixLanes in, MatrixLanes out);

  /**
   * One stage of a {@link LaneFourier}, on the 4 · quarter rows from {@code first}. Its quarters
   * hold the transforms of the entries whose indices are 0, 2, 1 and 3 modulo 4, and together
   * become the transform of them all.
   */
  void butterflies(LaneFourier fourier, double[] rows, int first, int quarter);

  /** The kernels that diagonalise. */
  EigenSimd eigen();
}
