package org.stopband.grape.internal.lbfgsb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stopband.grape.internal.Box;
import org.stopband.kernels.Vectors;

/** The compact forms against dense algebra, on random walks that wrap the ring of pairs. */
class DirectionTest {
  private final Random random = new Random(1995);

  @Test
  void cauchyPointAndSubspaceStepMatchDenseAlgebra() {
    for (int trial = 0; trial < 150; trial++) {
      Problem problem = Problem.randomQuadratic(random, 1 + random.nextInt(20));
      IterationState state = stateAtGuess(problem, 1 + random.nextInt(8));
      Box box = new Box(problem.lower, problem.upper);
      PairProducts products = new PairProducts(state);
      CauchyPoint cauchy = new CauchyPoint(state, box, products);
      SubspaceStep subspace = new SubspaceStep(state, box, products);
      for (int move = 0; move < 25; move++) {
        wander(problem, state);
        if (move == 15) {
          state.pairs /= 2;
        }
        // Skipped moves leave the products several pairs behind.
        if (state.pairs > 0 && random.nextInt(3) > 0) {
          compare(problem, state, cauchy, subspace);
        }
      }
    }
  }

  private static void compare(
      Problem problem, IterationState state, CauchyPoint cauchy, SubspaceStep subspace) {
    DenseModel model = new DenseModel(state, problem);
    assertThat(cauchy.find()).isTrue();
    assertThat(cauchy.displacement).containsExactly(model.cauchyDisplacement(), within(1e-9));
    double[] step = new double[state.point.length];
    assertThat(subspace.minimize(cauchy, step)).isTrue();
    assertThat(step).containsExactly(model.minimum(cauchy.free, cauchy.displacement), within(1e-9));
    subspace.confine(cauchy, step);
    for (int i = 0; i < step.length; i++) {
      double down = problem.lower[i] - state.point[i];
      double up = problem.upper[i] - state.point[i];
      assertThat(step[i]).isBetween(down, up);
      assertThat(cauchy.free[i])
          .isEqualTo(down < cauchy.displacement[i] && cauchy.displacement[i] < up);
    }
    assertThat(Vectors.dot(state.gradient, step)).isLessThanOrEqualTo(0);
  }

  @Test
  void twoLoopRecursionMatchesDenseAlgebraBesideHeldVariables() {
    for (int trial = 0; trial < 50; trial++) {
      int size = 2 + random.nextInt(20);
      Problem problem = Problem.randomQuadratic(random, size);
      boolean[] free = new boolean[size];
      for (int i = 0; i < size; i++) {
        free[i] = i % 3 != 1;
        problem.lower[i] = free[i] ? -Problem.INFINITY : problem.guess[i];
        problem.upper[i] = free[i] ? Problem.INFINITY : problem.guess[i];
      }
      IterationState state = stateAtGuess(problem, 5);
      TwoLoopStep twoLoop = new TwoLoopStep(state, new Box(problem.lower, problem.upper));
      for (int move = 0; move < 8; move++) {
        wander(problem, state);
        double[] step = new double[size];
        assertThat(twoLoop.find(step)).isTrue();
        assertThat(step)
            .containsExactly(
                new DenseModel(state, problem).minimum(free, new double[size]), within(1e-9));
      }
    }
  }

  @Test
  void anUphillProjectionFallsBackOnTruncation() {
    IterationState state = new IterationState(new double[2], 1);
    Arrays.fill(state.gradient, -1);
    Box box = new Box(new double[] {-9, -9}, new double[] {0.7, 9});
    PairProducts products = new PairProducts(state);
    CauchyPoint cauchy = new CauchyPoint(state, box, products);
    Arrays.fill(cauchy.displacement, 0.1);
    double[] step = {3.1, -1.9};
    new SubspaceStep(state, box, products).confine(cauchy, step);
    assertThat(step[0]).isEqualTo(0.7);
    assertThat(step[1]).isCloseTo(-0.3, within(1e-15));
  }

  @Test
  void pairsWithoutPositiveCurvatureAreSkipped() {
    IterationState state = new IterationState(new double[] {0}, 3);
    state.gradient[0] = -1;
    state.advance(new double[] {1}, -1, new double[] {-2});
    state.advance(new double[] {2}, -2, new double[] {Math.nextUp(-2.0)});
    assertThat(state.pairs).isZero();
    state.advance(new double[] {3}, -3, new double[] {1});
    assertThat(state.pairs).isOne();
  }

  @Test
  void singularAndIndefiniteMiddleMatricesAreRefused() {
    for (double[] entries :
        new double[][] {{1, 0, 1}, {-1, 1, -1}, {-1, 1, -2}, {-1, Double.NaN, 1}}) {
      MiddleMatrix matrix = new MiddleMatrix(1, /* diagonalLead= */ false);
      matrix.set(0, 0, entries[0]);
      matrix.set(1, 0, entries[1]);
      matrix.set(1, 1, entries[2]);
      assertThat(matrix.factor(1)).isFalse();
    }
  }

  private static IterationState stateAtGuess(Problem problem, int memory) {
    IterationState state = new IterationState(problem.guess, memory);
    state.value = problem.objective.evaluate(state.point, state.gradient);
    return state;
  }

  private void wander(Problem problem, IterationState state) {
    double[] next = random.doubles(state.point.length, -1, 1).toArray();
    Arrays.setAll(next, i -> Math.min(Math.max(next[i], problem.lower[i]), problem.upper[i]));
    double[] gradient = new double[next.length];
    state.advance(next, problem.objective.evaluate(next, gradient), gradient);
  }
}
