package org.stopband.grape;

import org.stopband.dynamics.Progress;

/**
 * The state of a run after one iteration of one start. Errors have no unit. Its values never
 * change, and it is safe to share between threads.
 */
public final class GrapeProgress implements Progress {
  private final Supervisor supervisor;
  private final int start;
  private final int iteration;
  private final double totalError;
  private final double leastError;
  private final int finishedStarts;
  private final double fraction;
  private final double duration;

  GrapeProgress(
      Supervisor supervisor,
      int start,
      int iteration,
      double totalError,
      double leastError,
      int finishedStarts,
      double fraction,
      double duration) {
    this.supervisor = supervisor;
    this.start = start;
    this.iteration = iteration;
    this.totalError = totalError;
    this.leastError = leastError;
    this.finishedStarts = finishedStarts;
    this.fraction = fraction;
    this.duration = duration;
  }

  /** The index of the start, from 0. */
  public int start() {
    return start;
  }

  /** The iterations that this start has taken; 0 for its guess. */
  public int iteration() {
    return iteration;
  }

  /** The total error of this start's best pulse so far. */
  public double totalError() {
    return totalError;
  }

  /** The least total error of any start so far. */
  public double leastError() {
    return leastError;
  }

  /** How many starts have ended. */
  public int finishedStarts() {
    return finishedStarts;
  }

  /** The share of its iterations or of its time that the run has used, from 0 to 1. */
  @Override
  public double fraction() {
    return fraction;
  }

  /** The duration of the template, which changes during {@link Grape#shortest}. */
  public double duration() {
    return duration;
  }

  /** Ends the run, which returns its best pulse so far. Any thread may call this. */
  @Override
  public void cancel() {
    supervisor.cancel();
  }
}
