package org.stopband.plotting.internal.quantity;

import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.plotting.internal.chart.Drawing.Curve;

/** Chooses how far a log-log plot follows a curve with notches. */
final class CurveEnvelope {

  /** How far below its peak a curve is followed. */
  private static final double DEPTH = 1e-16;

  /** How far below the lowest point of its envelope a curve's notches are followed. */
  private static final double NOTCH_DEPTH = 1e-2;

  private static final int ENVELOPE_BINS = 40;
  private static final int FEWEST_POINTS_IN_BIN = 3;

  /** The width of a curve's ends, as a share of a bin. */
  private static final double END_SHARE = 0.2;

  private CurveEnvelope() {}

  /**
   * The least and the greatest value of a curve that a log-log plot should show. The upper envelope
   * decides, because the depth of a notch tells only how near the grid came to a zero.
   *
   * @param floor the level of rounding errors, which must be below the peak
   */
  static DoubleStream extent(Curve curve, double floor) {
    double[] x = curve.x();
    double[] y = curve.y();
    double binRatio = Math.exp((Math.log(x[x.length - 1]) - Math.log(x[0])) / ENVELOPE_BINS);
    double peak = curve.peak();
    double least = peak;
    double envelope = peak;
    double binPeak = 0;
    int binStart = 0;
    for (int k = 0; k < y.length; k++) {
      if (y[k] > floor) {
        least = Math.min(least, y[k]);
        binPeak = Math.max(binPeak, y[k]);
      }
      if (k + 1 - binStart >= FEWEST_POINTS_IN_BIN && x[k] >= x[binStart] * binRatio) {
        envelope = binPeak > 0 ? Math.min(envelope, binPeak) : envelope;
        binPeak = 0;
        binStart = k + 1;
      }
    }
    // Too few points have no envelope to speak of.
    double notches = y.length < 4 * FEWEST_POINTS_IN_BIN ? 0 : NOTCH_DEPTH * envelope;
    double endRatio = Math.pow(binRatio, END_SHARE);
    IntPredicate head = k -> k < FEWEST_POINTS_IN_BIN || x[k] <= x[0] * endRatio;
    IntPredicate tail =
        k -> y.length - k <= FEWEST_POINTS_IN_BIN || x[k] * endRatio >= x[x.length - 1];
    double lowest = Math.min(notches, Math.min(endPeak(y, head, floor), endPeak(y, tail, floor)));
    return DoubleStream.of(Math.max(least, Math.max(lowest, DEPTH * peak)), peak);
  }

  /** The envelope at one end, where a steep slope takes it far below the peak of the last bin. */
  private static double endPeak(double[] y, IntPredicate atEnd, double floor) {
    return IntStream.range(0, y.length)
        .filter(atEnd)
        .mapToDouble(k -> y[k])
        .filter(value -> value > floor)
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
