package org.stopband.dynamics.internal.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.dynamics.internal.equations.ExactStepper;
import org.stopband.dynamics.internal.equations.OdeStepper;
import org.stopband.dynamics.internal.equations.OpenSystem;
import org.stopband.dynamics.internal.equations.Stepper;
import org.stopband.kernels.Monitor;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.SmoothPulse;
import org.stopband.pulse.internal.Flattening;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** The contents of a simulation, for its solvers. Only a fresh copy is ever changed. */
public final class SimulationSetup {
  /**
   * How closely sampled solvers follow a smooth pulse, which is far below their own statistical
   * error.
   */
  private static final double SAMPLED_ACCURACY = 1e-4;

  /** For a smooth pulse, its segments. */
  public final PulseSequence pulse;

  public final @Nullable SmoothPulse smooth;
  public final Map<String, Decay> collapse = new LinkedHashMap<>();
  public final Map<String, Decay> loss = new LinkedHashMap<>();
  public final Map<String, OperatorMatrix> observed = new LinkedHashMap<>();
  public double[] times;

  /** Null for the exact route. */
  public @Nullable OdeStepper ode;

  /** Whether the caller chose the ODE integrator. */
  public boolean odeChosen;

  public ObjDoubleConsumer<Monitor> listener = (monitor, fraction) -> {};

  public SimulationSetup(PulseSequence pulse, @Nullable SmoothPulse smooth) {
    this.pulse = pulse;
    this.smooth = smooth;
    times = spread(201);
    ode = smooth == null ? null : OdeStepper.of(OdeStepper.Method.DORMAND_PRINCE_853);
  }

  public SimulationSetup copy() {
    var copy = new SimulationSetup(pulse, smooth);
    copy.collapse.putAll(collapse);
    copy.loss.putAll(loss);
    copy.observed.putAll(observed);
    copy.times = times;
    copy.ode = ode;
    copy.odeChosen = odeChosen;
    copy.listener = listener;
    return copy;
  }

  public Stepper stepper() {
    return ode == null ? new ExactStepper() : ode;
  }

  public double[] spread(int points) {
    return IntStream.range(0, points)
        .mapToDouble(k -> pulse.duration() * (k / (points - 1.0)))
        .toArray();
  }

  /** The collapse operators, and then the loss operators. */
  public List<Decay> decays() {
    return Stream.concat(collapse.values().stream(), loss.values().stream()).toList();
  }

  public OpenSystem system() {
    return smooth == null
        ? OpenSystem.piecewise(Flattening.of(pulse), decays())
        : OpenSystem.smooth(smooth, decays());
  }

  /** The system for a sampled solver, which steps in its own way. It has no curves. */
  public OpenSystem piecewiseSystem() {
    if (odeChosen) {
      throw new IllegalArgumentException(
          "sampled solvers take their own steps, so they have no use for the integrator " + ode);
    }
    return smooth == null ? system() : Staircase.of(smooth, decays(), SAMPLED_ACCURACY);
  }

  public Observables observables() {
    return new Observables(pulse.dimension(), observed, !loss.isEmpty());
  }

  /** The length of the vector that {@link Observables} fills, which must fit in memory. */
  public int resultSize(Observables observables) {
    double size = (double) times.length * observables.count();
    // A result holds a standard error beside each value.
    Dims.requireRoom(
        "a result of " + observables.count() + " observables at " + times.length + " times",
        2 * size,
        "ask for fewer times or observables");
    return (int) size;
  }

  public Monitor monitor(double total) {
    return new Monitor(total, listener);
  }
}
