package org.stopband.dynamics.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.fixtures.Oracle;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** Seeded inputs, and the checks that the tests of this package share. */
final class Cases {
  private static final double NEVER = 1e30;
  private static final double ALWAYS = 1e-30;

  /** For segments of any length. */
  static final List<RoutePreferences> SQUARING =
      List.of(
          RoutePreferences.STANDARD,
          new RoutePreferences(NEVER, NEVER, ALWAYS, NEVER, 1),
          new RoutePreferences(ALWAYS, NEVER, ALWAYS, NEVER, 1));

  /** Both sides of every switch. */
  static final List<RoutePreferences> ROUTES =
      List.of(
          SQUARING.get(0),
          SQUARING.get(1),
          SQUARING.get(2),
          new RoutePreferences(NEVER, NEVER, NEVER, ALWAYS, 1 << 20),
          new RoutePreferences(ALWAYS, NEVER, NEVER, ALWAYS, 1 << 20),
          new RoutePreferences(NEVER, NEVER, NEVER, NEVER, 1),
          new RoutePreferences(ALWAYS, NEVER, NEVER, ALWAYS, 100),
          new RoutePreferences(NEVER, ALWAYS, NEVER, ALWAYS, 1 << 20),
          new RoutePreferences(NEVER, ALWAYS, ALWAYS, NEVER, 1));

  private final Random random;

  Cases(long seed) {
    random = new Random(seed);
  }

  double[] vector(int length) {
    return random.doubles(length, -1, 1).toArray();
  }

  double[][] amplitudes(int controls, int segments) {
    return IntStream.range(0, controls).mapToObj(k -> vector(segments)).toArray(double[][]::new);
  }

  /** Complex, and not normal. */
  ComplexMatrix matrix(int size, double scale) {
    var matrix = new ComplexMatrix(size, size);
    Arrays.setAll(matrix.re, k -> scale * random.nextDouble(-1, 1));
    Arrays.setAll(matrix.im, k -> scale * random.nextDouble(-1, 1));
    return matrix;
  }

  Operator hermitian(int size, double scale) {
    return operator(matrix(size, scale).hermitianPart());
  }

  static Operator operator(ComplexMatrix matrix) {
    return Matrices.toOperator(matrix, new int[] {matrix.rows});
  }

  static ComplexMatrix real(double[]... rows) {
    return Matrices.ofRows(rows, new double[rows.length][rows.length]);
  }

  static LinearModel lindblad(
      PulseSequence pulse, @Nullable Operator integrand, Operator... collapse) {
    return LinearModel.lindblad(
        Flattening.of(pulse),
        new ComplexMatrix(pulse.dimension(), pulse.dimension()),
        decays(Arrays.stream(collapse).map(Matrices::of).toList()),
        integrand == null ? null : Matrices.of(integrand));
  }

  static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(k -> first[k] * second[k]).sum();
  }

  static void close(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    assertThat(Oracle.relativeError(actual, expected)).isLessThanOrEqualTo(tolerance);
  }

  /** The gradient equals differences, and every route gives the same state and gradient. */
  void checkGradient(
      LinearModel model, double[][] amplitudes, int columns, List<RoutePreferences> routes) {
    double[] initial = vector(model.size() * columns);
    double[] cotangent = vector(initial.length);
    LinearFlow flow = model.propagate(amplitudes, initial, columns);
    double[] gradient = flat(flow.gradient(cotangent));
    double[] differences = new double[gradient.length];
    int segments = amplitudes[0].length;
    double[] weights = {45, -9, 1};
    double step = 0x1p-8;
    for (int k = 0; k < differences.length; k++) {
      double centre = amplitudes[k / segments][k % segments];
      for (int offset : new int[] {-3, 3, -2, 2, -1, 1}) {
        amplitudes[k / segments][k % segments] = centre + offset * step;
        differences[k] +=
            Integer.signum(offset)
                * weights[Math.abs(offset) - 1]
                * dot(cotangent, model.last(amplitudes, initial, columns))
                / (60 * step);
      }
      amplitudes[k / segments][k % segments] = centre;
    }
    close(gradient, differences, 1e-10);
    for (RoutePreferences route : routes) {
      LinearFlow other = model.with(route).propagate(amplitudes, initial, columns);
      assertThat(other.last()).isEqualTo(model.with(route).last(amplitudes, initial, columns));
      close(other.last(), flow.last(), 1e-13);
      close(flat(other.gradient(cotangent)), gradient, 1e-13);
      LinearModel.Weighted weighted =
          model.with(route).weigh(amplitudes, initial, columns, cotangent);
      assertThat(weighted.last()).isEqualTo(other.last());
      close(flat(weighted.gradient()), gradient, 1e-13);
    }
  }

  static List<Decay> decays(List<ComplexMatrix> collapse) {
    return collapse.stream()
        .map(operator -> new Decay("L", OperatorMatrix.of(operator), null, true))
        .toList();
  }
}
