package org.stopband.grape.internal.marquardt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.grape.internal.Box;
import org.stopband.grape.internal.squares.Residuals;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

class BoundedStepTest {
  /**
   * With fewer rows than variables, with more, and with bounds that take it from one to the other.
   */
  @ParameterizedTest
  @CsvSource({
    "3, 20, 1e9",
    "30, 9, 1e9",
    "3, 20, 0.3",
    "11, 14, 0.2",
    "30, 9, 0.05",
    "27, 60, 0.1",
    "4, 6, 1e-9"
  })
  void itFindsTheMinimumThatCoordinateDescentDoes(int rows, int columns, double room) {
    for (int seed = 0; seed < 10; seed++) {
      var random = new Random(seed);
      var model = new Residuals(rows, columns);
      Arrays.setAll(model.slopes, k -> k % model.stride < rows ? random.nextGaussian() : 0);
      double[] gradient = random.doubles(columns, -3, 3).toArray();
      double[] lower =
          random.doubles(columns, -room, room / 4).map(end -> Math.min(0, end)).toArray();
      double[] upper =
          random.doubles(columns, -room / 4, room).map(end -> Math.max(0, end)).toArray();
      var step = new BoundedStep(model, gradient, new double[columns], new Box(lower, upper));
      for (double damping : new double[] {2, 5}) {
        double[] expected = new double[columns];
        for (int sweep = 0; sweep < 600; sweep++) {
          double[] image = model.times(expected);
          for (int k = 0; k < columns; k++) {
            double[] column =
                Arrays.copyOfRange(model.slopes, k * model.stride, (k + 1) * model.stride);
            double slope = gradient[k] / 2 + Vectors.dot(column, image) + damping * expected[k];
            double moved =
                Math.max(
                    lower[k],
                    Math.min(
                        upper[k], expected[k] - slope / (Vectors.dot(column, column) + damping)));
            DenseMatrix.add(image, moved - expected[k], column);
            expected[k] = moved;
          }
        }
        assertThat(step.find(damping)).isTrue();
        assertThat(step.end()).containsExactly(expected, within(1e-9 * Vectors.largest(expected)));
        double[] image = model.times(expected);
        assertThat(step.gain())
            .isCloseTo(
                -Vectors.dot(gradient, expected) - Vectors.dot(image, image),
                withinPercentage(1e-6));
      }
    }
  }
}
