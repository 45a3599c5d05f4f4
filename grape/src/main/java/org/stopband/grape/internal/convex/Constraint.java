package org.stopband.grape.internal.convex;

import java.util.Optional;
import org.hipparchus.util.MathArrays;
import org.stopband.kernels.Vectors;

/**
 * a·x + c ≤ bound, or for a disc the same of the length of two such forms. The weights a cover the
 * coordinates from {@code first} on. A search aims at the bound, and may pass it by the tolerance.
 * Immutable.
 */
public final class Constraint {
  final int first;

  /** By form. Each has as many. */
  final double[][] weights;

  final double[] offsets;
  final double bound;
  final double tolerance;

  /** Takes over one form, or two for a disc. */
  public Constraint(
      int first, double[][] weights, double[] offsets, double bound, double tolerance) {
    this.first = first;
    this.weights = weights;
    this.offsets = offsets;
    this.bound = bound;
    this.tolerance = tolerance;
  }

  boolean isDisc() {
    return weights.length == 2;
  }

  int width() {
    return weights[0].length;
  }

  /** The product of a vector with weights that cover the same coordinates as this one's. */
  double dot(double[] row, double[] vector) {
    double sum = 0;
    for (int k = 0; k < row.length; k++) {
      sum += row[k] * vector[first + k];
    }
    return sum;
  }

  double form(int form, double[] point) {
    return dot(weights[form], point) + offsets[form];
  }

  /** How far the point lies beyond the bound; negative inside. */
  double excess(double[] point) {
    return (isDisc() ? Math.hypot(form(0, point), form(1, point)) : form(0, point)) - bound;
  }

  boolean admits(double[] point) {
    return excess(point) <= tolerance;
  }

  /** With room for the rounding of a change of coordinates. */
  public boolean nearlyAdmits(double[] point) {
    return excess(point) <= 2 * tolerance;
  }

  /** The multiple of a direction that passes the bound by half of the tolerance. */
  double longestStep(double[] point, double[] direction) {
    double edge = bound + tolerance / 2;
    double x = form(0, point);
    double dx = dot(weights[0], direction);
    if (!isDisc()) {
      return dx > 0 ? Math.max(0, edge - x) / dx : Double.POSITIVE_INFINITY;
    }
    double y = form(1, point);
    double dy = dot(weights[1], direction);
    double speed = dx * dx + dy * dy;
    double outward = x * dx + y * dy;
    double room = Math.max(0, edge * edge - x * x - y * y);
    double root = Math.sqrt(outward * outward + speed * room);
    return speed == 0
        ? Double.POSITIVE_INFINITY
        : outward > 0 ? room / (root + outward) : (root - outward) / speed;
  }

  /**
   * The same condition on y = scale · (x − origin), with weights of length 1. A coordinate of scale
   * 0 stays at the origin. Empty if all do.
   */
  Optional<Constraint> around(double[] origin, double[] scales) {
    double[][] scaled = new double[weights.length][width()];
    double[] shifted = new double[weights.length];
    double norm = 0;
    double rounding = 0;
    for (int form = 0; form < weights.length; form++) {
      shifted[form] = form(form, origin);
      double length = 0;
      for (int k = 0; k < width(); k++) {
        if (scales[first + k] > 0) {
          scaled[form][k] = weights[form][k] / scales[first + k];
          length = Math.hypot(length, scaled[form][k]);
          rounding += 2 * Vectors.EPSILON * Math.abs(weights[form][k] * origin[first + k]);
        }
      }
      norm = Math.max(norm, length);
    }
    if (norm == 0) {
      return Optional.empty();
    }
    for (double[] row : scaled) {
      MathArrays.scaleInPlace(1 / norm, row);
    }
    // Small differences of large values need room for the rounding of origin + y/scale.
    double margin = rounding > tolerance ? rounding : 0;
    return Optional.of(
        new Constraint(
            first,
            scaled,
            MathArrays.scale(1 / norm, shifted),
            (bound - margin) / norm,
            (tolerance + margin) / norm));
  }
}
