package org.stopband.grape;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.kernels.Monitor;

/** Seeks the shortest duration that reaches the goal. Each trial is a whole run. */
final class Bisection {
  /** What was found. Each trial is a duration and its total error. */
  record Shortest(Finish finish, double duration, List<double[]> trials, List<String> warnings) {}

  /** If the longest duration misses the goal, the range is scanned in this many steps. */
  private static final int SCAN = 8;

  private final Settings settings;
  private final DoubleFunction<Chain> problems;
  private final Monitor monitor = Monitor.silent();
  private final Checkpoint checkpoint;

  private final List<double[]> trials = new ArrayList<>();

  /** The shortest trial that reached the goal, or else the one of least cost; and its duration. */
  private @Nullable Finish best;

  private double bestDuration;
  private @Nullable Snapshot underWay;
  private @Nullable Finish cutShort;
  private double cutDuration;

  Bisection(Settings settings, DoubleFunction<Chain> problems) {
    this.settings = settings;
    this.problems = problems;
    checkpoint = new Checkpoint(settings.checkpoint, settings.resumes);
  }

  Shortest search(double min, double max, double tolerance) {
    // A problem that is refused at the short end should be so before any work is done.
    Objects.requireNonNull(problems.apply(min));
    Snapshot saved =
        checkpoint.open(
            () ->
                Fingerprint.withSearch(
                    Fingerprint.of(settings, problems.apply(max)), min, max, tolerance));
    if (saved != null) {
      restore(saved);
    }
    for (double next = next(min, max, tolerance);
        next > 0 && cutShort == null;
        next = next(min, max, tolerance)) {
      attempt(next);
    }
    checkpoint.write(save());
    checkpoint.close(cutShort == null);
    return conclude(min);
  }

  /** The duration to try, from the trials alone; or 0 if the search is over. */
  private double next(double min, double max, double tolerance) {
    if (best == null || !best.reachedGoal()) {
      double share = (double) trials.size() / SCAN;
      return share > 1 ? 0 : (1 - share) * max + share * min;
    }
    OptionalDouble missed =
        trials.stream()
            .mapToDouble(trial -> trial[0])
            .filter(duration -> duration < bestDuration)
            .max();
    double low = missed.orElse(min);
    if (bestDuration - low > tolerance * bestDuration) {
      return Math.sqrt(low) * Math.sqrt(bestDuration);
    }
    return missed.isEmpty() && bestDuration > min ? min : 0;
  }

  private void attempt(double duration) {
    Chain chain = problems.apply(duration);
    Consumer<Snapshot> keeper =
        state -> {
          underWay = state;
          checkpoint.write(save());
        };
    Finish finish = new Run(settings, chain, monitor, checkpoint, keeper).solve(underWay);
    if (Run.isInterruption(finish.stop())) {
      cutShort = finish;
      cutDuration = duration;
      return;
    }
    underWay = null;
    trials.add(new double[] {duration, chain.totalError(finish.parameters())});
    if (best == null
        || finish.reachedGoal()
        || (!best.reachedGoal() && finish.cost() < best.cost())) {
      best = finish;
      bestDuration = duration;
    }
  }

  private Shortest conclude(double min) {
    List<String> warnings = new ArrayList<>(checkpoint.warnings());
    Finish finish = best;
    double duration = bestDuration;
    if (cutShort != null) {
      warnings.add("The search was cut short, so a shorter duration may reach the goal.");
      if (finish == null || (!finish.reachedGoal() && cutShort.cost() < finish.cost())) {
        finish = cutShort;
        duration = cutDuration;
      } else if (!finish.reachedGoal()) {
        finish = finish.stoppedBy(cutShort.stop());
      }
    }
    if (Objects.requireNonNull(finish).reachedGoal() && duration == min) {
      warnings.add("The lower end of the range reaches the goal, so a shorter duration may too.");
    }
    return new Shortest(finish, duration, trials, warnings);
  }

  private Snapshot save() {
    var saved =
        new Snapshot()
            .put("trials", trials.toArray(double[][]::new))
            .put("best duration", bestDuration);
    if (best != null) {
      saved.put("best", best.save());
    }
    return underWay == null ? saved : saved.put("run", underWay);
  }

  private void restore(Snapshot saved) {
    trials.addAll(List.of(saved.rows("trials")));
    bestDuration = saved.number("best duration");
    best = saved.optional("best").map(Finish::of).orElse(null);
    underWay = saved.optional("run").orElse(null);
  }
}
