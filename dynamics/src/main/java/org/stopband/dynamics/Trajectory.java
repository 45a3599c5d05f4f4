package org.stopband.dynamics;

import java.util.List;
import org.stopband.dynamics.internal.stochastic.Walk;
import org.stopband.quantum.Ket;

/** One random run through the whole pulse, whatever the simulation's times. Immutable. */
public final class Trajectory {
  /**
   * A quantum jump.
   *
   * @param time when it happened
   * @param operator the name of its collapse operator
   */
  public record Jump(double time, String operator) {}

  private final Expectations expectations;
  private final Ket finalState;
  private final List<Jump> jumps;

  Trajectory(Setup setup, Expectations expectations, Walk walk) {
    this.expectations = expectations;
    finalState = Ket.of(walk.state().re, walk.state().im).withDims(setup.pulse.dims());
    List<String> names = List.copyOf(setup.collapse.keySet());
    jumps =
        walk.clicks.stream()
            .map(click -> new Jump(click.time(), names.get(click.operator())))
            .toList();
  }

  /** The observables in this run alone, which have no standard error. */
  public Expectations expectations() {
    return expectations;
  }

  /** The normalised state at τ. */
  public Ket finalState() {
    return finalState;
  }

  /** The jumps from 0 to τ, in order. */
  public List<Jump> jumps() {
    return jumps;
  }
}
