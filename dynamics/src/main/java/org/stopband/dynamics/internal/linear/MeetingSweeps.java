package org.stopband.dynamics.internal.linear;

import java.util.concurrent.atomic.AtomicInteger;
import org.stopband.kernels.Activity;
import org.stopband.kernels.Parallel;

/**
 * The gradient of weights · last, on two threads. The cotangent is known from the start, so it runs
 * backward while the state runs forward. Each keeps its values as far as the middle, and then goes
 * on through the other half, where it finds the gradient from those of the other. That is no more
 * work than one sweep after the other.
 *
 * <p>Going forward past the cotangents is the backward sweep of the transposed equation. It sums
 * the state by Horner's rule as any forward sweep does, and so with the same bits.
 */
final class MeetingSweeps {
  private final PropagationPlan plan;
  private final int middle;

  /**
   * The state before each segment of the first half, and the cotangent after each of the second.
   */
  private final double[][] kept;

  /** The state and the cotangent, as far as they have come. */
  private final double[][] carried;

  private final double[][] gradient;
  private final AtomicInteger done = new AtomicInteger();

  private MeetingSweeps(PropagationPlan plan, double[] initial, double[] weights) {
    this.plan = plan;
    kept = new double[plan.steps.length][];
    carried = new double[][] {initial, weights};
    gradient = new double[plan.generator.controls][kept.length];
    middle = kept.length / 2;
  }

  /** The plan {@link PropagationPlan#canMeet must allow it}. */
  static LinearModel.Weighted run(PropagationPlan plan, double[] initial, double[] weights) {
    var sweeps = new MeetingSweeps(plan, initial, weights);
    return Activity.phase(
        () ->
            "propagating from both ends, "
                + 50L * sweeps.done.get() / Math.max(1, sweeps.kept.length)
                + "%",
        () -> {
          Parallel.forEach(2, 4 * plan.operations, sweeps::approach);
          Parallel.forEach(2, 10 * plan.operations, sweeps::pass);
          return new LinearModel.Weighted(sweeps.carried[0], sweeps.gradient);
        });
  }

  /** Side 0 is that of the state. */
  private void approach(int side) {
    var sweep = new SegmentSweep(plan, carried[side], false, side == 1);
    for (int k = 0; k < (side == 0 ? middle : kept.length - middle); k++) {
      int segment = side == 0 ? k : kept.length - 1 - k;
      kept[segment] = sweep.carried.re.clone();
      sweep.advance(segment);
      done.incrementAndGet();
    }
    carried[side] = sweep.carried.re;
  }

  private void pass(int side) {
    var sweep = new SegmentSweep(plan, carried[side], true, side == 0);
    for (int k = 0; k < (side == 0 ? kept.length - middle : middle); k++) {
      int segment = side == 0 ? middle + k : middle - 1 - k;
      sweep.pullBack(segment, kept[segment], gradient);
      done.incrementAndGet();
    }
    carried[side] = sweep.carried.re;
  }
}
