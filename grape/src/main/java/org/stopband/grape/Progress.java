package org.stopband.grape;

/** The state of a run after one iteration of one start. */
public final class Progress {
  private final Run run;
  private final int start;
  private final int iteration;
  private final double totalError;
  private final double leastError;
  private final int finishedStarts;

  Progress(
      Run run, int start, int iteration, double totalError, double leastError, int finishedStarts) {
    this.run = run;
    this.start = start;
    this.iteration = iteration;
    this.totalError = totalError;
    this.leastError = leastError;
    this.finishedStarts = finishedStarts;
  }

  /** The index of the start, from 0. */
  public int start() {
    return start;
  }

  /** The iterations that this start has taken; 0 for its guess. */
  public int iteration() {
    return iteration;
  }

  /** The least total error of this start so far. */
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

  /** Ends the run, which returns its best pulse so far. Any thread may call this. */
  public void cancel() {
    run.cancel();
  }
}
