package org.stopband.grape;

import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.checkpoint.Snapshot;

/** A {@link Method} at work on the {@link CostSurface} of one start. */
interface Walk {
  /** What a walk reports to. */
  interface Pace {
    /**
     * Why there must be no further iteration, or null. This is the one moment at which the walk may
     * be saved, so nothing of the next iteration has happened yet.
     */
    @Nullable Stop beforeIteration();

    void afterIteration();

    int iterations();
  }

  /** Forgets all, and prepares to go from a point. */
  void begin(double[] point);

  /** Prepares to finish from the best point, after the cost has changed a little. */
  void polish();

  /** Iterates until it rests, or until the pace ends it. */
  Stop run();

  Snapshot save();

  void restore(Snapshot saved);
}
