package org.stopband.quantum;

import java.util.Arrays;
import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Densities;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.channel.ChannelForms;
import org.stopband.quantum.internal.dense.DenseEntries;

/**
 * How close a state, a gate or a channel is to its target. All of these are squared overlaps, from
 * 0 to 1, and ignore a global phase. States must be normalised and gates unitary. A density matrix
 * must be positive. A channel is not tested for positivity, and one that is not physical may score
 * outside that range.
 *
 * <p>Fidelities have no units. Stateless, so any thread may call it.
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
    Densities.lossyEigen("the density matrix", density);
    return withoutOvershoot(density.expectation(target));
  }

  /** ‖√ρ √σ‖₁² = (tr √(√ρ σ √ρ))². The trace of the actual state may be below 1. */
  public static double state(Operator target, Operator actual) {
    Dims.common("the actual state", target.dims(), actual.dims());
    ComplexMatrix root = Densities.eigen("the target state", target).apply(Math::sqrt);
    ComplexMatrix product =
        root.times(Densities.lossyEigen("the actual state", actual).apply(Math::sqrt));
    return probability(Math.pow(new Operator(product, target.dims()).traceNorm(), 2));
  }

  /** |tr(V†U)|²/d², also called the process fidelity. */
  public static double entanglement(Operator target, Operator actual) {
    Dims.common("the actual gate", target.dims(), actual.dims());
    return overlap(target, Matrices.unitary("the actual gate", actual));
  }

  /** |tr(V† P U P)|²/d_c², for a target V on the d_c levels of the subspace. */
  public static double entanglement(Operator target, Operator actual, int[] subspace) {
    Matrices.unitary("the actual gate", actual);
    return overlap(target, actual.restrictedTo(subspace).dense());
  }

  /** Σ |tr(V†K)|²/d² over the Kraus operators of the actual channel, for a target ρ → V ρ V†. */
  public static double entanglement(Channel target, Channel actual) {
    Dims.common("the actual channel", target.dims(), actual.dims());
    if (!target.isUnitary()) {
      throw new IllegalArgumentException(
          "the target channel must be unitary, ρ → V ρ V†, but is not; the noisy channel comes second");
    }
    return withoutOvershoot(
        target.choi().dense().realInner(actual.choi().dense()) / Math.pow(target.dimension(), 2));
  }

  /** Σ |tr(V†K)|²/d² over the Kraus operators of the channel. */
  public static double entanglement(Operator target, Channel actual) {
    Dims.common("the actual channel", target.dims(), actual.dims());
    return choiOverlap(target, actual.choi().dense(), actual.dimension());
  }

  /** Σ |tr(V† P K P)|²/d_c², for a target V on the d_c levels of the subspace. */
  public static double entanglement(Operator target, Channel actual, int[] subspace) {
    return choiOverlap(target, choiBlock(actual, subspace), subspace.length);
  }

  /** The state fidelity averaged over all pure inputs: (d F + 1)/(d + 1). */
  public static double averageGate(Operator target, Operator actual) {
    return (target.dimension() * entanglement(target, actual) + 1) / (target.dimension() + 1);
  }

  /** The state fidelity averaged over pure inputs in the subspace: (d_c F + 1 − L)/(d_c + 1). */
  public static double averageGate(Operator target, Operator actual, int[] subspace) {
    return average(
        entanglement(target, actual, subspace), 1 - leakage(actual, subspace), subspace.length);
  }

  /**
   * The state fidelity averaged over all pure inputs, for a unitary target: (d F + 1 − L)/(d + 1),
   * where L = 1 − tr E(1/d) is the trace that the actual channel loses.
   */
  public static double averageGate(Channel target, Channel actual) {
    return average(entanglement(target, actual), keptTrace(actual), actual.dimension());
  }

  /** {@link #averageGate(Channel, Channel)} for the target ρ → V ρ V†. */
  public static double averageGate(Operator target, Channel actual) {
    return average(entanglement(target, actual), keptTrace(actual), actual.dimension());
  }

  /** The state fidelity averaged over pure inputs in the subspace: (d_c F + 1 − L)/(d_c + 1). */
  public static double averageGate(Operator target, Channel actual, int[] subspace) {
    return average(
        entanglement(target, actual, subspace), 1 - leakage(actual, subspace), subspace.length);
  }

  /** L = ‖Q U P‖²/d_c: the population that leaves the subspace, averaged over its states. */
  public static double leakage(Operator actual, int[] subspace) {
    ComplexMatrix inside =
        Matrices.isometry(actual.dimension(), Dims.subspace(actual.dimension(), subspace));
    ComplexMatrix images = Matrices.unitary("the actual gate", actual).times(inside);
    images.add(-1, inside.times(inside.adjointTimes(images)));
    return probability(images.realInner(images) / subspace.length);
  }

  /**
   * L = 1 − tr(P E(P))/d_c: the population that leaves the subspace, averaged over its states.
   * Trace that the channel loses counts as leaked.
   */
  public static double leakage(Channel actual, int[] subspace) {
    return withoutOvershoot(1 - choiBlock(actual, subspace).realTrace() / subspace.length);
  }

  private static double average(double entanglement, double kept, int dimension) {
    return withoutOvershoot((dimension * entanglement + kept) / (dimension + 1));
  }

  private static double keptTrace(Channel channel) {
    return channel.apply(Operator.identity(channel.dims())).trace().real() / channel.dimension();
  }

  /** The Choi matrix of ρ → P E(P ρ P) P. */
  private static ComplexMatrix choiBlock(Channel channel, int[] subspace) {
    int dimension = channel.dimension();
    int[] levels = Dims.subspace(dimension, subspace);
    int[] pairs = new int[levels.length * levels.length];
    Arrays.setAll(pairs, k -> levels[k / levels.length] * dimension + levels[k % levels.length]);
    return channel.choi().restrictedTo(pairs).dense();
  }

  /** vec(V)† J vec(V)/d². */
  private static double choiOverlap(Operator target, ComplexMatrix choi, int dimension) {
    requireTarget(target, dimension);
    ComplexMatrix stacked = ChannelForms.stacked(List.of(target.dense())).adjoint();
    return withoutOvershoot(choi.conjugatedBy(stacked).re[0] / choi.rows);
  }

  private static double overlap(Operator target, ComplexMatrix block) {
    requireTarget(target, block.rows);
    return probability(Math.pow(DenseEntries.inner(target.dense(), block).abs() / block.rows, 2));
  }

  private static void requireTarget(Operator target, int levels) {
    if (target.dimension() != levels) {
      throw new IllegalArgumentException(
          "the target gate must act on the %s levels of the subspace, but has %s"
              .formatted(levels, target.dimension()));
    }
    Matrices.unitary("the target gate", target);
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
