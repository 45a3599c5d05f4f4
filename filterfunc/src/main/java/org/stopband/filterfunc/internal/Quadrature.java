package org.stopband.filterfunc.internal;

import java.util.Arrays;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Terms;

/** The infidelity as a weighted sum of F: (1/d_c) ∫ dω/2π S F by the trapezoid rule. */
public final class Quadrature {
  private final double[] omega;
  private final double factor;

  /** S by source of the pulse, then by frequency; zero for a source without a spectrum. */
  private final double[][] spectra;

  /** By source of the pulse, then by frequency. */
  final double[][] weights;

  public Quadrature(Terms terms, NoiseModel noise, Frequencies frequencies) {
    omega = frequencies.values();
    factor = 1 / (2 * Math.PI * terms.subspace.length);
    spectra = new double[terms.sources.size()][omega.length];
    for (String source : noise.sources()) {
      int index = terms.source(source);
      try {
        spectra[index] = noise.spectrum(source).at(frequencies);
      } catch (IllegalArgumentException refused) {
        throw new IllegalArgumentException(
            "noise source '" + source + "': " + refused.getMessage(), refused);
      }
    }
    weights = new double[spectra.length][];
    Arrays.setAll(weights, source -> weights(source, 1));
  }

  /** The rule on every {@code step}th frequency and the last. */
  private double[] weights(int source, int step) {
    double[] rule = new double[omega.length];
    for (int left = 0; left < omega.length - 1; left += step) {
      int right = Math.min(left + step, omega.length - 1);
      double half = (omega[right] - omega[left]) / 2 * factor;
      rule[left] += half * spectra[source][left];
      rule[right] += half * spectra[source][right];
    }
    return rule;
  }

  public double integral(int source, double[] values) {
    return sum(weights[source], values);
  }

  /** How much the integral moves when every other frequency is left out. */
  public double uncertainty(int source, double[] values) {
    double integral = integral(source, values);
    return omega.length < 3 ? integral : Math.abs(integral - sum(weights(source, 2), values));
  }

  private static double sum(double[] rule, double[] values) {
    double sum = 0;
    for (int k = 0; k < rule.length; k++) {
      sum += rule[k] * values[k];
    }
    if (!Double.isFinite(sum)) {
      throw new NotFiniteException("the infidelity overflows; check the size of the spectrum");
    }
    return sum;
  }
}
