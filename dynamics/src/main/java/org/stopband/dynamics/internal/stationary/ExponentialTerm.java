package org.stopband.dynamics.internal.stationary;

import java.util.List;
import org.stopband.quantum.Complex;
import org.stopband.quantum.internal.Arguments;

/** c exp(λu). A rate that is undamped to rounding has a real part of exactly 0. */
public record ExponentialTerm(Complex amplitude, Complex rate) {
  public Complex at(double delay) {
    return amplitude.times(Complex.polar(Math.exp(rate.real() * delay), rate.imaginary() * delay));
  }

  /** −2 Re c/(λ + iω). */
  public double spectrum(double omega) {
    double detuning = rate.imaginary() + omega;
    double distance = Math.hypot(rate.real(), detuning);
    double absorptive = amplitude.real() * (rate.real() / distance);
    return -2 * (absorptive + amplitude.imaginary() * (detuning / distance)) / distance;
  }

  /** Refuses a frequency that is not finite, and terms whose spectrum is no function. */
  public static void requireSpectrum(List<ExponentialTerm> terms, double omega) {
    Arguments.finite("a frequency", omega);
    for (ExponentialTerm term : terms) {
      if (term.rate.real() == 0) {
        throw Arguments.refusal(
            "the correlation does not decay, so its spectrum has a delta line at ω = %s; read the lines from the rates and amplitudes of its series",
            -term.rate.imaginary());
      }
    }
  }
}
