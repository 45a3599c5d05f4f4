package org.stopband.pulse;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * An immutable one-sided power spectral density of classical noise b(t):
 *
 * <pre>⟨b(t) b(t′)⟩ = ∫₀^∞ dω/2π S(ω) cos ω(t − t′)</pre>
 *
 * <p>The argument is an angular frequency, and the value is the same number as a one-sided density
 * per Hz. Double a two-sided density.
 */
public final class Spectrum {
  private final DoubleUnaryOperator density;

  private Spectrum(DoubleUnaryOperator density) {
    this.density = density;
  }

  /** S(ω) = density(ω), which must be a pure function. */
  public static Spectrum of(DoubleUnaryOperator density) {
    return new Spectrum(density);
  }

  /** S(ω) = level. */
  public static Spectrum white(double level) {
    requireLevel("the level", level);
    return new Spectrum(omega -> level);
  }

  /** S(ω) = amplitude/ω^exponent. An exponent of 1 gives 1/f noise. */
  public static Spectrum powerLaw(double amplitude, double exponent) {
    requireLevel("the amplitude", amplitude);
    if (!Double.isFinite(exponent)) {
      throw new IllegalArgumentException("the exponent must be finite, but is " + exponent);
    }
    return new Spectrum(omega -> amplitude == 0 ? 0 : amplitude / Math.pow(omega, exponent));
  }

  /** The spectrum of the sum of two independent noises. */
  public Spectrum plus(Spectrum other) {
    return new Spectrum(omega -> at(omega) + other.at(omega));
  }

  /** This density times a factor, which scales the noise by its square root. */
  public Spectrum times(double factor) {
    requireLevel("the factor", factor);
    return new Spectrum(omega -> factor * at(omega));
  }

  /**
   * S(ω).
   *
   * @throws IllegalArgumentException if that is negative or not finite
   */
  public double at(double omega) {
    if (!(omega >= 0)) {
      throw new IllegalArgumentException("a one-sided spectrum has no value at omega = " + omega);
    }
    double value = density.applyAsDouble(omega);
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "a spectrum must be finite and not negative, but is "
              + value
              + " at omega = "
              + omega
              + (omega == 0 && !(value < 0) ? "; start the frequencies above zero" : ""));
    }
    return value;
  }

  /** S(ω) at each frequency of a grid. */
  public double[] at(Frequencies omega) {
    return Arrays.stream(omega.values()).map(this::at).toArray();
  }

  private static void requireLevel(String what, double value) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          what + " of a spectrum must be finite and not negative, but is " + value);
    }
  }
}
