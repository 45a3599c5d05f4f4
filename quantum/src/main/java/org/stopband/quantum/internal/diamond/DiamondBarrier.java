package org.stopband.quantum.internal.diamond;

import static org.stopband.kernels.simd.Strided.columns;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.dense.Submatrices;

/**
 * One point ρ of an interior-point method for the diamond norm, max tr(J W) over −R ≤ W ≤ R with R
 * = ρ ⊗ 1 and tr ρ = 1. With a weight μ it maximises
 *
 * <pre>
 * tr(J W) + μ [ln det(R − W) + ln det(R + W) + ln det ρ].
 * </pre>
 *
 * <p>The best W has a closed form, so Newton's method needs only the d² entries of ρ. Let ρ = A A†,
 * and let (A† ⊗ 1) J (A ⊗ 1) = V diag(λ) V†. With s = √(μ² + λ²) there remains, up to a constant,
 *
 * <pre>
 * f(ρ) = Σ [s − μ ln(μ + s)] + (2d + 1) μ ln det ρ.
 * </pre>
 *
 * <p>Steps are ρ → A (1 + H) A†, which keeps them well scaled where ρ tends to a low rank. There
 * the term ln det ρ leaves slack in the dual point, which absorbs the rounding error of A⁻¹.
 */
final class DiamondBarrier {
  private static final int MOST_STEPS = 50;

  /** The Newton decrement of f/μ below which full steps converge quadratically. */
  private static final double QUADRATIC = 0.25;

  /** ρ. */
  final ComplexMatrix input;

  /** A. */
  final ComplexMatrix factor;

  private final ComplexMatrix choi;
  private final double weight;
  private final int dimension;
  private final double[] populations;
  private final HermitianEigen output;

  private record Step(ComplexMatrix direction, double decrement) {}

  private DiamondBarrier(ComplexMatrix choi, ComplexMatrix input, double weight) {
    this.choi = choi;
    this.input = input;
    this.weight = weight;
    dimension = input.rows;
    HermitianEigen eigen = HermitianEigen.of(input);
    populations =
        Arrays.stream(eigen.values).map(value -> Math.max(value, Math.ulp(1.0))).toArray();
    factor = eigen.vectors.times(diagonal(populations, 0.5));
    output = HermitianEigen.of(choi.conjugatedBy(onInput(factor)).hermitianPart());
  }

