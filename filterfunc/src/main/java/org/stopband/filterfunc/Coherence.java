package org.stopband.filterfunc;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.stopband.pulse.Band;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;
import org.stopband.quantum.internal.Arguments;

/**
 * The decay of a state under a sequence that is stretched in time: W(τ) = exp(−χ), where χ is twice
 * the {@link Infidelity#ofState state infidelity}. For Gaussian dephasing and ideal pulses χ =
 * ⟨φ²⟩/2, and W is the exact length of the Bloch vector, however small. Otherwise it is right to
 * leading order. W and χ have no unit, and times have that of the sequence's durations. Immutable,
 * and safe to share between threads if the function that gives the sequence is.
 */
public final class Coherence {
  /** W after a time, with the error that the integral over frequency leaves in it. */
  public record Point(double value, double uncertainty) {}

  /** How many doublings the search for T₂ tries. */
  private static final int REACH = 40;

  /** It then goes back by this ratio, until that many times in a row have not decayed. */
  private static final double STRIDE = 1.3;

  private static final int EARLIER_TIMES = 16;

  private final Ket initial;
  private final DoubleFunction<PulseSequence> sequence;
  private final NoiseModel noise;
  private final Band band;

  private Coherence(
      Ket initial, DoubleFunction<PulseSequence> sequence, NoiseModel noise, Band band) {
    this.initial = initial;
    this.sequence = sequence;
    this.noise = noise;
    this.band = band;
  }

  /**
   * The coherence of a state, such as {@code Ket.of("+")}.
   *
   * @param sequence gives the sequence for each total time
   * @param band integrated adaptively, since no one grid suits all times
   */
  public static Coherence of(
      Ket initial, DoubleFunction<PulseSequence> sequence, NoiseModel noise, Band band) {
    return new Coherence(initial, sequence, noise, band);
  }

  /** χ after a time. */
  public double exponent(double time) {
    return time == 0 ? 0 : 2 * infidelity(time).total();
  }

  /** χ/2 after a time, with its sources and its uncertainty. */
  public Infidelity infidelity(double time) {
    Arguments.notNegative("the time", time);
    return Infidelity.ofState(initial, sequence.apply(time), noise, band);
  }

  /** W after a time. */
  public double at(double time) {
    return Math.exp(-exponent(time));
  }

  /** W after a time, with its uncertainty. */
  public Point withUncertainty(double time) {
    if (time == 0) {
      return new Point(1, 0);
    }
    Infidelity half = infidelity(time);
    double value = Math.exp(-2 * half.total());
    return new Point(value, 2 * half.uncertainty() * value);
  }

  /** W after each time. */
  public double[] at(double[] times) {
    return Arrays.stream(times).map(this::at).toArray();
  }

  /**
   * T₂, where W first falls to 1/e. The search doubles a guess until it passes that, and then goes
   * back in steps of 30%. Where W revives, it can miss an earlier dip that is narrower than those.
   */
  public double t2(double guess) {
    double decayed = Arguments.positive("the guess for T2", guess);
    for (int step = 0; exponent(decayed) < 1; step++, decayed *= 2) {
      if (step == REACH) {
        throw new IllegalArgumentException(
            "the coherence stays above 1/e up to %s; the noise may not affect the initial state under this sequence"
                .formatted(decayed));
      }
    }
    // Equal steps could fall on the revivals alone.
    double time = decayed;
    for (int clear = 0; clear < EARLIER_TIMES; ) {
      time /= STRIDE;
      clear++;
      if (exponentIfItFits(time) >= 1) {
        decayed = time;
        clear = 0;
      }
    }
    double unit = decayed;
    double crossing =
        unit
            * new BrentSolver(1e-9, 0)
                .solve(200, share -> exponentIfItFits(share * unit) - 1, 1 / STRIDE, 1);
    if (Math.abs(exponentIfItFits(crossing) - 1) > 1e-3) {
      throw new IllegalArgumentException(
          "the coherence is already below 1/e at %s, the shortest time that the sequence fits into"
              .formatted(crossing));
    }
    return crossing;
  }

  /** χ, or 0 at a time that is too short for the sequence's pulses. */
  private double exponentIfItFits(double time) {
    PulseSequence pulse;
    try {
      pulse = sequence.apply(time);
    } catch (IllegalArgumentException tooShort) {
      return 0;
    }
    return 2 * Infidelity.ofState(initial, pulse, noise, band).total();
  }
}
