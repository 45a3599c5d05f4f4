package org.stopband.grape;

import org.stopband.grape.internal.lbfgsb.Objective;
import org.stopband.pulse.internal.NotFiniteException;

/**
 * The cost, targetWeight · targetError + infidelity, as a function of dimensionless variables, x =
 * scale · (u − guess). The origin is the guess bit for bit, and a variable on its bound is an
 * amplitude on its bound.
 */
final class ScaledObjective implements Objective {
  private final ControlProblem problem;
  private final double[][] guess;
  private final int segments;
  private final double[] scales;
  private double targetWeight = 1;

  /** The point of least total error that was evaluated, whatever the weight then was. */
  private double[] best;

  private double leastError = Double.POSITIVE_INFINITY;
  private double infidelityAtBest;

  final double[] lower;
  final double[] upper;

  ScaledObjective(ControlProblem problem, ControlScales controlScales, double[][] guess) {
    this.problem = problem;
    this.guess = guess;
    segments = guess[0].length;
    scales = new double[Math.multiplyExact(guess.length, segments)];
    best = new double[scales.length];
    lower = new double[scales.length];
    upper = new double[scales.length];
    for (int control = 0, k = 0; control < guess.length; control++) {
      for (int segment = 0; segment < segments; segment++, k++) {
        scales[k] = controlScales.scale(control, segment);
        // A segment of zero length has no effect, and keeps its guess.
        if (scales[k] > 0) {
          lower[k] = (problem.lower[control] - guess[control][segment]) * scales[k];
          upper[k] = (problem.upper[control] - guess[control][segment]) * scales[k];
        }
      }
    }
  }

  double[][] amplitudes(double[] point) {
    double[][] amplitudes = new double[guess.length][segments];
    for (int control = 0, k = 0; control < guess.length; control++) {
      double low = problem.lower[control];
      double high = problem.upper[control];
      for (int segment = 0; segment < segments; segment++, k++) {
        double amplitude = guess[control][segment];
        if (point[k] != 0) {
          amplitude =
              point[k] == lower[k]
                  ? low
                  : point[k] == upper[k]
                      ? high
                      : Math.min(high, Math.max(low, amplitude + point[k] / scales[k]));
        }
        amplitudes[control][segment] = amplitude;
      }
    }
    return amplitudes;
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    ControlProblem.Evaluation evaluation;
    try {
      evaluation = problem.evaluate(amplitudes(point), targetWeight);
    } catch (NotFiniteException undefined) {
      // A bad guess is the user's to hear about. A bad trial point only shortens the step.
      if (leastError == Double.POSITIVE_INFINITY) {
        throw undefined;
      }
      return Double.NaN;
    }
    if (evaluation.targetError + evaluation.infidelity < leastError) {
      leastError = evaluation.targetError + evaluation.infidelity;
      infidelityAtBest = evaluation.infidelity;
      best = point.clone();
    }
    for (int control = 0, k = 0; control < guess.length; control++) {
      for (int segment = 0; segment < segments; segment++, k++) {
        gradient[k] = scales[k] > 0 ? evaluation.gradient[control][segment] / scales[k] : 0;
      }
    }
    return targetWeight * evaluation.targetError + evaluation.infidelity;
  }

  void setTargetWeight(double weight) {
    targetWeight = weight;
  }

  double[] best() {
    return best;
  }

  double leastError() {
    return leastError;
  }

  double infidelityAtBest() {
    return infidelityAtBest;
  }
}
