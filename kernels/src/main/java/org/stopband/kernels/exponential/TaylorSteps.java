package org.stopband.kernels.exponential;

import org.stopband.kernels.Activity;
import org.stopband.kernels.DenseMatrix;

/** Applies a {@link TaylorSeries} to the state, once for each step. */
public final class TaylorSteps<V extends DenseMatrix<V>> implements ExponentialAction<V> {
  private static final int STEPS_BETWEEN_CHECKS = 16;

  private final LinearMap.Differentiable<V> map;
  private final TaylorSeries<V> series;
  private final Workspace<V> starts;
  private final int mostKept;

  /** Going back keeps up to {@code mostKept} states in a row. With 0 it can only go forward. */
  public TaylorSteps(LinearMap.Differentiable<V> map, V shape, int mostKept) {
    this.map = map;
    this.mostKept = mostKept;
    series = new TaylorSeries<>(shape, mostKept > 0);
    starts = new Workspace<>(shape, true);
  }

  @Override
  public void advance(int degree, long steps, V state) {
    for (long step = 0; step < steps; step++) {
      if (step % STEPS_BETWEEN_CHECKS == STEPS_BETWEEN_CHECKS - 1) {
        Activity.check();
      }
      state.add(1, series.excess(map, degree, state));
    }
  }

  @Override
  public void pullBack(int degree, long steps, V start, V cotangent) {
    starts.get(0).set(start);
    reverse(degree, 0, steps, cotangent);
  }

  /**
   * Goes back through the steps that follow the state in this slot. States are found again from
   * earlier ones, since a dissipative step cannot be undone; a run too long to keep is halved.
   */
  private void reverse(int degree, int slot, long steps, V cotangent) {
    if (steps > mostKept) {
      starts.get(slot + 1).set(starts.get(slot));
      advance(degree, steps / 2, starts.get(slot + 1));
      reverse(degree, slot + 1, steps - steps / 2, cotangent);
      reverse(degree, slot, steps / 2, cotangent);
      return;
    }
    int last = slot + (int) steps - 1;
    for (int kept = slot; kept < last; kept++) {
      starts.get(kept + 1).set(starts.get(kept));
      advance(degree, 1, starts.get(kept + 1));
    }
    for (int kept = last; kept >= slot; kept--) {
      series.excess(map, degree, starts.get(kept));
      series.pullBack(map, starts.get(kept), cotangent);
    }
  }
}
