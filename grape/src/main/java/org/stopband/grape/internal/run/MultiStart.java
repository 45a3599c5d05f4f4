package org.stopband.grape.internal.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.Method;
import org.stopband.grape.Stop;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.checkpoint.Checkpoint;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.grape.internal.problem.LeastSquares;
import org.stopband.grape.internal.run.Finalists.Finalist;
import org.stopband.kernels.Activity;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.Parallel;

/**
 * The starts on one problem, and what they share. A start that reaches the goal stops only later
 * ones, so thread timing changes nothing.
 */
public final class MultiStart {
  /**
   * The seconds that an iteration gets to end by itself, and so to leave a checkpoint of all its
   * work.
   */
  private static final double GRACE = 0.5;

  private static final String GAUSS_NEWTON = "gauss-newton";

  /** Null unless the search takes Gauss-Newton steps. */
  @Nullable LeastSquares squares;

  private final Settings settings;
  private final CostFunction costFunction;
  private final Monitor monitor;
  private final Checkpoint checkpoint;

  /** Takes the state of the run for the checkpoint. */
  private final Consumer<Snapshot> keeper;

  private final BitSet ended = new BitSet();
  private final Map<Integer, Snapshot> underWay = new HashMap<>();
  private final Finalists finalists = new Finalists();

  /** Whether the finalists have been called on. */
  private boolean inFinal;

  /** With those that were set aside. */
  private int endedCount;

  private double leastError = Double.POSITIVE_INFINITY;
  private double fraction;

  /** The best of the starts that ended by themselves, and the best of all. */
  private @Nullable StartResult winner;

  private @Nullable StartResult leader;

  public MultiStart(
      Settings settings,
      CostFunction costFunction,
      Monitor monitor,
      Checkpoint checkpoint,
      Consumer<Snapshot> keeper) {
    this.settings = settings;
    this.costFunction = costFunction;
    this.monitor = monitor;
    this.checkpoint = checkpoint;
    this.keeper = keeper;
    for (String penalty : costFunction.withoutGradient) {
      if (settings.usesGradient()
          && costFunction.weights[costFunction.names.indexOf(penalty)] > 0) {
        throw new IllegalArgumentException(
            "penalty '%s' has no gradient, which L-BFGS-B needs; give it one, or use CMA-ES or Nelder-Mead"
                .formatted(penalty));
      }
    }
  }

  Method chosenMethod() {
    return squares != null
        ? Method.LEVENBERG_MARQUARDT
        : settings.method == Method.AUTO ? Method.L_BFGS_B : settings.method;
  }

  public static boolean isInterruption(Stop stop) {
    return stop == Stop.CANCELLED || stop == Stop.TIME_LIMIT;
  }

  /** Runs, from the beginning or from a state that the keeper once took. */
  public StartResult solve(@Nullable Snapshot saved) {
    if (saved != null) {
      restore(saved);
    }
    // A run keeps the choice that it began with, though another release or heap might choose
    // otherwise.
    boolean gaussNewton =
        settings.method == Method.AUTO
            ? (saved == null
                ? LeastSquares.pays(costFunction)
                : saved.optional(GAUSS_NEWTON).isPresent())
            : settings.method == Method.LEVENBERG_MARQUARDT;
    squares = gaussNewton ? new LeastSquares(costFunction) : null;
    long[] seeds =
        LongStream.generate(new SplitMix(settings.seed)::nextLong).limit(settings.starts).toArray();
    Parallel.forEach(
        settings.starts, Double.POSITIVE_INFINITY, start -> begin(start, seeds[start]));
    List<Finalist> waiting = waiting();
    Parallel.forEach(
        waiting.size(),
        Double.POSITIVE_INFINITY,
        k -> {
          int start = waiting.get(k).result().start();
          descend(start, seeds[start], waiting.get(k).state(), false);
        });
    return conclude();
  }

  private void begin(int start, long seed) {
    Snapshot saved;
    synchronized (this) {
      saved = underWay.get(start);
      if (ended.get(start) || (start > 0 && saved == null && reasonToAbandon(start) != null)) {
        return;
      }
    }
    descend(
        start,
        seed,
        saved,
        settings.method == Method.AUTO && Finalists.selectFrom(settings.starts));
  }

  /** The finalists, each at its latest state, once every start has had its turn without success. */
  private synchronized List<Finalist> waiting() {
    if (!inFinal && (endedCount < settings.starts || (winner != null && winner.reachedGoal()))) {
      return List.of();
    }
    inFinal = true;
    return finalists.all().stream()
        .map(
            one ->
                new Finalist(
                    one.result(), underWay.getOrDefault(one.result().start(), one.state())))
        .toList();
  }

