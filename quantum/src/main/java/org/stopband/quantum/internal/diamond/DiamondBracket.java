package org.stopband.quantum.internal.diamond;

import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.quantum.Channel;
import org.stopband.quantum.Ket;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.dense.OperatorFunctions;
import org.stopband.quantum.internal.dense.Submatrices;

/**
 * Brackets the diamond norm of a map Δ with the Choi matrix J, which is the common value of
 *
 * <pre>
 * max ‖(Δ ⊗ 1)(|ψ⟩⟨ψ|)‖₁ over unit ψ    and    min ‖tr_out Z‖∞ over Z ≥ ±J.
 * </pre>
 *
 * <p>{@link DiamondBarrier} only proposes ψ and Z. The bounds are evaluated here, and hold for any
 * proposal.
 */
public record DiamondBracket(
    double value, double lower, double upper, Ket worstInput, double tolerance) {
  /** Below this weight, relative to J, rounding hides the barrier. */
  private static final double LEAST_WEIGHT = 1e-14;

  private static final double WEIGHT_RATIO = 10;

  public boolean isWithinTolerance() {
    return upper - lower <= tolerance * upper;
  }

  public static DiamondBracket of(Channel difference, double tolerance) {
    int dimension = difference.dimension();
    int[] dims = Dims.joined(difference.dims(), difference.dims());
    ComplexMatrix choi = Matrices.of(difference.choi());
    Ket worst = purification(ComplexMatrix.identity(dimension), dims);
    if (choi.largestPart() == 0) {
      return new DiamondBracket(0, 0, 0, worst, tolerance);
    }
    // A power of two, so that scaling is exact.
    double scale = choi.normalizer();
    ComplexMatrix scaled = choi.scaled(scale, 0);
    // An eigensolver errs by a few roundings of the norm in each of the d² eigenvalues.
    double rounding = 8 * choi.rows * Math.ulp(1.0);
    double value = attained(difference, worst);
    double upper = Double.POSITIVE_INFINITY;
    ComplexMatrix input = ComplexMatrix.identity(dimension).scaled(1.0 / dimension, 0);
    for (double weight = 1.0 / choi.rows; ; weight /= WEIGHT_RATIO) {
      DiamondBarrier center = DiamondBarrier.maximized(scaled, input, weight);
      input = center.input;
      Ket candidate = purification(center.factor, dims);
      double reached = attained(difference, candidate);
      if (reached > value) {
        value = reached;
        worst = candidate;
      }
      upper = Math.min(upper, bound(scaled, center.dualPoint(), dimension, rounding) / scale);
      double lower = Math.max(0, value - rounding * Math.max(value, choi.norm()));
      var result = new DiamondBracket(value, lower, upper, worst, tolerance);
      if (result.isWithinTolerance() || weight < LEAST_WEIGHT) {
        return result;
      }
    }
  }

  /** Σ |i⟩ ⊗ A†|i⟩, whose output is (A† ⊗ 1) J (A ⊗ 1) with the two halves exchanged. */
  private static Ket purification(ComplexMatrix factor, int[] dims) {
    return Ket.of(factor.re, factor.scaled(-1, 0).im).withDims(dims).normalized();
  }

  private static double attained(Channel difference, Ket input) {
    int[] system = IntStream.range(0, difference.dims().length).toArray();
    return OperatorFunctions.halfTraceNorm(Matrices.of(difference.apply(input, system)));
  }

  /** ‖tr_out Z‖∞/2, after adding to Z the multiple of the identity that makes Z ≥ ±J. */
  public static double bound(
      ComplexMatrix choi, ComplexMatrix dual, int dimension, double rounding) {
    HermitianEigen below = HermitianEigen.of(dual.plus(-1, choi));
    HermitianEigen above = HermitianEigen.of(dual.plus(1, choi));
    double shift =
        -Math.min(below.values[0], above.values[0])
            + rounding * Math.max(dual.norm(), choi.norm()) / dimension;
    ComplexMatrix reduced = Submatrices.partialTrace(dual, new int[] {dimension, dimension}, 0);
    return (HermitianEigen.of(reduced).values[dimension - 1] + dimension * shift) / 2;
  }
}
