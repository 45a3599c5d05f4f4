package org.stopband.grape.internal.lbfgsb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.grape.internal.lbfgsb.Problem.INFINITY;
import static org.stopband.grape.internal.lbfgsb.Problem.filled;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.stopband.kernels.Vectors;

class LbfgsbTest {
  private static final Objective PARABOLA = separable(x -> (x - 1) * (x - 1), x -> 2 * (x - 1));

  private static Objective separable(DoubleUnaryOperator term, DoubleUnaryOperator derivative) {
    return (x, gradient) -> {
      Arrays.setAll(gradient, i -> derivative.applyAsDouble(x[i]));
      return Arrays.stream(x).map(term).sum();
    };
  }

  @Test
  void reachesScipysValueOnBoundedRosenbrockInNoMoreEvaluations() {
    Lbfgsb run = Problem.uniform(Problem::rosenbrock, 1000, -1.2, -2, 0.8).solve(10);
    assertThat(run.value()).isCloseTo(985.9989217473, within(1e-9));
    assertThat(run.evaluations()).isLessThanOrEqualTo(4037);
    assertThat(run.point()[0]).isEqualTo(0.8);
  }

  @Test
  void solvesUnboundedRosenbrockWithFewerAndMoreVariablesThanPairs() {
    for (int size : new int[] {2, 3, 60}) {
      for (int memory : new int[] {5, 40}) {
        Lbfgsb run =
            Problem.uniform(Problem::rosenbrock, size, -1.2, -INFINITY, INFINITY).solve(memory);
        assertThat(run.value()).isLessThan(1e-25);
      }
    }
  }

  @Test
  void randomQuadraticsEndAtKktPointsAndStallCheaply() {
    Random random = new Random(7);
    for (int trial = 0; trial < 300; trial++) {
      int size = 1 + random.nextInt(40);
      Problem problem = Problem.randomQuadratic(random, size);
      Lbfgsb run = problem.solve(5 + random.nextInt(36));
      double[] point = run.point();
      double[] violation = new double[size];
      problem.objective.evaluate(point, violation);
      for (int i = 0; i < size; i++) {
        violation[i] = point[i] == problem.lower[i] ? Math.min(violation[i], 0) : violation[i];
        violation[i] = point[i] == problem.upper[i] ? Math.max(violation[i], 0) : violation[i];
      }
      double norm = Math.sqrt(Vectors.dot(violation, violation));
      // Values resolve a gradient down to about √(ε f λ), and the curvature λ is about the size.
      assertThat(norm).isLessThan(10 * Math.sqrt(Vectors.EPSILON * run.value() * size));
      assertThat(run.projectedGradientNorm()).isCloseTo(norm, within(1e-14 * norm));
      assertThat(problem.finalStepCost).isLessThanOrEqualTo(12);
    }
  }

  @Test
  void powersOfTwoLeaveEveryIterateAsItIs() {
    for (Problem problem :
        List.of(
            Problem.uniform(Problem::rosenbrock, 30, -1.2, -2, 0.8),
            Problem.uniform(Problem::rosenbrock, 10, -1.2, -INFINITY, INFINITY),
            Problem.randomQuadratic(new Random(3), 50))) {
      for (int exponent : new int[] {-70, 70, 1, -201}) {
        Lbfgsb plain = problem.start(7);
        Lbfgsb scaled = problem.times(Math.scalb(1.0, exponent)).start(7);
        Outcome outcome;
        do {
          outcome = Outcome.ofStep(plain);
          assertThat(Outcome.ofStep(scaled)).isEqualTo(outcome);
          assertThat(scaled.point()).isEqualTo(plain.point());
          assertThat(scaled.evaluations()).isEqualTo(plain.evaluations());
        } while (outcome == Outcome.IMPROVED);
      }
    }
  }

  @Test
  void aValueOrGradientThatIsNotFiniteOnlyShortensTheStep() {
    for (double bad : new double[] {Double.NaN, INFINITY, -INFINITY}) {
      for (Objective objective :
          List.of(
              separable(x -> x > 1.2 ? bad : (x - 1) * (x - 1), x -> 2 * (x - 1)),
              separable(x -> x > 1.2 ? -5 : (x - 1) * (x - 1), x -> x > 1.2 ? bad : 2 * (x - 1)))) {
        for (double guess : new double[] {0.5, 0.9, 0.999999, -7}) {
          Lbfgsb run = Problem.uniform(objective, 1, guess, -INFINITY, INFINITY).solve(5);
          assertThat(run.point()[0]).isCloseTo(1, within(1e-15));
        }
      }
    }
  }

  @Test
  void creepsUpToAWallOfNaN() {
    Objective walled = separable(x -> x > 0.3 ? Double.NaN : -x, x -> -1);
    assertThat(Problem.uniform(walled, 1, 0, -1, 1).solve(5).point()[0])
        .isCloseTo(0.3, within(1e-14));
  }

