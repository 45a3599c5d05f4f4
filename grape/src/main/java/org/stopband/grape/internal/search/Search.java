package org.stopband.grape.internal.search;

import org.jspecify.annotations.Nullable;
import org.stopband.grape.Method;
import org.stopband.grape.Stop;
import org.stopband.grape.internal.checkpoint.Snapshot;

/** A {@link Method} at work on the {@link SearchObjective} of one start. */
public interface Search {
  /** The start that drives a search: it counts the iterations, and ends them. */
  interface Driver {
    /**
     * Why there must be no further iteration, or null. This is the one moment at which the search
     * may be saved, so nothing of the next iteration has happened yet.
     */
    @Nullable Stop beforeIteration();

    void afterIteration();

    int iterations();
  }

  /** The curvature is of order 1, so gradient² estimates the gain left. This is its fraction. */
  double STATIONARY_GAIN = 1e-12;

  /** How a search has come to rest, from the norm of the gradient within the bounds. */
  static Stop resting(double gradientNorm, double cost) {
    return gradientNorm * gradientNorm <= STATIONARY_GAIN * Math.abs(cost)
        ? Stop.STATIONARY
        : Stop.STALLED;
  }

  /** Forgets all, and prepares to go from a point. */
  void begin(double[] point);

  /** Prepares to finish from the best point, after the cost has changed a little. */
  void polish();

  /** Iterates until it rests, or until the driver ends it. */
  Stop run();

  /** Whether it does so now, or has got as far as they can take it. */
  default boolean takesGaussNewtonSteps() {
    return false;
  }

  Snapshot save();

  void restore(Snapshot saved);
}
