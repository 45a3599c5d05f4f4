package org.stopband.pulse;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.stopband.pulse.internal.Density;
import org.stopband.pulse.internal.SpectrumAccess;

/**
 * An immutable one-sided power spectral density of classical noise b(t):
 *
 * <pre>⟨b(t) b(t′)⟩ = ∫₀^∞ dω/2π S(ω) cos ω(t − t′)</pre>
 *
 * <p>The argument is an angular frequency, and the value is the same number as a one-sided density
 * per Hz. Double a two-sided density.
 */
public final class Spectrum {
  static {
    SpectrumAccess.install(spectrum -> spectrum.density);
  }

  private final Density density;

  private Spectrum(Density density) {
    this.density = density;
  }

  /**
   * S(ω) = density(ω), which must be a pure function. Adaptive integration can step over a narrow
   * peak unless {@link #withLine} declares it.
   */
  public static Spectrum of(DoubleUnaryOperator density) {
    return new Spectrum(Density.everywhere(omega -> checked(density.applyAsDouble(omega), omega)));
  }

  /**
   * Noise that is constant during a pulse and varies between runs, with this standard deviation.
   */
  public static Spectrum quasiStatic(double deviation) {
    requireLevel("the deviation", deviation);
    return new Spectrum(
        new Density(omega -> 0, deviation * deviation, 0, Double.POSITIVE_INFINITY, new double[0]));
  }

  /** S(ω) = level. */
  public static Spectrum white(double level) {
    requireLevel("the level", level);
    return of(omega -> level);
  }

  /** S(ω) = amplitude/ω^exponent. An exponent of 1 gives 1/f noise. */
  public static Spectrum powerLaw(double amplitude, double exponent) {
    requireLevel("the amplitude", amplitude);
    if (!Double.isFinite(exponent)) {
      throw new IllegalArgumentException("the exponent must be finite, but is " + exponent);
    }
    return of(omega -> amplitude == 0 ? 0 : amplitude / Math.pow(omega, exponent));
  }

  /** The spectrum of the sum of two independent noises, defined where both are. */
  public Spectrum plus(Spectrum other) {
    return new Spectrum(density.plus(other.density));
  }

  /** This density times a factor, which scales the noise by its square root. */
  public Spectrum times(double factor) {
    requireLevel("the factor", factor);
    return new Spectrum(
        new Density(
            omega -> factor * at(omega),
            factor * density.staticVariance,
            density.min,
            density.max,
            density.knots));
  }

  /** This spectrum from min to max, where it must be defined, and zero outside. */
  public Spectrum within(double min, double max) {
    if (!(min >= density.min && min < max && max <= density.max)) {
      throw new IllegalArgumentException(
          "the range must lie within the spectrum's own, from "
              + density.min
              + " to "
              + density.max
              + ", but runs from "
              + min
              + " to "
              + max);
    }
    double[] knots =
        DoubleStream.concat(
                Arrays.stream(density.knots).filter(knot -> knot > min && knot < max),
                DoubleStream.of(min, max))
            .toArray();
    return new Spectrum(
        new Density(
            omega -> omega < min || omega > max ? 0 : at(omega),
            density.staticVariance,
            0,
            Double.POSITIVE_INFINITY,
            knots));
  }

  /**
   * Declares that this spectrum has a peak of about this half width, so that integration resolves
   * it.
   */
  public Spectrum withLine(double center, double width) {
    requireLevel("the centre of a line", center);
    if (!(width > 1e-12 * center && width < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the width of a line must be finite and above 1e-12 of its centre, but is " + width);
    }
    // Steps that grow fourfold from the centre resolve wings of any power.
    DoubleStream knots =
        DoubleStream.iterate(
                width, offset -> offset <= Math.max(center, 16 * width), offset -> 4 * offset)
            .flatMap(offset -> DoubleStream.of(center - offset, center + offset));
    return new Spectrum(
        new Density(
            density.function,
            density.staticVariance,
            density.min,
            density.max,
            DoubleStream.concat(Arrays.stream(density.knots), knots).toArray()));
  }

  /** The variance of the quasi-static part, which {@link #at} does not show. */
  public double staticVariance() {
    return density.staticVariance;
  }

  /** The lowest frequency at which the spectrum is defined. */
  public double minFrequency() {
    return density.min;
  }

  /** The highest frequency at which the spectrum is defined. */
  public double maxFrequency() {
    return density.max;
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
    return checked(density.function.applyAsDouble(omega), omega);
  }

  private static double checked(double value, double omega) {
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
