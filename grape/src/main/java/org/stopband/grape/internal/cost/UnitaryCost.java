package org.stopband.grape.internal.cost;

import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.kernels.ComplexMatrix;

/** The target error of closed systems, through the eigenvalues of each segment. */
public final class UnitaryCost implements TargetCost {
  private final Aim aim;
  private final @Nullable LocalPhases phases;
  private final Ensemble ensemble;

  public UnitaryCost(Aim aim, @Nullable LocalPhases phases, Ensemble ensemble) {
    this.aim = aim;
    this.phases = phases;
    this.ensemble = ensemble;
  }

  @Override
  public Errors errors(Trial trial, double weight) {
    if (ensemble.isNominal()) {
      ComplexMatrix propagator = trial.frames().propagator;
      var alignment = alignment(propagator);
      if (trial.wantsGradient(weight)) {
        trial.torques().addFinal(aim(alignment).torque(propagator).scaled(weight, 0));
      }
      return errors(propagator, alignment);
    }
    LocalPhases free = phases;
    var alignment =
        free == null
            ? null
            : free.align(
                ensemble.meanFidelity(
                    trial.segments,
                    (member, amplitudes) ->
                        free.fidelityOf(frames(trial, member, amplitudes).propagator)));
    Aim aligned = aim(alignment);
    double[] byMember =
        ensemble.evaluate(
            trial,
            weight,
            (member, amplitudes, gradient) -> {
              Eigenframes frames = frames(trial, member, amplitudes);
              if (trial.wantsGradient(weight)) {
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
    return new Errors(ensemble, new double[] {aim(alignment).error(propagator)}, alignment);
  }

  private LocalPhases.@Nullable Alignment alignment(ComplexMatrix propagator) {
    return phases == null ? null : phases.align(phases.fidelityOf(propagator));
  }

  private Aim aim(LocalPhases.@Nullable Alignment alignment) {
    return alignment == null ? aim : alignment.aim();
  }

  private Eigenframes frames(Trial trial, int member, double[][] amplitudes) {
    return new Eigenframes(
        trial.segments.withoutNoise(ensemble.members.get(member).drift(), amplitudes));
  }
}
