package org.stopband.kernels.simd;

import java.util.Arrays;
import org.stopband.kernels.simd.LaneSimd.Adjoint;
import org.stopband.kernels.simd.LaneSimd.Output;

/** {@link LaneSimd#multiply} on one lane, as real matrix products on the planes. */
final class SingleLane {
  private SingleLane() {}

  static void multiply(
      int count,
      MatrixLanes left,
      MatrixLanes right,
      Adjoint adjoint,
      Output output,
      MatrixLanes out) {
    int size = out.size;
    int plane = out.plane;
    Simd simd = SimdProvider.forWork(8.0 * count * size * plane);
    if (output != Output.ADD) {
      Arrays.fill(out.data, 0, 2 * count * plane, 0);
    }
    // With A = P + iQ: Re AB = P Re B − Q Im B and Im AB = Q Re B + P Im B.
    double[] factors = new double[4 * plane];
    double[] flipped = new double[adjoint == Adjoint.RIGHT ? 2 * plane : 0];
    for (int matrix = 0; matrix < count; matrix++) {
      if (matrix == 0 || left.count > 1) {
        arrange(left, matrix, adjoint == Adjoint.LEFT, factors);
      }
      Strided second = Strided.rows(right.data, matrix * right.step(), size);
      if (adjoint == Adjoint.RIGHT) {
        writeAdjoint(right, matrix, flipped);
        second = Strided.rows(flipped, 0, size);
      }
      Strided first = Strided.rows(factors, 0, 2 * size);
      Strided product = Strided.rows(out.data, 2 * matrix * plane, size);
      simd.multiplyAdd(2 * size, size, 2 * size, first, second, product);
    }
  }

  /** Writes [P −Q; Q P]. */
  private static void arrange(MatrixLanes left, int matrix, boolean adjoint, double[] factors) {
    int size = left.size;
    for (int i = 0; i < size; i++) {
      int from = matrix * left.step() + (adjoint ? i : i * size);
      for (int k = 0, to = 2 * i * size; k < size; k++, to++, from += adjoint ? size : 1) {
        double real = left.data[from];
        double imaginary = adjoint ? -left.data[from + left.plane] : left.data[from + left.plane];
        factors[to] = real;
        factors[to + size] = -imaginary;

        factors[to + 2 * left.plane] = imaginary;
        factors[to + 2 * left.plane + size] = real;
      }
    }
  }

  private static void writeAdjoint(MatrixLanes right, int matrix, double[] out) {
    for (int i = 0, to = 0; i < right.size; i++) {
      int from = matrix * right.step() + i;
      for (int k = 0; k < right.size; k++, to++, from += right.size) {
        out[to] = right.data[from];
        out[to + right.plane] = -right.data[from + right.plane];
      }
    }
  }
}
