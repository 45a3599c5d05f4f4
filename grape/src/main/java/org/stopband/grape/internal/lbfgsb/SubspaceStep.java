package org.stopband.grape.internal.lbfgsb;

import org.stopband.grape.internal.Box;
import org.stopband.kernels.DenseMatrix;

/**
 * The step to the model's minimum over the variables that are free at the Cauchy point.
 *
 * <p>Let u be −g/θ for the free variables and the Cauchy displacement for the others. By the
 * Sherman-Morrison-Woodbury formula the step is u_F + W_F (M⁻¹ − W_FᵀW_F)⁻¹ Wᵀu.
 */
final class SubspaceStep {
  private final IterationState state;
  private final Box box;
  private final PairProducts products;
  private final MiddleMatrix middle;
  private final double[] weights;

  SubspaceStep(IterationState state, Box box, PairProducts products) {
    this.state = state;
    this.box = box;
    this.products = products;
    middle = new MiddleMatrix(state.memory(), /* diagonalLead= */ false);
    weights = new double[2 * state.memory()];
  }

  /** Sets step, heedless of the free variables' bounds. False if the model is not safely convex. */
  boolean minimize(CauchyPoint cauchy, double[] step) {
    if (!products.factorReduced(cauchy.free, middle)) {
      return false;
    }
    double inverseScale = 1 / state.scale;
    for (int i = 0; i < step.length; i++) {
      step[i] = cauchy.free[i] ? -state.gradient[i] * inverseScale : cauchy.displacement[i];
    }
    state.multiplyTransposed(step, weights);
    middle.solve(weights);
    for (int pair = 0; pair < state.pairs; pair++) {
      DenseMatrix.add(step, weights[pair] * inverseScale, state.change(pair));
      DenseMatrix.add(step, weights[state.pairs + pair], state.step(pair));
    }
    for (int i = 0; i < step.length; i++) {
      if (!cauchy.free[i]) {
        step[i] = cauchy.displacement[i];
      }
    }
    return true;
  }

  /**
   * Projects the step onto the box, if it then still leads downhill. If not, it ends where the line
   * from the Cauchy point to the minimum leaves the box, which the model's convexity makes
   * downhill.
   */
  void confine(CauchyPoint cauchy, double[] step) {
    double slope = 0;
    for (int i = 0; i < step.length; i++) {
      slope += state.gradient[i] * box.clip(i, state.point[i], step[i]);
    }
    if (!(slope < 0)) {
      truncate(cauchy.displacement, step);
    }
    for (int i = 0; i < step.length; i++) {
      step[i] = box.clip(i, state.point[i], step[i]);
    }
  }

  private void truncate(double[] start, double[] step) {
    double share = 1;
    for (int i = 0; i < step.length; i++) {
      share = Math.min(share, shareInside(i, start[i], step[i]));
    }
    for (int i = 0; i < step.length; i++) {
      // Variables that set the share stay as they are, for clipping to put exactly on their bound.
      if (shareInside(i, start[i], step[i]) > share) {
        step[i] = start[i] + share * (step[i] - start[i]);
      }
    }
  }

  private double shareInside(int i, double start, double end) {
    double clipped = box.clip(i, state.point[i], end);
    return clipped == end ? 1 : (clipped - start) / (end - start);
  }
}
