package org.stopband.grape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.stopband.grape.internal.lbfgsb.Lbfgsb;

/** One start: L-BFGS-B from one guess, until it has a reason to stop. */
final class Descent {
  private static final int MEMORY = 30;

  /** A descent has ended once this many iterations gain less than this fraction of the error. */
  private static final int WINDOW = 30;

  private static final double LEAST_GAIN = 1e-10;

  /** The curvature is of order 1, so gradient² estimates the gain left. This is its fraction. */
  private static final double STATIONARY_GAIN = 1e-12;

  /** The length of a nudge, in radians, and the gain for which another is tried. */
  private static final double NUDGE = 1e-2;

  private static final double GAIN_OF_A_NUDGE = 1e-6;

  private final Run run;
  private final int start;
  private final ScaledObjective objective;

  /** The least error so far, before the first iteration and after each. */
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
    best = new double[objective.lower.length];
    Lbfgsb optimizer = optimizerAt(best);
    history.add(optimizer.value());
    run.report(start, 0, error());
    stop = descend(optimizer);
    while (mayBeSymmetric && isAtRest(stop)) {
      double before = error();
      double[] nudged = nudged(random);
      if (!Double.isFinite(objective.evaluate(nudged, new double[nudged.length]))) {
        break;
      }
      Stop next = descend(optimizerAt(nudged));
      if (next != Stop.GOAL_REACHED && error() > before * (1 - GAIN_OF_A_NUDGE)) {
        break;
      }
      stop = next;
    }
  }

  private Lbfgsb optimizerAt(double[] point) {
    return Lbfgsb.start(objective, point, objective.lower, objective.upper, MEMORY);
  }

  private Stop descend(Lbfgsb optimizer) {
    double checkpoint = optimizer.value();
    for (int steps = 1; ; steps++) {
      Stop forced = run.reasonToStop(start, iterations(), error());
      if (forced != null) {
        return forced;
      }
      if (optimizer.step() != Lbfgsb.Outcome.IMPROVED) {
        break;
      }
      if (optimizer.value() < error()) {
        best = optimizer.point();
      }
      history.add(Math.min(error(), optimizer.value()));
      run.report(start, iterations(), error());
      if (steps % WINDOW == 0) {
        if (optimizer.value() > checkpoint * (1 - LEAST_GAIN) && !run.meetsGoal(error())) {
          break;
        }
        checkpoint = optimizer.value();
      }
    }
    return Math.pow(optimizer.projectedGradientNorm(), 2) <= STATIONARY_GAIN * optimizer.value()
        ? Stop.STATIONARY
        : Stop.STALLED;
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

  private static boolean isAtRest(Stop stop) {
    return stop == Stop.STATIONARY || stop == Stop.STALLED;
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
