package org.stopband.dynamics.internal.equations;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.dense.MatrixFunctions;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.density.DensityProduct;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.sparse.MatrixAction;

/**
 * ρ′ = 𝓛ρ for a {@link Liouvillian}, which without decay is von Neumann's equation. The state is
 * one or more {@link PackedHermitian} matrices in a row.
 *
 * <p>The derivative multiplies ρ by G and the Lₖ, and does not use the rows of 𝓛: those would take
 * d⁴ entries for a full Lₖ. Only {@link #exponentiate} forms that matrix.
 */
public final class LindbladEquation implements Equation {
  /** Above this, the d² × d² matrix and its powers would take hundreds of MB. */
  public static final int MOST_LEVELS_AS_MATRIX = 36;

  private final int size;
  private final int area;
  private final int count;
  private final DensityProduct product;

  /** For {@code count} matrices. */
  public LindbladEquation(int dimension, int count) {
    size = dimension;
    area = dimension * dimension;
    this.count = count;
    product = new DensityProduct(size);
  }

  @Override
  public void derivative(Generator generator, double offset, double[] state, double[] rate) {
    double[] weights = generator.weights(offset);
    // A sparse operation takes about as long as ten dense ones.
    Simd simd = SimdProvider.forWork(10.0 * count * size * generator.effective().flopsPerColumn());
    for (int first = 0; first < state.length; first += area) {
      product.load(state, first);
      product.clear();
      product.addSides(simd, generator.effective().sparse, 1);
      for (int k = 0; k < weights.length; k++) {
        product.addSides(simd, generator.controls().get(k).sparse, weights[k]);
      }
      for (MatrixAction operator : generator.constant().collapse()) {
        product.addJump(simd, operator.jump(), 1);
      }
      for (Generator.CurvedJump jump : generator.jumps()) {
        product.addJump(simd, jump.operator().jump(), weights[jump.curve()]);
      }
      product.store(rate, first);
    }
  }

  @Override
  public double normBound(Generator generator) {
    return 2 * (generator.effective().normBound + generator.curvedRate())
        + generator.constant().decayRate();
  }

  @Override
  public double derivativeFlops(Generator generator) {
    double jumps =
        generator.constant().collapse().stream()
            .mapToDouble(operator -> 2 * operator.flopsPerColumn() + 8.0 * size)
            .sum();
    return count * size * (generator.effective().flopsPerColumn() + 16.0 * size + jumps);
  }

  /** Dense products count for less than their operations, since they run in vectors. */
  @Override
  public double exponentialFlops(Generator generator, double time) {
    if (generator.constant().collapse().isEmpty()) {
      return (60 + 4.0 * count) * Math.pow(size, 3);
    }
    double products = 20 + Math.max(0, Math.getExponent(normBound(generator) * time));
    return size > MOST_LEVELS_AS_MATRIX
        ? Double.POSITIVE_INFINITY
        : products * Math.pow(area, 3) / 4 + area * derivativeFlops(generator) / count;
  }

  @Override
  public void exponentiate(Generator generator, double time, double[] state) {
    if (generator.constant().collapse().isEmpty()) {
      applyGate(MatrixFunctions.exp(generator.effective().dense().scaled(time, 0)), state);
      return;
    }
    var transposed = new ComplexMatrix(area, area);
    derivative(generator, 0, ComplexMatrix.identity(area).re, transposed.re);
    double[] exponential = MatrixFunctions.exp(transposed.scaled(time, 0)).re;
    var before = new RealMatrix(count, area, state.clone());
    Simd simd = SimdProvider.forWork(2.0 * count * area * area);
    new RealMatrix(count, area, state)
        .setProduct(simd, before, new RealMatrix(area, area, exponential));
  }

  @Override
  public void applyGate(ComplexMatrix unitary, double[] state) {
    PackedHermitian.transform(unitary, state);
  }
}
