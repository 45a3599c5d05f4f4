package org.stopband.dynamics;

import org.stopband.dynamics.internal.simulation.OutputSchedule;
import org.stopband.dynamics.internal.unitary.PropagatorTree;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Matrices;

/**
 * The noise-free solution of i dU/dt = H(t) U, U(0) = 1. Each segment is diagonalised, so the
 * result is exact to rounding error however long the segment is.
 *
 * <p>With ħ = 1, times are in the pulse's unit. Immutable, and safe to share between threads.
 */
public final class Evolution {
  private final PulseSequence pulse;
  private final PropagatorTree timeline;

  private Evolution(PulseSequence pulse) {
    this.pulse = pulse;
    timeline = PropagatorTree.of(pulse);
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
    return Matrices.toOperator(
        timeline.propagatorAt(OutputSchedule.checked(time, pulse.duration())), pulse.dims());
  }

  /** U(t)|initial⟩, for a normalised state. */
  public Ket stateAt(double time, Ket initial) {
    Matrices.normalized("the initial state", initial);
    return propagatorAt(time).times(initial);
  }
}
