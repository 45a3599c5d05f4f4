package org.stopband.kernels.simd;

/**
 * The real or the imaginary part of iᵖ (cos + i sin) · scales[p], for each term p of a series: a
 * matrix of phases by rows, and a scale for each of its columns.
 */
public final class SeriesFactors {
  final int terms;
  final double[][] scales;
  private final double[] cos;
  private final double[] sin;

  /**
   * Each power of i moves on through cos, −sin, −cos, sin. The imaginary part is one step behind.
   */
  private final int firstQuarter;

  public SeriesFactors(
      int terms, boolean imaginary, double[] cos, double[] sin, double[][] scales) {
    this.terms = terms;
    this.scales = scales;
    this.cos = cos;
    this.sin = sin;
    firstQuarter = imaginary ? 3 : 0;
  }

  public double[] matrix(int p) {
    return ((p + firstQuarter) & 1) == 0 ? cos : sin;
  }

  public double sign(int p) {
    return ((p + firstQuarter + 1) & 2) == 0 ? 1 : -1;
  }
}
