package org.stopband.grape.internal.cost;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.linear.LinearFlow;
import org.stopband.dynamics.internal.linear.LinearModel;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.pulse.internal.Segments;

/** A cost that is read from the flow of a linear equation, such as Lindblad's. */
public final class LinearFlowCost implements TargetCost {
  private final Ensemble ensemble;
  private final List<LinearModel> models;
  private final Readout readout;
  private final @Nullable LocalPhases phases;

  /** {@code model} makes a member's equation from its further drift. */
  public LinearFlowCost(
      Ensemble ensemble,
      Function<ComplexMatrix, LinearModel> model,
      Readout readout,
      @Nullable LocalPhases phases) {
    this.ensemble = ensemble;
    models = ensemble.members.stream().map(member -> model.apply(member.drift())).toList();
    this.readout = readout;
    this.phases = phases;
  }

  /** (1/τ) ∫ tr(O ρ(t)) dt, which the equation accumulates in one more coordinate. */
  public static LinearFlowCost ofTimeAverage(
      Ensemble ensemble,
      Segments segments,
      List<ComplexMatrix> collapse,
      ComplexMatrix initial,
      ComplexMatrix observable) {
    double[] input = Arrays.copyOf(PackedHermitian.pack(initial), initial.re.length + 1);
    double[] last = new double[input.length];
    last[last.length - 1] = 1;
    return new LinearFlowCost(
        ensemble,
        drift -> LinearModel.lindblad(segments, drift, collapse, observable),
        Readout.ofSum(input, 1, last, mean -> Math.max(0, mean), mean -> 1),
        null);
  }

  @Override
  public Errors errors(PulseEvaluation evaluation, double weight) {
    LocalPhases free = phases;
    var alignment =
        free == null
            ? null
            : ensemble.align(
                free,
                evaluation.segments,
                (member, scaled) -> free.fidelityOf(last(member, scaled)));
    Readout aligned = alignment == null ? readout : alignment.target().readout();
    double[] byMember =
        ensemble.evaluate(
            evaluation,
            weight,
            (member, amplitudes, gradient) -> {
              if (!evaluation.wantsGradient(weight)) {
                return aligned.value().applyAsDouble(last(member, amplitudes));
              }
              LinearFlow flow =
                  models.get(member).propagate(amplitudes, readout.inputs(), readout.columns());
              gradient.accept(flow.gradient(aligned.derivative().apply(flow.last())));
              return aligned.value().applyAsDouble(flow.last());
            });
    return new Errors(ensemble, byMember, alignment);
  }

  private double[] last(int member, double[][] amplitudes) {
    return models.get(member).last(amplitudes, readout.inputs(), readout.columns());
  }
}
