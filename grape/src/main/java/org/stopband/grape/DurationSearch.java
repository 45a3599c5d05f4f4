package org.stopband.grape;

import org.stopband.grape.internal.run.DurationBisection;

/**
 * What {@link Grape#shortest} found. Durations have the unit of the range that was searched, and
 * errors have none. Immutable, and safe to share between threads.
 */
public final class DurationSearch {
  private final Solution solution;
  private final DurationBisection.Shortest found;

  DurationSearch(Solution solution, DurationBisection.Shortest found) {
    this.solution = solution;
    this.found = found;
  }

  /**
   * The shortest solution that reached the goal. If none did, it is the best, and its stop says so.
   */
  public Solution solution() {
    return solution;
  }

  /** The duration from which the solution's problem was made. */
  public double duration() {
    return found.duration();
  }

  /** The durations that were tried to the end, in that order. */
  public double[] durations() {
    return found.trials().stream().mapToDouble(trial -> trial[0]).toArray();
  }

  /** The total error at each of the {@link #durations}. */
  public double[] errors() {
    return found.trials().stream().mapToDouble(trial -> trial[1]).toArray();
  }

  @Override
  public String toString() {
    return "Duration " + duration() + " after " + found.trials().size() + " trials: " + solution;
  }
}
