package org.stopband.dynamics.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.dynamics.internal.linear.Cases.ROUTES;
import static org.stopband.dynamics.internal.linear.Cases.close;
import static org.stopband.dynamics.internal.linear.Cases.flat;
import static org.stopband.dynamics.internal.linear.Cases.real;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.MatrixFunctions;

class GeneralModelTest {
  private static double[] stacked(ComplexMatrix matrix) {
    return flat(new double[][] {matrix.re, matrix.im});
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1, 1", "3, 2, 5, 4", "2, 3, 1, 7", "5, 1, 4, 1", "4, 2, 3, 11"})
  void agreesWithExponentialsAndDifferences(int size, int count, int segments, int columns) {
    var cases = new Cases(size);
    ComplexMatrix drift = cases.matrix(size, 1);
    List<ComplexMatrix> controls =
        IntStream.range(0, count).mapToObj(k -> cases.matrix(size, 1)).toList();
    double[] durations = Arrays.stream(cases.vector(segments)).map(Math::abs).toArray();
    double[][] amplitudes = cases.amplitudes(count, segments);
    ComplexMatrix initial = cases.matrix(size, 1);
    ComplexMatrix expected = initial;
    for (int segment = 0; segment < segments; segment++) {
      ComplexMatrix generator = drift.copy();
      for (int control = 0; control < count; control++) {
        generator.add(amplitudes[control][segment], controls.get(control));
      }
      expected = MatrixFunctions.exp(generator.scaled(durations[segment], 0)).times(expected);
    }
    var model = LinearModel.general(durations, drift, controls);
    assertThat(model.size()).isEqualTo(2 * size);
    close(model.last(amplitudes, stacked(initial), size), stacked(expected), 1e-14);
    cases.checkGradient(model, amplitudes, columns, ROUTES);
  }

  /** exp(u N − r) = exp(−r) (1 + u N + u² N²/2), to all digits however far it has decayed. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 200})
  void solvesAJordanBlock(double rate) {
    ComplexMatrix shift = real(new double[][] {{0, 1, 0}, {0, 0, 1}, {0, 0, 0}});
    var model =
        LinearModel.general(
            new double[] {1}, ComplexMatrix.identity(3).scaled(-rate, 0), List.of(shift));
    double decay = Math.exp(-rate);
    for (RoutePreferences route : ROUTES) {
      LinearFlow flow =
          model.with(route).propagate(new double[][] {{7}}, new double[] {0, 0, 1, 0, 0, 0}, 1);
      close(flow.last(), new double[] {24.5 * decay, 7 * decay, decay, 0, 0, 0}, 2e-13);
      close(flow.gradient(new double[] {1, 1, 1, 0, 0, 0})[0], new double[] {8 * decay}, 2e-13);
    }
  }

  @Test
  void differentiatesAcrossADefectiveDrift() {
    var cases = new Cases(8);
    ComplexMatrix drift = real(new double[][] {{-1, 4}, {0, -1}});
    var model = LinearModel.general(new double[] {1, 0, 2}, drift, List.of(cases.matrix(2, 0.5)));
    cases.checkGradient(model, new double[1][3], 2, ROUTES);
  }

  @Test
  void turnsAThousandRadians() {
    ComplexMatrix turn = real(new double[][] {{0, 1}, {1, 0}}).scaled(0, -1);
    var model = LinearModel.general(new double[] {1}, turn.scaled(1000, 0), List.of());
    for (RoutePreferences route : ROUTES) {
      close(
          model.with(route).last(new double[0][], new double[] {1, 0, 0, 0}, 1),
          new double[] {Math.cos(1000), 0, 0, -Math.sin(1000)},
          1e-12);
    }
  }

  @Test
  void leavesTheStateAloneWithoutSegments() {
    var model = LinearModel.general(new double[0], ComplexMatrix.identity(1), List.of());
    LinearFlow flow = model.propagate(new double[0][], new double[] {2, 3}, 1);
    assertThat(flow.last()).containsExactly(2, 3);
    assertThat(flow.gradient(new double[2])).isEmpty();
  }

  @Test
  void neitherChangesNorKeepsTheCallersArrays() {
    var cases = new Cases(9);
    double[] durations = {0.5, 0.25};
    ComplexMatrix control = cases.matrix(1, 1);
    var model = LinearModel.general(durations, cases.matrix(1, 1), List.of(control));
    double[][] amplitudes = {{1, 2}};
    double[] state = {3, 4};
    LinearFlow flow = model.propagate(amplitudes, state, 1);
    double[] last = model.last(amplitudes, state, 1);
    double[][] gradient = flow.gradient(state);
    assertThat(amplitudes[0]).containsExactly(1, 2);
    assertThat(state).containsExactly(3, 4);
    for (double[] array : List.of(durations, control.re, amplitudes[0], state, flow.last())) {
      Arrays.fill(array, 9);
    }
    assertThat(flow.last()).isEqualTo(last);
    assertThat(flow.gradient(new double[] {3, 4})).isDeepEqualTo(gradient);
  }
}
