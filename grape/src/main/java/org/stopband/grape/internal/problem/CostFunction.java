package org.stopband.grape.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.filterfunc.Infidelity;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.PulseEvaluation;
import org.stopband.grape.internal.hardware.SignalPath;
import org.stopband.grape.internal.signal.Signals;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;

/**
 * Free values → parameters → signals → amplitudes → costs, and the derivative back through each
 * stage. Costs are numbered: the target error, the infidelity, and then the penalties. Immutable.
 */
public final class CostFunction {
  public static final int TARGET = 0;
  public static final int NOISE = 1;
  public static final List<String> RESERVED = List.of("target", "noise");

  /** A penalty makes its cost from the system, and from the segments after the hardware. */
  public record WeightedPenalty(
      double weight, boolean hasGradient, BiFunction<ControlledSystem, Segments, Cost> cost) {}

  public final PulseSequence template;
  public final ControlledSystem system;
  public final Controls controls;
  public final Signals signals;
  public final SignalPath path;
  public final @Nullable NoiseTerm noiseTerm;
  public final List<String> names;

  /** The names of the penalties that have no gradient. */
  public final List<String> withoutGradient = new ArrayList<>();

  /** Nobody changes them. */
  public final double[] weights;

  private final List<Cost> costs = new ArrayList<>();

  /** The costs without weights, and their weighted sum's gradient by control and free value. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Differential(double[] values, double[][] gradient) {}

  public CostFunction(
      PulseSequence template,
      ControlledSystem system,
      SignalPath path,
      Controls controls,
      @Nullable NoiseTerm noiseTerm,
      Map<String, WeightedPenalty> penalties) {
    this.template = template;
    this.system = system;
    this.path = path;
    this.controls = controls;
    this.noiseTerm = noiseTerm;
    signals = controls.signals;
    names = Stream.concat(RESERVED.stream(), penalties.keySet().stream()).toList();
    weights =
        DoubleStream.concat(
                DoubleStream.of(1, 1),
                penalties.values().stream().mapToDouble(WeightedPenalty::weight))
            .toArray();
    costs.add(system.targetCost(path.segments));
    costs.add((evaluation, weight) -> 0);
    penalties.forEach(
        (name, penalty) -> {
          if (!penalty.hasGradient) {
            withoutGradient.add(name);
          }
          String what = "penalty '" + name + "'";
          costs.add(Names.inContext(what, () -> penalty.cost.apply(system, path.segments)));
        });
  }

  public Segments pulse(double[][] parameters) {
    return path.segments.withAmplitudes(path.amplitudes(signals.signals(parameters)));
  }

  public Optional<Infidelity> infidelity(PulseSequence pulse) {
    return Optional.ofNullable(noiseTerm).map(term -> term.infidelity(pulse));
  }

  /** The target error plus the true infidelity. */
  public double totalError(double[][] parameters) {
    PulseSequence pulse = PulseAccess.pulse(pulse(parameters));
    return system.errors(pulse).mean + infidelity(pulse).map(Infidelity::total).orElse(0.0);
  }

  /** The cost that stands for the noise near a pulse, if there is noise. */
  public @Nullable Cost noiseCost(double[][] parameters, int level) {
    if (noiseTerm == null) {
      return null;
    }
    Segments pulse = pulse(parameters);
    return noiseTerm.cost(Arrays.stream(pulse.durations).sum(), controls.rate(pulse), level);
  }

  public double[] values(double[][] parameters, @Nullable Cost noise) {
    return values(new PulseEvaluation(pulse(parameters), false), noise, weights);
  }

  /** The parameters are those of the free values. */
  public Differential differentiate(
      double[][] free, double[][] parameters, @Nullable Cost noise, double[] factors) {
    double[][] sent = signals.signals(parameters);
    var evaluation = new PulseEvaluation(path.segments.withAmplitudes(path.amplitudes(sent)), true);
    double[] values = values(evaluation, noise, factors);
    return new Differential(
        values,
        signals.pullBack(
            free,
            parameters,
            path.pullBack(
                sent, evaluation.gradient(), control -> signals.waveforms.get(control)::isHeld)));
  }

  private double[] values(PulseEvaluation evaluation, @Nullable Cost noise, double[] factors) {
    double[] values = new double[costs.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] =
          (k == NOISE && noise != null ? noise : costs.get(k)).evaluate(evaluation, factors[k]);
      if (!Double.isFinite(values[k])) {
        throw new NotFiniteException(
            "the cost '" + names.get(k) + "' must be finite, but is " + values[k]);
      }
    }
    return values;
  }
}
