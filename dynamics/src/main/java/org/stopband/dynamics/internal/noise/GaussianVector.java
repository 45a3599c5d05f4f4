package org.stopband.dynamics.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stopband.kernels.DenseMatrix;

/**
 * A Gaussian vector of zero mean, by a pivoted Cholesky factor of its covariance. That may be
 * singular, and each entry may have its own units, which a library's single threshold would not
 * allow.
 */
final class GaussianVector {
  private static final double ROUNDING = 1e-14;

  private final int size;
  private final List<double[]> columns = new ArrayList<>();

  /** Exact to rounding. */
  GaussianVector(double[][] covariance) {
    this(covariance, new double[covariance.length]);
  }

  /** Leaves out a variance of at most {@code negligible[i]} in entry i. */
  GaussianVector(double[][] covariance, double[] negligible) {
    size = covariance.length;
    double[] remaining = new double[size];
    double[] floor = new double[size];
    Arrays.setAll(remaining, i -> Math.max(0, covariance[i][i]));
    Arrays.setAll(floor, i -> Math.max(negligible[i], ROUNDING * remaining[i] + Double.MIN_NORMAL));
    for (int pivot = pivot(remaining, floor); pivot >= 0; pivot = pivot(remaining, floor)) {
      double[] column = covariance[pivot].clone();
      for (double[] earlier : columns) {
        DenseMatrix.add(column, -earlier[pivot], earlier);
      }
      double root = Math.sqrt(remaining[pivot]);
      for (int i = 0; i < size; i++) {
        // The Cauchy-Schwarz bound keeps a small pivot from amplifying rounding errors.
        double bound = Math.sqrt(remaining[i]);
        column[i] = Math.max(-bound, Math.min(bound, column[i] / root));
        remaining[i] = Math.max(0, remaining[i] - column[i] * column[i]);
      }
      column[pivot] = root;
      remaining[pivot] = 0;
      columns.add(column);
    }
  }

  private static int pivot(double[] remaining, double[] floor) {
    int pivot = -1;
    double largest = 1;
    for (int i = 0; i < remaining.length; i++) {
      if (remaining[i] / floor[i] > largest) {
        largest = remaining[i] / floor[i];
        pivot = i;
      }
    }
    return pivot;
  }

  /** Overwrites the first entries of {@code out} with a sample. */
  void draw(RandomGenerator random, double[] out) {
    Arrays.fill(out, 0, size, 0);
    for (double[] column : columns) {
      DenseMatrix.add(out, random.nextGaussian(), column);
    }
  }
}
