package org.stopband.dynamics;

/**
 * How far a long run has come, as its listener is told. {@code toString} says so in a few words for
 * a person. Safe to share between threads.
 */
public interface Progress {
  /** The share of the work that is done, from 0 to 1. */
  double fraction();

  /**
   * Ends the run, as interrupting the thread that started it does. A run that has a useful partial
   * result returns it, and any other throws a {@link java.util.concurrent.CancellationException}.
   */
  void cancel();
}
