package org.stopband.filterfunc;

import static org.stopband.kernels.simd.Trigonometry.sinc;

import org.stopband.quantum.internal.Arguments;

/**
 * The {@link FilterFunction} of the sequences of {@link org.stopband.pulse.sequences.Decoupling},
 * with ideal pulses and noise on Z/2:
 *
 * <pre>F(ω) = ½ |∫₀^τ y(t) exp(iωt) dt|²</pre>
 *
 * <p>where y = ±1 changes sign at each pulse. Below, z = ωτ. The values keep their relative
 * accuracy as ω goes to 0, and take their limits where a formula gives 0/0. ω is angular, in the
 * inverse unit of τ, and F has the unit of τ². Stateless, so any thread may call it.
 */
public final class ClosedForms {
  private static final long MOST_REPEATS = 1_000_000_000_000L;

  private ClosedForms() {}

  /** No pulse: 2 sin²(z/2)/ω², which is τ²/2 at ω = 0. */
  public static double freeDecay(double duration, double omega) {
    return cdd(0, duration, omega);
  }

  /** One pulse at τ/2: 8 sin⁴(z/4)/ω². */
  public static double echo(double duration, double omega) {
    return cdd(1, duration, omega);
  }

  /** n pulses at k τ/(n + 1): 2 tan²(z/(2n + 2))/ω², times sin²(z/2) for odd n, else cos²(z/2). */
  public static double pdd(long pulses, double duration, double omega) {
    Arguments.within("the number of pulses", pulses, 0, MOST_REPEATS);
    double z = phase(duration, omega);
    return freeDecay(duration / (double) (pulses + 1), omega) * alternatingComb(pulses + 1, z);
  }

  /**
   * n pulses at (k − ½) τ/n, as in CP and CPMG: 8 sin⁴(z/4n)/(ω cos(z/2n))², times cos²(z/2) for
   * odd n, else sin²(z/2).
   */
  public static double cpmg(long pulses, double duration, double omega) {
    Arguments.within("the number of pulses", pulses, 0, MOST_REPEATS);
    double z = phase(duration, omega);
    return pulses == 0
        ? freeDecay(duration, omega)
        : echo(duration / (double) pulses, omega) * alternatingComb(pulses, z);
  }

  /** Order n: (τ²/2) sinc²(z/2ⁿ⁺¹) Πₖ sin²(z/2ᵏ⁺¹), for k from 1 to n. */
  public static double cdd(int order, double duration, double omega) {
    Arguments.within("the order", order, 0, 40);
    double z = phase(duration, omega);
    double transform = duration * sinc(Math.scalb(z, -order - 1));
    for (int k = 1; k <= order; k++) {
      transform *= Math.sin(Math.scalb(z, -k - 1));
    }
    return transform * transform / 2;
  }

  /**
   * n pulses at τ sin²(kπ/2N), with N = n + 1: |Σₖ (−1)ᵏ exp(i (z/2) cos(kπ/N))|²/2ω², for k from 1
   * to 2N.
   */
  public static double udd(int pulses, double duration, double omega) {
    Arguments.within("the number of pulses", pulses, 0, 1_000_000);
    int intervals = pulses + 1;
    double x = Math.abs(phase(duration, omega)) / 2;
    if (x < intervals) {
      return 2 * Math.pow(duration * intervals * besselSeries(intervals, x), 2);
    }
    // The terms k and N − k cancel in one part, the imaginary one for even N.
    double sum = 0;
    for (int k = 0; k <= intervals; k++) {
      double angle = x * Math.cos(Math.PI * k / intervals);
      double weight = (k % 2 == 0 ? 1 : -1) * (k % intervals == 0 ? 1 : 2);
      sum += weight * (intervals % 2 == 0 ? Math.cos(angle) : Math.sin(angle));
    }
    return Math.pow(sum / omega, 2) / 2;
  }

  /**
   * Σₘ (−1)^(mN) J_{(2m + 1) N}(x)/x. By the Jacobi–Anger expansion this is Uhrig's sum over 4Nx,
   * without its cancellation. The ratios Jₗ/Jₗ₋₁ recur downward and J₀ + 2 Σ J₂ₖ = 1 fixes the
   * scale, so no order and no x is too large or too small.
   */
  private static double besselSeries(int intervals, double x) {
    double ratio = 0;
    double series = 0;
    double scale = 0;
    for (int order = 3 * intervals + 40; order >= 1; order--) {
      double difference = 2 * order - x * ratio;
      double divisor = difference == 0 ? Math.ulp(2.0 * order) : difference;
      ratio = x / divisor;
      if (order % (2 * intervals) == intervals) {
        series += intervals % 2 == 1 && order / intervals % 4 == 3 ? -1 : 1;
      }
      series *= order > 1 ? ratio : 1 / divisor;
      scale = ratio * (scale + (order % 2 == 0 ? 2 : 0));
    }
    return series / (1 + scale);
  }

  /** |Σₖ (−1)ᵏ exp(ikz/n)|², for k from 1 to n. */
  private static double alternatingComb(long terms, double z) {
    double n = (double) terms;
    double cosine = Math.cos(z / (2 * n));
    if (Math.abs(cosine) > 0.5) {
      return Math.pow((terms % 2 == 0 ? Math.sin(z / 2) : Math.cos(z / 2)) / cosine, 2);
    }
    double fromTooth = Math.asin(cosine);
    return Math.pow(n * sinc(n * fromTooth) / sinc(fromTooth), 2);
  }

  private static double phase(double duration, double omega) {
    if (!(duration >= 0 && Double.isFinite(duration * omega))) {
      throw new IllegalArgumentException(
          "the duration must not be negative and ωτ must be finite, but τ is %s and ω is %s"
              .formatted(duration, omega));
    }
    return duration * omega;
  }
}
