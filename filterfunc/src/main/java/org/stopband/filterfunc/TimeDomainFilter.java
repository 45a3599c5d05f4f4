package org.stopband.filterfunc;

import java.util.Arrays;
import java.util.List;
import org.stopband.filterfunc.internal.timedomain.NoisySegment;
import org.stopband.filterfunc.internal.timedomain.SampledCorrelation;
import org.stopband.filterfunc.internal.timedomain.SegmentPair;
import org.stopband.kernels.Parallel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.NotFiniteException;

/**
 * The filter function of one noise source as a function of the lag u:
 *
 * <pre>f(u) = ∫₀^{τ−u} dt tr(B̃(t + u) B̃(t)),   B̃(t) = s(t) U(t)† B U(t)</pre>
 *
 * <p>The trace is removed and a subspace is treated as in {@link FilterFunction}, so F(ω) = 2 ∫₀^τ
 * du f(u) cos ωu. Results are exact to rounding, for ideal and finite pulses. The lag is a time,
 * and f has the unit of (s B)² t. Immutable, and safe to share between threads.
 */
public final class TimeDomainFilter {
  /** The share of its bound by which rounding may take the Gaussian phase below zero. */
  private static final double ROUNDING = 1e-12;

  private final String source;
  private final List<NoisySegment> segments;
  private final double duration;
  private final int levels;

  private TimeDomainFilter(PulseSequence pulse, String source) {
    this.source = source;
    segments = NoisySegment.of(pulse, source);
    duration = pulse.duration();
    levels = pulse.subspace().length;
  }

  /** The filter of a noise source. It lists every segment of the sequence. */
  public static TimeDomainFilter of(PulseSequence pulse, String source) {
    return new TimeDomainFilter(pulse, source);
  }

  /** f(lag), which is even, and zero from the pulse's duration on. */
  public double at(double lag) {
    if (Double.isNaN(lag)) {
      throw new IllegalArgumentException("the lag must be a number, but is NaN");
    }
    double distance = Math.abs(lag);
    if (distance >= duration) {
      return 0;
    }
    double sum = 0;
    int first = 0;
    for (NoisySegment early : segments) {
      for (int k = first; k < segments.size(); k++) {
        NoisySegment late = segments.get(k);
        double shift = distance - (late.start - early.start);
        if (shift <= -early.length) {
          break;
        }
        if (shift >= late.length) {
          first = k + 1;
        } else {
          sum += new SegmentPair(early, late).at(shift);
        }
      }
    }
    return finite(sum);
  }

  /**
   * χ = (4/d) ∫₀^τ du C(u) f(u), which is twice the leading-order infidelity. For a qubit that
   * dephases by the angle φ it is ⟨φ²⟩/2. The autocorrelation C(u) = ⟨b(t + u) b(t)⟩ is linear
   * between its samples. The cost grows as the square of the number of segments.
   *
   * @param lags ascending from 0 to at least the pulse's duration
   * @throws IllegalArgumentException if the lags end too early, or χ is negative, which no true
   *     autocorrelation gives
   */
  public double gaussianPhase(double[] lags, double[] values) {
    var correlation = new SampledCorrelation(lags, values, duration);
    double[] rows = new double[segments.size()];
    Parallel.forEach(
        rows.length,
        2000.0 * rows.length + 200.0 * lags.length,
        late -> {
          for (int early = 0; early <= late; early++) {
            rows[late] +=
                new SegmentPair(segments.get(early), segments.get(late)).against(correlation);
          }
        });
    double phase = finite(4 * Arrays.stream(rows).sum() / levels);
    double reach = segments.stream().mapToDouble(NoisySegment::reach).sum();
    if (phase < -ROUNDING * correlation.largest() * reach * reach) {
      throw new IllegalArgumentException(
          "the Gaussian phase cannot be negative, but these samples give %s; they are too noisy for this pulse, or are no autocorrelation"
              .formatted(phase));
    }
    return Math.max(0, phase);
  }

  /**
   * exp(−χ), with χ from {@link #gaussianPhase}. It is the coherence to all orders for a qubit
   * under Gaussian dephasing noise and ideal π pulses.
   */
  public double coherence(double[] lags, double[] values) {
    return Math.exp(-gaussianPhase(lags, values));
  }

  private double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new NotFiniteException(
          "the time-domain filter of noise source '%s' overflows; use units in which times and rates are nearer 1"
              .formatted(source));
    }
    return value;
  }
}
