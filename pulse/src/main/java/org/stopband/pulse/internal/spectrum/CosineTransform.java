package org.stopband.pulse.internal.spectrum;

import static org.stopband.kernels.simd.Trigonometry.sinc;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * 4 ∫₀^∞ du C(u) cos ωu, for a C that is linear between samples and falls to zero one step after
 * the last.
 */
final class CosineTransform {
  /** The variance and the reach of the gridding Gaussian, in cells, that give rounding error. */
  private static final double SPREAD = 3.6;

  private static final int REACH = 18;
  private static final double RATIO_STEP = Math.exp(-1 / SPREAD);

  private CosineTransform() {}

  /** Whether the lags, which start at 0, have equal steps apart from rounding. */
  static boolean isUniform(double[] lags) {
    int last = lags.length - 1;
    return IntStream.range(0, last)
        .allMatch(k -> Math.abs(lags[k] / lags[last] - (double) k / last) <= 1e-12);
  }

  /**
   * Integration by parts leaves products of sincs, which lose no digits at small ω. O(n) a call.
   */
  static DoubleUnaryOperator general(double[] lags, double[] values) {
    int last = lags.length - 1;
    return omega -> {
      double sum = 0;
      for (int k = 0; k <= last; k++) {
        double half = (k < last ? lags[k + 1] - lags[k] : lags[k] - lags[k - 1]) / 2;
        double middle = lags[k] + half;
        double drop = values[k] - (k < last ? values[k + 1] : 0);
        sum += drop * middle * sinc(omega * middle) * sinc(omega * half);
      }
      return 4 * sum;
    };
  }

  /**
   * With equal steps h the transform is 2h sinc²(ωh/2) Σₖ C(|k|h) cos kωh. The sum is a non-uniform
   * FFT: divide by the transform of a Gaussian, transform onto a grid that is twice as fine as
   * needed, and convolve with that Gaussian. O(1) a call.
   */
  static DoubleUnaryOperator uniform(double step, double[] values) {
    int cells = 8 * Integer.highestOneBit(values.length - 1);
    double[][] parts = new double[2][cells];
    for (int k = 0; k < values.length; k++) {
      double angle = 2 * Math.PI * k / cells;
      parts[0][k] =
          (k == 0 ? 1 : 2)
              * values[k]
              * Math.exp(SPREAD * angle * angle / 2)
              / Math.sqrt(2 * Math.PI * SPREAD);
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] grid = parts[0];
    return omega -> {
      double turns = omega * step / (2 * Math.PI);
      double envelope = sinc(omega * step / 2);
      return 2 * step * envelope * envelope * convolved(grid, (turns - Math.floor(turns)) * cells);
    };
  }

  /** Σⱼ grid[j] exp(−(j − position)²/2s²) on a periodic grid, whose length is a power of two. */
  private static double convolved(double[] grid, double position) {
    int nearest = (int) Math.rint(position);
    double offset = position - nearest;
    double peak = Math.exp(-offset * offset / (2 * SPREAD));
    double sum = peak * grid[nearest & (grid.length - 1)];
    for (int side = -1; side <= 1; side += 2) {
      double weight = peak;
      double ratio = Math.exp((side * offset - 0.5) / SPREAD);
      for (int distance = 1; distance <= REACH; distance++) {
        weight *= ratio;
        ratio *= RATIO_STEP;
        sum += weight * grid[(nearest + side * distance) & (grid.length - 1)];
      }
    }
    return sum;
  }
}
