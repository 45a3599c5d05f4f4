package org.stopband.grape.internal.cost;

import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.unitary.AmplitudeGradient;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.kernels.ComplexMatrix;

/** The target error of closed systems, through the eigenvalues of each segment. */
public record UnitaryCost(QuantumTarget target, @Nullable LocalPhases phases, Ensemble ensemble)
    implements TargetCost {
  @Override
  public Errors errors(PulseEvaluation evaluation, double weight) {
    if (ensemble.isNominal()) {
      ComplexMatrix propagator = evaluation.frames().propagator;
      var alignment = alignment(propagator);
      if (evaluation.wantsGradient(weight)) {
        evaluation.torques().addFinal(aligned(alignment).torque(propagator).scaled(weight, 0));
      }
      return errors(propagator, alignment);
    }
    LocalPhases free = phases;
    var alignment =
        free == null
            ? null
            : ensemble.align(
                free,
                evaluation.segments,
                (member, scaled) -> free.fidelityOf(frames(evaluation, member, scaled).propagator));
    QuantumTarget aligned = aligned(alignment);
    double[] byMember =
        ensemble.evaluate(
            evaluation,
            weight,
            (member, amplitudes, gradient) -> {
              Eigenframes frames = frames(evaluation, member, amplitudes);
              if (evaluation.wantsGradient(weight)) {
                var torques = new AmplitudeGradient(frames);
                torques.addFinal(aligned.torque(frames.propagator));
                gradient.accept(torques.sweep());
              }
              return aligned.error(frames.propagator);
            });
    return new Errors(ensemble, byMember, alignment);
  }

  /** The error of the nominal system, from its propagator. */
  public Errors errors(ComplexMatrix propagator) {
    return errors(propagator, alignment(propagator));
  }

  private Errors errors(ComplexMatrix propagator, LocalPhases.@Nullable Alignment alignment) {
    return new Errors(ensemble, new double[] {aligned(alignment).error(propagator)}, alignment);
  }

  private LocalPhases.@Nullable Alignment alignment(ComplexMatrix propagator) {
    return phases == null ? null : phases.align(phases.fidelityOf(propagator));
  }

  private QuantumTarget aligned(LocalPhases.@Nullable Alignment alignment) {
    return alignment == null ? target : alignment.target();
  }

  private Eigenframes frames(PulseEvaluation evaluation, int member, double[][] amplitudes) {
    return new Eigenframes(
        evaluation.segments.withoutNoise(ensemble.members.get(member).drift(), amplitudes));
  }
}
