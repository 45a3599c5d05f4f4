package org.stopband.kernels;

import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of a run are busy with, and whether to abandon that. It belongs to the current
 * thread and passes to those of a {@link Parallel} loop, so deep numerics need no argument for it.
 */
public final class Activity {
  private static final ThreadLocal<@Nullable Activity> CURRENT = new ThreadLocal<>();

  /** A step that may throw. */
  public interface Work<T, E extends Exception> {
    T run() throws E;
  }

  private final @Nullable Activity outer;
  private final BooleanSupplier abandoned;
  private final Deque<Supplier<String>> phases;

  /** An activity within the current one, if there is one. Any thread may ask {@code abandoned}. */
  public Activity(BooleanSupplier abandoned) {
    outer = CURRENT.get();
    this.abandoned = abandoned;
    phases = outer == null ? new ConcurrentLinkedDeque<>() : outer.phases;
  }

  /**
   * Does the work as this activity. Once that is abandoned, it may end in a {@link
   * CancellationException}.
   */
  public <T, E extends Exception> T run(Work<T, E> work) throws E {
    Activity before = swap(this);
    try {
      return work.run();
    } finally {
      swap(before);
    }
  }

  static @Nullable Activity swap(@Nullable Activity next) {
    Activity before = CURRENT.get();
    CURRENT.set(next);
    return before;
  }

  static @Nullable Activity current() {
    return CURRENT.get();
  }

  /** Names a phase while its work goes on. Another thread may ask for the name. */
  public static <T, E extends Exception> T phase(Supplier<String> name, Work<T, E> work) throws E {
    Activity activity = CURRENT.get();
    if (activity == null) {
      return work.run();
    }
    activity.phases.addLast(name);
    try {
      return work.run();
    } finally {
      activity.phases.removeLastOccurrence(name);
    }
  }

  /** The phases that have begun and not ended, the outermost first. */
  public List<String> phases() {
    return phases.stream().map(Supplier::get).toList();
  }

  /**
   * Ends the current activity if it, or one around it, is abandoned. A long loop calls this now and
   * then.
   */
  public static void check() {
    for (Activity activity = CURRENT.get(); activity != null; activity = activity.outer) {
      if (activity.abandoned.getAsBoolean()) {
        throw Monitor.cancellation();
      }
    }
  }
}
