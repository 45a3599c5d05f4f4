package org.stopband.grape.internal.cost;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;
import org.stopband.grape.internal.Vectors;
import org.stopband.kernels.ComplexMatrix;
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
    UnaryOperator<double[]> derivative) {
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
    return new Readout(
        inputs,
        columns,
        outputs -> function.applyAsDouble(Vectors.dot(weights, outputs)),
        outputs -> MathArrays.scale(slope.applyAsDouble(Vectors.dot(weights, outputs)), weights));
  }

  /** The error ‖X from − to‖²/(2‖to‖²) of a linear map X. */
  public static Readout ofDistance(ComplexMatrix from, ComplexMatrix to) {
    // The error has no unit, so both are measured in that of the target.
    double[] wanted = MathArrays.scale(1 / to.norm(), stacked(to));
    UnaryOperator<double[]> miss = outputs -> MathArrays.ebeSubtract(outputs, wanted);
    return new Readout(
        MathArrays.scale(1 / to.norm(), stacked(from)),
        from.columns,
        outputs -> {
          double[] difference = miss.apply(outputs);
          return Vectors.dot(difference, difference) / 2;
        },
        miss);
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
