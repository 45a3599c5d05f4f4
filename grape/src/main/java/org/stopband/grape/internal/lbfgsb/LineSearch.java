package org.stopband.grape.internal.lbfgsb;

import java.util.function.ToDoubleFunction;
import org.stopband.grape.internal.Box;
import org.stopband.kernels.Vectors;

/**
 * Looks for a step that meets the strong Wolfe conditions, by bracketing and interpolation. Where
 * bounds, rounding or a failing objective leave no such step, any decrease is taken.
 */
final class LineSearch {
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double FLAT_ENOUGH = 0.9;
  private static final int MOST_TRIALS = 40;

  /** Trials that may fail to better a decrease already found. */
  private static final int MOST_SETBACKS = 3;

  /** Trials in a row that may find the slope unchanged and yet no decrease: rounding's mark. */
  private static final int MOST_CONTRADICTIONS = 2;

  private final Objective objective;
  private final IterationState state;
  private final Box box;
  private ToDoubleFunction<double[]> longestStep = direction -> Double.POSITIVE_INFINITY;
  private double[] trialPoint;
  private double[] trialGradient;
  private double[] bestPoint;
  private double[] bestGradient;
  private double bestValue;
  private double descent;
  private int setbacks;
  private int contradictions;

  LineSearch(Objective objective, IterationState state, Box box) {
    this.objective = objective;
    this.state = state;
    this.box = box;
    trialPoint = new double[state.point.length];
    trialGradient = new double[state.point.length];
    bestPoint = new double[state.point.length];
    bestGradient = new double[state.point.length];
  }

  /** Sets a limit besides the box: the greatest multiple of a direction that may be tried. */
  void shorten(ToDoubleFunction<double[]> longest) {
    longestStep = longest;
  }

  /**
   * Moves the state to the lowest point tried along a direction whose full step stays in the box.
   * False, with the point unchanged, if none was lower.
   */
  boolean advance(double[] direction) {
    descent = -Vectors.dot(state.gradient, direction);
    if (!(descent > 0 && Double.isFinite(descent))) {
      return false;
    }
    bestValue = state.value;
    setbacks = 0;
    contradictions = 0;
    search(direction);
    if (!hasDecreased()) {
      return false;
    }
    state.advance(bestPoint, bestValue, bestGradient);
    return true;
  }

  private boolean hasDecreased() {
    return bestValue < state.value;
  }

  /** Low is the best sample of sufficient decrease. It slopes down to high, once there is one. */
  private void search(double[] direction) {
    LineSample low = LineSample.START;
    LineSample high = null;
    double length = 1;
    for (int trials = 0; trials < MOST_TRIALS && place(direction, length); trials++) {
      LineSample trial = evaluate(direction, length);
      LineSample previous = low;
      if (trial.rise() <= -SUFFICIENT_DECREASE * length && trial.rise() < low.rise()) {
        if (Math.abs(trial.slope()) <= FLAT_ENOUGH) {
          return;
        }
        if (trial.slope() * (length - low.length()) > 0) {
          high = low;
        }
        low = trial;
      } else {
        high = trial;
      }
      if (high == null) {
        length = Math.min(extrapolate(previous, low), box.longestStep(state.point, direction));
        length = Math.min(length, longestStep.applyAsDouble(direction));
      } else {
        length = interpolate(low, high, trials);
        if (isFutile(low, high, length)) {
          return;
        }
      }
      if (length == low.length()) {
        return;
      }
    }
  }

  /** Sets the trial point. False if the step is too short to change any variable. */
  private boolean place(double[] direction, double length) {
    boolean moved = false;
    for (int i = 0; i < direction.length; i++) {
      trialPoint[i] = box.move(i, state.point[i], length * direction[i]);
      moved |= trialPoint[i] != state.point[i];
    }
    return moved;
  }

  private LineSample evaluate(double[] direction, double length) {
    state.evaluations++;
    double value = objective.evaluate(trialPoint, trialGradient);
    // Even times zero, a component that is not finite spoils the sum.
    double slope = Vectors.dot(trialGradient, direction);
    boolean usable = Double.isFinite(value) && Double.isFinite(slope);
    LineSample sample =
        usable
            ? new LineSample(length, (value - state.value) / descent, slope / descent)
            : new LineSample(length, Double.NaN, Double.NaN);
    if (usable && value < bestValue) {
      keepTrial(value);
    } else if (hasDecreased()) {
      setbacks++;
    }
    boolean contradicts = sample.rise() >= 0 && Math.abs(sample.slope() + 1) < 1 - FLAT_ENOUGH;
    contradictions = contradicts ? contradictions + 1 : 0;
    return sample;
  }

  private void keepTrial(double value) {
    bestValue = value;
    double[] spare = bestPoint;
    bestPoint = trialPoint;
    trialPoint = spare;
    spare = bestGradient;
    bestGradient = trialGradient;
    trialGradient = spare;
  }

  private static double extrapolate(LineSample previous, LineSample latest) {
    double share = previous.cubicMinimum(latest);
    double safeShare = share > 1 ? Math.min(Math.max(share, 2), 5) : 5;
    return previous.length() + safeShare * (latest.length() - previous.length());
  }

  private static double interpolate(LineSample low, LineSample high, int earlierTrials) {
    boolean fromStart = low.length() == 0;
    double share = low.cubicMinimum(high);
    double parabolic = low.parabolicMinimum(high);
    if (high.rise() > low.rise() && parabolic < share) {
      // Against a steep wall the cubic retreats too little and the parabola too much.
      share = (share + parabolic) / 2;
    }
    if (Double.isNaN(share)) {
      share = fromStart && earlierTrials > 0 ? 0.1 : 0.5;
    }
    double safeShare = Math.min(Math.max(share, fromStart ? 1e-3 : 0.1), 2.0 / 3);
    return low.length() + safeShare * (high.length() - low.length());
  }

  /** Whether rounding would hide what a trial at this length could gain, or has done so. */
  private boolean isFutile(LineSample low, LineSample high, double length) {
    if (setbacks >= MOST_SETBACKS || contradictions >= MOST_CONTRADICTIONS) {
      return true;
    }
    double distance = Math.abs(length - low.length());
    // Beside a saddle the slope at low says little, so allow for the curvature seen at high.
    double bend = Math.abs(high.slope() * distance / (high.length() - low.length()));
    double steepest = bend > Math.abs(low.slope()) ? bend : Math.abs(low.slope());
    return steepest * distance * descent <= Vectors.EPSILON / 2 * Math.abs(bestValue);
  }
}
