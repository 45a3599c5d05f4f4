package org.stopband.grape;

import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Minimises the total error of a {@link ControlProblem} by L-BFGS-B with exact gradients.
 *
 * <p>Starts run in parallel. A seed gives the same solution on any number of threads, unless a time
 * limit or a cancellation cuts the run short, and the same course in any units until rounding
 * errors grow. An instance is an immutable set of options.
 */
public final class Grape {
  private static final int MOST_STARTS = 1_000_000;

  private final Settings settings;

  private Grape(Settings settings) {
    this.settings = settings;
  }

  /** One start from the template's amplitudes, a goal of 1e-10, seed 0 and 2000 iterations. */
  public static Grape defaults() {
    return new Grape(new Settings());
  }

  /** Stops once the total error is at most this. */
  public Grape withGoal(double totalError) {
    if (!(totalError >= 0 && totalError < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the goal must be finite and not negative, but is " + totalError);
    }
    return changed(copy -> copy.goal = totalError);
  }

  /** The seed of random guesses, and of the nudge that leaves a saddle. */
  public Grape withSeed(long seed) {
    return changed(copy -> copy.seed = seed);
  }

  /** This many starts: the first from the template's amplitudes, and the rest random. */
  public Grape withStarts(int count) {
    return withStarts(count, true);
  }

  /**
   * This many starts, all random: uniform within the bounds, or without bounds of a size that the
   * drift and the duration suggest.
   */
  public Grape withRandomStarts(int count) {
    return withStarts(count, false);
  }

  private Grape withStarts(int count, boolean keepsTemplate) {
    if (count < 1 || count > MOST_STARTS) {
      throw new IllegalArgumentException(
          "the number of starts must lie from 1 to " + MOST_STARTS + ", but is " + count);
    }
    return changed(
        copy -> {
          copy.starts = count;
          copy.keepsTemplate = keepsTemplate;
        });
  }

  /** Draws these controls at random even in the start that takes the template's amplitudes. */
  public Grape withRandomGuessFor(String... controls) {
    return changed(copy -> copy.randomControls = Set.copyOf(Arrays.asList(controls)));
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
  public Grape withListener(Consumer<Progress> listener) {
    return changed(copy -> copy.listener = listener);
  }

  /**
   * Optimises, and returns the best pulse found whatever the {@link Solution#stop() reason for
   * stopping}. Interrupting the calling thread cancels the run.
   */
  public Solution solve(ControlProblem problem) {
    return new Run(settings, problem).solve();
  }

  private Grape changed(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Grape(copy);
  }
}
