package org.stopband.jobs.internal.command;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.Progress;
import org.stopband.kernels.Activity;

/**
 * Passes on the progress of a run, and speaks for it wherever it has been silent for two seconds,
 * from a thread of its own. The listener is called by one thread at a time.
 */
public final class Heartbeat implements Consumer<Progress> {
  private static final long SILENCE = TimeUnit.SECONDS.toNanos(2);
  private static final long PERIOD = TimeUnit.MILLISECONDS.toNanos(250);
  private static final int MOST_PHASES_NAMED = 3;

  private record Beat(String text, double fraction, Runnable cancellation) implements Progress {
    @Override
    public void cancel() {
      cancellation.run();
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private final Consumer<Progress> listener;
  private @Nullable Progress latest;
  private long heard = System.nanoTime();
  private volatile boolean abandoned;
  private volatile @Nullable RuntimeException failure;

  public Heartbeat(Consumer<Progress> listener) {
    this.listener = listener;
  }

  @Override
  public synchronized void accept(Progress progress) {
    latest = progress;
    heard = System.nanoTime();
    listener.accept(progress);
  }

  /** Does one stage of the run. No beat follows its end. */
  public <T> T during(String stage, Activity.Work<T, IOException> work) throws IOException {
    var activity = new Activity(() -> abandoned);
    var ended = new AtomicBoolean();
    var thread = new Thread(() -> beat(stage, activity, ended), "stopband-heartbeat");
    thread.setDaemon(true);
    thread.start();
    try {
      return activity.run(work);
    } catch (CancellationException cancelled) {
      throw Objects.requireNonNullElse(failure, cancelled);
    } finally {
      synchronized (this) {
        ended.set(true);
        latest = null;
      }
      LockSupport.unpark(thread);
    }
  }

  private void beat(String stage, Activity activity, AtomicBoolean ended) {
    try {
      while (!ended.get()) {
        LockSupport.parkNanos(PERIOD);
        synchronized (this) {
          if (!ended.get() && System.nanoTime() - heard >= SILENCE) {
            listener.accept(describe(stage, activity.phases().stream().distinct().toList()));
          }
        }
      }
    } catch (RuntimeException ofListener) {
      failure = ofListener;
      abandoned = true;
    }
  }

  /** A run that has reported knows how to end with what it has. Any other is abandoned. */
  private Progress describe(String stage, List<String> phases) {
    Progress last = latest;
    String text =
        Stream.concat(
                Stream.of(last == null ? stage : last.toString()),
                phases.stream().skip(Math.max(0, phases.size() - MOST_PHASES_NAMED)))
            .collect(Collectors.joining(": "));
    return last == null
        ? new Beat(text, 0, () -> abandoned = true)
        : new Beat(text, last.fraction(), last::cancel);
  }
}
