package org.stopband.kernels.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RandomMatrices;

class SingularDecompositionTest {
  private final Random random = new Random(1);

  @Test
  void recoversGradedDegenerateAndDeficientSpectraInEveryShape() {
    IntToDoubleFunction[] spectra = {
      k -> 1.0 / (k + 1),
      k -> Math.pow(1e-3, k),
      k -> Math.pow(0.5, k),
      k -> 1,
      k -> 1 - 1e-15 * k,
      k -> k < 2 ? 1 : 0,
      k -> k < 1 ? 1 : 1e-13,
      k -> 0
    };
    int[][] shapes = {{1, 1}, {1, 5}, {5, 1}, {2, 2}, {3, 7}, {7, 3}, {60, 60}, {4, 600}};
    for (int[] shape : shapes) {
      ComplexMatrix left = RandomMatrices.unitary(random, shape[0]);
      ComplexMatrix right = RandomMatrices.unitary(random, shape[1]);
      for (IntToDoubleFunction spectrum : spectra) {
        double[] values =
            IntStream.range(0, Math.min(shape[0], shape[1])).mapToDouble(spectrum).toArray();
        var diagonal = new ComplexMatrix(shape[0], shape[1]);
        for (int k = 0; k < values.length; k++) {
          diagonal.re[k * shape[1] + k] = values[k];
        }
        assertThat(verified(left.times(diagonal).times(right)).values)
            .containsExactly(values, within(1e-14));
      }
    }
  }

  @Test
  void decomposesSparseMatricesWithExactZeros() {
    for (int trial = 0; trial < 3000; trial++) {
      var matrix = new ComplexMatrix(1 + random.nextInt(9), 1 + random.nextInt(9));
      for (int count = random.nextInt(16); count > 0; count--) {
        double[] part = random.nextInt(4) == 0 ? matrix.im : matrix.re;
        double size = trial % 2 == 0 ? 1 : Math.pow(10, -random.nextInt(25));
        part[random.nextInt(part.length)] = random.nextBoolean() ? size : -size;
      }
      verified(matrix);
    }
  }

  @Test
  void worksAtAnyScale() {
    ComplexMatrix matrix = RandomMatrices.general(random, 6, 9);
    double[] values = verified(matrix).values;
    for (double scale : new double[] {1e-250, 1e250}) {
      double[] scaled = verified(matrix.scaled(scale, 0)).values;
      for (int k = 0; k < values.length; k++) {
        assertThat(scaled[k] / scale).isCloseTo(values[k], within(1e-13));
      }
    }
  }

  /** Checks that the vectors are orthonormal, the values descend, and the sum is the matrix. */
  private static SingularDecomposition verified(ComplexMatrix matrix) {
    var svd = SingularDecomposition.of(matrix);
    int size = svd.values.length;
    var left = new ComplexMatrix(size, matrix.rows);
    var right = new ComplexMatrix(size, matrix.columns);
    for (int k = 0; k < size; k++) {
      setRow(left, k, svd.left(k).adjoint());
      setRow(right, k, svd.right(k).adjoint());
      assertThat(svd.values[k]).isBetween(0.0, svd.values[Math.max(0, k - 1)]);
    }
    ComplexMatrix identity = ComplexMatrix.identity(size);
    assertThat(RandomMatrices.distance(left.times(left.adjoint()), identity)).isLessThan(1e-13);
    assertThat(RandomMatrices.distance(right.times(right.adjoint()), identity)).isLessThan(1e-13);
    for (int k = 0; k < size; k++) {
      right.scaleRow(k, svd.values[k], 0);
    }
    assertThat(RandomMatrices.distance(left.adjointTimes(right), matrix))
        .isLessThanOrEqualTo(1e-14 * matrix.norm());
    return svd;
  }

  private static void setRow(ComplexMatrix matrix, int index, ComplexMatrix row) {
    System.arraycopy(row.re, 0, matrix.re, index * matrix.columns, matrix.columns);
    System.arraycopy(row.im, 0, matrix.im, index * matrix.columns, matrix.columns);
  }
}