  @Test
  void linearAndConcaveObjectivesEndExactlyOnTheirBounds() {
    Random random = new Random(5);
    for (Objective objective :
        List.of(separable(x -> -x / 3, x -> -1.0 / 3), separable(x -> -x * x, x -> -2 * x))) {
      for (int trial = 0; trial < 50; trial++) {
        double[] upper = random.doubles(6, 0.2, 30).toArray();
        Lbfgsb run = new Problem(objective, filled(6, 0.1), filled(6, -1), upper).solve(5);
        assertThat(run.point()).isEqualTo(upper);
        assertThat(Outcome.ofStep(run)).isEqualTo(Outcome.STATIONARY);
      }
    }
  }

  @Test
  void leavesAMaximumWhoseSlopeIsBelowRounding() {
    Objective wells = separable(x -> 1 - x * x + 5 * x * x * x * x, x -> 20 * x * x * x - 2 * x);
    assertThat(Problem.uniform(wells, 1, 1e-20, -2, 2).solve(5).value())
        .isCloseTo(0.95, within(1e-15));
  }

  @Test
  void stallsCheaplyWhereTheValueIsADifferenceFromOne() {
    Objective error =
        (x, gradient) -> {
          double fidelity = 1;
          for (int i = 0; i < x.length; i++) {
            fidelity *= Math.cos((1 + 0.1 * i) * x[i]);
          }
          for (int i = 0; i < x.length; i++) {
            gradient[i] = fidelity * (1 + 0.1 * i) * Math.tan((1 + 0.1 * i) * x[i]);
          }
          return 1 - fidelity;
        };
    Problem problem = Problem.uniform(error, 20, 0.1, -1, 1);
    assertThat(problem.solve(10).value()).isLessThan(1e-15);
    assertThat(problem.finalStepCost).isLessThanOrEqualTo(12);
  }

  @Test
  void aGradientOfTheWrongSignStallsAtTheGuess() {
    Lbfgsb run = Problem.uniform(separable(x -> x, x -> -1), 3, 0, -1, 1).solve(5);
    assertThat(run.point()).containsOnly(0);
    assertThat(run.evaluations()).isLessThan(5);
    assertThat(Outcome.ofStep(run)).isEqualTo(Outcome.STALLED);
  }

  @Test
  void withNothingToMoveTheGuessIsStationary() {
    for (Problem problem :
        List.of(
            Problem.uniform(PARABOLA, 0, 0, 0, 0), Problem.uniform(PARABOLA, 3, 0.3, 0.3, 0.3))) {
      Lbfgsb run = problem.start(5);
      assertThat(Outcome.ofStep(run)).isEqualTo(Outcome.STATIONARY);
      assertThat(run.projectedGradientNorm()).isZero();
      assertThat(run.evaluations()).isOne();
    }
  }

  @Test
  void solvesAHundredThousandVariables() {
    double[] upper = new Random(9).doubles(100_000, 0.5, 1.5).toArray();
    Lbfgsb run =
        new Problem(PARABOLA, new double[upper.length], filled(upper.length, -1), upper).solve(5);
    assertThat(run.point())
        .containsExactly(Arrays.stream(upper).map(u -> Math.min(u, 1)).toArray(), within(1e-7));
  }

  @Test
  void sharesNoArrayWithTheCaller() {
    double[] guess = {0};
    double[] lower = {-1};
    double[] upper = {0.7};
    Lbfgsb run = Lbfgsb.start(PARABOLA, guess, lower, upper, 5);
    upper[0] = 0.1;
    run.point()[0] = 9;
    assertThat(Outcome.ofStep(run)).isEqualTo(Outcome.IMPROVED);
    assertThat(run.point()).containsExactly(0.7);
    assertThat(guess).containsExactly(0);
    assertThat(lower).containsExactly(-1);
    assertThat(upper).containsExactly(0.1);
  }

  @Test
  void refusesBadStarts() {
    assertRefused(Problem.uniform(PARABOLA, 1, 2, 0, 1), 5, "in [0.0, 1.0], but got 2.0");
    assertRefused(Problem.uniform(PARABOLA, 1, Double.NaN, 0, 1), 5, "but got NaN");
    assertRefused(Problem.uniform(PARABOLA, 1, INFINITY, 0, INFINITY), 5, "but got Infinity");
    assertRefused(Problem.uniform(PARABOLA, 1, 0, 1, -1), 5, "lower <= upper");
    assertRefused(Problem.uniform(PARABOLA, 1, 0, 0, 1), 0, "memory");
    assertRefused(
        new Problem(PARABOLA, new double[2], new double[2], new double[1]), 5, "got 2 and 1");
    assertRefused(Problem.uniform(separable(x -> INFINITY, x -> 0), 1, 0, 0, 1), 5, "finite value");
    assertRefused(Problem.uniform(separable(x -> 0, x -> Double.NaN), 1, 0, 0, 1), 5, "0 is NaN");
  }

  private static void assertRefused(Problem problem, int memory, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.start(memory))
        .withMessageContaining(reason);
  }
}
