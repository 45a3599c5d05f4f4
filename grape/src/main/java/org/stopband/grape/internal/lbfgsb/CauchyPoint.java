package org.stopband.grape.internal.lbfgsb;

import java.util.Arrays;
import org.stopband.grape.internal.Box;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/**
 * The first minimum of the model along the path x − t g/θ, bent at the bounds.
 *
 * <p>Between two breakpoints the path has a velocity d and has come a displacement z. With p = Wᵀd
 * and c = Wᵀz, the model has the slope (t − 1) d·d − c·Mp and the curvature d·d − p·Mp.
 */
final class CauchyPoint {
  /** When subtraction has shrunk d·d to this share, it and p are formed afresh. */
  private static final double CANCELLATION = 1e-6;

  /** The Cauchy point minus the current point. */
  final double[] displacement;

  /** Which variables no bound holds at the Cauchy point. */
  final boolean[] free;

  private final IterationState state;
  private final Box box;
  private final PairProducts products;
  private final MiddleMatrix middle;
  private final BreakpointHeap breakpoints;
  private final double[] velocity;
  private final double[] velocityImage;
  private final double[] displacementImage;
  private final double[] solved;

  CauchyPoint(IterationState state, Box box, PairProducts products) {
    this.state = state;
    this.box = box;
    this.products = products;
    int size = state.point.length;
    displacement = new double[size];
    free = new boolean[size];
    middle = new MiddleMatrix(state.memory(), /* diagonalLead= */ true);
    breakpoints = new BreakpointHeap(size);
    velocity = new double[size];
    velocityImage = new double[2 * state.memory()];
    displacementImage = new double[2 * state.memory()];
    solved = new double[2 * state.memory()];
  }

  /** Fills {@link #displacement} and {@link #free}. False if the model is not safely convex. */
  boolean find() {
    if (!products.factorWhole(middle)) {
      return false;
    }
    startPath();
    double time = followPath();
    for (int i = 0; i < free.length; i++) {
      if (free[i]) {
        displacement[i] = box.clip(i, state.point[i], time * velocity[i]);
      }
    }
    return Double.isFinite(time);
  }

  private void startPath() {
    breakpoints.clear();
    double inverseScale = 1 / state.scale;
    for (int i = 0; i < free.length; i++) {
      free[i] = !box.holds(i, state.point[i], state.gradient[i]);
      velocity[i] = free[i] ? -state.gradient[i] * inverseScale : 0;
      displacement[i] = 0;
      if (velocity[i] != 0) {
        double time = box.room(i, state.point[i], velocity[i]) / velocity[i];
        if (Double.isFinite(time)) {
          breakpoints.add(i, time);
        }
      }
    }
    breakpoints.arrange();
    Arrays.fill(displacementImage, 0);
  }

  /** Returns t at the first minimum, or NaN where the curvature is not positive. */
  private double followPath() {
    int width = 2 * state.pairs;
    double time = 0;
    double speedSquared = 0;
    double refreshAt = 0;
    while (true) {
      if (speedSquared <= refreshAt) {
        speedSquared = Vectors.dot(velocity, velocity);
        if (speedSquared == 0) {
          return time;
        }
        refreshAt = CANCELLATION * speedSquared;
        state.multiplyTransposed(velocity, velocityImage);
      }
      System.arraycopy(velocityImage, 0, solved, 0, width);
      middle.solve(solved);
      double slope = (time - 1) * speedSquared - Vectors.dot(displacementImage, solved, 0, width);
      double curvature = speedSquared - Vectors.dot(velocityImage, solved, 0, width);
      if (slope >= 0) {
        return time;
      }
      double minimum = curvature > 0 ? time - slope / curvature : Double.NaN;
      double next = breakpoints.earliestTime();
      if (!(minimum > next)) {
        return minimum;
      }
      DenseMatrix.add(displacementImage, next - time, velocityImage);
      time = next;
      while (breakpoints.earliestTime() == time) {
        speedSquared -= stop(breakpoints.removeEarliest());
      }
    }
  }

  /** Holds a variable at its bound, and returns the square of the velocity it had. */
  private double stop(int variable) {
    double speed = velocity[variable];
    displacement[variable] = box.room(variable, state.point[variable], speed);
    free[variable] = false;
    velocity[variable] = 0;
    for (int pair = 0; pair < state.pairs; pair++) {
      velocityImage[pair] -= speed * state.change(pair)[variable] / state.scale;
      velocityImage[state.pairs + pair] -= speed * state.step(pair)[variable];
    }
    return speed * speed;
  }
}
