package org.stopband.grape.internal.lbfgsb;

/**
 * The objective at one step length of a line search. The rise over the starting value, and the
 * slope, are divided by the size of the starting slope. Both are NaN where the objective failed.
 */
record LineSample(double length, double rise, double slope) {
  static final LineSample START = new LineSample(0, 0, -1);

  /**
   * The local minimum of the cubic through both samples, as a share of the way from this one to the
   * other. This sample must slope down towards the other. NaN if there is no minimum ahead.
   */
  double cubicMinimum(LineSample other) {
    double width = other.length - length;
    double linear = slope * width;
    double excess = other.rise - rise - linear;
    double cubic = (other.slope - slope) * width - 2 * excess;
    double quadratic = excess - cubic;
    double root = Math.sqrt(quadratic * quadratic - 3 * cubic * linear);
    // Two forms of one root, each free of cancellation on its side.
    double share = quadratic > 0 ? -linear / (quadratic + root) : (root - quadratic) / (3 * cubic);
    return share > 0 ? share : Double.NaN;
  }

  /** Likewise for the parabola that ignores the other sample's slope. */
  double parabolicMinimum(LineSample other) {
    double linear = slope * (other.length - length);
    return -linear / (2 * (other.rise - rise - linear));
  }
}
