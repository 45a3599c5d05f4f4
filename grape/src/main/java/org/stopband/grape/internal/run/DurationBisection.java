package org.stopband.grape.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.checkpoint.Checkpoint;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.kernels.Monitor;

/** Seeks the shortest duration that reaches the goal. Each trial is a whole run. */
public final class DurationBisection {
  /** What was found. Each trial is a duration and its total error. */
  public record Shortest(
      StartResult result, double duration, List<double[]> trials, List<String> warnings) {}

  /** If the longest duration misses the goal, the range is scanned in this many steps. */
  private static final int SCAN = 8;

  private final Settings settings;
  private final DoubleFunction<CostFunction> problems;
  private final Monitor monitor = Monitor.silent();
  private final Checkpoint checkpoint;

  private final List<double[]> trials = new ArrayList<>();

  /** The shortest trial that reached the goal, or else the one of least cost; and its duration. */
  private @Nullable StartResult best;

  private double bestDuration;
  private @Nullable Snapshot underWay;
  private @Nullable StartResult cutShort;
  private double cutDuration;

  public DurationBisection(Settings settings, DoubleFunction<CostFunction> problems) {
    this.problems = problems;
    checkpoint = new Checkpoint(settings.checkpoint, settings.resumes);
    this.settings = Fingerprint.resuming(settings, checkpoint);
  }

  public Shortest search(double min, double max, double tolerance) {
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
    CostFunction costFunction = problems.apply(duration);
    Consumer<Snapshot> keeper =
        state -> {
          underWay = state;
          checkpoint.write(save());
        };
    StartResult result =
        new MultiStart(settings, costFunction, monitor, checkpoint, keeper).solve(underWay);
    if (MultiStart.isInterruption(result.stop())) {
      cutShort = result;
      cutDuration = duration;
      return;
    }
    underWay = null;
    trials.add(new double[] {duration, costFunction.totalError(result.parameters())});
    if (best == null
        || result.reachedGoal()
        || (!best.reachedGoal() && result.cost() < best.cost())) {
      best = result;
      bestDuration = duration;
    }
  }

  private Shortest conclude(double min) {
    List<String> warnings = new ArrayList<>(checkpoint.warnings());
    StartResult result = best;
    double duration = bestDuration;
    if (cutShort != null) {
      warnings.add("The search was cut short, so a shorter duration may reach the goal.");
      if (result == null || (!result.reachedGoal() && cutShort.cost() < result.cost())) {
        result = cutShort;
        duration = cutDuration;
      } else if (!result.reachedGoal()) {
        result = result.stoppedBy(cutShort.stop());
      }
    }
    if (Objects.requireNonNull(result).reachedGoal() && duration == min) {
      warnings.add("The lower end of the range reaches the goal, so a shorter duration may too.");
    }
    return new Shortest(result, duration, trials, warnings);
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
    best = saved.optional("best").map(own -> StartResult.of(own, settings.method)).orElse(null);
    underWay = saved.optional("run").orElse(null);
  }
}
