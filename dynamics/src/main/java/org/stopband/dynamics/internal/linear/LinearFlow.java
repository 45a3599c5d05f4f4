package org.stopband.dynamics.internal.linear;

import org.stopband.pulse.internal.NotFiniteException;

/** One propagation of a {@link LinearModel}, with the state before each segment. Immutable. */
public final class LinearFlow {
  private final PropagationPlan plan;
  private final double[][] starts;
  private final double[] last;

  LinearFlow(PropagationPlan plan, double[][] starts, double[] last) {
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
    ModelArguments.state("the cotangent", cotangent, plan.generator.size, plan.width);
    return gradient(new SegmentSweep(plan, cotangent, true));
  }

  double[][] gradient(SegmentSweep sweep) {
    double[][] gradient = new double[plan.generator.controls][starts.length];
    for (int segment = starts.length - 1; segment >= 0; segment--) {
      sweep.pullBack(segment, starts[segment], gradient);
    }
    ModelArguments.series("the gradient by control ", gradient);
    return gradient;
  }
}
