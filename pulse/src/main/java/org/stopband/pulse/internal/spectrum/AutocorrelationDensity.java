package org.stopband.pulse.internal.spectrum;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The density of a sampled autocorrelation. One scan of its transform measures the negative lobes
 * and finds the knots, so whether a record is accepted does not depend on the frequencies that are
 * asked for later. Inside, the last lag and the variance are 1.
 */
public final class AutocorrelationDensity {
  /** The largest share of the variance that negative lobes may hold. */
  private static final double NEGATIVE_SHARE = 1e-3;

  /** A quarter of the shortest period that the transform can have. */
  private static final double SCAN_STEP = Math.PI / 2;

  /** The scan ends at this multiple of 2π/step, past the strongest images of each line. */
  private static final int IMAGES = 4;

  /** With unequal steps each point costs O(n), so the scan's step grows to this share of ω. */
  private static final double RELATIVE_SCAN_STEP = 1e-3;

  /** A feature lower than this holds under 1e-9 of the variance, and gets no knot. */
  private static final double FLOOR = 1e-9;

  /** A change by this factor earns a knot. */
  private static final double CHANGE = 1.2;

  private final DoubleUnaryOperator transform;
  private final double[] scan;
  private final double[] heights;

  private AutocorrelationDensity(double[] lags, double[] values) {
    int last = lags.length - 1;
    boolean uniform = CosineTransform.isUniform(lags);
    transform =
        uniform
            ? CosineTransform.uniform(1.0 / last, values)
            : CosineTransform.general(lags, values);
    double shortest =
        IntStream.range(0, last).mapToDouble(k -> lags[k + 1] - lags[k]).min().orElseThrow();
    double end = IMAGES * 2 * Math.PI / Math.max(shortest, Math.ulp(1.0));
    double growth = uniform ? 0 : RELATIVE_SCAN_STEP;
    scan =
        DoubleStream.iterate(0, x -> x <= end, x -> x + Math.max(SCAN_STEP, growth * x)).toArray();
    heights = Arrays.stream(scan).map(transform).toArray();
  }

  public static Density of(double[] lags, double[] values) {
    check(lags, values);
    return transformed(
        lags,
        values,
        "the record ends before it has decayed, or is noisy, so give a lag window of at most "
            + lags[lags.length - 1]);
  }

  public static Density windowed(double[] lags, double[] values, double window) {
    check(lags, values);
    double last = lags[lags.length - 1];
    if (!(window > lags[1] && DensityTable.covers(0, last, window))) {
      throw new IllegalArgumentException(
          "the lag window must be longer than the first step, %s, and at most the last lag, %s, but is %s"
              .formatted(lags[1], last, window));
    }
    int kept = Math.min(lags.length, 1 + (int) Arrays.stream(lags).filter(u -> u < window).count());
    double[] tapered = new double[kept];
    Arrays.setAll(tapered, k -> values[k] * parzen(Math.min(1, lags[k] / window)));
    return transformed(
        Arrays.copyOf(lags, kept),
        tapered,
        "the samples are too noisy for this lag window, or are no autocorrelation, so try one shorter than "
            + window);
  }

  private static double parzen(double x) {
    return x < 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * Math.pow(1 - x, 3);
  }

  private static Density transformed(double[] lags, double[] values, String advice) {
    if (Arrays.stream(values).allMatch(value -> value == 0)) {
      return Density.everywhere(omega -> 0);
    }
    double span = lags[lags.length - 1];
    double variance = values[0];
    if (variance <= 0) {
      throw new IllegalArgumentException(
          "an autocorrelation starts with the variance, which must be positive, but is "
              + variance);
    }
    var scaled =
        new AutocorrelationDensity(
            Arrays.stream(lags).map(lag -> lag / span).toArray(),
            Arrays.stream(values).map(value -> value / variance).toArray());
    double share = scaled.negativeShare();
    if (!(share <= NEGATIVE_SHARE)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the negative lobes of this autocorrelation's spectrum hold %.3g%% of the variance, and may hold %.1g%%; %s",
              100 * share,
              100 * NEGATIVE_SHARE,
              advice));
    }
    DoubleUnaryOperator transform = scaled.transform;
    return Density.everywhere(
        omega ->
            Double.isInfinite(omega * span)
                ? 0
                : variance * span * Math.max(0, transform.applyAsDouble(omega * span)),
        scaled.knots().map(knot -> knot / span).toArray());
  }

  /** ∫ dω/2π max(0, −S), by the trapezoid rule. */
  private double negativeShare() {
    double area = 0;
    for (int k = 1; k < scan.length; k++) {
      area -= (scan[k] - scan[k - 1]) * (Math.min(0, heights[k - 1]) + Math.min(0, heights[k])) / 2;
    }
    return area / (2 * Math.PI);
  }

  /** The kinks where a negative lobe is cut off, and at most one knot a period where S changes. */
  private DoubleStream knots() {
    DoubleStream.Builder knots = DoubleStream.builder();
    var solver = new BrentSolver(1e-14, 1e-6, 0);
    int previous = 0;
    for (int k = 1; k < scan.length; k++) {
      if (heights[k - 1] * heights[k] < -FLOOR * FLOOR) {
        knots.add(solver.solve(1000, transform::applyAsDouble, scan[k - 1], scan[k]));
      }
      double ratio = Math.max(FLOOR, heights[k]) / Math.max(FLOOR, heights[previous]);
      if (k >= previous + 4 && (ratio > CHANGE || ratio < 1 / CHANGE)) {
        knots.add(scan[k]);
        previous = k;
      }
    }
    return knots.build();
  }

  private static void check(double[] lags, double[] values) {
    if (lags.length != values.length || lags.length < 2) {
      throw new IllegalArgumentException(
          "an autocorrelation needs at least 2 lags and a value for each, but has %s lags and %s values"
              .formatted(lags.length, values.length));
    }
    for (int k = 0; k < lags.length; k++) {
      if (!(k == 0 ? lags[k] == 0 : lags[k] > lags[k - 1] && Double.isFinite(lags[k]))) {
        throw new IllegalArgumentException(
            "the lags must be finite and ascend from 0, but lag " + k + " is " + lags[k]);
      }
      if (!Double.isFinite(values[k])) {
        throw new IllegalArgumentException(
            "an autocorrelation must be finite, but is " + values[k] + " at the lag " + lags[k]);
      }
    }
  }
}
