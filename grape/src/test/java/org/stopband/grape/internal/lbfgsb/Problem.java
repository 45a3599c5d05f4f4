package org.stopband.grape.internal.lbfgsb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/** A bounded problem, and a way to run it that checks the contract at every step. */
final class Problem {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  final Objective objective;
  final double[] guess;
  final double[] lower;
  final double[] upper;

  /** The evaluations that the last step of {@link #solve} took. */
  long finalStepCost;

  private long calls;
  private double lowest = INFINITY;

  Problem(Objective objective, double[] guess, double[] lower, double[] upper) {
    this.objective = objective;
    this.guess = guess;
    this.lower = lower;
    this.upper = upper;
  }

  static Problem uniform(Objective objective, int size, double guess, double lower, double upper) {
    return new Problem(objective, filled(size, guess), filled(size, lower), filled(size, upper));
  }

  static double[] filled(int size, double value) {
    double[] array = new double[size];
    Arrays.fill(array, value);
    return array;
  }

  static double rosenbrock(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double value = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double valley = x[i + 1] - x[i] * x[i];
      value += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
      gradient[i] -= 400 * valley * x[i] + 2 * (1 - x[i]);
      gradient[i + 1] += 200 * valley;
    }
    return value;
  }

  /** A convex quadratic ‖Ax − b‖²/2 with every kind of bound, and a guess that touches some. */
  static Problem randomQuadratic(Random random, int size) {
    double[][] rows = new double[size + 3][];
    Arrays.setAll(rows, i -> random.doubles(size, -1, 1).toArray());
    double[] targets = random.doubles(rows.length, -3, 3).toArray();
    double[] lower = random.doubles(size, -1, 0).toArray();
    double[] upper = random.doubles(size, 0, 1).toArray();
    double[] guess = new double[size];
    for (int i = 0; i < size; i++) {
      guess[i] = random.nextInt(4) == 0 ? lower[i] : random.nextDouble(lower[i], upper[i]);
      switch (random.nextInt(10)) {
        case 0 -> lower[i] = -INFINITY;
        case 1 -> upper[i] = INFINITY;
        case 2 -> {
          lower[i] = -INFINITY;
          upper[i] = INFINITY;
        }
        case 3 -> {
          lower[i] = guess[i];
          upper[i] = guess[i];
        }
        default -> {}
      }
    }
    Objective objective =
        (x, gradient) -> {
          Arrays.fill(gradient, 0);
          double value = 0;
          for (int i = 0; i < rows.length; i++) {
            double residual = Vectors.dot(rows[i], x) - targets[i];
            value += residual * residual / 2;
            DenseMatrix.add(gradient, residual, rows[i]);
          }
          return value;
        };
    return new Problem(objective, guess, lower, upper);
  }

  Problem times(double factor) {
    Objective scaled =
        (x, gradient) -> {
          double value = objective.evaluate(x, gradient);
          Arrays.setAll(gradient, i -> factor * gradient[i]);
          return factor * value;
        };
    return new Problem(scaled, guess, lower, upper);
  }

  Lbfgsb start(int memory) {
    return Lbfgsb.start(this::watch, guess, lower, upper, memory);
  }

  /** Steps until the run ends by itself. */
  Lbfgsb solve(int memory) {
    Lbfgsb run = start(memory);
    while (true) {
      double[] before = run.point();
      double valueBefore = run.value();
      long callsBefore = calls;
      Outcome outcome = Outcome.ofStep(run);
      assertThat(run.evaluations()).isEqualTo(calls).isLessThan(10_000);
      assertThat(run.value())
          .isEqualTo(lowest)
          .isEqualTo(objective.evaluate(run.point(), new double[guess.length]));
      if (outcome != Outcome.IMPROVED) {
        assertThat(run.point()).isEqualTo(before);
        assertThat(outcome == Outcome.STATIONARY).isEqualTo(run.projectedGradientNorm() == 0);
        finalStepCost = calls - callsBefore;
        return run;
      }
      assertThat(run.value()).isLessThan(valueBefore);
    }
  }

  private double watch(double[] point, double[] gradient) {
    for (int i = 0; i < point.length; i++) {
      if (!(Double.isFinite(point[i]) && lower[i] <= point[i] && point[i] <= upper[i])) {
        throw new AssertionError("variable " + i + " is out of bounds: " + point[i]);
      }
    }
    calls++;
    double value = objective.evaluate(point, gradient);
    if (Double.isFinite(value) && Arrays.stream(gradient).allMatch(Double::isFinite)) {
      lowest = Math.min(lowest, value);
    }
    return value;
  }
}
