package org.stopband.dynamics;

import org.stopband.dynamics.internal.Timeline;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Matrices;

/**
 * The noise-free solution of i dU/dt = H(t) U, U(0) = 1. Each segment is diagonalised, so the
 * result is exact to rounding error however long the segment is. Immutable.
 */
public final class Evolution {
  /** A caller's own sum of the segment lengths may miss τ by about this fraction. */
  private static final double TIME_SLACK = 1e-10;

  private final PulseSequence pulse;
  private final Timeline timeline;

  private Evolution(PulseSequence pulse) {
    this.pulse = pulse;
    timeline = Timeline.of(pulse);
  }

  /** Propagates through a pulse. */
  public static Evolution of(PulseSequence pulse) {
    return new Evolution(pulse);
  }

  /** The pulse. */
  public PulseSequence pulse() {
    return pulse;
  }

  /** U(τ), on the whole space. */
  public Operator propagator() {
    return Matrices.toOperator(timeline.propagator, pulse.dims());
  }

  /** U(t), for a time from 0 to τ. At the time of an ideal gate, the gate has acted. */
  public Operator propagatorAt(double time) {
    double duration = pulse.duration();
    if (!(time >= -TIME_SLACK * duration && time <= duration + TIME_SLACK * duration)) {
      throw new IllegalArgumentException(
          "the time must lie within the pulse, from 0 to " + duration + ", but is " + time);
    }
    return time >= duration
        ? propagator()
        : Matrices.toOperator(timeline.propagatorAt(Math.max(time, 0)), pulse.dims());
  }

  /** U(t)|initial⟩, for a normalised state. */
  public Ket stateAt(double time, Ket initial) {
    Matrices.normalized("the initial state", initial);
    return propagatorAt(time).times(initial);
  }
}
