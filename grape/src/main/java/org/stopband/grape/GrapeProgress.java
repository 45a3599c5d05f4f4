package org.stopband.grape;

import org.stopband.dynamics.Progress;
import org.stopband.grape.internal.run.ProgressReport;

/**
 * The state of a run after one iteration of one start. Errors have no unit. Its values never
 * change, and it is safe to share between threads.
 */
public final class GrapeProgress implements Progress {
  private final ProgressReport report;

  GrapeProgress(ProgressReport report) {
    this.report = report;
  }

  /** The index of the start, from 0. */
  public int start() {
    return report.start();
  }

  /** The iterations that this start has taken; 0 for its guess. */
  public int iteration() {
    return report.iteration();
  }

  /** The total error of this start's best pulse so far. */
  public double totalError() {
    return report.totalError();
  }

  /** The least total error of any start so far. */
  public double leastError() {
    return report.leastError();
  }

  /** How many starts have ended. */
  public int finishedStarts() {
    return report.finishedStarts();
  }

  /** The share of its iterations or of its time that the run has used, from 0 to 1. */
  @Override
  public double fraction() {
    return report.fraction();
  }

  /** The duration of the template, which changes during {@link Grape#shortest}. */
  public double duration() {
    return report.duration();
  }

  /** Ends the run, which returns its best pulse so far. Any thread may call this. */
  @Override
  public void cancel() {
    report.monitor().cancel();
  }

  @Override
  public String toString() {
    return "Start %s, iteration %s: total error %s".formatted(start(), iteration(), totalError());
  }
}
