package org.stopband.grape.internal.hardware;

import java.util.Locale;
import org.stopband.kernels.Vectors;

/**
 * An impulse response that is linear between its samples. The samples are halved again and again,
 * and each run of them keeps its two moments, so an integral costs O(log samples) and takes no
 * difference of large sums.
 */
public final class MeasuredImpulse extends FiniteImpulse {
  /** The least |∫h| / ∫|h|. Below it, scaling to unit area would magnify errors of measurement. */
  private static final double LEAST_AREA = 1e-3;

  private final double[] times;
  private final double[] values;

  // By the middle sample of a run: ∫ h times the line from 1 to 0 over the run, and from 0 to 1.
  private final double[] falling;
  private final double[] rising;

  /** Copies and checks the samples, and scales them to unit area. */
  public MeasuredImpulse(double[] sampleTimes, double[] response) {
    times = sampleTimes.clone();
    values = response.clone();
    checkSamples();
    scaleToUnitArea();
    falling = new double[times.length];
    rising = new double[times.length];
    storeMoments(0, times.length - 1);
  }

  private void checkSamples() {
    if (times.length < 2 || values.length != times.length) {
      throw new IllegalArgumentException(
          "an impulse response needs at least 2 times and one value for each, but has %s times and %s values"
              .formatted(times.length, values.length));
    }
    for (int k = 0; k < times.length; k++) {
      if (!Double.isFinite(times[k] - times[0]) || !Double.isFinite(values[k])) {
        throw new IllegalArgumentException(
            "an impulse response must be finite, but sample %s is %s at time %s"
                .formatted(k, values[k], times[k]));
      }
      if (k > 0 && times[k] <= times[k - 1]) {
        throw new IllegalArgumentException(
            "the times of an impulse response must ascend, but sample %s is at %s, after one at %s"
                .formatted(k, times[k], times[k - 1]));
      }
    }
  }

  private void scaleToUnitArea() {
    double peak = Vectors.largest(values);
    if (peak == 0) {
      throw new IllegalArgumentException(
          "an impulse response must have an area, but all its values are 0");
    }
    double area = 0;
    double absoluteArea = 0;
    for (int k = 1; k < times.length; k++) {
      double left = values[k - 1] / peak;
      double right = values[k] / peak;
      double halfWidth = (times[k] - times[k - 1]) / 2;
      area += halfWidth * (left + right);
      double heights = Math.abs(left) + Math.abs(right);
      absoluteArea +=
          halfWidth * (left * right < 0 ? (left * left + right * right) / heights : heights);
    }
    if (Math.abs(area) <= LEAST_AREA * absoluteArea) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "an impulse response is scaled to unit area, so its area must exceed %s of that of its absolute value, but is %.3g of it",
              LEAST_AREA,
              Math.abs(area) / absoluteArea));
    }
    for (int k = 0; k < values.length; k++) {
      values[k] = values[k] / peak / area;
    }
  }

  private void storeMoments(int first, int last) {
    if (last - first > 1) {
      int middle = (first + last) >>> 1;
      storeMoments(first, middle);
      storeMoments(middle, last);
      falling[middle] = overHalves(new Line(times[first], times[last], 1, 0), first, last);
      rising[middle] = overHalves(new Line(times[first], times[last], 0, 1), first, last);
    }
  }

  @Override
  double earliest() {
    return times[0];
  }

  @Override
  double latest() {
    return times[times.length - 1];
  }

  @Override
  double integral(Line line) {
    return overRun(line, 0, times.length - 1);
  }

  /** The part of the integral that lies between two samples. */
  private double overRun(Line line, int first, int last) {
    if (line.to() <= times[first] || line.from() >= times[last]) {
      return 0;
    }
    if (last - first == 1) {
      double from = Math.max(line.from(), times[first]);
      double to = Math.min(line.to(), times[last]);
      var piece = new Line(times[first], times[last], values[first], values[last]);
      double left = piece.at(from);
      double right = piece.at(to);
      double sum = line.at(from) * (2 * left + right) + line.at(to) * (left + 2 * right);
      return (to - from) * sum / 6;
    }
    if (line.from() <= times[first] && times[last] <= line.to()) {
      int middle = (first + last) >>> 1;
      return line.at(times[first]) * falling[middle] + line.at(times[last]) * rising[middle];
    }
    return overHalves(line, first, last);
  }

  private double overHalves(Line line, int first, int last) {
    int middle = (first + last) >>> 1;
    return overRun(line, first, middle) + overRun(line, middle, last);
  }
}
