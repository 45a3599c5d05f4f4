package org.stopband.filterfunc;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;

/**
 * The decay of a state under a sequence that is stretched in time: W(τ) = exp(−χ), where χ is twice
 * the {@link Infidelity#ofState state infidelity}. For Gaussian dephasing and ideal pulses χ =
 * ⟨φ²⟩/2, and W is the exact length of the Bloch vector, however small. Otherwise it is right to
 * leading order. Immutable.
 */
public final class Coherence {
  /** How many doublings the search for T₂ tries. */
  private static final int REACH = 60;

  private final Ket initial;
  private final DoubleFunction<PulseSequence> sequence;
  private final NoiseModel noise;
  private final FrequencyRule rule;

  private Coherence(
      Ket initial, DoubleFunction<PulseSequence> sequence, NoiseModel noise, FrequencyRule rule) {
    this.initial = initial;
    this.sequence = sequence;
    this.noise = noise;
    this.rule = rule;
  }

  /**
   * The coherence of a state, such as {@code Ket.of("+")}.
   *
   * @param sequence gives the sequence for each total time
   */
  public static Coherence of(
      Ket initial, DoubleFunction<PulseSequence> sequence, NoiseModel noise, FrequencyRule rule) {
    return new Coherence(initial, sequence, noise, rule);
  }

  /** χ after a time. */
  public double exponent(double time) {
    if (!(time >= 0 && time < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the time must be finite and not negative, but is " + time);
    }
    return time == 0
        ? 0
        : 2 * Infidelity.ofState(initial, sequence.apply(time), noise, rule).total();
  }

  /** W after a time. */
  public double at(double time) {
    return Math.exp(-exponent(time));
  }

  /** W after each time. */
  public double[] at(double[] times) {
    return Arrays.stream(times).map(this::at).toArray();
  }

  /**
   * T₂, where W falls to 1/e. The search doubles or halves a guess until it passes that, so where W
   * revives, it finds a crossing near the guess.
   */
  public double t2(double guess) {
    if (!(guess > 0)) {
      throw new IllegalArgumentException("the guess for T2 must be above zero, but is " + guess);
    }
    boolean decayed = exponent(guess) >= 1;
    double factor = decayed ? 0.5 : 2;
    double time = guess;
    for (int step = 0; step < REACH; step++, time *= factor) {
      if ((exponent(time * factor) >= 1) != decayed) {
        double low = decayed ? time * factor : time;
        return low
            * new BrentSolver(1e-9, 0).solve(200, stretch -> exponent(stretch * low) - 1, 1, 2);
      }
    }
    throw new IllegalArgumentException(
        "the coherence does not cross 1/e between " + guess + " and " + time);
  }
}
