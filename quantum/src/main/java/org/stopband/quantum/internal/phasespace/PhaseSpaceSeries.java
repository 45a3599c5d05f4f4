package org.stopband.quantum.internal.phasespace;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Arguments;

/**
 * The Wigner and Husimi functions as sums of products f(x) g(p), which makes a whole grid two
 * matrix products.
 *
 * <p>W = ∫ dy ⟨x − y|ρ|x + y⟩ exp(2ipy)/π. Turning the plane by 45° gives ψₘ(x − y) ψₙ(x + y) = Σ
 * Bⱼ(m, n) ψⱼ(√2 x) ψₖ(√2 y) over j + k = m + n, and the Fourier transform of ψₖ is iᵏ ψₖ. So
 *
 * <pre>
 * W = Σ Cⱼₖ ψⱼ(√2 x) ψₖ(√2 p)/√π,    Cⱼₖ = iᵏ Σ ρₘₙ Bⱼ(m, n).
 * </pre>
 *
 * <p>Q is W blurred by the vacuum, which turns each ψⱼ(√2 x) into the coherent amplitude ⟨j|α = x⟩.
 * The map from ρ to C is unitary and all functions are bounded, so no large terms cancel.
 */
public final class PhaseSpaceSeries {
  private PhaseSpaceSeries() {}

  public static double[][] wigner(OscillatorState state, double[] x, double[] p) {
    int terms = 2 * state.levels - 1;
    DoubleFunction<double[]> hermite =
        point -> OscillatorFunctions.hermite(terms, Math.sqrt(2) * point);
    return sum(state, x, p, 1 / Math.sqrt(Math.PI), hermite);
  }

  public static double[][] husimi(OscillatorState state, double[] x, double[] p) {
    int terms = 2 * state.levels - 1;
    double[][] values =
        sum(state, x, p, 1 / (2 * Math.PI), point -> OscillatorFunctions.coherent(terms, point));
    for (double[] row : values) {
      Arrays.setAll(row, j -> Math.max(0, row[j]));
    }
    return values;
  }

  private static double[][] sum(
      OscillatorState state,
      double[] x,
      double[] p,
      double factor,
      DoubleFunction<double[]> functions) {
    int terms = 2 * state.levels - 1;
    ComplexMatrix left = table(Arguments.allFinite("x", x), terms, functions);
    ComplexMatrix right = table(Arguments.allFinite("p", p), terms, functions).adjoint();
    double[] sums = left.times(coefficients(state)).times(right).re;
    double[][] values = new double[x.length][p.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < p.length; j++) {
        values[i][j] = factor * sums[i * p.length + j];
      }
    }
    return values;
  }

  private static ComplexMatrix table(
      double[] points, int terms, DoubleFunction<double[]> functions) {
    var table = new ComplexMatrix(points.length, terms);
    for (int i = 0; i < points.length; i++) {
      System.arraycopy(functions.apply(points[i]), 0, table.re, i * terms, terms);
    }
    return table;
  }

  /** C, which is real. Each total m + n fills one of its antidiagonals. */
  private static ComplexMatrix coefficients(OscillatorState state) {
    int levels = state.levels;
    int terms = 2 * levels - 1;
    double[] roots = new double[terms];
    Arrays.setAll(roots, Math::sqrt);
    var coefficients = new ComplexMatrix(terms, terms);
    // Row m holds B(m, total − m). Going down in m leaves row m − 1 at the total before.
    double[][] turned = new double[levels][terms];
    turned[0][0] = 1;
    for (int total = 0; total < terms; total++) {
      double[] re = new double[total + 1];
      double[] im = new double[total + 1];
      for (int m = Math.min(total, levels - 1); m >= 0 && total - m < levels; m--) {
        double[] row = turned[m];
        if (total > 0) {
          raise(row, turned[Math.max(0, m - 1)], m, total, roots);
        }
        double real = state.real(m, total - m);
        double imaginary = state.imaginary(m, total - m);
        for (int j = 0; j <= total; j++) {
          re[j] += real * row[j];
          im[j] += imaginary * row[j];
        }
      }
      for (int j = 0, k = total; k >= 0; j++, k--) {
        coefficients.re[j * terms + k] = (k % 4 < 2 ? 1 : -1) * (k % 2 == 0 ? re[j] : -im[j]);
      }
    }
    return coefficients;
  }

  /**
   * Turns B(m, n − 1) into B(m, n), given B(m − 1, n), by |m, n⟩ = (√m a†|m − 1, n⟩ + √n b†|m, n −
   * 1⟩)/(m + n) with a†, b† = (u† ∓ v†)/√2. Either term alone would give the same but let rounding
   * errors grow exponentially.
   */
  private static void raise(double[] row, double[] below, int m, int total, double[] roots) {
    double first = roots[m] / (Math.sqrt(2) * total);
    double second = roots[total - m] / (Math.sqrt(2) * total);
    double carried = 0;
    for (int j = 0; j <= total; j++) {
      double a = first * below[j];
      double b = second * row[j];
      row[j] = roots[j] * carried + roots[total - j] * (b - a);
      carried = a + b;
    }
  }
}
