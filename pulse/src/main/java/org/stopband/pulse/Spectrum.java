package org.stopband.pulse;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.pulse.internal.spectrum.AutocorrelationDensity;
import org.stopband.pulse.internal.spectrum.Density;
import org.stopband.pulse.internal.spectrum.DensityTable;
import org.stopband.pulse.internal.spectrum.SpectrumAccess;
import org.stopband.pulse.internal.spectrum.Welch;
import org.stopband.quantum.internal.Arguments;

/**
 * An immutable one-sided power spectral density of classical noise b(t):
 *
 * <pre>⟨b(t) b(t′)⟩ = ∫₀^∞ dω/2π S(ω) cos ω(t − t′)</pre>
 *
 * <p>The argument is an angular frequency, and the value is the same number as a one-sided density
 * per Hz. Double a two-sided density.
 *
 * <p>S has the units of b² times time, in the pulse's unit of time. Safe to share between threads
 * if its function is pure.
 */
public final class Spectrum {
  static {
    SpectrumAccess.install(spectrum -> spectrum.density);
  }

  /** A Gaussian line ends this many widths from its centre, at 5e-32 of its peak. */
  private static final int GAUSSIAN_REACH = 12;

  private final Density density;

  private Spectrum(Density density) {
    requireLevel("the quasi-static variance", density.staticVariance());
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
    Arguments.finite("the exponent", exponent);
    return of(omega -> amplitude == 0 ? 0 : amplitude / Math.pow(omega, exponent));
  }

  /**
   * Ornstein-Uhlenbeck noise, whose autocorrelation is σ² exp(−|u|/τ_c): S(ω) = 4σ²τ_c/(1 +
   * ω²τ_c²).
   */
  public static Spectrum lorentzian(double variance, double correlationTime) {
    if (!(correlationTime > 0 && correlationTime < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the correlation time must be finite and positive, but is " + correlationTime);
    }
    return lorentzianLine(variance, 0, 1 / correlationTime);
  }

  /**
   * The line with the autocorrelation variance · exp(−width |u|) cos(center u). The width is the
   * half width at half maximum, and ∫ dω/2π S is the variance at any centre.
   */
  public static Spectrum lorentzianLine(double variance, double center, double width) {
    return line(variance, center, width, x -> 2 / (1 + x * x)).withLine(center, width);
  }

  /**
   * The line with the autocorrelation variance · exp(−width² u²/2) cos(center u). The width is the
   * standard deviation, and ∫ dω/2π S is the variance at any centre. S is zero from 12 widths out.
   */
  public static Spectrum gaussianLine(double variance, double center, double width) {
    DoubleUnaryOperator shape =
        x -> Math.abs(x) < GAUSSIAN_REACH ? Math.sqrt(2 * Math.PI) * Math.exp(-x * x / 2) : 0;
    return line(variance, center, width, shape)
        .withKnots(
            IntStream.rangeClosed(-GAUSSIAN_REACH / 2, GAUSSIAN_REACH / 2)
                .mapToDouble(step -> center + 2 * step * width));
  }

  /** A shape of area 2π, and its mirror image at −center. */
  private static Spectrum line(
      double variance, double center, double width, DoubleUnaryOperator shape) {
    requireLevel("the variance", variance);
    requireLine(center, width);
    return of(
        omega ->
            variance
                / width
                * (shape.applyAsDouble((omega - center) / width)
                    + shape.applyAsDouble((omega + center) / width)));
  }

  /**
   * A table of S(ω), in ascending or descending order. It is a power law between two rows, or a
   * straight line where a frequency or a density of the two is zero. A frequency outside the table
   * is refused; {@link #within} makes the spectrum zero there.
   */
  public static Spectrum tabulated(double[] omega, double[] density) {
    return new Spectrum(DensityTable.logarithmic(omega, density));
  }

  /**
   * S(ω) = 4 ∫₀^∞ du C(u) cos ωu, exactly, for the autocorrelation C that is linear between these
   * samples and falls to zero one step after the last. The lags ascend from 0.
   *
   * <p>A record that ends before C has decayed gives negative lobes. They are set to zero if they
   * hold at most 0.1% of the variance.
   *
   * @throws IllegalArgumentException if they hold more; a lag window then removes them
   */
  public static Spectrum ofAutocorrelation(double[] lags, double[] values) {
    return new Spectrum(AutocorrelationDensity.of(lags, values));
  }

  /**
   * {@link #ofAutocorrelation(double[], double[])} of the samples times a Parzen window, which
   * falls from 1 at lag 0 to 0 at the lag {@code window}, at most the last. That keeps the variance
   * and smooths S with a kernel that is nowhere negative and about 8/window wide.
   */
  public static Spectrum ofAutocorrelation(double[] lags, double[] values, double window) {
    return new Spectrum(AutocorrelationDensity.windowed(lags, values, window));
  }

  /**
   * {@link #ofTrace(double[], double, int)} with the longest segment that is a power of two and at
   * most a quarter of the trace.
   */
  public static Spectrum ofTrace(double[] samples, double interval) {
    return ofTrace(samples, interval, Welch.segmentLengthFor(samples.length));
  }

  /**
   * Welch's estimate from samples of b(t) that are {@code interval} apart: the mean periodogram of
   * half-overlapping segments under a Hann window, after the mean of the whole trace is removed.
   * The result is a table from 0 to π/interval, linear between its rows so that it keeps the
   * variance.
   */
  public static Spectrum ofTrace(double[] samples, double interval, int segmentLength) {
    return new Spectrum(Welch.estimate(samples, interval, segmentLength));
  }

  /** The spectrum of the sum of two independent noises, defined where both are. */
  public Spectrum plus(Spectrum other) {
    return new Spectrum(density.plus(other.density));
  }

  /** This density times a factor, which scales the noise by its square root. */
  public Spectrum times(double factor) {
    requireLevel("the factor", factor);
    return new Spectrum(density.with(omega -> factor * at(omega), factor * staticVariance()));
  }

  /**
   * This spectrum from min to max, where it must be defined, and zero outside. The quasi-static
   * part stays.
   */
  public Spectrum within(double min, double max) {
    if (!(min < max
        && DensityTable.covers(density.min(), density.max(), min)
        && DensityTable.covers(density.min(), density.max(), max))) {
      throw new IllegalArgumentException(
          "the range must lie within the spectrum's own, from %s to %s, but runs from %s to %s"
              .formatted(density.min(), density.max(), min, max));
    }
    double[] knots =
        DoubleStream.concat(
                Arrays.stream(density.knots()).filter(knot -> knot > min && knot < max),
                DoubleStream.of(min, max))
            .toArray();
    return new Spectrum(
        new Density(
            omega -> omega < min || omega > max ? 0 : at(omega),
            density.staticVariance(),
            0,
            Double.POSITIVE_INFINITY,
            knots));
  }

  /**
   * Declares that this spectrum has a peak of about this half width, so that integration resolves
   * it.
   */
  public Spectrum withLine(double center, double width) {
    requireLine(center, width);
    // Steps that grow fourfold from the centre resolve wings of any power.
    DoubleStream knots =
        DoubleStream.iterate(
                width, offset -> offset <= Math.max(center, 16 * width), offset -> 4 * offset)
            .flatMap(offset -> DoubleStream.of(center - offset, center + offset));
    return withKnots(knots);
  }

  private Spectrum withKnots(DoubleStream knots) {
    return new Spectrum(
        new Density(
            density.function(),
            density.staticVariance(),
            density.min(),
            density.max(),
            DoubleStream.concat(Arrays.stream(density.knots()), knots).toArray()));
  }

  /**
   * This spectrum with a name, such as that of its file, which starts each refusal of a frequency.
   */
  public Spectrum withName(String name) {
    DoubleUnaryOperator function =
        omega -> {
          try {
            return at(omega);
          } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(name + ": " + refused.getMessage(), refused);
          }
        };
    return new Spectrum(density.with(function, staticVariance()));
  }

