package org.stopband.plotting;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.plotting.Drawing.Curve;
import org.stopband.plotting.Drawing.Span;

/** Chooses the ranges of axes. */
final class Spans {
  /** The room between the data and the frame, as a share of the data's range. */
  static final double MARGIN = 0.06;

  /** How far below its peak a curve is followed. */
  private static final double DEPTH = 1e-16;

  /** How far below the lowest point of its envelope a curve's notches are followed. */
  private static final double NOTCH_DEPTH = 1e-2;

  private static final int ENVELOPE_BINS = 40;
  private static final int FEWEST_POINTS_IN_BIN = 3;

  /** The width of a curve's ends, as a share of a bin. */
  private static final double END_SHARE = 0.2;

  /** A range of fewer decades counts as one value. */
  private static final double FLAT = 1e-6;

  /** A linear range below this share of its values is rounding error or a solver's tolerance. */
  private static final double LEVEL = 1e-8;

  private Spans() {}

  /** A linear range that holds the values. If they are all alike, it holds zero too. */
  static Span linear(DoubleStream values, double margin) {
    DoubleSummaryStatistics finite = values.filter(Double::isFinite).summaryStatistics();
    double low = finite.getMin();
    double high = finite.getMax();
    if (high - low <= LEVEL * Math.abs(high) || low > high) {
      low = Math.min(0, low);
      high = Math.max(0, high);
    }
    double room = low == high ? 1 : margin * high - margin * low;
    return new Span(low - room, high + room);
  }

  /** A linear range that holds the curves and their bands. */
  static Span withBands(List<Curve> curves) {
    return linear(edges(curves), MARGIN);
  }

  /** The values of curves, and the edges of their bands. */
  static DoubleStream edges(List<Curve> curves) {
    return curves.stream()
        .flatMapToDouble(
            curve ->
                curve.errors() == null
                    ? Arrays.stream(curve.y())
                    : IntStream.range(0, 3 * curve.y().length)
                        .mapToDouble(k -> curve.edge(k / 3, k % 3 - 1)));
  }

  /** Two or more values in even steps. A range about zero with an odd count holds zero exactly. */
  static double[] evenly(double low, double high, int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> (low * (count - 1 - k) + high * k) / (count - 1))
        .toArray();
  }

  /** A linear range that holds the curves and zero. */
  static Span aroundZero(List<Curve> curves) {
    return linear(
        DoubleStream.concat(
            DoubleStream.of(0), curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.y()))),
        MARGIN);
  }

  /** A logarithmic range that holds the positive values. One value gets a decade on either side. */
  static Span logarithmic(DoubleStream values, double margin) {
    DoubleSummaryStatistics positive = values.filter(value -> value > 0).summaryStatistics();
    if (positive.getCount() == 0) {
      return new Span(1, 10);
    }
    double decades = Math.log10(positive.getMax()) - Math.log10(positive.getMin());
    double factor = Math.pow(10, decades < FLAT ? 1.2 : margin * decades);
    return new Span(
        Math.max(Double.MIN_VALUE, positive.getMin() / factor),
        Math.min(Double.MAX_VALUE, positive.getMax() * factor));
  }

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
    double head = endPeak(y, k -> k < FEWEST_POINTS_IN_BIN || x[k] <= x[0] * endRatio, floor);
    double tail =
        endPeak(
            y,
            k -> y.length - k <= FEWEST_POINTS_IN_BIN || x[k] * endRatio >= x[x.length - 1],
            floor);
    double lowest = Math.min(notches, Math.min(head, tail));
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
