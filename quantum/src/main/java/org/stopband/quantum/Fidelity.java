package org.stopband.quantum;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * How close a state or a gate is to its target. All of these are squared overlaps, from 0 to 1, and
 * ignore a global phase. States must be normalised and gates unitary.
 */
public final class Fidelity {
  private Fidelity() {}

  /** |⟨target|actual⟩|². Its square root is what some authors call the fidelity. */
  public static double state(Ket target, Ket actual) {
    Matrices.normalized("the target state", target);
    Matrices.normalized("the actual state", actual);
    return probability(Math.pow(target.overlap(actual).abs(), 2));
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

  /** Rounding may overshoot 1, which would make an infidelity negative. */
  private static double probability(double value) {
    return Math.min(value, 1);
  }
}
