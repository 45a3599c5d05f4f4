package org.stopband.grape.internal.cost;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.stopband.grape.internal.squares.Residuals;
import org.stopband.grape.internal.squares.TargetResiduals;
import org.stopband.grape.internal.squares.Variance;
import org.stopband.kernels.ComplexMatrix;

/** The target error of a closed system as a sum of squares, for gates and transfers of states. */
public final class TargetSquares {
  private static final double LEAST_FIDELITY = 1e-12;

  private final Ensemble ensemble;
  private final List<UnitaryCost> byMember;
  private final Function<PulseEvaluation, Map<LocalPhases, LocalPhases.Alignment>> aligner;

  /** Made when first needed. */
  private final Map<IsometryTarget, Variance> variances = new ConcurrentHashMap<>();

  private TargetSquares(
      Ensemble ensemble,
      List<UnitaryCost> byMember,
      Function<PulseEvaluation, Map<LocalPhases, LocalPhases.Alignment>> aligner) {
    this.ensemble = ensemble;
    this.byMember = byMember;
    this.aligner = aligner;
  }

  /** Empty if some member's error has no such form. */
  static Optional<TargetSquares> of(
      Ensemble ensemble,
      List<MemberError> errors,
      Function<PulseEvaluation, Map<LocalPhases, LocalPhases.Alignment>> aligner) {
    List<UnitaryCost> byMember = new ArrayList<>();
    for (MemberError error : errors) {
      MemberError whole = error instanceof ClosedCost closed ? closed.unitary() : error;
      if (!(whole instanceof UnitaryCost unitary) || parts(unitary.target()).isEmpty()) {
        return Optional.empty();
      }
      byMember.add(unitary);
    }
    return Optional.of(new TargetSquares(ensemble, byMember, aligner));
  }

  /** The targets whose mean error is that of this one. */
  private static List<IsometryTarget> parts(QuantumTarget target) {
    if (target instanceof TransferTarget several) {
      return several.transfers();
    }
    return target instanceof IsometryTarget one ? List.of(one) : List.of();
  }

  /** The number of residuals in each block, which has one member's one gate or transfer. */
  public double[] blockSizes() {
    return ensemble
        .weighed()
        .boxed()
        .flatMap(member -> parts(byMember.get(member).target()).stream())
        .mapToDouble(
            part ->
                Variance.count(part.from().rows, Math.min(part.from().rows, part.from().columns)))
        .toArray();
  }

  /** Of a flat pulse. Twice Jᵀr is the exact gradient of the error. */
  public Residuals at(PulseEvaluation evaluation, boolean withSlopes) {
    Map<LocalPhases, LocalPhases.Alignment> alignments = aligner.apply(evaluation);
    double[] curvatures = new double[byMember.size()];
    Residuals all =
        ensemble.residuals(
            evaluation,
            false,
            (member, frames) -> {
              UnitaryCost own = byMember.get(member);
              LocalPhases.Alignment alignment = alignments.get(own.phases());
              List<IsometryTarget> parts = parts(own.target());
              List<Residuals> blocks = new ArrayList<>();
              for (IsometryTarget part : parts) {
                IsometryTarget aimed = alignment == null ? part : alignment.target();
                curvatures[member] = curvature(aimed, frames.propagator) / parts.size();
                blocks.add(
                    TargetResiduals.of(
                        frames,
                        variance(part),
                        aimed.torque(frames.propagator).scaled(1.0 / parts.size(), 0),
                        curvatures[member],
                        withSlopes));
              }
              return Residuals.stacked(blocks);
            });
    if (withSlopes) {
      alignments.forEach(
          (phases, alignment) ->
              all.projectOut(
                  phases.generators(alignment).stream()
                      .map(generator -> direction(phases, generator, curvatures, all.stride))
                      .toList()));
    }
    return all;
  }

  /**
   * With a free phase, the error 1 − |o|² has |o| times the slope of the true sum of squares 2 (1 −
   * |o|). Its curvature is taken as that much less too, or steps far from the target would be tiny.
   */
  private static double curvature(IsometryTarget target, ComplexMatrix propagator) {
    return target.phaseCounts()
        ? 1
        : Math.sqrt(Math.max(LEAST_FIDELITY, 1 - target.error(propagator)));
  }

  private Variance variance(IsometryTarget part) {
    return variances.computeIfAbsent(
        part, unknown -> new Variance(part.meanInput(), part.phaseCounts()));
  }

  /** How the residuals change with one of the local phases, in all members that share it. */
  private double[] direction(
      LocalPhases phases, ComplexMatrix generator, double[] curvatures, int length) {
    double[] direction = new double[length];
    int first = 0;
    for (int member : ensemble.weighed().toArray()) {
      for (IsometryTarget part : parts(byMember.get(member).target())) {
        if (phases.equals(byMember.get(member).phases())) {
          variance(part)
              .write(
                  Math.sqrt(ensemble.share(member) * curvatures[member]),
                  generator,
                  direction,
                  first);
        }
        first += variance(part).count();
      }
    }
    return direction;
  }
}
