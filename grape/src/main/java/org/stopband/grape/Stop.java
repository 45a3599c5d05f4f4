package org.stopband.grape;

/**
 * Why an optimisation ended. Only {@link #GOAL_REACHED} says that the goal was met. No test for
 * stopping depends on the units of the problem. Immutable, and safe to share between threads.
 */
public enum Stop {
  /** The total error is at most the goal. */
  GOAL_REACHED,

  /** The gradient within the bounds vanishes: a local minimum, which other starts may beat. */
  STATIONARY,

  /**
   * Steps no longer lower the cost noticeably, though the gradient does not vanish or is not known.
   */
  STALLED,

  /** The best start used all of its iterations while still improving. */
  ITERATION_LIMIT,

  /** Time ran out. */
  TIME_LIMIT,

  /** A listener cancelled the run, or its thread was interrupted. */
  CANCELLED
}
