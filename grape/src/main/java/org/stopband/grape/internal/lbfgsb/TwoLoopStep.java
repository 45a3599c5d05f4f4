package org.stopband.grape.internal.lbfgsb;

import org.hipparchus.util.MathArrays;
import org.stopband.grape.internal.Box;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/**
 * The quasi-Newton step by the two-loop recursion, a short cut for a settled active set.
 *
 * <p>If no stored step moved a variable that a bound now holds, the free block of B is itself the
 * BFGS matrix of the free parts of the pairs. Its inverse then takes 4 × memory × n products and no
 * middle matrix.
 */
final class TwoLoopStep {
  private final IterationState state;
  private final Box box;
  private final double[] weights;
  private final int[] held;
  private int heldCount;

  TwoLoopStep(IterationState state, Box box) {
    this.state = state;
    this.box = box;
    weights = new double[state.memory()];
    held = new int[state.point.length];
  }

  /** Sets step. False if the active set has not settled, or the step would leave the box. */
  boolean find(double[] step) {
    heldCount = 0;
    for (int i = 0; i < step.length; i++) {
      step[i] = -state.gradient[i];
      if (box.holds(i, state.point[i], state.gradient[i])) {
        held[heldCount++] = i;
      }
    }
    if (!isSettled()) {
      return false;
    }
    multiplyByInverse(step);
    for (int i = 0; i < step.length; i++) {
      if (box.clip(i, state.point[i], step[i]) != step[i]) {
        return false;
      }
    }
    return true;
  }

  private boolean isSettled() {
    for (int pair = state.pairs - 1; pair >= 0; pair--) {
      double[] step = state.step(pair);
      for (int k = 0; k < heldCount; k++) {
        if (step[held[k]] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private void multiplyByInverse(double[] vector) {
    for (int pair = state.pairs - 1; pair >= 0; pair--) {
      weights[pair] = Vectors.dot(state.step(pair), vector) / state.curvature(pair);
      DenseMatrix.add(vector, -weights[pair], state.change(pair));
    }
    MathArrays.scaleInPlace(1 / state.scale, vector);
    for (int k = 0; k < heldCount; k++) {
      vector[held[k]] = 0;
    }
    for (int pair = 0; pair < state.pairs; pair++) {
      double excess = Vectors.dot(state.change(pair), vector) / state.curvature(pair);
      DenseMatrix.add(vector, weights[pair] - excess, state.step(pair));
    }
  }
}
