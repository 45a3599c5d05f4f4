package org.stopband.dynamics.internal.linear;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stopband.dynamics.internal.linear.Cases.lindblad;
import static org.stopband.dynamics.internal.linear.Cases.operator;
import static org.stopband.quantum.Pauli.X;

import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;

class RefusalsTest {
  private static final ComplexMatrix ONE = ComplexMatrix.identity(1);
  private static final LinearModel GROWTH = growth(1, 1);
  private static final double[] STATE = {1, 0};

  private static LinearModel growth(double... durations) {
    return LinearModel.general(durations, new ComplexMatrix(1, 1), List.of(ONE));
  }

  private static PulseSequence idle(int levels, double duration) {
    return PulseSequence.builder().durations(duration).drift(Operator.zero(levels)).build();
  }

  private static void refused(String cause, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isExactlyInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  private static void notFinite(String cause, ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(NotFiniteException.class).hasMessageContaining(cause);
  }

  @Test
  void letsAnOptimiserStepBack() {
    notFinite("NaN on segment 1", () -> GROWTH.last(new double[][] {{0, Double.NaN}}, STATE, 1));
    notFinite("1.0e+300 on segment 0", () -> GROWTH.last(new double[][] {{1e300, 0}}, STATE, 1));
    for (RoutePreferences route : Cases.ROUTES) {
      notFinite(
          "the propagated state",
          () -> GROWTH.with(route).propagate(new double[][] {{800, -800}}, STATE, 1));
    }
    LinearFlow flow = GROWTH.propagate(new double[][] {{300, 300}}, STATE, 1);
    notFinite("the gradient by control 0", () -> flow.gradient(new double[] {1e100, 0}));
    notFinite("the cotangent", () -> flow.gradient(new double[] {Double.NaN, 0}));
  }

  @Test
  void namesAWrongShape() {
    double[][] rest = new double[1][2];
    refused("of 1 controls, but got 2", () -> GROWTH.last(new double[2][2], STATE, 1));
    refused("on 2 segments, but got 3", () -> GROWTH.last(new double[1][3], STATE, 1));
    refused("2 × 3 entries, but has 2", () -> GROWTH.last(rest, STATE, 3));
    refused("at least one column", () -> GROWTH.last(rest, new double[0], 0));
    refused("the cotangent must", () -> GROWTH.propagate(rest, STATE, 1).gradient(new double[3]));
    refused(
        "control 0 must be 2 × 2, but is 1 × 1",
        () -> LinearModel.general(STATE, ComplexMatrix.identity(2), List.of(ONE)));
    refused("a collapse operator must be 3 × 3", () -> lindblad(idle(3, 1), null, X));
  }

  @Test
  void namesAWrongValue() {
    refused("-1.0 on segment 1", () -> growth(1, -1));
    refused(
        "the drift must be finite",
        () -> LinearModel.general(STATE, ONE.scaled(Double.NaN, 0), List.of()));
    refused("overflow", () -> lindblad(idle(2, 1), null, X.times(1e200)));
    refused("positive duration", () -> lindblad(PulseSequence.gate(X), X));
  }

  @Test
  void refusesEndlessWork() {
    var model = lindblad(idle(120, 1e12), null, Ladder.annihilation(120));
    refused("on segment 0", () -> model.last(new double[0][], new double[model.size()], 1));
  }

  @Test
  void refusesWhatWouldNotFit() {
    double[] durations = new double[1_000_000];
    Arrays.fill(durations, 1e-6);
    refused(
        "differentiating 100000 columns of 2 real equations through 1000000 segments",
        () ->
            growth(durations).propagate(new double[][] {durations}, new double[200_000], 100_000));
    Operator full = operator(new Cases(1).matrix(200, 1));
    refused(
        "the generators of 40000 real equations",
        () ->
            lindblad(idle(200, 1), null, full)
                .plan(new double[0][], new double[40000], 1)
                .generator
                .sparse());
  }
}
