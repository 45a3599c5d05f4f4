package org.stopband.grape;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.Trial;
import org.stopband.grape.internal.signal.Signals;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;

/**
 * Free values → parameters → signals → amplitudes → costs, and the derivative back through each
 * stage. Costs are numbered: the target error, the infidelity, and then the penalties. Immutable.
 */
final class Chain {
  static final int TARGET = 0;
  static final int NOISE = 1;
  static final List<String> RESERVED = List.of("target", "noise");

  final Signals signals;
  final SignalPath path;
  final List<String> names;

  /** Nobody changes them. */
  final double[] weights;

  private final List<Cost> costs = new ArrayList<>();

  /** The values of the costs, without weights. */
  static final class Evaluation {
    final double[] values;

    /** Of the weighted sum, by control and then by free value; empty unless it was asked for. */
    final double[][] gradient;

    Evaluation(double[] values, double[][] gradient) {
      this.values = values;
      this.gradient = gradient;
    }
  }

  Chain(
      Signals signals,
      SignalPath path,
      Plant plant,
      Map<String, ProblemBuilder.Weighted> penalties) {
    this.signals = signals;
    this.path = path;
    names = Stream.concat(RESERVED.stream(), penalties.keySet().stream()).toList();
    weights =
        DoubleStream.concat(
                DoubleStream.of(1, 1),
                penalties.values().stream().mapToDouble(ProblemBuilder.Weighted::weight))
            .toArray();
    costs.add(plant.targetCost(path.segments));
    costs.add((trial, weight) -> 0);
    penalties.forEach(
        (name, weighted) -> {
          try {
            costs.add(weighted.penalty().on(plant, path.segments));
          } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(
                "penalty '" + name + "': " + refused.getMessage(), refused);
          }
        });
  }

  Segments pulse(double[][] parameters) {
    return path.segments.withAmplitudes(path.amplitudes(signals.signals(parameters)));
  }

  double[] values(double[][] parameters, @Nullable Cost noise) {
    return values(new Trial(pulse(parameters), false), noise, weights);
  }

  /** The parameters are those of the free values. */
  Evaluation differentiate(
      double[][] free, double[][] parameters, @Nullable Cost noise, double[] factors) {
    double[][] sent = signals.signals(parameters);
    var trial = new Trial(path.segments.withAmplitudes(path.amplitudes(sent)), true);
    double[] values = values(trial, noise, factors);
    return new Evaluation(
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
