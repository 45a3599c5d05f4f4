package org.stopband.jobs;

import java.time.Duration;
import java.util.Optional;
import org.stopband.dynamics.Progress;
import org.stopband.jobs.internal.sweep.SweepRun;

/** How far a {@link Sweep} has come. Immutable, and any thread may cancel through it. */
public final class SweepProgress implements Progress {
  private final SweepRun.State state;

  SweepProgress(SweepRun.State state) {
    this.state = state;
  }

  /** The points that are in the folder, those that failed or were resumed included. */
  public int finished() {
    return state.finished();
  }

  /** The finished points that have an error in place of a result. */
  public int failed() {
    return state.failed();
  }

  /** The number of all points. */
  public int size() {
    return state.size();
  }

  /** At the mean rate of this run, once a point has finished. */
  public Optional<Duration> timeLeft() {
    return Optional.of(state.secondsLeft())
        .filter(Double::isFinite)
        .map(seconds -> Duration.ofMillis(Math.round(1000 * seconds)));
  }

  /** Ends the sweep with the points that it has. Those that are running count as not run. */
  @Override
  public void cancel() {
    state.cancel();
  }

  @Override
  public double fraction() {
    return state.fraction();
  }

  @Override
  public String toString() {
    return state.toString();
  }
}
