package org.stopband.dynamics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.Averages;
import org.stopband.dynamics.internal.Model;
import org.stopband.dynamics.internal.Observables;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.SmoothPulse;
import org.stopband.pulse.internal.Curves;
import org.stopband.quantum.internal.Dims;

/**
 * The contents of a {@link Simulation}, for the solvers of this package. Only a fresh copy is ever
 * changed.
 */
final class Setup {
  /**
   * How closely sampled solvers follow a smooth pulse, which is far below their own statistical
   * error.
   */
  private static final double SAMPLED_ACCURACY = 1e-4;

  /** For a smooth pulse, its segments. */
  final PulseSequence pulse;

  final @Nullable SmoothPulse smooth;
  final Map<String, ComplexMatrix> collapse = new LinkedHashMap<>();
  final Map<String, ComplexMatrix> observed = new LinkedHashMap<>();
  double[] times;

  /** Null until the caller chooses one. */
  @Nullable Integrator chosenIntegrator;

  Consumer<SimulationProgress> listener = progress -> {};

  Setup(PulseSequence pulse, @Nullable SmoothPulse smooth) {
    this.pulse = pulse;
    this.smooth = smooth;
    times = spread(201);
  }

  Setup copy() {
    var copy = new Setup(pulse, smooth);
    copy.collapse.putAll(collapse);
    copy.observed.putAll(observed);
    copy.times = times;
    copy.chosenIntegrator = chosenIntegrator;
    copy.listener = listener;
    return copy;
  }

  Integrator integrator() {
    if (chosenIntegrator != null) {
      return chosenIntegrator;
    }
    return smooth == null ? Integrator.exact() : Integrator.dormandPrince853();
  }

  double[] spread(int points) {
    return IntStream.range(0, points)
        .mapToDouble(k -> pulse.duration() * (k / (points - 1.0)))
        .toArray();
  }

  Model model() {
    return model(smooth == null ? SmoothPulse.of(pulse) : smooth);
  }

  private Model model(SmoothPulse of) {
    return new Model(Curves.of(of), List.copyOf(collapse.values()));
  }

  /** The model for a sampled solver, which steps in its own way. It has no curves. */
  Model piecewiseModel() {
    if (chosenIntegrator != null && !chosenIntegrator.isExact()) {
      throw new IllegalArgumentException(
          "sampled solvers take their own steps, so they have no use for the integrator "
              + chosenIntegrator);
    }
    return model(SmoothPulse.of(smooth == null ? pulse : smooth.toSequence(SAMPLED_ACCURACY)));
  }

  Observables observables() {
    return new Observables(pulse.dimension(), observed);
  }

  /** The length of the vector that {@link Observables} fills, which must fit in memory. */
  int resultSize(Observables observables) {
    double size = (double) times.length * observables.count();
    // A result holds a standard error beside each value.
    Dims.requireRoom(
        "a result of " + observables.count() + " observables at " + times.length + " times",
        2 * size,
        "; ask for fewer times or observables");
    return (int) size;
  }

  Monitor monitor(double total) {
    return new Monitor(
        total, (monitor, fraction) -> listener.accept(new SimulationProgress(monitor, fraction)));
  }

  /** From a vector that {@link Observables} filled in one run. */
  Expectations expectations(Observables observables, double[] values) {
    return new Expectations(times, observables.names, values, new double[values.length], 0);
  }

  /** From the averages of such vectors. */
  Expectations expectations(Observables observables, Averages averages) {
    return new Expectations(
        times, observables.names, averages.mean, averages.standardErrors(), averages.count());
  }
}
