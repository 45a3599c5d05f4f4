package org.stopband.kernels.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.kernels.Vectors;
import org.stopband.kernels.simd.Simd;

class CholeskyTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 8, 9, 23, 40, 131})
  void itSolvesWhatWasMultipliedOut(int size) {
    var random = new Random(size);
    double[][] root = new double[size][];
    Arrays.setAll(root, row -> random.doubles(2L * size, -1, 1).toArray());
    double[] solution = random.doubles(size, -1, 1).toArray();
    double[] right = new double[size];
    double[] upper = new double[size * Simd.padded(size)];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double entry = Vectors.dot(root[i], root[j]);
        right[i] += entry * solution[j];
        upper[i * Simd.padded(size) + j] = j >= i ? entry : 1e9;
      }
    }
    Cholesky.of(size, upper).solve(right);
    assertThat(right).containsExactly(solution, within(1e-12));
  }

  @Test
  void anIndefiniteMatrixHasNoFactor() {
    double[] rows = new double[2 * Simd.LANES];
    rows[0] = 1;
    rows[1] = 2;
    rows[Simd.LANES + 1] = 3.9;
    assertThat(Cholesky.of(2, rows)).isNull();
  }
}
