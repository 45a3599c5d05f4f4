package org.stopband.quantum;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.HermitianEigen;
import org.stopband.quantum.internal.Matrices;

/** Checks of probabilities, given as numbers or as the eigenvalues of a state. */
final class Probabilities {
  private Probabilities() {}

  static void require(String what, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(what + " must lie from 0 to 1, but is " + value);
    }
  }

  /** One probability for each of {@code count} items, with the sum 1. */
  static void requireDistribution(double[] probabilities, int count, String item) {
    if (probabilities.length != count) {
      throw new IllegalArgumentException(
          "each "
              + item
              + " needs one probability, so "
              + count
              + " were expected, but got "
              + probabilities.length);
    }
    for (int k = 0; k < count; k++) {
      require("the probability of " + item + " " + k, probabilities[k]);
    }
    double total = Arrays.stream(probabilities).sum();
    if (Math.abs(total - 1) > Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          "the probabilities must add up to 1, but add up to " + total);
    }
  }

  /**
   * The eigensystem of a positive operator of trace at most 1, as a channel that loses some leaves
   * it. Eigenvalues within rounding of zero are exactly 0.
   */
  static HermitianEigen ofLossyState(String what, Operator density) {
    ComplexMatrix matrix = Matrices.hermitian(what, density);
    double trace = matrix.realTrace();
    if (!(trace >= -Matrices.TOLERANCE && trace <= 1 + Matrices.TOLERANCE)) {
      throw new IllegalArgumentException(
          what + " must have a trace from 0 to 1, but has trace " + trace);
    }
    HermitianEigen eigen = HermitianEigen.of(matrix);
    if (eigen.values[0] < -Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          what + " must be positive, but has the eigenvalue " + eigen.values[0]);
    }
    zeroRounding(eigen.values);
    return eigen;
  }

  /** Sets to 0 those of the ascending eigenvalues that rounding may have made of a zero. */
  static void zeroRounding(double[] values) {
    double floor = Matrices.rounding(values);
    Arrays.setAll(values, k -> values[k] > floor ? values[k] : 0);
  }
}
