package org.stopband.kernels.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.kernels.RandomMatrices.distance;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RandomMatrices;

class HermitianEigenTest {
  private final Random random = new Random(2);

  @ParameterizedTest
  @ValueSource(doubles = {1e-290, 1e-15, 1, 1e12, 1e290})
  void findsKnownDegenerateSpectraAtAnyScale(double scale) {
    for (int trial = 0; trial < 200; trial++) {
      int size = 1 + trial % 17;
      double[] levels = new double[size];
      var diagonal = new ComplexMatrix(size, size);
      for (int k = 0; k < size; k++) {
        levels[k] = scale * (random.nextInt(3) - 1 + (trial % 3 == 0 ? 1e-13 * k : 0));
        diagonal.re[k * size + k] = levels[k];
      }
      Arrays.sort(levels);
      HermitianEigen eigen =
          verified(diagonal.conjugatedBy(RandomMatrices.unitary(random, size)).hermitianPart());
      assertThat(eigen.values).containsExactly(levels, within(2e-14 * scale));
    }
  }

  @Test
  void handlesSparseAndGradedMatrices() {
    for (int trial = 0; trial < 4000; trial++) {
      int size = 2 + trial % 8;
      var matrix = new ComplexMatrix(size, size);
      for (int entries = random.nextInt(3 * size); entries > 0; entries--) {
        double magnitude =
            trial % 2 == 0 ? 1 : Math.pow(10, -random.nextInt(4) * random.nextInt(70));
        (random.nextBoolean() ? matrix.re : matrix.im)[random.nextInt(size * size)] =
            magnitude * (random.nextInt(5) - 2);
      }
      verified(matrix.hermitianPart());
    }
  }

  @Test
  void handlesLargeMatricesOfRankOne() {
    for (int size : new int[] {16, 31, 64, 100}) {
      var ones = new ComplexMatrix(size, size);
      Arrays.fill(ones.re, 1);
      assertThat(verified(ones).spread()).isCloseTo(size, within(1e-12));
    }
  }

  private static HermitianEigen verified(ComplexMatrix matrix) {
    HermitianEigen eigen = HermitianEigen.of(matrix);
    double tolerance = 2e-15 * matrix.rows;
    assertThat(eigen.values).isSorted();
    assertThat(
            distance(
                eigen.vectors.adjointTimes(eigen.vectors), ComplexMatrix.identity(matrix.rows)))
        .isLessThan(tolerance);
    assertThat(distance(eigen.apply(value -> value, value -> 0), matrix))
        .isLessThanOrEqualTo(tolerance * matrix.norm());
    return eigen;
  }
}
