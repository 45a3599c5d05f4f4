package org.stopband.grape.internal.hardware;

import java.util.Arrays;
import org.stopband.kernels.RunningSum;

/**
 * An impulse response that is 0 outside an interval of lags.
 *
 * <p>As a function of the lag u = t − s, the overlap of two steps is a trapezoid, so W(I, J) is |J|
 * times the mean of h under that trapezoid. Unlike a second difference of the second antiderivative
 * of h, this mean does not cancel when h is much wider than the steps.
 */
abstract class FiniteImpulse implements Impulse {
  /** The most weights that one response may store. */
  private static final long MOST_WEIGHTS = 50_000_000;

  /** Equal steps go through the FFT when more than this many of them add to one output. */
  static final int WIDEST_DIRECT_BAND = 64;

  /** The lag at which h begins. */
  abstract double earliest();

  /** The lag at which h ends. */
  abstract double latest();

  /** The integral of h times a line, over the interval of the line, which is not empty. */
  abstract double integral(Line line);

  /** The straight line from the value {@code left} at one lag to {@code right} at a later one. */
  record Line(double from, double to, double left, double right) {
    double at(double lag) {
      return left * ((to - lag) / (to - from)) + right * ((lag - from) / (to - from));
    }
  }

  @Override
  public final Response on(double[] steps, int factor) {
    var total = new RunningSum();
    Arrays.stream(steps).forEach(total::add);
    double mean = total.value() / steps.length;
    // Steps that were taken as differences of times carry the rounding error of those times.
    double rounding = 4 * Math.ulp(1.0) * total.value();
    return Arrays.stream(steps).allMatch(step -> Math.abs(step - mean) <= rounding)
        ? onEqual(mean, steps.length, factor)
        : onUnequal(steps, factor);
  }

  /** All steps share one row of weights for each of their fine steps. */
  private Response onEqual(double step, int count, int factor) {
    int lowestLag = (int) Math.min(count, Math.max(1 - count, Math.floor(earliest() / step)));
    int highestLag = (int) Math.max(-count, Math.min(count - 1, Math.ceil(latest() / step)));
    int width = Math.max(0, highestLag - lowestLag + 1);
    boolean wide = Math.min(width, count) > WIDEST_DIRECT_BAND;
    requireRoom(
        factor * (wide ? 2L * FourierResponse.size(width, count) : width),
        "use fewer segments or less oversampling");
    double[][] rows = new double[factor][width];
    for (int part = 0; part < factor; part++) {
      for (int column = 0; column < width; column++) {
        int lag = highestLag - column;
        rows[part][column] = weight(lag, (Math.abs(lag) - 1) * step, step, step, part, factor);
      }
    }
    if (wide) {
      return new FourierResponse(rows, highestLag, count);
    }
    int[] firsts = new int[count];
    Arrays.setAll(firsts, target -> target - highestLag);
    return new BandedResponse(rows, firsts, factor);
  }

  private Response onUnequal(double[] steps, int factor) {
    var edges = new Edges(steps);
    int[] firsts = new int[steps.length];
    int[] ends = new int[steps.length];
    long weights = 0;
    int first = 0;
    int end = 0;
    for (int target = 0; target < steps.length; target++) {
      while (first < steps.length && edges.between(first + 1, target) > latest()) {
        first++;
      }
      while (end < steps.length && edges.between(end, target + 1) >= earliest()) {
        end++;
      }
      firsts[target] = first;
      ends[target] = end;
      weights += (long) (end - first) * factor;
    }
    requireRoom(weights, "use equal steps, fewer segments or less oversampling");
    double[][] rows = new double[steps.length * factor][];
    for (int fine = 0; fine < rows.length; fine++) {
      int target = fine / factor;
      rows[fine] = new double[ends[target] - firsts[target]];
      for (int source = firsts[target]; source < ends[target]; source++) {
        double gap = edges.between(Math.min(source, target) + 1, Math.max(source, target));
        rows[fine][source - firsts[target]] =
            weight(target - source, gap, steps[source], steps[target], fine % factor, factor);
      }
    }
    return new BandedResponse(rows, firsts, factor);
  }

  private static void requireRoom(long weights, String advice) {
    if (weights > MOST_WEIGHTS) {
      throw new IllegalArgumentException(
          "a transfer function can have at most %s weights, but needs %s on these segments; %s"
              .formatted(MOST_WEIGHTS, weights, advice));
    }
  }

  /**
   * The weight of a source step on one part of a target step.
   *
   * @param order positive if the target is the later step, and 0 if they are the same
   * @param gap the time between the two, if they differ
   */
  private double weight(int order, double gap, double source, double target, int part, int factor) {
    double fine = target / factor;
    int partsAfter = factor - 1 - part;
    if (order == 0) {
      return source
          * mean(-(partsAfter + 1) * fine, -partsAfter * fine, part * fine, (part + 1) * fine);
    }
    int partsBetween = order > 0 ? part : partsAfter;
    double near = gap + partsBetween * fine;
    double far = gap + (partsBetween + 1) * fine;
    double rise = Math.min(far, near + source);
    double fall = Math.max(far, near + source);
    // Steps far shorter than their gap must not round to an empty trapezoid.
    double end = Math.max(far + source, Math.nextUp(near));
    return source * (order > 0 ? mean(near, rise, fall, end) : mean(-end, -fall, -rise, -near));
  }

  /** The mean of h under the trapezoid with these corners. */
  private double mean(double start, double rise, double fall, double end) {
    double sum = side(start, rise, 0, 1) + side(rise, fall, 1, 1) + side(fall, end, 1, 0);
    return 2 * sum / ((end - start) + (fall - rise));
  }

  private double side(double from, double to, double left, double right) {
    return from < to && from < latest() && to > earliest()
        ? integral(new Line(from, to, left, right))
        : 0;
  }

  /** The edges of the steps in twice the precision, so that short steps count at late times. */
  private static final class Edges {
    private final double[] times;
    private final double[] remainders;

    Edges(double[] steps) {
      times = new double[steps.length + 1];
      remainders = new double[steps.length + 1];
      for (int k = 0; k < steps.length; k++) {
        times[k + 1] = times[k] + steps[k];
        double lost = Math.max(times[k], steps[k]) - times[k + 1] + Math.min(times[k], steps[k]);
        remainders[k + 1] = remainders[k] + lost;
      }
    }

    /** The time from one edge to another. */
    double between(int from, int to) {
      return (times[to] - times[from]) + (remainders[to] - remainders[from]);
    }
  }
}
