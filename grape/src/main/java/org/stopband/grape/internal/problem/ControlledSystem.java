package org.stopband.grape.internal.problem;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.Ensemble;
import org.stopband.grape.internal.cost.PulseEvaluation;
import org.stopband.grape.internal.cost.TargetCost;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * The system under control, with its variants and their targets. It makes the costs of its
 * dynamics, each for pulses that differ from a given one in their amplitudes alone.
 */
public abstract class ControlledSystem {
  final Terms terms;
  final Ensemble ensemble;

  ControlledSystem(Terms terms, Ensemble ensemble) {
    this.terms = terms;
    this.ensemble = ensemble;
  }

  abstract TargetCost targetCost(Assembly pulse);

  /** The mean population of these levels during the pulse. */
  public abstract Cost population(Assembly pulse, int[] levels);

  /**
   * The rate of rotation, or of growth, from a unit weight of one of the {@link Terms#operators}.
   */
  abstract double strength(Terms of, int operator);

  /** The rate that the drift of one segment gives. */
  abstract double driftRate(Segments pulse, int segment);

  /** The collapse and loss operators. */
  List<Decay> decays() {
    return List.of();
  }

  /** Reasons why such pulses cannot reach the target. */
  public List<String> warnings(Assembly pulse) {
    return List.of();
  }

  /** The target error of any pulse on the same space. */
  public TargetCost.Errors errors(PulseSequence pulse) {
    Dims.common("the pulse", terms.dims, pulse.dims());
    Assembly assembly = Assembly.of(pulse);
    return targetCost(assembly).errors(new PulseEvaluation(assembly, false), 0);
  }

  /** The highest of any segment. The parts of a sequence may differ in their drifts. */
  double fastestDriftRate(Segments pulse) {
    var distinct = new IdentityHashMap<OperatorMatrix, Integer>();
    IntStream.range(0, pulse.count()).forEach(k -> distinct.putIfAbsent(pulse.drifts.get(k), k));
    return distinct.values().stream().mapToDouble(k -> driftRate(pulse, k)).max().orElseThrow();
  }
}
