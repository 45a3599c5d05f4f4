package org.stopband.dynamics.internal.noise;

import java.util.Arrays;
import org.stopband.kernels.GaussLegendre;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;

/** Sₐᵦ at the Gauss nodes of a range of frequencies. Nobody changes the arrays. */
final class FrequencyPanel {
  static final int POINTS = 16;
  private static final GaussLegendre RULE = GaussLegendre.of(POINTS);

  final double low;
  final double high;
  final double[] omega = new double[POINTS];

  /** The weights of ∫ dω/2π. */
  final double[] weights = new double[POINTS];

  /** By pair, then by node. */
  final double[][] re;

  final double[][] im;

  FrequencyPanel(SpectralMatrix matrix, double low, double high) {
    this.low = low;
    this.high = high;
    Arrays.setAll(
        omega, q -> Math.max(low, Math.min(high, middle() + halfWidth() * RULE.nodes[q])));
    Arrays.setAll(weights, q -> halfWidth() * RULE.weights[q] / (2 * Math.PI));
    SpectralMatrix.Samples samples = matrix.sample(omega);
    re = samples.re;
    im = samples.im;
  }

  double middle() {
    return (low + high) / 2;
  }

  double halfWidth() {
    return (high - low) / 2;
  }

  /** ∫ dω/2π f/ω^power, from f at the nodes. */
  double integral(double[] values, int power) {
    double sum = 0;
    for (int q = 0; q < POINTS; q++) {
      sum += weights[q] * values[q] / Math.pow(omega[q], power);
    }
    return sum;
  }

  /** The Legendre coefficients of f/ω^power, scaled so that the first is its {@link #integral}. */
  double[] legendre(double[] values, int power) {
    double[] coefficients = new double[POINTS];
    for (int q = 0; q < POINTS; q++) {
      double value = halfWidth() / Math.PI * values[q] / Math.pow(omega[q], power);
      for (int p = 0; p < POINTS; p++) {
        coefficients[p] += RULE.projection[p * POINTS + q] * value;
      }
    }
    return coefficients;
  }

  /** About how far the polynomial through the nodes misses f, as an integral. */
  double error(double[] values) {
    double[] coefficients = legendre(values, 0);
    return Math.abs(coefficients[POINTS - 1]) + Math.abs(coefficients[POINTS - 2]);
  }
}
