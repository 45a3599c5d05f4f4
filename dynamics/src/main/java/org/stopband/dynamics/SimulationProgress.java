package org.stopband.dynamics;

import org.stopband.kernels.Monitor;

/**
 * How far a simulation has come.
 *
 * <p>The fraction has no units. Safe to share between threads.
 */
public final class SimulationProgress implements Progress {
  private final Monitor monitor;
  private final double fraction;

  SimulationProgress(Monitor monitor, double fraction) {
    this.monitor = monitor;
    this.fraction = fraction;
  }

  /** The share of the time, or of the samples, that is done. */
  @Override
  public double fraction() {
    return fraction;
  }

  /**
   * Ends the run. A sampled one returns what it has, and any other throws a {@link
   * java.util.concurrent.CancellationException}. Any thread may call this.
   */
  @Override
  public void cancel() {
    monitor.cancel();
  }

  @Override
  public String toString() {
    return Math.round(100 * fraction) + "% done";
  }
}
