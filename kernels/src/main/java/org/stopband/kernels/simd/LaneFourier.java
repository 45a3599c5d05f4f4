package org.stopband.kernels.simd;

import java.util.Arrays;

/**
 * The fast Fourier transform Zₖ = Σₙ zₙ exp(2πikn/M) down the columns of M rows, for a power of two
 * M ≥ 4. A row is a run of {@link Simd#LANES} real parts and as many imaginary parts, several times
 * over. Immutable.
 */
public final class LaneFourier {
  /** M. */
  public final int size;

  /** The numbers in a row. */
  public final int length;

  final double[] cos;
  final double[] sin;
  private final Simd simd;
  private final double[] ones;
  private final double[] minusTwos;

  public LaneFourier(Simd simd, int size, int length) {
    this.size = size;
    this.length = length;
    this.simd = simd;
    ones = new double[length];
    minusTwos = new double[length];
    Arrays.fill(ones, 1);
    Arrays.fill(minusTwos, -2);
    double[] turns = new double[size / 4 * 3];
    Arrays.setAll(turns, k -> k);
    cos = new double[turns.length];
    sin = new double[turns.length];
    simd.cosSin(turns.length, 2 * Math.PI / size, turns, cos, sin);
  }

  /** The row in which zₙ must stand, for any n modulo M. */
  public int rowOf(int n) {
    return Integer.reverse(n) >>> (Integer.numberOfLeadingZeros(size) + 1);
  }

  /** Leaves Zₖ in row k. */
  public void transform(double[] rows) {
    transform(rows, 0, size / 4);
  }

  /** Depth first, so that the short stages stay in the cache. */
  private void transform(double[] rows, int first, int quarter) {
    if (quarter == 2) {
      // (x, y) → (x + y, x − y), in place.
      Strided x = Strided.rows(rows, first * length, 2 * length);
      Strided y = Strided.rows(rows, (first + 1) * length, 2 * length);
      simd.combine(4, length, ones, x, ones, y, x);
      simd.combine(4, length, ones, x, minusTwos, y, y);
    }
    for (int part = 0; part < 4 && quarter > 2; part++) {
      transform(rows, first + part * quarter, quarter / 4);
    }
    simd.lanes().butterflies(this, rows, first, quarter);
  }
}
