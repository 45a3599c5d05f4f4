package org.stopband.kernels;

import java.util.concurrent.CancellationException;
import java.util.function.ObjDoubleConsumer;

/**
 * The clock and the progress of one run, and whether it was cancelled: by a listener, or by
 * interrupting the thread that started it.
 */
public final class Monitor {
  private final Thread caller = Thread.currentThread();
  private final long began = System.nanoTime();
  private final double total;
  private final ObjDoubleConsumer<Monitor> listener;
  private volatile double cancelledAt = Double.POSITIVE_INFINITY;

  /** The listener gets this monitor, and the fraction of the total that is done. */
  public Monitor(double total, ObjDoubleConsumer<Monitor> listener) {
    this.total = total;
    this.listener = listener;
  }

  /** For work that reports nothing, or reports more than a fraction by itself. */
  public static Monitor silent() {
    return new Monitor(1, (monitor, fraction) -> {});
  }

  public void cancel() {
    cancelledAt = Math.min(cancelledAt, seconds());
  }

  public boolean isCancelled() {
    return cancelledAt < Double.POSITIVE_INFINITY || caller.isInterrupted();
  }

  /** The {@link #seconds} at which cancelling was first noticed, or infinity. */
  public double cancelledAt() {
    if (caller.isInterrupted()) {
      cancel();
    }
    return cancelledAt;
  }

  public double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  public synchronized void report(double done) {
    listener.accept(this, total == 0 ? 1 : Math.min(1, done / total));
  }

  /** Reports, and ends a run that has no use for a partial result. */
  public void reach(double done) {
    report(done);
    check();
  }

  public void check() {
    if (isCancelled()) {
      throw cancellation();
    }
    Activity.check();
  }

  static CancellationException cancellation() {
    return new CancellationException("the run was cancelled");
  }
}
