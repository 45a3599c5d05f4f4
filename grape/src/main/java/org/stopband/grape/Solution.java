package org.stopband.grape;

import java.util.Optional;
import org.stopband.filterfunc.Infidelity;
import org.stopband.pulse.PulseSequence;

/** The best pulse of a run. Its errors come from a replay of that pulse. Immutable. */
public final class Solution {
  private final PulseSequence pulse;
  private final double targetError;
  private final Optional<Infidelity> infidelity;
  private final Stop stop;
  private final int start;
  private final double[] history;

  Solution(ControlProblem problem, PulseSequence pulse, Stop stop, int start, double[] history) {
    this.pulse = pulse;
    this.stop = stop;
    this.start = start;
    this.history = history;
    targetError = problem.targetError(pulse);
    infidelity = problem.infidelity(pulse);
  }

  /** The template with the optimised amplitudes. */
  public PulseSequence pulse() {
    return pulse;
  }

  /** The error of the gate or state without noise. */
  public double targetError() {
    return targetError;
  }

  /** The infidelity from noise; empty if the problem has none. */
  public Optional<Infidelity> infidelity() {
    return infidelity;
  }

  /** The target error plus the total infidelity. */
  public double totalError() {
    return targetError + infidelity.map(Infidelity::total).orElse(0.0);
  }

  /** Why the run ended. */
  public Stop stop() {
    return stop;
  }

  /** The index of the start that found the pulse, from 0. */
  public int start() {
    return start;
  }

  /** The iterations that this start took. */
  public int iterations() {
    return history.length - 1;
  }

  /** That start's least total error so far: at its guess, and after each iteration. */
  public double[] history() {
    return history.clone();
  }

  @Override
  public String toString() {
    return "Solution with total error "
        + totalError()
        + " after "
        + iterations()
        + " iterations: "
        + stop;
  }
}
