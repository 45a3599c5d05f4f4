package org.stopband.grape.internal.cost;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.linear.LinearModel;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * The target error of a large closed system, by the cheaper of two routes at the amplitudes in
 * hand: the eigenvalues of each segment, or sparse series on just the kets that the target
 * concerns.
 */
public record ClosedCost(UnitaryCost unitary, LinearFlowCost onKets) implements MemberError {
  /** Below this, the eigenvalues of several segments are found at once, and kets gain little. */
  private static final int FEWEST_LEVELS = 12;

  /**
   * A segment's eigenvalues and their derivative take as long as this many d³ operations of a
   * series.
   */
  private static final double EIGEN_OPERATIONS = 3;

  /**
   * Whether kets may ever be cheaper for such pulses. They follow every repeat, which in a large
   * space still costs less than a product of propagators.
   */
  public static boolean suits(Assembly pulse) {
    int levels = pulse.terms().dimension;
    return levels >= FEWEST_LEVELS
        && !pulse.isWorthJoining(OperatorMatrix.suitsSparse(levels, 0) ? levels : 1);
  }

  /** Whether so few kets can pay. */
  public static boolean areFew(Readout kets, int levels) {
    return 3L * kets.columns() <= levels;
  }

  /** For a member with this further drift. */
  public static MemberError of(
      UnitaryCost unitary, Assembly pulse, OperatorMatrix drift, Readout kets) {
    if (!areFew(kets, pulse.terms().dimension)) {
      return unitary;
    }
    var flow =
        new AssemblyFlow(
            pulse,
            List.of(),
            kets.surcharge(),
            leaf -> LinearModel.schroedinger(leaf, drift, List.of()));
    return new ClosedCost(
        unitary, new LinearFlowCost(flow, kets, unitary.phases(), LinearFlowCost.Carried.KETS));
  }

  /** The route for one pulse. */
  public MemberError route(PulseEvaluation evaluation) {
    return relativeWork(evaluation) < 1 ? onKets : unitary;
  }

  /** The work on kets over that through the eigenvalues. */
  double relativeWork(PulseEvaluation evaluation) {
    Assembly pulse = evaluation.assembly;
    int levels = pulse.terms().dimension;
    double segments =
        pulse.isWorthJoining(1)
            ? pulse.joins.size() + pulse.leaves.stream().mapToDouble(Segments::count).sum()
            : pulse.segmentCount();
    if (!Eigenframes.fits(segments, levels)) {
      return 0;
    }
    double byEigenvalues = EIGEN_OPERATIONS * segments * Math.pow(levels, 3);
    return onKets.flow().operations(evaluation, onKets.readout().columns()) / byEigenvalues;
  }

  @Override
  public double evaluate(PulseEvaluation evaluation, double weight) {
    return route(evaluation).evaluate(evaluation, weight);
  }

  @Override
  public @Nullable LocalPhases phases() {
    return unitary.phases();
  }

  @Override
  public ToDoubleFunction<ComplexMatrix> fidelity(PulseEvaluation evaluation) {
    return route(evaluation).fidelity(evaluation);
  }

  @Override
  public Cost against(IsometryTarget aligned) {
    return (evaluation, weight) -> route(evaluation).against(aligned).evaluate(evaluation, weight);
  }
}
