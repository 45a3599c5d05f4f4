package org.stopband.grape;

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
import org.stopband.grape.internal.cost.Trial;
import org.stopband.grape.internal.signal.Signals;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;

/**
 * Free values → parameters → signals → amplitudes → costs, and the derivative back through each
 * stage. Costs are numbered: the target error, the infidelity, and then the penalties. Immutable.
 */
final class Chain {
  static final int TARGET = 0;
  static final int NOISE = 1;
  static final List<String> RESERVED = List.of("target", "noise");

  /** A penalty makes its cost from the system, and from the segments after the hardware. */
  record WeightedPenalty(
      double weight, boolean hasGradient, BiFunction<Plant, Segments, Cost> cost) {}

  final PulseSequence template;
  final Plant plant;
  final Controls controls;
  final Signals signals;
  final SignalPath path;
  final @Nullable NoiseTerm noiseTerm;
  final List<String> names;

  /** The names of the penalties that have no gradient. */
  final List<String> withoutGradient = new ArrayList<>();

  /** Nobody changes them. */
  final double[] weights;

  private final List<Cost> costs = new ArrayList<>();

  /** The costs without weights, and their weighted sum's gradient by control and free value. */
  @SuppressWarnings("ArrayRecordComponent")
  record Differential(double[] values, double[][] gradient) {}

  Chain(
      PulseSequence template,
      Plant plant,
      SignalPath path,
      Controls controls,
      @Nullable NoiseTerm noiseTerm,
      Map<String, WeightedPenalty> penalties) {
    this.template = template;
    this.plant = plant;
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
    costs.add(plant.targetCost(path.segments));
    costs.add((trial, weight) -> 0);
    penalties.forEach(
        (name, penalty) -> {
          if (!penalty.hasGradient) {
            withoutGradient.add(name);
          }
          try {
            costs.add(penalty.cost.apply(plant, path.segments));
          } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(
                "penalty '" + name + "': " + refused.getMessage(), refused);
          }
        });
  }

  Segments pulse(double[][] parameters) {
    return path.segments.withAmplitudes(path.amplitudes(signals.signals(parameters)));
  }

  Optional<Infidelity> infidelity(PulseSequence pulse) {
    return Optional.ofNullable(noiseTerm).map(term -> term.infidelity(pulse));
  }

  /** The target error plus the true infidelity. */
  double totalError(double[][] parameters) {
    PulseSequence pulse = PulseAccess.pulse(pulse(parameters));
    return plant.errors(pulse).mean + infidelity(pulse).map(Infidelity::total).orElse(0.0);
  }

  /** The cost that stands for the noise near a pulse, if there is noise. */
  @Nullable Cost noiseCost(double[][] parameters, int level) {
    if (noiseTerm == null) {
      return null;
    }
    Segments pulse = pulse(parameters);
    return noiseTerm.cost(Arrays.stream(pulse.durations).sum(), controls.rate(pulse), level);
  }

  double[] values(double[][] parameters, @Nullable Cost noise) {
    return values(new Trial(pulse(parameters), false), noise, weights);
  }

  /** The parameters are those of the free values. */
  Differential differentiate(
      double[][] free, double[][] parameters, @Nullable Cost noise, double[] factors) {
    double[][] sent = signals.signals(parameters);
    var trial = new Trial(path.segments.withAmplitudes(path.amplitudes(sent)), true);
    double[] values = values(trial, noise, factors);
    return new Differential(
        values,
        signals.pullBack(
            free,
            parameters,
            path.pullBack(
                sent, trial.gradient(), control -> signals.waveforms.get(control)::isHeld)));
  }

  private double[] values(Trial trial, @Nullable Cost noise, double[] factors) {
    double[] values = new double[costs.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = (k == NOISE && noise != null ? noise : costs.get(k)).evaluate(trial, factors[k]);
      if (!Double.isFinite(values[k])) {
        throw new NotFiniteException(
            "the cost '" + names.get(k) + "' must be finite, but is " + values[k]);
      }
    }
    return values;
  }
}
