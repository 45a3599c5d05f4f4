package org.stopband.grape.internal.lbfgsb;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/** The quadratic model as a full matrix, from the textbook BFGS update. */
final class DenseModel {
  private final IterationState state;
  private final Problem problem;
  private final int size;
  private final double[][] hessian;

  DenseModel(IterationState state, Problem problem) {
    this.state = state;
    this.problem = problem;
    size = state.point.length;
    hessian = new double[size][size];
    for (int i = 0; i < size; i++) {
      hessian[i][i] = state.scale;
    }
    for (int pair = 0; pair < state.pairs; pair++) {
      double[] step = state.step(pair);
      double[] change = state.change(pair);
      double[] image = times(step);
      for (int i = 0; i < size; i++) {
        DenseMatrix.add(hessian[i], change[i] / Vectors.dot(step, change), change);
        DenseMatrix.add(hessian[i], -image[i] / Vectors.dot(step, image), image);
      }
    }
  }

  /** Minimises on each straight piece of the projected path in turn. */
  double[] cauchyDisplacement() {
    double[] gradient = state.gradient;
    double[] stops = new double[size];
    Arrays.setAll(
        stops,
        i -> (state.point[i] - (gradient[i] > 0 ? problem.lower : problem.upper)[i]) / gradient[i]);
    double time = 0;
    double[] displacement = new double[size];
    for (double next : Arrays.stream(stops).sorted().toArray()) {
      double[] velocity = new double[size];
      Arrays.setAll(velocity, i -> stops[i] >= next ? -gradient[i] : 0);
      double[] image = times(velocity);
      double slope = Vectors.dot(gradient, velocity) + Vectors.dot(displacement, image);
      double wait = Math.max(0, -slope / Vectors.dot(velocity, image));
      DenseMatrix.add(displacement, Math.min(wait, next - time), velocity);
      if (wait < next - time) {
        break;
      }
      time = next;
    }
    return displacement;
  }

  /** The model's minimum when the variables that are not free keep the given displacement. */
  double[] minimum(boolean[] free, double[] displacement) {
    DMatrixRMaj system = CommonOps_DDRM.identity(size);
    DMatrixRMaj right = new DMatrixRMaj(displacement);
    for (int i = 0; i < size; i++) {
      if (free[i]) {
        System.arraycopy(hessian[i], 0, system.data, i * size, size);
        right.set(i, -state.gradient[i]);
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(system, right, solution);
    return solution.data;
  }

  private double[] times(double[] vector) {
    return IntStream.range(0, size).mapToDouble(i -> Vectors.dot(hessian[i], vector)).toArray();
  }
}
