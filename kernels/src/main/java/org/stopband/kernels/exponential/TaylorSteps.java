package org.stopband.kernels.exponential;

import org.jspecify.annotations.Nullable;
import org.stopband.kernels.Activity;
import org.stopband.kernels.DenseMatrix;

/** Applies a {@link TaylorSeries} to the state, once for each step. */
public final class TaylorSteps<V extends DenseMatrix<V>> implements ExponentialAction<V> {
  private static final int STEPS_BETWEEN_CHECKS = 16;

  private final LinearMap.Differentiable<V> map;
  private final TaylorSeries<V> series;
  private final Workspace<V> starts;
  private final int mostKept;
  private final @Nullable StepIntegral<V> integral;

  /** Going back keeps up to {@code mostKept} states in a row. With 0 it can only go forward. */
  public TaylorSteps(LinearMap.Differentiable<V> map, V shape, int mostKept) {
    this(map, shape, mostKept, null);
  }

  /** With an integral, which sees every step that is taken, and needs Taylor's own polynomials. */
  public TaylorSteps(
      LinearMap.Differentiable<V> map, V shape, int mostKept, @Nullable StepIntegral<V> integral) {
    this.integral = integral;
    this.map = map;
    this.mostKept = mostKept;
    series = new TaylorSeries<>(shape, mostKept > 0 || integral != null);
    starts = new Workspace<>(shape, true);
  }

  @Override
  public void advance(Polynomial polynomial, long steps, V state) {
    for (long step = 0; step < steps; step++) {
      if (step % STEPS_BETWEEN_CHECKS == STEPS_BETWEEN_CHECKS - 1) {
        Activity.check();
      }
      V excess = series.excess(map, polynomial, state);
      show(polynomial, state);
      state.add(1, excess);
    }
  }

  @Override
  public void pullBack(Polynomial polynomial, long steps, V start, V cotangent) {
    starts.get(0).set(start);
    reverse(polynomial, 0, steps, cotangent);
  }

  /**
   * Goes back through the steps that follow the state in this slot. States are found again from
   * earlier ones, since a dissipative step cannot be undone; a run too long to keep is halved.
   */
  private void reverse(Polynomial polynomial, int slot, long steps, V cotangent) {
    if (steps > mostKept) {
      starts.get(slot + 1).set(starts.get(slot));
      advance(polynomial, steps / 2, starts.get(slot + 1));
      reverse(polynomial, slot + 1, steps - steps / 2, cotangent);
      reverse(polynomial, slot, steps / 2, cotangent);
      return;
    }
    int last = slot + (int) steps - 1;
    for (int kept = slot; kept < last; kept++) {
      starts.get(kept + 1).set(starts.get(kept));
      advance(polynomial, 1, starts.get(kept + 1));
    }
    for (int kept = last; kept >= slot; kept--) {
      V start = starts.get(kept);
      series.keepPowers(map, polynomial.degree - (integral == null ? 1 : 0), start);
      show(polynomial, start);
      series.pullBack(map, polynomial, start, cotangent, integral);
    }
  }

  private void show(Polynomial polynomial, V start) {
    if (integral != null) {
      integral.add(polynomial.degree, k -> series.power(start, k));
    }
  }
}
