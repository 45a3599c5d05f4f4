package org.stopband.filterfunc.internal.timedomain;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.stopband.kernels.GaussLegendre;

/** An autocorrelation C that is linear between samples, and its integrals with smooth functions. */
public final class SampledCorrelation {
  /** The most that a function turns in half a panel. */
  private static final double HALF_ANGLE = 4;

  private static final double LARGEST_ANGLE = 1e8;

  private final double[] lags;
  private final double[] values;

  /** The samples must reach the duration, apart from rounding. */
  public SampledCorrelation(double[] lags, double[] values, double duration) {
    this.lags = lags.clone();
    this.values = values.clone();
    if (lags.length < 2 || values.length != lags.length) {
      throw new IllegalArgumentException(
          "expected at least 2 lags and a value for each, but got %s lags and %s values"
              .formatted(lags.length, values.length));
    }
    for (int k = 0; k < lags.length; k++) {
      boolean ascends = k == 0 ? lags[0] == 0 : lags[k] > lags[k - 1];
      if (!ascends || !Double.isFinite(lags[k]) || !Double.isFinite(values[k])) {
        throw new IllegalArgumentException(
            "an autocorrelation must be finite, with lags that ascend from 0, but sample %s is %s at the lag %s"
                .formatted(k, values[k], lags[k]));
      }
    }
    if (lags[lags.length - 1] < duration * (1 - 1e-12)) {
      throw new IllegalArgumentException(
          "the autocorrelation must reach the pulse's duration, %s, but ends at the lag %s"
              .formatted(duration, lags[lags.length - 1]));
    }
  }

  public double largest() {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  /** ∫ ds f(s) C(origin + s), for an f that is linear or has no frequency above {@code rate}. */
  double integral(
      DoubleUnaryOperator function, double origin, double from, double to, double rate) {
    double angle = rate * (to - from);
    if (angle > LARGEST_ANGLE) {
      throw new IllegalArgumentException(
          "a segment may turn through %s radians, but one turns through %s; use a rotating frame"
              .formatted(LARGEST_ANGLE, angle));
    }
    int panels = to > from ? 1 + (int) (angle / (2 * HALF_ANGLE)) : 0;
    double sum = 0;
    for (int k = 0; k < panels; k++) {
      double left = from + (to - from) * k / panels;
      double right = from + (to - from) * (k + 1) / panels;
      sum += panel(function, origin, left, right, terms(angle / (2 * panels)));
    }
    return sum;
  }

  /** How many terms fit x exp(iθx) on [−1, 1] to rounding: term p + 1 is about (θ/2)ᵖ/p!. */
  private static int terms(double halfAngle) {
    int terms = 1;
    for (double size = 1; size > 1e-17; terms++) {
      size *= halfAngle / (2 * terms);
    }
    return terms;
  }

  private double panel(
      DoubleUnaryOperator function, double origin, double from, double to, int terms) {
    int first = intervalOf(origin + from);
    int last = intervalOf(origin + to);
    DoubleUnaryOperator cheap = last - first < 2 ? function : series(function, from, to, terms);
    GaussLegendre rule = GaussLegendre.of(terms / 2 + 1);
    double sum = 0;
    for (int k = first; k <= last; k++) {
      double sample = lags[k] - origin;
      double left = k == first ? from : sample;
      double half = ((k == last ? to : lags[k + 1] - origin) - left) / 2;
      for (int node = 0; node < rule.nodes.length && half > 0; node++) {
        double shift = left + half * (1 + rule.nodes[node]);
        double share = (shift - sample) / (lags[k + 1] - lags[k]);
        double correlation = values[k] + share * (values[k + 1] - values[k]);
        sum += half * rule.weights[node] * correlation * cheap.applyAsDouble(shift);
      }
    }
    return sum;
  }

  private int intervalOf(double lag) {
    int found = Arrays.binarySearch(lags, lag);
    return Math.max(0, Math.min(lags.length - 2, found >= 0 ? found : -found - 2));
  }

  /** The Legendre series of a function, which is cheaper to evaluate between many samples. */
  private static DoubleUnaryOperator series(
      DoubleUnaryOperator function, double from, double to, int terms) {
    GaussLegendre rule = GaussLegendre.of(terms);
    double half = (to - from) / 2;
    double[] coefficients = new double[terms];
    for (int node = 0; node < terms; node++) {
      double value = function.applyAsDouble(from + half * (1 + rule.nodes[node]));
      for (int p = 0; p < terms; p++) {
        coefficients[p] += rule.projection[p * terms + node] * value;
      }
    }
    return shift -> {
      double x = (shift - from) / half - 1;
      double lower = 0;
      double legendre = 1;
      double sum = 0;
      for (int p = 0; p < terms; p++) {
        sum += coefficients[p] * legendre;
        double higher = ((2 * p + 1) * x * legendre - p * lower) / (p + 1);
        lower = legendre;
        legendre = higher;
      }
      return sum;
    };
  }
}
