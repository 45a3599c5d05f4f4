package org.stopband.grape.internal.problem;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.Ensemble;
import org.stopband.grape.internal.cost.PulseEvaluation;
import org.stopband.grape.internal.cost.TargetCost;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.internal.Dims;

/**
 * The system under control, with its variants and its target. It makes the costs of its dynamics.
 */
public abstract class ControlledSystem {
  final Terms terms;
  final Ensemble ensemble;

  ControlledSystem(Terms terms, List<Ensemble.Member> members) {
    this.terms = terms;
    var unchanged = new ComplexMatrix(terms.dimension, terms.dimension);
    ensemble =
        new Ensemble(
            members.isEmpty() ? List.of(new Ensemble.Member(1, unchanged, Map.of())) : members);
  }

  /** The target error of pulses on these segments. */
  abstract TargetCost targetCost(Segments pulse);

  /** The mean population of these levels during pulses on these segments. */
  public abstract Cost population(Segments pulse, int[] levels);

  /** The rate of rotation, or of growth, that a unit amplitude of a control gives. */
  abstract double strength(int control);

  /** The rate that the drift of one segment gives. */
  abstract double driftRate(Segments pulse, int segment);

  /** Reasons why pulses on these segments cannot reach the target. */
  public List<String> warnings(Segments pulse) {
    return List.of();
  }

  /** The target error of any pulse on the same space. */
  public TargetCost.Errors errors(PulseSequence pulse) {
    Dims.common("the pulse", terms.dims, pulse.dims());
    Segments segments = Flattening.of(pulse);
    return targetCost(segments).errors(new PulseEvaluation(segments, false), 0);
  }

  /** The highest of any segment. The parts of a flattened sequence may differ in their drifts. */
  double fastestDriftRate(Segments pulse) {
    var distinct = new IdentityHashMap<ComplexMatrix, Integer>();
    IntStream.range(0, pulse.count()).forEach(k -> distinct.putIfAbsent(pulse.drift(k), k));
    return distinct.values().stream().mapToDouble(k -> driftRate(pulse, k)).max().orElseThrow();
  }
}
