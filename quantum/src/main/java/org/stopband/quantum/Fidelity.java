package org.stopband.quantum;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * How close a state, a gate or a channel is to its target. All of these are squared overlaps, from
 * 0 to 1, and ignore a global phase. States must be normalised and gates unitary. A density matrix
 * or a channel is not tested for positivity, and one that is not physical may score outside that
 * range.
 */
public final class Fidelity {
  private Fidelity() {}

  /** |⟨target|actual⟩|². Its square root is what some authors call the fidelity. */
  public static double state(Ket target, Ket actual) {
    Matrices.normalized("the target state", target);
    Matrices.normalized("the actual state", actual);
    return probability(Math.pow(target.overlap(actual).abs(), 2));
  }

  /** ⟨target|ρ|target⟩. The trace of ρ may be below 1, as after a channel that loses some. */
  public static double state(Ket target, Operator density) {
    Matrices.normalized("the target state", target);
    Dims.common("the density matrix", target.dims(), density.dims());
    double trace = Matrices.hermitian("the density matrix", density).realTrace();
    if (!(trace >= -Matrices.TOLERANCE && trace <= 1 + Matrices.TOLERANCE)) {
      throw new IllegalArgumentException(
          "the density matrix must have a trace from 0 to 1, but has trace " + trace);
    }
    return withoutOvershoot(density.expectation(target));
  }

  /** |tr(V†U)|²/d², also called the process fidelity. */
  public static double entanglement(Operator target, Operator actual) {
    Dims.common("the actual gate", target.dims(), actual.dims());
    return overlap(target, Matrices.unitary("the actual gate", actual));
  }

  /** |tr(V† P U P)|²/d_c², for a target V on the d_c levels of the subspace. */
  public static double entanglement(Operator target, Operator actual, int[] subspace) {
    return overlap(target, block(actual, subspace));
  }

  /** Σ |tr(V†K)|²/d² over the Kraus operators of the actual channel, for a target ρ → V ρ V†. */
  public static double entanglement(Channel target, Channel actual) {
    Dims.common("the actual channel", target.dims(), actual.dims());
    if (!target.isUnitary()) {
      throw new IllegalArgumentException(
          "the target channel must be unitary, ρ → V ρ V†, but is not; the noisy channel comes second");
    }
    return withoutOvershoot(
        target.choi().matrix.realInner(actual.choi().matrix) / Math.pow(target.dimension(), 2));
  }

  /** The state fidelity averaged over all pure inputs: (d F + 1)/(d + 1). */
  public static double averageGate(Operator target, Operator actual) {
    return (target.dimension() * entanglement(target, actual) + 1) / (target.dimension() + 1);
  }

  /** The state fidelity averaged over pure inputs in the subspace: (d_c F + 1 − L)/(d_c + 1). */
  public static double averageGate(Operator target, Operator actual, int[] subspace) {
    return (subspace.length * entanglement(target, actual, subspace)
            + 1
            - leakage(actual, subspace))
        / (subspace.length + 1);
  }

  /**
   * The state fidelity averaged over all pure inputs, for a unitary target: (d F + 1 − L)/(d + 1),
   * where L = 1 − tr E(1/d) is the trace that the actual channel loses.
   */
  public static double averageGate(Channel target, Channel actual) {
    int dimension = target.dimension();
    double fidelity = entanglement(target, actual);
    double kept = actual.apply(Operator.identity(actual.dims())).trace().re() / dimension;
    return withoutOvershoot((dimension * fidelity + kept) / (dimension + 1));
  }

  /** L = ‖Q U P‖²/d_c: the population that leaves the subspace, averaged over its states. */
  public static double leakage(Operator actual, int[] subspace) {
    ComplexMatrix inside =
        Matrices.isometry(actual.dimension(), Dims.subspace(actual.dimension(), subspace));
    ComplexMatrix images = Matrices.unitary("the actual gate", actual).times(inside);
    images.add(-1, inside.times(inside.adjointTimes(images)));
    return probability(images.realInner(images) / subspace.length);
  }

  private static ComplexMatrix block(Operator actual, int[] subspace) {
    Matrices.unitary("the actual gate", actual);
    return actual.restrictedTo(subspace).matrix;
  }

  private static double overlap(Operator target, ComplexMatrix block) {
    if (target.dimension() != block.rows) {
      throw new IllegalArgumentException(
          "the target gate must act on the "
              + block.rows
              + " levels of the subspace, but has "
              + target.dimension());
    }
    return probability(
        Math.pow(
            Entries.inner(Matrices.unitary("the target gate", target), block).abs() / block.rows,
            2));
  }

  /** Undoes a step out of [0, 1] by rounding, but lets an unphysical value show. */
  private static double withoutOvershoot(double value) {
    double clamped = Math.max(0, probability(value));
    return Math.abs(value - clamped) <= Matrices.TOLERANCE ? clamped : value;
  }

  /** Rounding may overshoot 1, which would make an infidelity negative. */
  private static double probability(double value) {
    return Math.min(value, 1);
  }
}
