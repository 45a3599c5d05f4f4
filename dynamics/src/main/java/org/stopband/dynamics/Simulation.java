package org.stopband.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.dynamics.internal.simulation.DeterministicSolver;
import org.stopband.dynamics.internal.simulation.InitialStates;
import org.stopband.dynamics.internal.simulation.Observables;
import org.stopband.dynamics.internal.simulation.OutputSchedule;
import org.stopband.dynamics.internal.simulation.SimulationSetup;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.SmoothPulse;
import org.stopband.pulse.internal.AmplitudeCurves;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Channel;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.operators.OperatorAccess;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * A pulse, its collapse operators Lₖ, and what to look at when:
 *
 * <pre>dρ/dt = −i [H(t), ρ] + Σₖ (Lₖ ρ Lₖ† − ½ {Lₖ†Lₖ, ρ})</pre>
 *
 * <p>{@linkplain #withLoss Loss} adds the last term alone. Its own methods solve this, or without
 * collapse operators the Schrödinger equation, with the pulse's classical noise off. The sampled
 * solvers take the same simulation. They choose their own steps, so they refuse an ODE integrator,
 * and they cut a smooth pulse into segments to an accuracy of 1e-4.
 *
 * <p>With ħ = 1, times are in the pulse's unit, and each Lₖ has the units of 1/√time. Immutable,
 * and safe to share between threads if its listener is.
 *
 * <pre>{@code
 * double[] z = Simulation.of(pulse).withCollapse("decay", Ladder.annihilation(2).times(0.1))
 *     .withObservable("z", Z).expectations(Ket.of("1")).values("z");
 * }</pre>
 */
public final class Simulation {
  private static final int MOST_TIMES = 10_000_000;

  final SimulationSetup setup;

  private Simulation(SimulationSetup setup) {
    this.setup = setup;
  }

  /** By exact exponentials, at 201 times from 0 to τ. It observes the populations p0, p1, …. */
  public static Simulation of(PulseSequence pulse) {
    return new Simulation(new SimulationSetup(pulse, null));
  }

  /** The same by Dormand-Prince 8(5,3), with the amplitudes taken at the integrator's own times. */
  public static Simulation of(SmoothPulse pulse) {
    return new Simulation(
        new SimulationSetup(PulseAccess.pulse(AmplitudeCurves.of(pulse).segments), pulse));
  }

  /** One more collapse operator, with the root of its rate included. It is on throughout. */
  public Simulation withCollapse(String name, Operator operator) {
    return with(decay(name, operator, /* refills= */ true));
  }

  /**
   * One more collapse operator L = √rate × operator. The rate takes the amplitudes of the controls
   * that it names, and the time since the start of the whole pulse. A {@link PulseSequence} takes
   * it at the midpoint of each segment, and a {@link SmoothPulse} follows it continuously. A solver
   * refuses a rate that it finds negative or not finite.
   */
  public Simulation withCollapse(String name, Operator operator, Coefficient rate) {
    return with(decay(name, operator, /* refills= */ true), rate);
  }

  /**
   * One more loss operator L, which adds −(i/2) L†L to H. What decays is gone: the norm or trace
   * falls, and no result is renormalised. The observables then end with that trace, named {@code
   * remaining} (with a further _ if that name is taken). Without collapse operators, states stay
   * kets.
   */
  public Simulation withLoss(String name, Operator operator) {
    return with(decay(name, operator, /* refills= */ false));
  }

  /**
   * The same for L = √rate × operator, with a rate as in {@link #withCollapse(String, Operator,
   * Coefficient)}.
   */
  public Simulation withLoss(String name, Operator operator, Coefficient rate) {
    return with(decay(name, operator, /* refills= */ false), rate);
  }

  private Decay decay(String name, Operator operator, boolean refills) {
    var decay = new Decay(name, OperatorAccess.matrix(operator), null, refills);
    Dims.common(decay.label(), setup.pulse.dims(), operator.dims());
    return decay;
  }

  private Simulation with(Decay decay, Coefficient rate) {
    Terms terms = PulseAccess.structure(setup.pulse).terms();
    Names.inContext(
        "the rate of " + decay.label(),
        () -> rate.controls().stream().map(terms::control).toList());
    return with(decay.at(rate));
  }

  private Simulation with(Decay decay) {
    return changed(
        copy ->
            add(
                Decay.kind(decay.refills()),
                decay.refills() ? copy.collapse : copy.loss,
                decay.name(),
                decay));
  }

  /** One more Hermitian observable. The first replaces the populations. */
  public Simulation withObservable(String name, Operator operator) {
    OperatorMatrix matrix = OperatorAccess.hermitian("observable '" + name + "'", operator);
    Dims.common("observable '" + name + "'", setup.pulse.dims(), operator.dims());
    return changed(copy -> add("observable", copy.observed, name, matrix));
  }

  private static <T> void add(String kind, Map<String, T> named, String name, T value) {
    if (name.isBlank() || named.put(name, value) != null) {
      throw Arguments.refusal("each %s needs a name of its own, but got '%s'", kind, name);
    }
  }

  /**
   * These times within the pulse, in any order. At the time of an ideal gate, the gate has acted.
   */
  public Simulation withTimes(double... times) {
    if (times.length == 0) {
      throw new IllegalArgumentException("a simulation needs at least one time");
    }
    double end = setup.pulse.duration();
    double[] checked = Arrays.stream(times).map(t -> OutputSchedule.checked(t, end)).toArray();
    return changed(copy -> copy.times = checked);
  }

  /** This many equally spaced times from 0 to τ. */
  public Simulation withPoints(int count) {
    if (count < 2 || count > MOST_TIMES) {
      throw new IllegalArgumentException(
          "the number of times must lie from 2 to " + MOST_TIMES + ", but is " + count);
    }
    return changed(copy -> copy.times = setup.spread(count));
  }

  /** Another way to cross a segment, for the methods of this class and for {@link Correlations}. */
  public Simulation withIntegrator(Integrator integrator) {
    if (integrator.ode == null && setup.smooth != null) {
      throw new IllegalArgumentException(
          "smooth amplitudes need an ODE integrator; toSequence gives a pulse for the exact route");
    }
    return changed(
        copy -> {
          copy.ode = integrator.ode;
          copy.odeChosen = integrator.ode != null;
        });
  }

  /** Reports progress, one call at a time. Interrupting the calling thread cancels a run too. */
  public Simulation withListener(Consumer<SimulationProgress> listener) {
    return changed(
        copy ->
            copy.listener =
                (monitor, fraction) -> listener.accept(new SimulationProgress(monitor, fraction)));
  }

  private Simulation changed(Consumer<SimulationSetup> change) {
    SimulationSetup copy = setup.copy();
    change.accept(copy);
    return new Simulation(copy);
  }

  /** The times of every result. */
  public double[] times() {
    return setup.times.clone();
  }

  /** The observables from a normalised state. No state is kept. */
  public Expectations expectations(Ket initial) {
    ComplexMatrix column = InitialStates.checked(initial, setup.pulse.dims());
    if (!setup.collapse.isEmpty()) {
      return expectations(column.times(column.adjoint()));
    }
    Observables observables = setup.observables();
    double[] values = new double[setup.resultSize(observables)];
    new DeterministicSolver(setup)
        .columns(column, (state, time) -> observables.record(state, time, values));
    return new Expectations(setup.times, observables, values);
  }

  /** The observables from a density matrix. No state is kept. */
  public Expectations expectations(Operator initial) {
    return expectations(InitialStates.checked(initial, setup.pulse.dims()));
  }

  private Expectations expectations(ComplexMatrix density) {
    Observables observables = setup.observables();
    double[] values = new double[setup.resultSize(observables)];
    new DeterministicSolver(setup)
        .densities(
            PackedHermitian.pack(density),
            (state, time) -> observables.record(state, time, values));
    return new Expectations(setup.times, observables, values);
  }

  /** |ψ(t)⟩ at each time, if there are no collapse operators. Loss shortens it. */
  public List<Ket> kets(Ket initial) {
    Ket[] kets = new Ket[setup.times.length];
    new DeterministicSolver(setup)
        .columns(
            InitialStates.checked(initial, setup.pulse.dims()),
            (state, time) -> kets[time] = Ket.of(state.re, state.im).withDims(setup.pulse.dims()));
    return List.of(kets);
  }

  /** ρ(t) at each time. */
  public List<Operator> densities(Operator initial) {
    Operator[] densities = new Operator[setup.times.length];
    new DeterministicSolver(setup)
        .densities(
            PackedHermitian.pack(InitialStates.checked(initial, setup.pulse.dims())),
            (state, time) ->
                densities[time] =
                    Matrices.toOperator(
                        PackedHermitian.unpack(setup.pulse.dimension(), state, 0, 1),
                        setup.pulse.dims()));
    return List.of(densities);
  }

  /** U(t) at each time, if there are no collapse operators. With loss it is not unitary. */
  public List<Operator> propagators() {
    Operator[] propagators = new Operator[setup.times.length];
    new DeterministicSolver(setup)
        .columns(
            ComplexMatrix.identity(setup.pulse.dimension()),
            (state, time) -> propagators[time] = Matrices.toOperator(state, setup.pulse.dims()));
    return List.of(propagators);
  }

  /** U(τ), whatever the times. */
  public Operator propagator() {
    return withTimes(setup.pulse.duration()).propagators().get(0);
  }

  /** The map from ρ(0) to ρ(t), at each time. */
  public List<Channel> channels() {
    return new DeterministicSolver(setup).channels();
  }

  /** The map from ρ(0) to ρ(τ), whatever the times. */
  public Channel channel() {
    return withTimes(setup.pulse.duration()).channels().get(0);
  }
}
