package org.stopband.dynamics.internal;

import java.util.concurrent.CancellationException;
import java.util.function.ObjDoubleConsumer;

/**
 * The progress of one run, and whether it was cancelled: by a listener, or by interrupting its
 * caller.
 */
public final class Monitor {
  private final Thread caller = Thread.currentThread();
  private final double total;
  private final ObjDoubleConsumer<Runnable> listener;
  private volatile boolean cancelled;

  /** The listener gets what cancels the run, and the fraction of the total that is done. */
  public Monitor(double total, ObjDoubleConsumer<Runnable> listener) {
    this.total = total;
    this.listener = listener;
  }

  /** For the work inside one sample, which reports nothing. */
  public static Monitor silent() {
    return new Monitor(1, (cancel, fraction) -> {});
  }

  public boolean isCancelled() {
    return cancelled || caller.isInterrupted();
  }

  public synchronized void report(double done) {
    listener.accept(() -> cancelled = true, total == 0 ? 1 : Math.min(1, done / total));
  }

  /** Reports, and ends a run that has no use for a partial result. */
  public void reach(double done) {
    report(done);
    check();
  }

  public void check() {
    if (isCancelled()) {
      throw new CancellationException("the simulation was cancelled");
    }
  }
}