  private void descend(int start, long seed, @Nullable Snapshot saved, boolean mayBeSetAside) {
    try {
      Supplier<SingleStart> guess =
          () -> new SingleStart(this, settings, costFunction, start, seed);
      // The first start must give some result, however long that takes.
      SingleStart descent =
          start == 0
              ? Activity.phase(
                  () -> "evaluating the guess, which no time limit cuts short", guess::get)
              : unlessOverdue(guess);
      if (descent != null) {
        StartResult result = unlessOverdue(() -> descent.run(saved, mayBeSetAside));
        if (result == null) {
          end(descent.abandoned(Objects.requireNonNull(interruption())), Optional.empty());
        } else {
          end(result, descent.setAside());
        }
      }
    } catch (RuntimeException | Error failure) {
      monitor.cancel();
      throw failure;
    }
  }

  /** Abandons work, and returns null, once the run should have ended a while ago. */
  private <T> @Nullable T unlessOverdue(Supplier<T> work) {
    try {
      return new Activity(this::isOverdue).run(work::get);
    } catch (CancellationException abandoned) {
      Activity.check();
      if (!isOverdue()) {
        throw abandoned;
      }
      return null;
    }
  }

  private boolean isOverdue() {
    return monitor.seconds() > Math.min(limit(), monitor.cancelledAt()) + GRACE;
  }

  private double limit() {
    return settings.timeLimit.toSeconds() + settings.timeLimit.toNanosPart() / 1e9;
  }

  private synchronized void end(StartResult result, Optional<Snapshot> setAside) {
    if (!isInterruption(result.stop())) {
      leader = result.orBetter(leader);
      winner = result.orBetter(winner);
      finalists.remove(result.start());
    } else if (setAside.isPresent()) {
      finalists.offer(new Finalist(result, setAside.get()));
    } else {
      leader = result.orBetter(leader);
      return;
    }
    endedCount += ended.get(result.start()) ? 0 : 1;
    ended.set(result.start());
    underWay.remove(result.start());
    saveIfDue();
  }

  private synchronized StartResult conclude() {
    keeper.accept(save());
    List<Finalist> unfinished = finalists.all();
    unfinished.forEach(finalist -> leader = finalist.result().orBetter(leader));
    StartResult best = Objects.requireNonNull(leader);
    // Once the goal is met, the other starts do not matter, and their number depends on the
    // threads.
    best = best.withDropped(best.reachedGoal() ? 0 : finalists.dropped);
    Stop interruption = interruption();
    return interruption == null
            || best.reachedGoal()
            || (endedCount == settings.starts && unfinished.isEmpty())
        ? best
        : best.stoppedBy(interruption);
  }

  /** Why a start must not go on, whatever its own state, or null if it may. */
  synchronized @Nullable Stop reasonToAbandon(int start) {
    return winner != null && winner.reachedGoal() && start > winner.start()
        ? Stop.CANCELLED
        : interruption();
  }

  /** Why all starts must stop, or null. */
  private @Nullable Stop interruption() {
    if (monitor.isCancelled()) {
      // The interrupt of the calling thread may be cleared, but the run must stay cancelled.
      monitor.cancel();
      return Stop.CANCELLED;
    }
    return timeUsed() >= 1 ? Stop.TIME_LIMIT : null;
  }

  /** As a share of the limit. */
  private double timeUsed() {
    return limit() == 0 ? 1 : Math.min(1, monitor.seconds() / limit());
  }

  boolean wantsSnapshot(boolean interrupted, long lastTaken) {
    return checkpoint.saves() && (interrupted || checkpoint.isDue(lastTaken));
  }

  synchronized void keep(int start, Snapshot state) {
    underWay.put(start, state);
    saveIfDue();
  }

  private void saveIfDue() {
    if (checkpoint.wantsToWrite()) {
      keeper.accept(save());
    }
  }

  synchronized void report(int start, int iteration, double error) {
    leastError = Math.min(leastError, error);
    int unfinished = finalists.all().size();
    fraction =
        Math.max(
            fraction,
            (endedCount - unfinished + iteration / (settings.maxIterations + 1.0))
                / settings.starts);
    settings.listener.accept(
        new ProgressReport(
            monitor,
            start,
            iteration,
            error,
            leastError,
            endedCount - unfinished,
            Math.max(fraction, timeUsed()),
            costFunction.varied.duration));
  }

  private Snapshot save() {
    var starts = new Snapshot();
    underWay.forEach((start, state) -> starts.put(start.toString(), state));
    var saved =
        new Snapshot()
            .put("ended", ended.stream().asDoubleStream().toArray())
            .put("least error", leastError)
            .put("under way", starts)
            .put(inFinal ? "final" : "set aside", finalists.save());
    if (squares != null) {
      saved.put(GAUSS_NEWTON, new Snapshot());
    }
    return winner == null ? saved : saved.put("winner", winner.save());
  }

  private synchronized void restore(Snapshot saved) {
    Arrays.stream(saved.array("ended")).forEach(start -> ended.set((int) start));
    endedCount = ended.cardinality();
    leastError = saved.number("least error");
    saved
        .part("under way")
        .parts()
        .forEach((start, state) -> underWay.put(Integer.valueOf(start), state));
    inFinal = saved.optional("final").isPresent();
    saved.optional(inFinal ? "final" : "set aside").ifPresent(finalists::restore);
    winner = saved.optional("winner").map(own -> StartResult.of(own, settings.method)).orElse(null);
    leader = winner;
  }
}
