package org.stopband.grape;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.kernels.Parallel;

/**
 * The starts on one problem, and what they share. A start that reaches the goal stops only later
 * ones, so thread timing changes nothing.
 */
final class Run {
  private final Settings settings;
  private final ControlProblem problem;
  private final Supervisor supervisor;

  /** Takes the state of the run for the checkpoint. */
  private final Consumer<Snapshot> keeper;

  private final BitSet ended = new BitSet();
  private final Map<Integer, Snapshot> underWay = new HashMap<>();
  private int endedCount;
  private double leastError = Double.POSITIVE_INFINITY;
  private double fraction;

  /** The best of the starts that ended by themselves, and the best of all. */
  private @Nullable Finish winner;

  private @Nullable Finish leader;

  Run(Settings settings, ControlProblem problem, Supervisor supervisor, Consumer<Snapshot> keeper) {
    this.settings = settings;
    this.problem = problem;
    this.supervisor = supervisor;
    this.keeper = keeper;
    if (settings.method == Method.L_BFGS_B) {
      for (String penalty : problem.blindPenalties) {
        if (problem.chain.weights[problem.chain.names.indexOf(penalty)] > 0) {
          throw new IllegalArgumentException(
              "penalty '"
                  + penalty
                  + "' has no gradient, which L-BFGS-B needs; give it one, or use CMA-ES or Nelder-Mead");
        }
      }
    }
  }

  static boolean isInterruption(Stop stop) {
    return stop == Stop.CANCELLED || stop == Stop.TIME_LIMIT;
  }

  /** Runs, from the beginning or from a state that the keeper once took. */
  Finish solve(@Nullable Snapshot saved) {
    if (saved != null) {
      restore(saved);
    }
    long[] seeds =
        LongStream.generate(new SplitMix(settings.seed)::nextLong).limit(settings.starts).toArray();
    Parallel.forEach(settings.starts, 1e9, start -> descend(start, seeds[start]));
    return conclude();
  }

  private void descend(int start, long seed) {
    Snapshot saved;
    synchronized (this) {
      saved = underWay.get(start);
      if (ended.get(start) || (start > 0 && saved == null && reasonToAbandon(start) != null)) {
        return;
      }
    }
    try {
      finish(new Descent(this, settings, problem, start, seed).run(saved));
    } catch (RuntimeException | Error failure) {
      supervisor.cancel();
      throw failure;
    }
  }

  private synchronized void finish(Finish finish) {
    leader = finish.orBetter(leader);
    if (!isInterruption(finish.stop)) {
      ended.set(finish.start);
      endedCount++;
      underWay.remove(finish.start);
      winner = finish.orBetter(winner);
      saveIfDue();
    }
  }

  private synchronized Finish conclude() {
    keeper.accept(save());
    Finish best = Objects.requireNonNull(leader);
    Stop interruption = supervisor.interruption();
    return interruption == null || best.reachedGoal() || endedCount == settings.starts
        ? best
        : best.stoppedBy(interruption);
  }

  /** Why a start must not go on, whatever its own state, or null if it may. */
  synchronized @Nullable Stop reasonToAbandon(int start) {
    return winner != null && winner.reachedGoal() && start > winner.start
        ? Stop.CANCELLED
        : supervisor.check();
  }

  boolean wantsSnapshot(boolean interrupted, long lastTaken) {
    return supervisor.saves() && (interrupted || supervisor.isDue(lastTaken));
  }

  synchronized void keep(int start, Snapshot state) {
    underWay.put(start, state);
    saveIfDue();
  }

  private void saveIfDue() {
    if (supervisor.wantsToWrite()) {
      keeper.accept(save());
    }
  }

  synchronized void report(int start, int iteration, double error) {
    leastError = Math.min(leastError, error);
    fraction =
        Math.max(
            fraction, (endedCount + iteration / (settings.maxIterations + 1.0)) / settings.starts);
    settings.listener.accept(
        new GrapeProgress(
            supervisor,
            start,
            iteration,
            error,
            leastError,
            endedCount,
            Math.max(fraction, supervisor.timeUsed()),
            problem.template().duration()));
  }

  private Snapshot save() {
    var starts = new Snapshot();
    underWay.forEach((start, state) -> starts.put(start.toString(), state));
    var saved =
        new Snapshot()
            .put("ended", ended.stream().asDoubleStream().toArray())
            .put("least error", leastError)
            .put("under way", starts);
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
    winner = saved.optional("winner").map(Finish::of).orElse(null);
    leader = winner;
  }
}
