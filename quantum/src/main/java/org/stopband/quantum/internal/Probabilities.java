package org.stopband.quantum.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Checks and entropies of probabilities, given as numbers or as the eigenvalues of a state. */
public final class Probabilities {
  private Probabilities() {}

  /** One probability for each of {@code count} items, with the sum 1. */
  public static void requireDistribution(double[] probabilities, int count, String item) {
    if (probabilities.length != count) {
      throw Arguments.refusal(
          "each %s needs one probability, so %s were expected, but got %s",
          item, count, probabilities.length);
    }
    for (int k = 0; k < count; k++) {
      Arguments.probability("the probability of " + item + " " + k, probabilities[k]);
    }
    double total = Arrays.stream(probabilities).sum();
    if (Math.abs(total - 1) > Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          "the probabilities must add up to 1, but add up to " + total);
    }
  }

  public static void requireAtMostOne(String what, double total) {
    if (total > 1 + Matrices.TOLERANCE) {
      throw new IllegalArgumentException(what + " must be at most 1, but is " + total);
    }
  }

  /** Sets to 0 those of the ascending eigenvalues that rounding may have made of a zero. */
  public static void zeroRounding(double[] values) {
    double floor = Matrices.rounding(values);
    Arrays.setAll(values, k -> values[k] > floor ? values[k] : 0);
  }

  /** −Σ p ln p. */
  public static double shannon(double[] probabilities) {
    return Math.max(
        0, Arrays.stream(probabilities).filter(p -> p > 0).map(p -> -p * Math.log(p)).sum());
  }

  /** ln(Σ p^α)/(1 − α), with its limits at the orders 0, 1 and infinity. */
  public static double renyi(double[] probabilities, double order) {
    if (!(order >= 0)) {
      throw new IllegalArgumentException(
          "the order of a Rényi entropy must be at least 0, but is " + order);
    }
    double[] support = Arrays.stream(probabilities).filter(p -> p > 0).toArray();
    if (order == 0) {
      return Math.log(support.length);
    }
    if (order == 1) {
      return shannon(support);
    }
    double largest = Arrays.stream(support).max().orElseThrow();
    double entropy = -Math.log(largest);
    if (Double.isFinite(order)) {
      // Σ p^α = p_max^(α − 1) (1 + excess), which neither cancels near α = 1 nor underflows.
      DoubleUnaryOperator term = p -> p * Math.expm1((order - 1) * Math.log(p / largest));
      double excess = Arrays.stream(support).map(term).sum();
      entropy += Math.log1p(excess) / (1 - order);
    }
    return Math.max(0, entropy);
  }
}
