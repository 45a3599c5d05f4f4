package org.stopband.dynamics.internal.linear;

import org.stopband.pulse.internal.NotFiniteException;

/** One propagation of a {@link LinearModel}, with the state before each segment. Immutable. */
public final class LinearFlow {
  private final Plan plan;
  private final double[][] starts;
  private final double[] last;

  LinearFlow(Plan plan, double[][] starts, double[] last) {
    this.plan = plan;
    this.starts = starts;
    this.last = last;
  }

  /** The final state, bit for bit as {@link LinearModel#last} gives it. */
  public double[] last() {
    return last.clone();
  }

  /**
   * The derivative of the dot product cotangent · last() by each amplitude: by control, then by
   * segment.
   *
   * @throws NotFiniteException if the cotangent is not finite, or the gradient overflows
   */
  public double[][] gradient(double[] cotangent) {
    int size = plan.course.generators.size;
    Checks.state("the cotangent", cotangent, size, plan.width);
    double[][] gradient = new double[plan.course.controls][starts.length];
    var sweep = new Sweep(plan, true);
    var start = new Block(size, plan.width);
    var carried = new Block(size, plan.width);
    carried.set(cotangent);
    for (int segment = starts.length - 1; segment >= 0; segment--) {
      start.set(starts[segment]);
      sweep.pullBack(segment, start, carried, gradient);
    }
    Checks.series("the gradient by control ", gradient);
    return gradient;
  }
}
