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
import org.stopband.grape.internal.cost.TargetCost;
import org.stopband.grape.internal.signal.Signals;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.NotFiniteException;

/**
 * Free values → parameters → signals → amplitudes → costs, and the derivative back through each
 * stage. Costs are numbered: the target error, the infidelity, and then the penalties. Immutable.
 */
public final class CostFunction {
  public static final int TARGET = 0;
  public static final int NOISE = 1;
  public static final List<String> RESERVED = List.of("target", "noise");

  /** A penalty makes its cost from the system, and from the pulse after the hardware. */
  public record WeightedPenalty(
      double weight, boolean hasGradient, BiFunction<ControlledSystem, Assembly, Cost> cost) {}

  /** A part of the template, and the system with that part's own target. */
  public record PartTarget(Assembly part, ControlledSystem system) {}

  public final ControlledSystem system;
  public final Controls controls;
  public final Signals signals;
  public final VariedPulse varied;
  public final @Nullable NoiseTerm noiseTerm;
  public final List<String> names;

  /** The names of the penalties that have no gradient. */
  public final List<String> withoutGradient = new ArrayList<>();

  /** Nobody changes them. */
  public final double[] weights;

  /** The target error, without that of the parts. */
  final TargetCost ofWhole;

  private final List<Cost> costs = new ArrayList<>();
  private final List<Cost> ofParts = new ArrayList<>();

  /** The costs without weights, and their weighted sum's gradient by control and free value. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Differential(double[] values, double[][] gradient) {}

  public CostFunction(
      ControlledSystem system,
      List<PartTarget> partTargets,
      VariedPulse varied,
      Controls controls,
      @Nullable NoiseTerm noiseTerm,
      Map<String, WeightedPenalty> penalties) {

    this.system = system;
    this.varied = varied;
    this.controls = controls;
    this.noiseTerm = noiseTerm;
    signals = controls.signals;
    names = Stream.concat(RESERVED.stream(), penalties.keySet().stream()).toList();
    weights =
        DoubleStream.concat(
                DoubleStream.of(1, 1),
                penalties.values().stream().mapToDouble(WeightedPenalty::weight))
            .toArray();
    partTargets.forEach(target -> ofParts.add(cost(target)));
    ofWhole = system.targetCost(varied.assembly);
    costs.add(
        (evaluation, weight) ->
            ofWhole.evaluate(evaluation, weight)
                + Arrays.stream(partErrors(evaluation, weight)).sum());
    costs.add((evaluation, weight) -> 0);
    penalties.forEach(
        (name, penalty) -> {
          if (!penalty.hasGradient) {
            withoutGradient.add(name);
          }
          String what = "penalty '" + name + "'";
          costs.add(Names.inContext(what, () -> penalty.cost.apply(system, varied.assembly)));
        });
  }

  private static Cost cost(PartTarget target) {
    Cost alone = target.system.targetCost(target.part);
    return (evaluation, weight) ->
        evaluation.evaluate(
            target.part.withLeaves(
                leaf ->
                    (leaf < target.part.varied ? evaluation.assembly : target.part)
                        .leaves.get(leaf)),
            alone,
            weight);
  }

  /** The error of each part that has a target of its own. */
  public double[] partErrors(PulseEvaluation evaluation, double weight) {
    return ofParts.stream().mapToDouble(cost -> cost.evaluate(evaluation, weight)).toArray();
  }

  public Assembly pulse(double[][] parameters) {
    return varied.at(signals.signals(parameters));
  }

  /** The same with the structure of the template. */
  public PulseSequence sequence(double[][] parameters) {
    return varied.sequence(pulse(parameters));
  }

  public Optional<Infidelity> infidelity(PulseSequence pulse) {
    return Optional.ofNullable(noiseTerm).map(term -> term.infidelity(pulse));
  }

  /** The target error plus the true infidelity. */
  public double totalError(double[][] parameters) {
    PulseSequence pulse = sequence(parameters);
    double parts =
        Arrays.stream(partErrors(new PulseEvaluation(pulse(parameters), false), 0)).sum();
    return system.errors(pulse).mean + parts + infidelity(pulse).map(Infidelity::total).orElse(0.0);
  }

  /** The cost that stands for the noise near a pulse, if there is noise. */
  public @Nullable Cost noiseCost(double[][] parameters, int level) {
    if (noiseTerm == null) {
      return null;
    }
    return noiseTerm.cost(controls.rate(pulse(parameters)), level);
  }

  public double[] values(double[][] parameters, @Nullable Cost noise) {
    return values(new PulseEvaluation(pulse(parameters), false), noise, weights);
  }

  /** The parameters are those of the free values. */
  public Differential differentiate(
      double[][] free, double[][] parameters, @Nullable Cost noise, double[] factors) {
    double[][] sent = signals.signals(parameters);
    var evaluation = new PulseEvaluation(varied.at(sent), true);
    double[] values = values(evaluation, noise, factors);
    return new Differential(values, pullBack(free, parameters, sent, evaluation.gradient()));
  }

  /** A derivative by the free values, from that by the leaves. */
  double[][] pullBack(
      double[][] free, double[][] parameters, double[][] sent, double[][][] byLeaf) {
    return signals.pullBack(
        free, parameters, varied.pullBack(sent, byLeaf, row -> signals.waveforms.get(row)::isHeld));
  }

  /** Whether the amplitudes are the free values themselves. */
  boolean isDirect() {
    return varied.ties == null && varied.paths.get(0).isIdeal() && signals.areFreeValues();
  }

  boolean hasPartTargets() {
    return !ofParts.isEmpty();
  }

  public boolean hasPenalties() {
    return Arrays.stream(weights).skip(NOISE + 1).anyMatch(weight -> weight > 0);
  }

  /** Adds the derivative of all weighted costs but the target error. */
  void differentiateSideCosts(PulseEvaluation evaluation, @Nullable Cost noise) {
    for (int k = NOISE; k < weights.length; k++) {
      cost(k, noise).evaluate(evaluation, weights[k]);
    }
  }

  private Cost cost(int index, @Nullable Cost noise) {
    return index == NOISE && noise != null ? noise : costs.get(index);
  }

  double[] values(PulseEvaluation evaluation, @Nullable Cost noise, double[] factors) {
    double[] values = new double[costs.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = cost(k, noise).evaluate(evaluation, factors[k]);
      if (!Double.isFinite(values[k])) {
        throw new NotFiniteException(
            "the cost '" + names.get(k) + "' must be finite, but is " + values[k]);
      }
    }
    return values;
  }
}
