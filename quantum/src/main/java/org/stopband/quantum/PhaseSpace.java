package org.stopband.quantum;

import org.stopband.kernels.DenseMatrix;
import org.stopband.quantum.internal.phasespace.OscillatorState;
import org.stopband.quantum.internal.phasespace.PhaseSpaceSeries;

/**
 * Distributions of one oscillator over position x = (a + a†)/√2 and momentum p = (a − a†)/(i√2), so
 * that the coherent state |α⟩ is centred on x + ip = √2 α. Each integrates to 1, over dx dp or over
 * its one variable.
 *
 * <p>A state must be normalised and have one subsystem, whose levels are the Fock states. On a
 * grid, entry {@code [i][j]} belongs to {@code x[i]} and {@code p[j]}. One call for a grid is far
 * quicker than a call for each of its points.
 *
 * <p>Position and momentum have no units, and angles are in radians. Stateless, so any thread may
 * call it.
 */
public final class PhaseSpace {
  private PhaseSpace() {}

  /** The Wigner function W = ∫ dy ⟨x − y|ρ|x + y⟩ exp(2ipy)/π, which lies within ±1/π. */
  public static double wigner(Operator density, double x, double p) {
    return OscillatorState.of(density).wigner(x, p);
  }

  /** The Wigner function of a pure state. */
  public static double wigner(Ket state, double x, double p) {
    return OscillatorState.of(state).wigner(x, p);
  }

  /** The Wigner function on a grid, with x as the first index. */
  public static double[][] wigner(Operator density, double[] x, double[] p) {
    return PhaseSpaceSeries.wigner(OscillatorState.of(density), x, p);
  }

  /** The Wigner function of a pure state on a grid, with x as the first index. */
  public static double[][] wigner(Ket state, double[] x, double[] p) {
    return PhaseSpaceSeries.wigner(OscillatorState.of(state), x, p);
  }

  /** The Husimi function Q = ⟨α|ρ|α⟩/2π at α = (x + ip)/√2, which lies from 0 to 1/2π. */
  public static double husimi(Operator density, double x, double p) {
    return OscillatorState.of(density).husimi(x, p);
  }

  /** The Husimi function of a pure state. */
  public static double husimi(Ket state, double x, double p) {
    return OscillatorState.of(state).husimi(x, p);
  }

  /** The Husimi function on a grid, with x as the first index. */
  public static double[][] husimi(Operator density, double[] x, double[] p) {
    return PhaseSpaceSeries.husimi(OscillatorState.of(density), x, p);
  }

  /** The Husimi function of a pure state on a grid, with x as the first index. */
  public static double[][] husimi(Ket state, double[] x, double[] p) {
    return PhaseSpaceSeries.husimi(OscillatorState.of(state), x, p);
  }

  /** The probability density that x cos(angle) + p sin(angle) has this value. */
  public static double quadrature(Operator density, double angle, double value) {
    return OscillatorState.of(density).quadrature(angle, value)[0];
  }

  /** The probability density of a quadrature in a pure state. */
  public static double quadrature(Ket state, double angle, double value) {
    return OscillatorState.of(state).quadrature(angle, value)[0];
  }

  /** The probability density of x cos(angle) + p sin(angle) at each of these values. */
  public static double[] quadrature(Operator density, double angle, double[] values) {
    return OscillatorState.of(density).quadrature(angle, values);
  }

  /** The probability density of a quadrature in a pure state, at each of these values. */
  public static double[] quadrature(Ket state, double angle, double[] values) {
    return OscillatorState.of(state).quadrature(angle, values);
  }

  /** ∫ f dp at each x, by the trapezoidal rule, for samples of f on strictly ascending grids. */
  public static double[] positionMarginal(double[][] samples, double[] x, double[] p) {
    var momenta = new Grid("p", p);
    new Grid("x", x).requireSamples("the function", samples, momenta);
    double[] marginal = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < p.length; j++) {
        marginal[i] += momenta.weights[j] * samples[i][j];
      }
    }
    return marginal;
  }

  /** ∫ f dx at each p, by the trapezoidal rule, for samples of f on strictly ascending grids. */
  public static double[] momentumMarginal(double[][] samples, double[] x, double[] p) {
    var positions = new Grid("x", x);
    positions.requireSamples("the function", samples, new Grid("p", p));
    double[] marginal = new double[p.length];
    for (int i = 0; i < x.length; i++) {
      DenseMatrix.add(marginal, positions.weights[i], samples[i]);
    }
    return marginal;
  }
}
