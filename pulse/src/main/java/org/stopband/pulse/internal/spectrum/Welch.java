package org.stopband.pulse.internal.spectrum;

import java.util.Arrays;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.stopband.quantum.internal.Arguments;

/** Welch's estimate: S(ω) = 2 Δt ⟨|Σₖ wₖ bₖ exp(iωkΔt)|²⟩/Σₖ wₖ², averaged over segments. */
public final class Welch {
  private static final int SHORTEST_SEGMENT = 4;

  private Welch() {}

  public static int segmentLengthFor(int samples) {
    return Math.max(SHORTEST_SEGMENT, Integer.highestOneBit(samples / 4));
  }

  public static Density estimate(double[] samples, double interval, int length) {
    check(samples, interval, length);
    double mean = Arrays.stream(samples).average().orElseThrow();
    double[] window = new double[length];
    Arrays.setAll(window, k -> Math.pow(Math.sin(Math.PI * k / length), 2));
    int padded = 2 * Integer.highestOneBit(length - 1);
    int step = length - length / 2;
    int segments = (samples.length - length) / step + 1;
    // The rows at 0 and π/Δt are doubled like the rest: they are densities, and not bins of half
    // the width.
    double scale = 2 * interval / (segments * Arrays.stream(window).map(w -> w * w).sum());
    double[] density = new double[padded / 2 + 1];
    for (int segment = 0; segment < segments; segment++) {
      double[][] parts = new double[2][padded];
      for (int k = 0; k < length; k++) {
        parts[0][k] = window[k] * (samples[segment * step + k] - mean);
      }
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int k = 0; k < density.length; k++) {
        density[k] += scale * (parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k]);
      }
    }
    double[] omega = new double[density.length];
    Arrays.setAll(omega, k -> 2 * Math.PI * k / padded / interval);
    return DensityTable.linear(omega, density);
  }

  private static void check(double[] samples, double interval, int length) {
    Arguments.positive("the interval between samples", interval);
    if (samples.length < SHORTEST_SEGMENT) {
      throw new IllegalArgumentException(
          "a trace needs at least " + SHORTEST_SEGMENT + " samples, but has " + samples.length);
    }
    if (length < SHORTEST_SEGMENT || length > samples.length) {
      throw new IllegalArgumentException(
          "the segment length must be from %s to the trace's %s samples, but is %s"
              .formatted(SHORTEST_SEGMENT, samples.length, length));
    }
    for (int k = 0; k < samples.length; k++) {
      if (!Double.isFinite(samples[k])) {
        throw new IllegalArgumentException(
            "a trace must be finite, but sample " + k + " is " + samples[k]);
      }
    }
  }
}
