package org.stopband.grape.internal.lbfgsb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stopband.grape.internal.Box;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

class LineSearchTest {
  @Test
  void meetsTheStrongWolfeConditionsFromFarTooShortAndFarTooLongSteps() {
    Random random = new Random(2011);
    Problem problem =
        Problem.uniform(Problem::rosenbrock, 4, 0, -Problem.INFINITY, Problem.INFINITY);
    for (int trial = 0; trial < 500; trial++) {
      IterationState state = new IterationState(random.doubles(4, -2, 2).toArray(), 1);
      state.value = problem.objective.evaluate(state.point, state.gradient);
      double startValue = state.value;
      double[] startGradient = state.gradient.clone();
      double[] direction = new double[4];
      DenseMatrix.add(direction, -Math.pow(10, random.nextDouble(-9, 2)), startGradient);

      Box box = new Box(problem.lower, problem.upper);
      assertThat(new LineSearch(problem.objective, state, box).advance(direction)).isTrue();

      double slope = Vectors.dot(startGradient, state.step(0));
      assertThat(state.value).isLessThanOrEqualTo(startValue + 1e-4 * slope);
      assertThat(Math.abs(Vectors.dot(state.gradient, state.step(0))))
          .isLessThanOrEqualTo(-0.9 * slope);
      assertThat(state.evaluations).isLessThan(20);
    }
  }
}
