package org.stopband.kernels.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.stopband.kernels.RandomMatrices.array;
import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** The plain kernels against the definitions, and the vector kernels against them bit for bit. */
class SimdTest {
  private final Random random = new Random(1);
  private final Simd plain = new PlainSimd();
  private final Simd vector = SimdProvider.vector().orElse(plain);

  @Test
  void theVectorKernelsLoadWithTheLaunchersFlags() {
    assumeTrue(PlainSimd.FUSED, "needs a processor with fused multiply-add");
    assertThat(vector.getClass().getSimpleName()).isEqualTo("VectorSimd");
  }

  @Test
  void multipliesEveryShapeAndStride() {
    for (int trial = 0; trial < 150; trial++) {
      int rows = 1 + random.nextInt(10);
      int columns = 1 + random.nextInt(60);
      int depth = random.nextInt(7);
      int rowStride = trial % 2 == 0 ? depth + 1 : 1;
      int depthStride = trial % 2 == 0 ? 1 : rows + 2;
      double[] a = array(random, 200);
      double[] b = array(random, 500);
      double[] expected = array(random, 800);
      double[] byPlain = expected.clone();
      double[] byVector = expected.clone();
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          for (int k = 0; k < depth; k++) {
            expected[5 + 67 * i + j] += a[2 + i * rowStride + k * depthStride] * b[3 + 61 * k + j];
          }
        }
      }
      plain.multiplyAdd(
          rows,
          columns,
          depth,
          new Strided(a, 2, rowStride, depthStride),
          rows(b, 3, 61),
          rows(byPlain, 5, 67));
      vector.multiplyAdd(
          rows,
          columns,
          depth,
          new Strided(a, 2, rowStride, depthStride),
          rows(b, 3, 61),
          rows(byVector, 5, 67));
      assertThat(byPlain).containsExactly(expected, within(1e-14));
      assertThat(byVector).isEqualTo(byPlain);
    }
  }

  @Test
  void cosineAndSineAreAccurateAtEveryMagnitude() {
    for (double scale = 1e-20; scale < 1e22; scale *= 7) {
      double[] values = array(random, 203);
      double[][] byPlain = new double[2][203];
      double[][] byVector = new double[2][203];
      plain.cosSin(203, scale, values, byPlain[0], byPlain[1]);
      vector.cosSin(203, scale, values, byVector[0], byVector[1]);
      for (int j = 0; j < values.length; j++) {
        double angle = scale * values[j];
        assertThat(byPlain[0][j]).isCloseTo(Math.cos(angle), within(4e-16));
        assertThat(byPlain[1][j])
            .isCloseTo(Math.sin(angle), within(4e-16 * Math.min(1, Math.abs(angle))));
      }
      assertThat(byVector).isDeepEqualTo(byPlain);
    }
  }

  @Test
  void elementwiseKernelsFollowTheirDefinitions() {
    for (int width : new int[] {5, 16}) {
      double[] x = array(random, width);
      double[] y = array(random, width);
      double[] from = array(random, 100);
      double[] expected = array(random, 100);
      double[] byPlain = expected.clone();
      double[] byVector = expected.clone();
      for (int j = 0; j < width; j++) {
        expected[80 + j] = -3 * x[j] * y[j];
        for (int at = j; at < 4 * width; at += 2 * width) {
          expected[2 + at] += x[j] * from[1 + at] - y[j] * from[1 + at + width];
          expected[2 + at + width] += y[j] * from[1 + at] + x[j] * from[1 + at + width];
        }
      }
      plain.product(1, width, -3, rows(x, 0, 0), rows(y, 0, 0), rows(byPlain, 80, 0));
      plain.phaseAdd(2, width, x, y, from, 1, byPlain, 2);
      vector.product(1, width, -3, rows(x, 0, 0), rows(y, 0, 0), rows(byVector, 80, 0));
      vector.phaseAdd(2, width, x, y, from, 1, byVector, 2);
      assertThat(byPlain).containsExactly(expected, within(1e-15));
      assertThat(byVector).isEqualTo(byPlain);
    }
  }

  @Test
  void aTurnAddsAngles() {
    int width = 2 * Simd.LANES;
    double[] cos = new double[width];
    double[] sin = new double[width];
    double[] from = new double[1 + 2 * width];
    double[] expected = new double[3 + 2 * width];
    for (int j = 0; j < width; j++) {
      cos[j] = Math.cos(j);
      sin[j] = Math.sin(j);
      from[1 + j] = Math.cos(0.5 * j);
      from[1 + width + j] = Math.sin(0.5 * j);
      expected[3 + j] = Math.cos(1.5 * j);
      expected[3 + width + j] = Math.sin(1.5 * j);
    }
    double[] byPlain = new double[expected.length];
    double[] byVector = new double[expected.length];
    plain.turn(width, cos, sin, from, 1, byPlain, 3);
    vector.turn(width, cos, sin, from, 1, byVector, 3);
    assertThat(byPlain).containsExactly(expected, within(1e-15));
    assertThat(byVector).isEqualTo(byPlain);
  }
}
