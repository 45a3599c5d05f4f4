package org.stopband.grape.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.grape.internal.SplitMix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

class ConvexSetTest {
  private static final int COUNT = 12;

  /** Within the box [−1, 1]. */
  private static ConvexSet set(List<Constraint> constraints) {
    return new ConvexSet(
        constraints,
        IntStream.range(0, COUNT).toArray(),
        filled(0),
        filled(1),
        filled(-1),
        filled(1));
  }

  private static double[] filled(double value) {
    return DoubleStream.generate(() -> value).limit(COUNT).toArray();
  }

  private static Constraint plane(int first, double[] weights, double bound) {
    return new Constraint(first, new double[][] {weights}, new double[1], bound, 1e-12);
  }

  private static Constraint disc(int first) {
    return new Constraint(first, new double[][] {{1, 0}, {0, 1}}, new double[2], 1.1, 1e-12);
  }

  /** Dykstra's cycle of projections on the parts of a set converges to that on the whole. */
  private static double[] dykstra(double[] from, List<Consumer<double[]>> projections) {
    double[] point = from;
    double[][] corrections = new double[projections.size()][COUNT];
    for (int cycle = 0; cycle < 20_000; cycle++) {
      for (int k = 0; k < corrections.length; k++) {
        double[] before = MathArrays.ebeAdd(point, corrections[k]);
        point = before.clone();
        projections.get(k).accept(point);
        corrections[k] = MathArrays.ebeSubtract(before, point);
      }
    }
    return point;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void theNearestPointIsThatOfAlternatingProjections(int seed) {
    var random = new SplitMix(seed);
    List<Constraint> constraints = new ArrayList<>();
    List<Consumer<double[]>> projections = new ArrayList<>();
    projections.add(x -> Arrays.setAll(x, k -> Math.min(1, Math.max(-1, x[k]))));
    for (int first = 0; first < COUNT - 3; first++) {
      int at = first;
      double[] weights = random.uniform(2 + first % 3, -1, 1);
      double[] normal = new double[COUNT];
      System.arraycopy(weights, 0, normal, at, weights.length);
      constraints.addAll(List.of(plane(at, weights, 0.2), disc(at)));
      projections.add(
          x ->
              DenseMatrix.add(
                  x,
                  -Math.max(0, Vectors.dot(normal, x) - 0.2) / Vectors.dot(normal, normal),
                  normal));
      projections.add(
          x -> {
            double factor = Math.min(1, 1.1 / Math.hypot(x[at], x[at + 1]));
            x[at] *= factor;
            x[at + 1] *= factor;
          });
    }
    double[] point = random.uniform(COUNT, -3, 3);
    assertThat(set(constraints).nearest(point).orElseThrow())
        .containsExactly(dykstra(point, projections), within(1e-7));
  }

  @Test
  void anEmptySetHasNoNearestPoint() {
    assertThat(set(List.of(plane(3, new double[] {1, 1}, -2.001))).nearest(filled(0))).isEmpty();
  }

  @Test
  void aLineEndsWhereItLeavesADisc() {
    double[] point = filled(0);
    point[0] = 0.66;
    double[] direction = filled(0);
    direction[1] = 2;
    assertThat(set(List.of(disc(0))).longestStep(point, direction)).isCloseTo(0.44, within(1e-11));
  }
}
