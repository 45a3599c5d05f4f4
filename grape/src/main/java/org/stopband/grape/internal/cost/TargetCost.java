package org.stopband.grape.internal.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.internal.Assembly;

/** The mean over an ensemble of each member's error against its target. */
public final class TargetCost implements Cost {
  /** The errors of the members, and the first local phases that some of them share, if any. */
  public static final class Errors {
    public final double mean;
    public final double[] byMember;
    public final double[] phasesBefore;
    public final double[] phasesAfter;

    Errors(double mean, double[] byMember, LocalPhases.@Nullable Alignment alignment) {
      this.mean = mean;
      this.byMember = byMember;
      phasesBefore = alignment == null ? new double[0] : alignment.before();
      phasesAfter = alignment == null ? new double[0] : alignment.after();
    }
  }

  /** What one more member costs in a {@link QubitEnsemble}, against one that runs by itself. */
  private static final double SHARE_IN_LANES = 0.04;

  private final Ensemble ensemble;
  private final List<MemberError> byMember;

  /** If present, every member's error is a {@link UnitaryCost}. */
  private final @Nullable QubitEnsemble qubits;

  /** Each member runs by itself. */
  public TargetCost(Ensemble ensemble, List<MemberError> byMember) {
    this(ensemble, byMember, null);
  }

  private TargetCost(
      Ensemble ensemble, List<MemberError> byMember, @Nullable QubitEnsemble qubits) {
    this.ensemble = ensemble;
    this.byMember = byMember;
    this.qubits = qubits;
  }

  /** By the cheapest route, for pulses that differ from this one in their amplitudes alone. */
  public static TargetCost cheapest(Ensemble ensemble, List<MemberError> byMember, Assembly pulse) {
    boolean inLanes =
        QubitEnsemble.suits(ensemble, pulse)
            && byMember.stream().allMatch(UnitaryCost.class::isInstance);
    return new TargetCost(
        ensemble, byMember, inLanes ? new QubitEnsemble(ensemble, pulse.terms()) : null);
  }

  boolean runsInLanes() {
    return qubits != null;
  }

  @Override
  public double evaluate(PulseEvaluation evaluation, double weight) {
    return errors(evaluation, weight).mean;
  }

  /** The error in detail. It adds its derivative as {@link #evaluate} does. */
  public Errors errors(PulseEvaluation evaluation, double weight) {
    Map<LocalPhases, LocalPhases.Alignment> alignments = alignments(evaluation);
    double[] errors =
        qubits != null
            ? qubits.errors(
                evaluation,
                weight,
                member -> {
                  var own = (UnitaryCost) byMember.get(member);
                  LocalPhases.Alignment alignment = alignments.get(own.phases());
                  return alignment == null ? own.target() : alignment.target();
                })
            : ensemble.evaluate(
                evaluation,
                weight,
                false,
                member -> {
                  MemberError own = byMember.get(member);
                  LocalPhases.Alignment alignment = alignments.get(own.phases());
                  return alignment == null ? own : own.against(alignment.target());
                });
    return new Errors(
        ensemble.mean(errors), errors, alignments.values().stream().findFirst().orElse(null));
  }

  /** The same error as a sum of squares, if it is one. */
  public Optional<TargetSquares> squares() {
    return TargetSquares.of(ensemble, byMember, this::alignments);
  }

  /**
   * The work of its route, as a share of that through the eigenvalues of every member's segments.
   */
  public double relativeWork(PulseEvaluation evaluation) {
    if (runsInLanes()) {
      return 1.0 / byMember.size() + SHARE_IN_LANES;
    }
    return byMember.get(0) instanceof ClosedCost closed
        ? Math.min(1, closed.relativeWork(evaluation))
        : 1;
  }

  private Map<LocalPhases, LocalPhases.Alignment> alignments(PulseEvaluation evaluation) {
    Map<LocalPhases, LocalPhases.Alignment> alignments = new LinkedHashMap<>();
    if (byMember.stream().anyMatch(member -> member.phases() != null)) {
      var fidelities = fidelities(evaluation);
      for (MemberError member : byMember) {
        LocalPhases phases = member.phases();
        if (phases != null) {
          alignments.computeIfAbsent(phases, free -> align(free, fidelities));
        }
      }
    }
    return alignments;
  }

  /** The fidelity of a member with free phases, as a function of the gate. */
  private IntFunction<ToDoubleFunction<ComplexMatrix>> fidelities(PulseEvaluation evaluation) {
    if (qubits != null) {
      ComplexMatrix[] propagators = qubits.propagators(evaluation);
      return member ->
          Objects.requireNonNull(byMember.get(member).phases()).fidelityOf(propagators[member]);
    }
    return member ->
        byMember
            .get(member)
            .fidelity(
                ensemble.isNominal()
                    ? evaluation
                    : new PulseEvaluation(
                        ensemble.pulseOf(member, evaluation.assembly, false), false));
  }

  /** The phases of highest mean fidelity among the members that share them. */
  private LocalPhases.Alignment align(
      LocalPhases phases, IntFunction<ToDoubleFunction<ComplexMatrix>> fidelityOf) {
    List<ToDoubleFunction<ComplexMatrix>> each = new ArrayList<>();
    for (int member = 0; member < byMember.size(); member++) {
      MemberError own = byMember.get(member);
      each.add(phases.equals(own.phases()) ? fidelityOf.apply(member) : gate -> 0);
    }
    // Members that are only reported still get their best phases.
    boolean weighed =
        IntStream.range(0, each.size())
            .anyMatch(
                member ->
                    phases.equals(byMember.get(member).phases())
                        && ensemble.members.get(member).weight() > 0);
    return phases.align(
        gate -> {
          double[] fidelities = each.stream().mapToDouble(one -> one.applyAsDouble(gate)).toArray();
          return weighed ? ensemble.mean(fidelities) : Arrays.stream(fidelities).sum();
        });
  }
}
