package org.stopband.grape.internal.problem;

import java.util.List;
import java.util.Locale;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.linear.LinearModel;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.dynamics.internal.unitary.PropagatorTree;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.Ensemble;
import org.stopband.grape.internal.cost.IsometryTarget;
import org.stopband.grape.internal.cost.LinearFlowCost;
import org.stopband.grape.internal.cost.LocalPhases;
import org.stopband.grape.internal.cost.QuantumTarget;
import org.stopband.grape.internal.cost.TargetCost;
import org.stopband.grape.internal.cost.UnitaryCost;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.Interleaved;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/** A quantum system: closed, or open if it has collapse operators. */
public final class HamiltonianSystem extends ControlledSystem {
  /** A target on the system's space, and the local phases that it leaves free. */
  public record ResolvedTarget(QuantumTarget target, @Nullable LocalPhases phases) {}

  private final List<ComplexMatrix> collapse;
  private final QuantumTarget target;
  private final UnitaryCost closed;

  public HamiltonianSystem(
      Terms terms,
      List<Ensemble.Member> members,
      List<ComplexMatrix> collapse,
      ResolvedTarget resolved) {
    super(terms, members);
    this.collapse = collapse;
    target = resolved.target;
    closed = new UnitaryCost(target, resolved.phases, ensemble);
  }

  @Override
  TargetCost targetCost(Segments pulse) {
    if (collapse.isEmpty()) {
      return closed;
    }
    if (target instanceof IsometryTarget gate && gate.phaseCounts()) {
      throw new IllegalArgumentException(
          "a channel has no global phase, so a fixed phase does not go with collapse operators");
    }
    return new LinearFlowCost(
        ensemble,
        drift -> LinearModel.lindblad(pulse, drift, collapse, null),
        target.readout(),
        closed.phases());
  }

  /** A closed system without variants keeps the pulse's structure, so that repeats cost little. */
  @Override
  public TargetCost.Errors errors(PulseSequence pulse) {
    if (!collapse.isEmpty() || !ensemble.isNominal()) {
      return super.errors(pulse);
    }
    Dims.common("the pulse", terms.dims, pulse.dims());
    return closed.errors(PropagatorTree.of(pulse).propagator);
  }

  @Override
  public Cost population(Segments pulse, int[] levels) {
    int size = terms.dimension;
    var projector = new ComplexMatrix(size, size);
    for (int level : levels) {
      projector.re[Arguments.within("a level", level, 0, size - 1) * (size + 1)] = 1;
    }
    return LinearFlowCost.ofTimeAverage(ensemble, pulse, collapse, target.meanInput(), projector);
  }

  @Override
  public List<String> warnings(Segments pulse) {
    if (!(target instanceof IsometryTarget gate && gate.phaseCounts())) {
      return List.of();
    }
    double[] byMember =
        ensemble.members.stream()
            .mapToDouble(
                member ->
                    highestOverlap(gate, pulse.withoutNoise(member.drift(), pulse.amplitudes)))
            .toArray();
    double reach = ensemble.mean(byMember);
    return reach >= 1 - 1e-14
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "The target's global phase is out of reach: traceless controls cannot change det U, so Re tr(V†U)/d is at most %.4f and the error at least %.3g. Leave the phase free, or multiply the gate by one.",
                reach,
                1 - reach));
  }

  /**
   * The highest Re tr(V†U)/d that the determinant allows: cos(δ/d), for det V†U = exp(iδ). It is 1
   * if a control has a trace, or if the gate leaves some levels free.
   */
  private double highestOverlap(IsometryTarget gate, Segments segments) {
    if (gate.from().columns < terms.dimension
        || terms.controls.stream()
            .map(Terms.Term::matrix)
            .anyMatch(
                control -> Math.abs(control.realTrace()) > Matrices.TOLERANCE * control.norm())) {
      return 1;
    }
    ComplexMatrix overlap =
        gate.to().adjointTimes(new Eigenframes(segments).propagator).times(gate.from());
    var determinant = CommonOps_ZDRM.det(Interleaved.of(overlap));
    return Math.cos(Math.atan2(determinant.imaginary, determinant.real) / terms.dimension);
  }

  @Override
  double strength(int control) {
    ComplexMatrix operator = terms.controls.get(control).matrix();
    double spread = HermitianEigen.of(operator).spread();
    // A multiple of the identity turns nothing, though it may set a phase or a sensitivity.
    return spread > 0 ? spread : operator.largestPart() > 0 ? operator.largestPart() : 1;
  }

  @Override
  double driftRate(Segments pulse, int segment) {
    return HermitianEigen.of(pulse.drift(segment)).spread();
  }
}
