package org.stopband.kernels;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The parallel loop. It runs in the caller's {@link ForkJoinPool}, or else in the common one, and
 * the caller takes part. Each item must write its own output, so that no result depends on which
 * thread ran it.
 */
public final class Parallel {
  /** Waking a thread costs about as much as this many floating-point operations. */
  private static final double WORTH_A_THREAD = 1e6;

  private static final double FLOPS_PER_CLAIM = 5e4;
  private static final int SPINS_BEFORE_SLEEP = 4000;

  /** A loop of more operations than this tells its {@link Activity} how far it is. */
  private static final double WORTH_A_REPORT = 1e9;

  private final int count;
  private final int grain;
  private final Supplier<IntConsumer> workers;
  private final AtomicLong next = new AtomicLong();
  private @Nullable Throwable failure;
  private int failedItem = Integer.MAX_VALUE;

  private final @Nullable Activity activity = Activity.current();
  private final boolean checksActivity;

  private Parallel(int count, int grain, Supplier<IntConsumer> workers, boolean checksActivity) {
    this.checksActivity = checksActivity;
    this.count = count;
    this.grain = grain;
    this.workers = workers;
  }

  /** Runs {@code action} on each item below {@code count}. */
  public static void forEach(int count, double flopsPerItem, IntConsumer action) {
    forEachWithWorkspace(count, flopsPerItem, () -> action);
  }

  /**
   * Runs each item below {@code count}, on an action that {@code workers} makes once per thread and
   * that may therefore own a workspace. If items fail, the failure of the lowest is thrown. Items
   * that are whole runs have infinite flops.
   */
  public static void forEachWithWorkspace(
      int count, double flopsPerItem, Supplier<IntConsumer> workers) {
    int grain = (int) Math.max(1, Math.min(count, FLOPS_PER_CLAIM / flopsPerItem));
    double useful = Math.min(count, count * flopsPerItem / WORTH_A_THREAD);
    double flops = count * flopsPerItem;
    var loop = new Parallel(count, grain, workers, flops > WORTH_A_THREAD);
    int threads = useful < 2 ? 1 : (int) Math.min(threads(), useful);
    if (flops > WORTH_A_REPORT && count > threads && Double.isFinite(flops)) {
      Activity.phase(
          () ->
              100 * Math.max(0, Math.min(count, loop.next.get()) - (long) threads * grain) / count
                  + "%",
          () -> {
            loop.run(threads);
            return loop;
          });
    } else {
      loop.run(threads);
    }
  }

  /** How many threads a loop started from this thread may use. */
  public static int threads() {
    ForkJoinPool pool = ForkJoinTask.getPool();
    return pool != null && !pool.equals(ForkJoinPool.commonPool())
        ? pool.getParallelism()
        : Math.min(
            ForkJoinPool.getCommonPoolParallelism() + 1,
            Runtime.getRuntime().availableProcessors());
  }

  private void run(int threads) {
    List<ForkJoinTask<?>> helpers = new ArrayList<>();
    for (int k = 1; k < threads; k++) {
      helpers.add(ForkJoinTask.adapt(this::help).fork());
    }
    work();
    for (int k = helpers.size() - 1; k >= 0; k--) {
      ForkJoinTask<?> helper = helpers.get(k);
      if (!helper.tryUnfork()) {
        for (int spin = 0; spin < SPINS_BEFORE_SLEEP && !helper.isDone(); spin++) {
          Thread.onSpinWait();
        }
        helper.quietlyJoin();
      }
    }
    rethrow();
  }

  private void help() {
    Activity own = Activity.swap(activity);
    work();
    Activity.swap(own);
  }

  private void work() {
    int item = 0;
    try {
      IntConsumer action = null;
      for (long first = next.getAndAdd(grain); first < count; first = next.getAndAdd(grain)) {
        item = (int) first;
        if (checksActivity) {
          Activity.check();
        }
        if (action == null) {
          action = workers.get();
        }
        for (long end = Math.min(count, first + grain); item < end; item++) {
          action.accept(item);
        }
      }
    } catch (RuntimeException | Error thrown) {
      fail(item, thrown);
    }
  }

  private synchronized void fail(int item, Throwable thrown) {
    next.set(count);
    if (item < failedItem) {
      failedItem = item;
      failure = thrown;
    }
  }

  private synchronized void rethrow() {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }
}
