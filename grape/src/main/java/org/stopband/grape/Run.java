package org.stopband.grape;

import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.Parallel;
import org.stopband.pulse.internal.PulseAccess;

/**
 * One call of {@link Grape#solve}: its starts, and what they share.
 *
 * <p>The winner is the first start in order that reaches the goal, or else the one with the least
 * error. A start that reaches the goal stops only later ones, so thread timing changes nothing.
 */
final class Run {
  private final Settings settings;
  private final ControlProblem problem;
  private final ControlScales scales;
  private final long began = System.nanoTime();
  private final Thread caller = Thread.currentThread();

  private int firstAtGoal = Integer.MAX_VALUE;
  private int finished;
  private double leastError = Double.POSITIVE_INFINITY;
  private @Nullable Descent winner;

  /** Why the run as a whole was cut short, if it was. */
  private @Nullable Stop interruption;

  Run(Settings settings, ControlProblem problem) {
    this.settings = settings;
    this.problem = problem;
    scales = new ControlScales(problem);
    settings.randomControls.forEach(problem.segments.terms()::control);
  }

  Solution solve() {
    var seeds = new SplittableRandom(settings.seed);
    long[] seedOfStart = seeds.longs(settings.starts).toArray();
    Parallel.forEach(
        settings.starts, 1e9, start -> descend(start, new SplittableRandom(seedOfStart[start])));
    return solution();
  }

  private void descend(int start, SplittableRandom random) {
    if (start > 0 && reasonToAbandon(start) != null) {
      return;
    }
    Set<String> all = Set.copyOf(problem.template().controls());
    Set<String> drawn = start == 0 && settings.keepsTemplate ? settings.randomControls : all;
    try {
      var objective = new ScaledObjective(problem, scales, scales.guess(drawn, random));
      finish(new Descent(this, start, objective, !drawn.equals(all), random));
    } catch (RuntimeException | Error failure) {
      cancel();
      throw failure;
    }
  }

  private synchronized void finish(Descent descent) {
    finished++;
    if (meetsGoal(descent.error())) {
      firstAtGoal = Math.min(firstAtGoal, descent.start());
    }
    if (winner == null || beats(descent, winner)) {
      winner = descent;
    }
  }

  private boolean beats(Descent one, Descent other) {
    double error = Math.max(one.error(), settings.goal);
    double otherError = Math.max(other.error(), settings.goal);
    return error < otherError || (error == otherError && one.start() < other.start());
  }

  private synchronized Solution solution() {
    Descent best = Objects.requireNonNull(winner);
    Stop stop = interruption == null || meetsGoal(best.error()) ? best.stop() : interruption;
    return new Solution(
        problem,
        PulseAccess.pulse(problem.segments.withAmplitudes(best.amplitudes())),
        stop,
        best.start(),
        best.history());
  }

  int maxIterations() {
    return settings.maxIterations;
  }

  boolean meetsGoal(double error) {
    return error <= settings.goal;
  }

  /** Why a start must not take another iteration, or null if it may. */
  @Nullable Stop reasonToStop(int start, int iterations, double error) {
    if (meetsGoal(error)) {
      return Stop.GOAL_REACHED;
    }
    return iterations >= settings.maxIterations ? Stop.ITERATION_LIMIT : reasonToAbandon(start);
  }

  private synchronized @Nullable Stop reasonToAbandon(int start) {
    if (start > firstAtGoal) {
      return Stop.CANCELLED;
    }
    if (caller.isInterrupted()) {
      cancel();
    }
    if (interruption == null
        && Duration.ofNanos(System.nanoTime() - began).compareTo(settings.timeLimit) >= 0) {
      interruption = Stop.TIME_LIMIT;
    }
    return interruption;
  }

  synchronized void report(int start, int iteration, double error) {
    leastError = Math.min(leastError, error);
    settings.listener.accept(new Progress(this, start, iteration, error, leastError, finished));
  }

  synchronized void cancel() {
    interruption = Stop.CANCELLED;
  }
}