  /** The maximum of f for a J with entries near 1, as closely as the bracket needs it. */
  static DiamondBarrier maximized(ComplexMatrix choi, ComplexMatrix start, double weight) {
    var point = new DiamondBarrier(choi, start, weight);
    double previous = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS; count++) {
      Step step = point.newtonStep();
      double decrement = step.decrement();
      boolean stalled = previous < QUADRATIC && decrement > previous / 2;
      // A decrement δ widens the bracket by about δ √μ, and the barrier itself by more than μ.
      if (stalled || !Double.isFinite(decrement) || decrement < Math.sqrt(weight)) {
        break;
      }
      point = point.advanced(step);
      previous = decrement;
    }
    return point;
  }

  /** Z = B V diag(μ + s) V† B† with B = (A†)⁻¹ ⊗ 1. It exceeds ±J because μ + s > |λ|. */
  ComplexMatrix dualPoint() {
    ComplexMatrix inverse = diagonal(populations, -1).times(factor.adjoint());
    ComplexMatrix root = output.vectors.adjointTimes(onInput(inverse));
    for (int k = 0; k < root.rows; k++) {
      root.scaleRow(k, Math.sqrt(smoothed(output.values[k])), 0);
    }
    return root.adjointTimes(root).hermitianPart();
  }

  /** Backtracks from near the boundary, at most to the length 1/(1 + δ), which always gains. */
  private DiamondBarrier advanced(Step step) {
    double decrement = step.decrement();
    // Stopping at 0.9 divides a vanishing population by 10, as each new weight demands.
    double length = 0.9 / Math.max(0.9, -HermitianEigen.of(step.direction()).values[0]);
    double current = objective();
    while (true) {
      ComplexMatrix relative = ComplexMatrix.identity(dimension).plus(length, step.direction());
      ComplexMatrix moved = relative.conjugatedBy(factor.adjoint()).hermitianPart();
      var next = new DiamondBarrier(choi, moved.scaled(1 / moved.realTrace(), 0), weight);
      if (decrement < QUADRATIC
          || length <= 1 / (1 + decrement)
          || next.objective() - current >= 0.1 * length * weight * decrement * decrement) {
        return next;
      }
      length /= 2;
    }
  }

  private double objective() {
    DoubleStream smooth = Arrays.stream(output.values).map(this::smoothed);
    return smooth.map(value -> value - weight * Math.log(value)).sum()
        + (2 * dimension + 1) * weight * Arrays.stream(populations).map(Math::log).sum();
  }

  /** Solves C H = G − ν A†A with tr(A†A H) = 0, for the gradient G and the curvature C. */
  private Step newtonStep() {
    ComplexMatrix normal = diagonal(populations, 1);
    int[] halves = {dimension, dimension};
    ComplexMatrix gradient =
        Submatrices.partialTrace(output.apply(this::smoothed), halves, 0).hermitianPart();
    gradient.add(weight, ComplexMatrix.identity(dimension));
    // Most of ν comes off before the solve, which would magnify its rounding error by 1/μ.
    gradient.add(-gradient.realTrace(), normal);

    HermitianEigen curvature = HermitianEigen.of(curvature());
    ComplexMatrix whitening = curvature.vectors.adjoint();
    for (int k = 0; k < whitening.rows; k++) {
      whitening.scaleRow(k, 1 / Math.sqrt(Math.max(curvature.values[k], weight)), 0);
    }
    ComplexMatrix slope = whitening.times(packed(gradient));
    ComplexMatrix constraint = whitening.times(packed(normal));
    slope.add(-slope.realInner(constraint) / constraint.realInner(constraint), constraint);
    return new Step(
        PackedHermitian.unpack(dimension, whitening.adjointTimes(slope).re, 0, 1),
        slope.norm() / Math.sqrt(weight));
  }

  /**
   * −f″ in packed coordinates: the form μ ‖H‖² + Σ cᵢⱼ |⟨vᵢ|H ⊗ 1|vⱼ⟩|². With xᵢ = λᵢ/(μ + sᵢ), cᵢⱼ
   * = 2μ/(1 + xᵢxⱼ) = 4μ/[(1 + xᵢ)(1 + xⱼ) + (1 − xᵢ)(1 − xⱼ)], and the last form does not cancel.
   */
  private ComplexMatrix curvature() {
    int size = choi.rows;
    double[] plus = Arrays.stream(output.values).map(this::margin).toArray();
    double[] minus = Arrays.stream(output.values).map(value -> margin(-value)).toArray();
    ComplexMatrix curvature = ComplexMatrix.identity(size).scaled(weight, 0);
    for (int i = 0; i < size; i++) {
      double[] elements = matrixElements(i);
      for (int j = 0; j < size; j++) {
        double root = Math.sqrt(4 * weight / (plus[i] * plus[j] + minus[i] * minus[j]));
        for (int k = j * size; k < (j + 1) * size; k++) {
          elements[k] *= root;
        }
      }
      double[] share = Matrices.product(size, columns(elements, 0, size), elements);
      DenseMatrix.add(curvature.re, 1, share);
    }
    return curvature.hermitianPart();
  }

  /**
   * Entry (j, ab) is Re + Im of ⟨vᵢ|H ⊗ 1|vⱼ⟩ for the H with the single packed coordinate ab. That
   * is Re T(ab) + Im T(ba), where T(ab) = Σₘ V(am, i)* V(bm, j).
   */
  private double[] matrixElements(int i) {
    int size = choi.rows;
    double[] re = output.vectors.re;
    double[] im = output.vectors.im;
    double[] elements = new double[size * size];
    for (int a = 0; a < dimension; a++) {
      for (int b = 0; b < dimension; b++) {
        int row = (a * dimension + b) * size;
        for (int m = 0; m < dimension; m++) {
          int first = (a * dimension + m) * size;
          int second = (b * dimension + m) * size;
          for (int j = 0; j < size; j++) {
            elements[row + j] +=
                re[first + i] * re[second + j]
                    + im[first + i] * im[second + j]
                    + re[second + i] * im[first + j]
                    - im[second + i] * re[first + j];
          }
        }
      }
    }
    return Matrices.transposed(elements, 0, size, size);
  }

  /** μ + s. */
  private double smoothed(double eigenvalue) {
    return weight + Math.hypot(weight, eigenvalue);
  }

  /** 1 + x, using s + λ = μ²/(s − λ) where the sum would cancel. */
  private double margin(double eigenvalue) {
    double far = Math.hypot(weight, eigenvalue) + Math.abs(eigenvalue);
    return (weight + (eigenvalue > 0 ? far : weight * weight / far)) / smoothed(eigenvalue);
  }

  private ComplexMatrix onInput(ComplexMatrix matrix) {
    return matrix.tensor(ComplexMatrix.identity(dimension));
  }

  private static ComplexMatrix diagonal(double[] values, double power) {
    return Matrices.of(
        Operator.diagonal(Arrays.stream(values).map(value -> Math.pow(value, power)).toArray()));
  }

  private static ComplexMatrix packed(ComplexMatrix hermitian) {
    return Matrices.of(Ket.of(PackedHermitian.pack(hermitian)));
  }
}
