package org.stopband.dynamics;

/**
 * How far a simulation has come.
 *
 * <p>The fraction has no units. Safe to share between threads.
 */
public final class SimulationProgress {
  private final Runnable cancel;
  private final double fraction;

  SimulationProgress(Runnable cancel, double fraction) {
    this.cancel = cancel;
    this.fraction = fraction;
  }

  /** The share of the time, or of the samples, that is done. */
  public double fraction() {
    return fraction;
  }

  /**
   * Ends the run. A sampled one returns what it has, and any other throws a {@link
   * java.util.concurrent.CancellationException}. Any thread may call this.
   */
  public void cancel() {
    cancel.run();
  }
}
