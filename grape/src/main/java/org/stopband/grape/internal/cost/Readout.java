package org.stopband.grape.internal.cost;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Vectors;
import org.stopband.kernels.dense.PackedHermitian;

/**
 * Columns that a {@link LinearModel} propagates, and a function of what they become. Entry k of
 * column c is at k · columns + c. Nobody changes the arrays.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Readout(
    double[] inputs,
    int columns,
    ToDoubleFunction<double[]> value,
    UnaryOperator<double[]> derivative,
    @Nullable Sum sum) {
  /** The function depends only on the outputs' dot product with the weights, with this slope. */
  public record Sum(double[] weights, ToDoubleFunction<double[]> slope) {}

  /** How many times more it costs to propagate a whole basis than these columns. */
  public double surcharge() {
    return (double) inputs.length / columns / columns;
  }

  /** The error 1 − Σₖ tr(Oₖ E(Xₖ))/divisor of a channel E. */
  static Readout ofFidelity(
      List<ComplexMatrix> inputs, List<ComplexMatrix> observables, double divisor) {
    return ofSum(
        packed(inputs),
        inputs.size(),
        packed(observables),
        sum -> Math.max(0, 1 - sum / divisor),
        sum -> -1 / divisor);
  }

  /** A function, with this slope, of the outputs' dot product with some weights. */
  static Readout ofSum(
      double[] inputs,
      int columns,
      double[] weights,
      DoubleUnaryOperator function,
      DoubleUnaryOperator slope) {
    var sum = new Sum(weights, outputs -> slope.applyAsDouble(Vectors.dot(weights, outputs)));
    return new Readout(
        inputs,
        columns,
        outputs -> function.applyAsDouble(Vectors.dot(weights, outputs)),
        outputs -> MathArrays.scale(sum.slope.applyAsDouble(outputs), weights),
        sum);
  }

  /** The error ‖X from − to‖²/(2‖to‖²) of a linear map X. */
  public static Readout ofDistance(ComplexMatrix from, ComplexMatrix to) {
    // The error has no unit, so both are measured in that of the target.
    return ofMiss(
        MathArrays.scale(1 / to.norm(), stacked(from)),
        from.columns,
        MathArrays.scale(1 / to.norm(), stacked(to)));
  }

  /** Half the squared distance of the outputs from these. */
  static Readout ofMiss(double[] inputs, int columns, double[] wanted) {
    UnaryOperator<double[]> miss = outputs -> MathArrays.ebeSubtract(outputs, wanted);
    return new Readout(
        inputs,
        columns,
        outputs -> {
          double[] difference = miss.apply(outputs);
          return Vectors.dot(difference, difference) / 2;
        },
        miss,
        null);
  }

  /**
   * A function of the images of some kets, and its derivative by their real + i imaginary parts.
   */
  static Readout ofKets(
      ComplexMatrix kets,
      ToDoubleFunction<ComplexMatrix> value,
      UnaryOperator<ComplexMatrix> derivative) {
    return new Readout(
        stacked(kets),
        kets.columns,
        outputs -> value.applyAsDouble(unstacked(outputs, kets.columns)),
        outputs -> stacked(derivative.apply(unstacked(outputs, kets.columns))),
        null);
  }

  /** (1/τ) ∫ tr(O ρ(t)) dt, which the equation accumulates in one more coordinate. */
  public static Readout ofTimeAverage(ComplexMatrix initial) {
    double[] input = Arrays.copyOf(PackedHermitian.pack(initial), initial.re.length + 1);
    double[] last = new double[input.length];
    last[last.length - 1] = 1;
    return ofSum(input, 1, last, mean -> Math.max(0, mean), mean -> 1);
  }

  /** The matrix with these columns. */
  public static ComplexMatrix sideBySide(List<ComplexMatrix> columns) {
    var all = new ComplexMatrix(columns.get(0).rows, columns.size());
    Arrays.setAll(all.re, at -> columns.get(at % all.columns).re[at / all.columns]);
    Arrays.setAll(all.im, at -> columns.get(at % all.columns).im[at / all.columns]);
    return all;
  }

  static ComplexMatrix unstacked(double[] stacked, int columns) {
    var matrix = new ComplexMatrix(stacked.length / 2 / columns, columns);
    System.arraycopy(stacked, 0, matrix.re, 0, matrix.re.length);
    System.arraycopy(stacked, matrix.re.length, matrix.im, 0, matrix.re.length);
    return matrix;
  }

  /** The real parts above the imaginary parts. */
  public static double[] stacked(ComplexMatrix matrix) {
    return DoubleStream.concat(Arrays.stream(matrix.re), Arrays.stream(matrix.im)).toArray();
  }

  private static double[] packed(List<ComplexMatrix> hermitians) {
    int count = hermitians.size();
    double[] columns = new double[Math.multiplyExact(count, hermitians.get(0).re.length)];
    for (int column = 0; column < count; column++) {
      double[] entries = PackedHermitian.pack(hermitians.get(column));
      for (int k = 0; k < entries.length; k++) {
        columns[k * count + column] = entries[k];
      }
    }
    return columns;
  }
}
