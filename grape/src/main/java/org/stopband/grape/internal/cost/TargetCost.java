package org.stopband.grape.internal.cost;

import org.jspecify.annotations.Nullable;

/** The error against a target, as a mean over an ensemble. */
public interface TargetCost extends Cost {
  /** The error in detail. It adds its derivative as {@link #evaluate} does. */
  Errors errors(PulseEvaluation evaluation, double weight);

  @Override
  default double evaluate(PulseEvaluation evaluation, double weight) {
    return errors(evaluation, weight).mean;
  }

  /** The errors of the members, and the local phases that all of them share, if any. */
  final class Errors {
    public final double mean;
    public final double[] byMember;
    public final double[] phasesBefore;
    public final double[] phasesAfter;

    Errors(Ensemble ensemble, double[] byMember, LocalPhases.@Nullable Alignment alignment) {
      mean = ensemble.mean(byMember);
      this.byMember = byMember;
      phasesBefore = alignment == null ? new double[0] : alignment.before();
      phasesAfter = alignment == null ? new double[0] : alignment.after();
    }
  }
}