  /** The variance of the quasi-static part, which {@link #at} does not show. */
  public double staticVariance() {
    return density.staticVariance();
  }

  /** The lowest frequency at which the spectrum is defined. */
  public double minFrequency() {
    return density.min();
  }

  /** The highest frequency at which the spectrum is defined. */
  public double maxFrequency() {
    return density.max();
  }

  /**
   * S(ω).
   *
   * @throws IllegalArgumentException if that is negative or not finite, or ω is outside a table
   */
  public double at(double omega) {
    if (!(omega >= 0)) {
      throw new IllegalArgumentException("a one-sided spectrum has no value at omega = " + omega);
    }
    return checked(density.function().applyAsDouble(omega), omega);
  }

  private static double checked(double value, double omega) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "a spectrum must be finite and not negative, but is %s at omega = %s%s"
              .formatted(
                  value,
                  omega,
                  omega == 0 && !(value < 0) ? "; start the frequencies above zero" : ""));
    }
    return value;
  }

  /** S(ω) at each frequency of a grid. */
  public double[] at(Frequencies omega) {
    return Arrays.stream(omega.values()).map(this::at).toArray();
  }

  private static void requireLine(double center, double width) {
    requireLevel("the centre of a line", center);
    if (!(width > 1e-12 * center && width < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the width of a line must be finite and above 1e-12 of its centre, but is " + width);
    }
  }

  private static void requireLevel(String what, double value) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          what + " of a spectrum must be finite and not negative, but is " + value);
    }
  }
}
