package org.stopband.filterfunc.internal.transform;

/**
 * The Kaiser–Bessel window φ of a non-uniform Fourier transform. For |n| ≤ G/2, a grid of M ≥ 2G
 * points and any u,
 *
 * <pre>Σₖ φ(u − k) exp(2πikn/M) = φ̂(n) exp(2πiun/M)</pre>
 *
 * <p>to rounding error. With r = √(m² − x²), φ(x) = sinh(br)/(πr) has the transform I₀(m √(b² −
 * ξ²)) at ξ = 2πn/M, which ends at b = 2π − πG/M, before the first alias. Both are scaled by
 * exp(−bm). Immutable.
 */
final class GridWindow {
  /** Cutting φ off at m errs by about exp(−2πm √(1 − G/M)), and this is that exponent. */
  private static final double DECAY = 39;

  /** M. */
  final int points;

  /** m: the window covers 2m points. */
  final int reach;

  private final double band;

  GridWindow(int count) {
    points = Math.max(32, Integer.highestOneBit(2 * count - 1) * 2);
    double filled = (double) count / points;
    reach = (int) Math.ceil(DECAY / (2 * Math.PI * Math.sqrt(1 - filled)));
    band = Math.PI * (2 - filled);
  }

  /**
   * φ(x). The falling exponential of the sinh matters only at the ends, where it keeps φ finite.
   */
  double value(double x) {
    double root = Math.sqrt((reach - x) * (reach + x));
    return Math.exp(-band * x * x / (reach + root)) / (Math.PI * Math.max(2 * root, 1 / band));
  }

  /** φ̂(n), by the asymptotic series of I₀, whose argument is at least {@link #DECAY}. */
  double transform(int n) {
    double xi = 2 * Math.PI * n / points;
    double root = Math.sqrt(band * band - xi * xi);
    double inverse = 1 / (8 * reach * root);
    double sum = 1;
    for (int k = 16; k > 0; k--) {
      sum = 1 + sum * ((2 * k - 1) * (2 * k - 1) * inverse / k);
    }
    return Math.exp(-reach * xi * xi / (band + root)) * sum / Math.sqrt(2 * Math.PI * reach * root);
  }
}
