package org.stopband.quantum;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Arguments;

/**
 * Points at which a function of position or momentum is sampled.
 *
 * <p>The points are in the caller's units. Stateless, so any thread may call it.
 */
public final class Grid {
  /** How many points an interpolating polynomial passes through. */
  private static final int STENCIL = 6;

  final double[] points;

  /** Of the trapezoidal rule, which are positive on any grid. */
  final double[] weights;

  private final String name;

  /** Copies at least two finite, strictly ascending points. */
  Grid(String name, double[] given) {
    this.name = name;
    points = Arguments.allFinite(name, given.clone());
    requireTwo("the grid of " + name, points.length);
    weights = new double[points.length];
    for (int k = 1; k < points.length; k++) {
      if (points[k] <= points[k - 1]) {
        throw new IllegalArgumentException(
            name + " must ascend strictly, but " + points[k] + " follows " + points[k - 1]);
      }
      double half = points[k] / 2 - points[k - 1] / 2;
      weights[k - 1] += half;
      weights[k] += half;
    }
  }

  /** {@code count} evenly spaced points, with both ends among them. */
  public static double[] linear(double from, double to, int count) {
    requireTwo("a grid", count);
    if (!(from < to && Double.isFinite(to - from))) {
      throw new IllegalArgumentException(
          "a grid must ascend over a finite range, but runs from " + from + " to " + to);
    }
    double[] points = new double[count];
    Arrays.setAll(points, k -> from + (to - from) * (k / (count - 1.0)));
    points[count - 1] = to;
    return points;
  }

  private static void requireTwo(String what, int count) {
    if (count < 2) {
      throw new IllegalArgumentException(what + " needs at least two points, but has " + count);
    }
  }

  /** Checks for finite samples, with a row for each point here and a column for each of another. */
  void requireSamples(String what, double[][] samples, Grid columns) {
    requireEach(what, "row", samples.length);
    for (int i = 0; i < samples.length; i++) {
      columns.requireEach("row " + i + " of " + what, "entry", samples[i].length);
      for (int j = 0; j < samples[i].length; j++) {
        if (!Double.isFinite(samples[i][j])) {
          throw Arguments.refusal(
              "%s must be finite, but is %s at %s = %s, %s = %s",
              what, samples[i][j], name, points[i], columns.name, columns.points[j]);
        }
      }
    }
  }

  private void requireEach(String what, String part, int count) {
    if (count != points.length) {
      throw Arguments.refusal(
          "%s must have one %s for each of the %s points of %s, but has %s",
          what, part, points.length, name, count);
    }
  }

  /** The value at x of the polynomial through the nearest entries of a column of samples. */
  Complex interpolate(ComplexMatrix samples, double x) {
    double last = points[points.length - 1];
    if (!(x >= points[0] && x <= last)) {
      throw new IllegalArgumentException(
          name + " must lie on the grid, from " + points[0] + " to " + last + ", but is " + x);
    }
    int found = Arrays.binarySearch(points, x);
    int above = found < 0 ? -found - 1 : found;
    int from = Math.max(0, Math.min(above - STENCIL / 2, points.length - STENCIL));
    int to = Math.min(points.length, from + STENCIL);
    double re = 0;
    double im = 0;
    for (int k = from; k < to; k++) {
      double share = 1;
      for (int other = from; other < to; other++) {
        share *= other == k ? 1 : (x - points[other]) / (points[k] - points[other]);
      }
      re += share * samples.re[k];
      im += share * samples.im[k];
    }
    return new Complex(re, im);
  }
}
