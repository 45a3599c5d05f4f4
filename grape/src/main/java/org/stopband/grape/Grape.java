package org.stopband.grape;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.stopband.grape.internal.checkpoint.Checkpoint;
import org.stopband.grape.internal.run.DurationBisection;
import org.stopband.grape.internal.run.Fingerprint;
import org.stopband.grape.internal.run.MultiStart;
import org.stopband.grape.internal.run.Settings;
import org.stopband.grape.internal.run.StartResult;
import org.stopband.kernels.Monitor;
import org.stopband.quantum.internal.Arguments;

/**
 * Minimises the cost of a {@link ControlProblem}, by default with exact gradients and the {@link
 * Method} that suits it.
 *
 * <p>Starts run in parallel. A seed gives the same solution on any number of threads, unless a time
 * limit or a cancellation cuts the run short, and the same course in any units until rounding
 * errors grow. An instance is an immutable set of options, and safe to share between threads; but
 * each run needs a checkpoint file of its own. The goal has no unit.
 */
public final class Grape {
  private static final int MOST_STARTS = 1_000_000;

  private final Settings settings;

  private Grape(Settings settings) {
    this.settings = settings;
  }

  /** One start from the problem's guess, a goal of 1e-10, seed 0 and 2000 iterations. */
  public static Grape defaults() {
    return new Grape(new Settings());
  }

  /** Stops once the total error is at most this. Penalties do not count towards it. */
  public Grape withGoal(double totalError) {
    Arguments.notNegative("the goal", totalError);
    return changed(copy -> copy.goal = totalError);
  }

  /** Searches by this method. */
  public Grape withMethod(Method method) {
    return changed(copy -> copy.method = Objects.requireNonNull(method, "the method"));
  }

  /** The seed of random guesses, and of the nudge that leaves a saddle. */
  public Grape withSeed(long seed) {
    return changed(copy -> copy.seed = seed);
  }

  /** This many starts: the first from the problem's guess, and the rest random. */
  public Grape withStarts(int count) {
    return withStarts(count, true);
  }

  /** This many starts, all {@link Guess#random random}. */
  public Grape withRandomStarts(int count) {
    return withStarts(count, false);
  }

  private Grape withStarts(int count, boolean keepsGuess) {
    Arguments.within("the number of starts", count, 1, MOST_STARTS);
    return changed(
        copy -> {
          copy.starts = count;
          copy.keepsGuess = keepsGuess;
        });
  }

  /** The most iterations of each start. Zero returns the best guess as it is. */
  public Grape withMaxIterations(int count) {
    if (count < 0) {
      throw new IllegalArgumentException(
          "the iteration limit must not be negative, but is " + count);
    }
    return changed(copy -> copy.maxIterations = count);
  }

  /** The most wall-clock time for all starts together, checked between iterations. */
  public Grape withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException("the time limit must not be negative, but is " + limit);
    }
    return changed(copy -> copy.timeLimit = limit);
  }

  /** Reports each guess and iteration. Calls come from several threads, but one at a time. */
  public Grape withListener(Consumer<GrapeProgress> listener) {
    Objects.requireNonNull(listener, "the listener");
    return changed(copy -> copy.listener = report -> listener.accept(new GrapeProgress(report)));
  }

  /**
   * Keeps the state of the run in this file, replacing it whole about twice a second, or less often
   * if that is slow. The checkpoint of an unfinished run that is already there moves to FILE.old.
   */
  public Grape withCheckpoint(Path file) {
    return withCheckpoint(file, false);
  }

  /**
   * Goes on from a {@link #withCheckpoint checkpoint} and keeps it up, to end bit for bit where an
   * unbroken run would. Only the time limit and the listener may have changed: the checkpoint of
   * another problem or other settings is refused. Another machine or release opens it too, but may
   * round differently from there on. Without the file it starts afresh, and warns.
   */
  public Grape resumingFrom(Path file) {
    return withCheckpoint(file, true);
  }

  private Grape withCheckpoint(Path file, boolean resumes) {
    return changed(
        copy -> {
          copy.checkpoint = Objects.requireNonNull(file, "the checkpoint's file");
          copy.resumes = resumes;
        });
  }

  /**
   * Optimises, and returns the best pulse found whatever the {@link Solution#stop() reason for
   * stopping}. Interrupting the calling thread cancels the run.
   *
   * @throws IllegalArgumentException if the checkpoint to resume from is damaged, or that of
   *     another run
   * @throws java.io.UncheckedIOException if the checkpoint cannot be opened
   */
  public Solution solve(ControlProblem problem) {
    var checkpoint = new Checkpoint(settings.checkpoint, settings.resumes);
    Settings own = Fingerprint.resuming(settings, checkpoint);
    var run =
        new MultiStart(own, problem.costFunction, Monitor.silent(), checkpoint, checkpoint::write);
    StartResult result =
        run.solve(checkpoint.open(() -> Fingerprint.of(own, problem.costFunction)));
    checkpoint.close(!MultiStart.isInterruption(result.stop()));
    return new Solution(problem, result, checkpoint.warnings());
  }

  /**
   * Looks for the shortest duration at which {@link #solve} reaches the goal, by bisection. If the
   * longest misses the goal, as noise can make it, eight shorter ones are tried first. A miss may
   * be a local minimum, so the answer is an upper bound that more starts can lower. The time limit
   * is for the whole search.
   *
   * @param problems makes the problem of a duration
   * @param tolerance the relative distance to a duration that missed the goal, at which it ends
   */
  public DurationSearch shortest(
      DoubleFunction<ControlProblem> problems, double min, double max, double tolerance) {
    if (!(Arguments.positive("the shortest duration", min)
        < Arguments.positive("the longest duration", max))) {
      throw new IllegalArgumentException(
          "the durations must have min < max, but run from " + min + " to " + max);
    }
    if (!(tolerance >= 1e-12 && tolerance < 1)) {
      throw new IllegalArgumentException(
          "the relative tolerance must lie from 1e-12 to below 1, but is " + tolerance);
    }
    DurationBisection.Shortest found =
        new DurationBisection(settings, duration -> problems.apply(duration).costFunction)
            .search(min, max, tolerance);
    var solution = new Solution(problems.apply(found.duration()), found.result(), found.warnings());
    return new DurationSearch(solution, found);
  }

  private Grape changed(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Grape(copy);
  }
}
