package org.stopband.grape;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.Timeline;
import org.stopband.dynamics.internal.linear.LinearModel;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.Ensemble;
import org.stopband.grape.internal.cost.FlowCost;
import org.stopband.grape.internal.cost.Isometry;
import org.stopband.grape.internal.cost.PhaseReach;
import org.stopband.grape.internal.cost.Readout;
import org.stopband.grape.internal.cost.TargetCost;
import org.stopband.grape.internal.cost.Trial;
import org.stopband.grape.internal.cost.UnitaryCost;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;

/**
 * The system under control, with its variants and its target. It makes the costs of its dynamics.
 */
final class Plant {
  private final Terms terms;
  private final Target target;
  private final @Nullable LinearSystem linear;
  private final List<ComplexMatrix> collapse;
  final Ensemble ensemble;

  Plant(
      Terms terms,
      Target target,
      @Nullable LinearSystem linear,
      List<ComplexMatrix> collapse,
      List<Ensemble.Member> members) {
    this.terms = terms;
    this.target = target;
    this.linear = linear;
    this.collapse = List.copyOf(collapse);
    var unchanged = new ComplexMatrix(terms.dimension, terms.dimension);
    ensemble =
        new Ensemble(
            members.isEmpty() ? List.of(new Ensemble.Member(1, unchanged, Map.of())) : members);
  }

  TargetCost targetCost(Segments pulse) {
    LinearSystem system = linear;
    if (system != null) {
      Target.Columns columns = target.columns();
      return new FlowCost(
          ensemble,
          drift -> system.model(pulse, drift),
          Readout.ofDistance(columns.from(), columns.to()),
          null);
    }
    if (collapse.isEmpty()) {
      return unitaryCost();
    }
    Target.Resolved resolved = target.on(terms);
    if (resolved.aim() instanceof Isometry gate && gate.phaseCounts()) {
      throw new IllegalArgumentException(
          "a channel has no global phase, so a fixed phase does not go with collapse operators");
    }
    return new FlowCost(
        ensemble,
        drift -> LinearModel.lindblad(pulse, drift, collapse, null),
        resolved.aim().readout(),
        resolved.phases());
  }

  private UnitaryCost unitaryCost() {
    Target.Resolved resolved = target.on(terms);
    return new UnitaryCost(resolved.aim(), resolved.phases(), ensemble);
  }

  /** A closed system without variants keeps the pulse's structure, so that repeats cost little. */
  Score score(PulseSequence pulse) {
    Dims.common("the pulse", terms.dims, pulse.dims());
    if (linear == null && collapse.isEmpty() && ensemble.isNominal()) {
      return new Score(unitaryCost().errors(Timeline.of(pulse).propagator));
    }
    Segments segments = Flattening.of(pulse);
    return new Score(targetCost(segments).errors(new Trial(segments, false), 0));
  }

  Cost population(Segments pulse, int[] levels) {
    if (linear != null) {
      throw new IllegalArgumentException("a linear system has no populations");
    }
    var projector = new ComplexMatrix(terms.dimension, terms.dimension);
    for (int level : levels) {
      projector
              .re[
              Arguments.within("a level", level, 0, terms.dimension - 1) * (terms.dimension + 1)] =
          1;
    }
    return FlowCost.ofTimeAverage(
        ensemble, pulse, collapse, target.on(terms).aim().meanInput(), projector);
  }

  List<String> warnings(Segments pulse) {
    if (linear != null
        || !(target.on(terms).aim() instanceof Isometry gate && gate.phaseCounts())) {
      return List.of();
    }
    double reach =
        ensemble.mean(
            ensemble.members.stream()
                .mapToDouble(
                    member ->
                        PhaseReach.of(gate, pulse.withoutNoise(member.drift(), pulse.amplitudes)))
                .toArray());
    return reach >= 1 - 1e-14
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "The target's global phase is out of reach: traceless controls cannot change det U, so Re tr(V†U)/d is at most %.4f and the error at least %.3g. Leave the phase free, or multiply the gate by one.",
                reach,
                1 - reach));
  }

  /** The rate of rotation, or of growth, that a unit amplitude of a control gives. */
  double strength(int control) {
    if (linear != null) {
      double rate = rate(List.copyOf(linear.controls.values()).get(control));
      return rate > 0 ? rate : 1;
    }
    ComplexMatrix operator = terms.controls.get(control).matrix();
    double spread = HermitianEigen.of(operator).spread();
    // A multiple of the identity turns nothing, though it may set a phase or a sensitivity.
    return spread > 0 ? spread : operator.largestPart() > 0 ? operator.largestPart() : 1;
  }

  /** The rate that the drift of one segment gives. */
  double driftRate(Segments pulse, int segment) {
    return linear != null ? rate(linear.drift) : HermitianEigen.of(pulse.drift(segment)).spread();
  }

  /** The highest of any segment. The parts of a flattened sequence may differ in their drifts. */
  double fastestDriftRate(Segments pulse) {
    var distinct = new IdentityHashMap<ComplexMatrix, Integer>();
    IntStream.range(0, pulse.count()).forEach(k -> distinct.putIfAbsent(pulse.drift(k), k));
    return distinct.values().stream().mapToDouble(k -> driftRate(pulse, k)).max().orElseThrow();
  }

  /** Twice the spectral norm, which for −iH with a symmetric spectrum is the spread of H. */
  private static double rate(ComplexMatrix generator) {
    ComplexMatrix scaled = generator.scaled(generator.normalizer(), 0);
    double[] squares = HermitianEigen.of(scaled.adjointTimes(scaled).hermitianPart()).values;
    return 2 * Math.sqrt(squares[squares.length - 1]) / generator.normalizer();
  }
}
