package org.stopband.quantum;

import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import org.stopband.kernels.ComplexMatrix;

/**
 * An immutable wave function ψ(x₁, x₂) on two strictly ascending grids, for {@link
 * Entanglement#schmidt(SampledWaveFunction)}. It need not be normalised, but must not be zero.
 *
 * <p>Integrals follow the trapezoidal rule. On even grids that cover a smooth ψ their error falls
 * faster than any power of the step; otherwise it falls with its square.
 *
 * <p>Each coordinate may have any unit. Safe to share between threads.
 *
 * <pre>{@code
 * double[] x = Grid.linear(-10, 10, 101);
 * var state = SampledWaveFunction.of(x, x, WaveFunctions.gaussian(1, 1, 0.6));
 * double entropy = Entanglement.schmidt(state).entropy();
 * }</pre>
 */
public final class SampledWaveFunction {
  private final Grid first;
  private final Grid second;

  /** √wᵢ ψ(x₁ᵢ, x₂ⱼ) √wⱼ, whose sums over an index are integrals. */
  private final ComplexMatrix amplitudes;

  private SampledWaveFunction(Grid first, Grid second, double[][] real, double[][] imaginary) {
    first.requireSamples("the real part of ψ", real, second);
    first.requireSamples("the imaginary part of ψ", imaginary, second);
    this.first = first;
    this.second = second;
    amplitudes = new ComplexMatrix(first.points.length, second.points.length);
    for (int i = 0, at = 0; i < amplitudes.rows; i++) {
      for (int j = 0; j < amplitudes.columns; j++, at++) {
        double weight = Math.sqrt(first.weights[i]) * Math.sqrt(second.weights[j]);
        amplitudes.re[at] = weight * real[i][j];
        amplitudes.im[at] = weight * imaginary[i][j];
      }
    }
    double norm = amplitudes.norm();
    if (!(norm > 0 && Double.isFinite(norm))) {
      throw new IllegalArgumentException(
          "ψ must have a positive, finite norm on its grids, but has norm " + norm);
    }
  }

  /** From real samples, {@code samples[i][j]} = ψ(x1[i], x2[j]). */
  public static SampledWaveFunction of(double[] x1, double[] x2, double[][] samples) {
    return of(x1, x2, samples, new double[x1.length][x2.length]);
  }

  /** From the real and imaginary parts of the samples, with x₁ as the first index. */
  public static SampledWaveFunction of(
      double[] x1, double[] x2, double[][] real, double[][] imaginary) {
    return new SampledWaveFunction(new Grid("x1", x1), new Grid("x2", x2), real, imaginary);
  }

  /** Samples a real function. */
  public static SampledWaveFunction of(double[] x1, double[] x2, DoubleBinaryOperator function) {
    return ofComplex(x1, x2, (a, b) -> new Complex(function.applyAsDouble(a, b), 0));
  }

  /** Samples a complex function. */
  public static SampledWaveFunction ofComplex(
      double[] x1, double[] x2, BiFunction<Double, Double, Complex> function) {
    var first = new Grid("x1", x1);
    var second = new Grid("x2", x2);
    double[][] real = new double[x1.length][x2.length];
    double[][] imaginary = new double[x1.length][x2.length];
    for (int i = 0; i < x1.length; i++) {
      for (int j = 0; j < x2.length; j++) {
        Complex value = function.apply(x1[i], x2[j]);
        real[i][j] = value.real();
        imaginary[i][j] = value.imaginary();
      }
    }
    return new SampledWaveFunction(first, second, real, imaginary);
  }

  /**
   * √∬ |ψ|² dx₁ dx₂ on the grids. If ψ is normalised, a value other than 1 shows that they are too
   * narrow or too coarse.
   */
  public double norm() {
    return amplitudes.norm();
  }

  Schmidt<DoubleFunction<Complex>> schmidt() {
    return new Schmidt<>(amplitudes, column -> mode(first, column), column -> mode(second, column));
  }

  private static DoubleFunction<Complex> mode(Grid grid, ComplexMatrix column) {
    for (int k = 0; k < column.rows; k++) {
      column.scaleRow(k, 1 / Math.sqrt(grid.weights[k]), 0);
    }
    return x -> grid.interpolate(column, x);
  }

  @Override
  public String toString() {
    return "Wave function on " + amplitudes.rows + " × " + amplitudes.columns + " points";
  }
}
