package org.stopband.dynamics;

import java.util.Arrays;
import java.util.List;
import org.stopband.dynamics.internal.stationary.CorrelationModes;
import org.stopband.dynamics.internal.stationary.ExponentialTerm;
import org.stopband.dynamics.internal.stationary.QuantumRegression;
import org.stopband.quantum.Complex;

/**
 * A stationary correlation C(u) = constant + Σₖ cₖ exp(λₖ u), for u ≥ 0. Equal rates share a term,
 * and terms of rounding size are left out.
 *
 * <p>Delays are in the pulse's unit of time, and rates and angular frequencies in its inverse.
 * Immutable, and safe to share between threads.
 */
public final class ExponentialSeries {
  private final Complex constant;
  private final List<ExponentialTerm> terms;

  ExponentialSeries(CorrelationModes modes) {
    constant = modes.constant;
    terms = modes.terms();
  }

  /** The long-time average of C, which is ⟨A⟩⟨B⟩ if the steady state is unique. */
  public Complex constant() {
    return constant;
  }

  /** The cₖ, by falling magnitude. */
  public Complex[] amplitudes() {
    return terms.stream().map(ExponentialTerm::amplitude).toArray(Complex[]::new);
  }

  /** The λₖ, in the same order. Each is a line at ω = −Im λ of half width −Re λ. */
  public Complex[] rates() {
    return terms.stream().map(ExponentialTerm::rate).toArray(Complex[]::new);
  }

  /** C(u) at each delay, with the constant. */
  public Complex[] values(double... delays) {
    return Arrays.stream(delays)
        .map(QuantumRegression::checked)
        .mapToObj(
            delay -> terms.stream().map(term -> term.at(delay)).reduce(constant, Complex::plus))
        .toArray(Complex[]::new);
  }

  /**
   * The {@linkplain SteadyState#spectrum two-sided spectrum} −2 Re Σₖ cₖ/(λₖ + iω) at each
   * frequency. The line 2π δ(ω) of the constant is left out.
   *
   * @throws IllegalArgumentException if a term does not decay
   */
  public double[] spectrum(double... frequencies) {
    return Arrays.stream(frequencies).map(this::density).toArray();
  }

  private double density(double omega) {
    ExponentialTerm.requireSpectrum(terms, omega);

    return terms.stream().mapToDouble(term -> term.spectrum(omega)).sum();
  }
}
