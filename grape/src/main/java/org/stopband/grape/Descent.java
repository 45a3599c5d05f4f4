package org.stopband.grape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.lbfgsb.Lbfgsb;

/**
 * One start: L-BFGS-B from one guess, until it has a reason to stop.
 *
 * <p>The target error curves far more than a small infidelity does, so the pulses that hit the
 * target lie in a narrow, bent valley along which any method crawls. The descent therefore first
 * weighs the target lightly, which widens the valley, and restores its weight in stages of about
 * ten times.
 */
final class Descent {
  private static final int MEMORY = 20;

  /** At first the target weighs this many times the infidelity, so it is never worth giving up. */
  private static final double FIRST_WEIGHT = 3;

  private static final double LEAST_WEIGHT = 1e-8;

  /** A stage has ended once a window of iterations gains less than its fraction of the cost. */
  private static final int WINDOW = 30;

  private static final double LEAST_GAIN_OF_A_STAGE = 1e-3;
  private static final double LEAST_GAIN = 1e-10;

  /** The curvature is of order 1, so gradient² estimates the gain left. This is its fraction. */
  private static final double STATIONARY_GAIN = 1e-12;

  /** The length of a nudge, in radians, and the gain for which another is tried. */
  private static final double NUDGE = 1e-2;

  private static final double GAIN_OF_A_NUDGE = 1e-6;

  private final Run run;
  private final int start;
  private final ScaledObjective objective;

  /** The least total error so far, before the first iteration and after each. */
  private final List<Double> history = new ArrayList<>();

  private double[] best;
  private Stop stop;

  /**
   * Runs the descent.
   *
   * @param mayBeSymmetric whether the guess could lead exactly into a saddle, as a zero or constant
   *     one does. A random nudge then tests each resting point.
   */
  Descent(
      Run run,
      int start,
      ScaledObjective objective,
      boolean mayBeSymmetric,
      SplittableRandom random) {
    this.run = run;
    this.start = start;
    this.objective = objective;
    best = objective.best();
    objective.evaluate(best, new double[best.length]);
    recordBest();
    stop = descend(best);
    while (mayBeSymmetric && (stop == Stop.STATIONARY || stop == Stop.STALLED)) {
      double before = error();
      double[] nudged = nudged(random);
      if (!Double.isFinite(objective.evaluate(nudged, new double[nudged.length]))) {
        break;
      }
      Stop next = descend(nudged);
      if (next != Stop.GOAL_REACHED && error() > before * (1 - GAIN_OF_A_NUDGE)) {
        break;
      }
      stop = next;
    }
  }

  private Stop descend(double[] from) {
    double[] point = from;
    double infidelity = objective.infidelityAtBest();
    // Noise that the goal has room for needs no stages.
    double first =
        run.meetsGoal(2 * infidelity) ? 1 : Math.max(LEAST_WEIGHT, FIRST_WEIGHT * infidelity);
    int stages = (int) Math.round(-Math.log10(first));
    for (int left = stages; left > 0; left--) {
      Lbfgsb optimizer = optimizerAt(point, Math.pow(first, (double) left / stages));
      // Half of what is left, so that the widest valley gets most and the true cost always some.
      Stop forced =
          iterate(optimizer, (run.maxIterations() - iterations()) / 2, LEAST_GAIN_OF_A_STAGE);
      if (forced != null) {
        return forced;
      }
      point = optimizer.point();
    }
    Lbfgsb optimizer = optimizerAt(point, 1);
    Stop forced = iterate(optimizer, Long.MAX_VALUE, LEAST_GAIN);
    if (forced != null) {
      return forced;
    }
    return Math.pow(optimizer.projectedGradientNorm(), 2) <= STATIONARY_GAIN * optimizer.value()
        ? Stop.STATIONARY
        : Stop.STALLED;
  }

  private Lbfgsb optimizerAt(double[] point, double targetWeight) {
    objective.setTargetWeight(targetWeight);
    return Lbfgsb.start(objective, point, objective.lower, objective.upper, MEMORY);
  }

  /**
   * Iterates until the optimiser rests or has used its steps, or else says why the start must end.
   */
  private @Nullable Stop iterate(Lbfgsb optimizer, long mostSteps, double leastGain) {
    double checkpoint = optimizer.value();
    for (long steps = 0; ; steps++) {
      Stop forced = run.reasonToStop(start, iterations(), error());
      if (forced != null || steps >= mostSteps) {
        return forced;
      }
      if (steps > 0 && steps % WINDOW == 0) {
        if (optimizer.value() > checkpoint * (1 - leastGain)) {
          return null;
        }
        checkpoint = optimizer.value();
      }
      if (optimizer.step() != Lbfgsb.Outcome.IMPROVED) {
        return null;
      }
      recordBest();
    }
  }

  private void recordBest() {
    best = objective.best();
    history.add(objective.leastError());
    run.report(start, iterations(), error());
  }

  private double[] nudged(SplittableRandom random) {
    double size = NUDGE * Math.sqrt(3.0 / best.length);
    double[] nudged = new double[best.length];
    Arrays.setAll(
        nudged,
        k ->
            Math.min(
                objective.upper[k],
                Math.max(objective.lower[k], best[k] + random.nextDouble(-size, size))));
    return nudged;
  }

  int start() {
    return start;
  }

  double error() {
    return history.get(history.size() - 1);
  }

  int iterations() {
    return history.size() - 1;
  }

  double[] history() {
    return history.stream().mapToDouble(Double::doubleValue).toArray();
  }

  double[][] amplitudes() {
    return objective.amplitudes(best);
  }

  Stop stop() {
    return stop;
  }
}
