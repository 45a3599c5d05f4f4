package org.stopband.grape.internal.cost;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;

/**
 * A cost that is read from the flow of a linear equation.
 *
 * @param carried it matters for free phases
 */
public record LinearFlowCost(
    AssemblyFlow flow, Readout readout, @Nullable LocalPhases phases, Carried carried)
    implements MemberError {
  /** What the columns of a flow are. */
  public enum Carried {
    KETS,
    LOSSY_KETS,
    DENSITIES
  }

  @Override
  public double evaluate(PulseEvaluation evaluation, double weight) {
    return readout
        .value()
        .applyAsDouble(
            evaluation.wantsGradient(weight)
                ? flow.differentiate(evaluation, readout, weight)
                : flow.last(evaluation, readout));
  }

  @Override
  public ToDoubleFunction<ComplexMatrix> fidelity(PulseEvaluation evaluation) {
    double[] last = flow.last(evaluation, readout);
    LocalPhases free = Objects.requireNonNull(phases);
    return carried != Carried.DENSITIES
        ? free.fidelityOfImages(Readout.unstacked(last, readout.columns()))
        : free.fidelityOf(last);
  }

  @Override
  public Cost against(IsometryTarget aligned) {
    return new LinearFlowCost(
        flow,
        carried == Carried.DENSITIES
            ? aligned.readout(false)
            : aligned.onKets(carried == Carried.LOSSY_KETS),
        null,
        carried);
  }
}
