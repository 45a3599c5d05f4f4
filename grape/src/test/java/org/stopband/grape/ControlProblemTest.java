package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.function.ToDoubleFunction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Fidelity;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

class ControlProblemTest {
  private static final Frequencies GRID = Frequencies.logarithmic(0.05, 20, 30);

  @ParameterizedTest
  @CsvSource({"2, 1, 1", "3, 5, 1", "4, 3, 40", "9, 2, 1"})
  void aGateCostAndItsGradientFollowTheirDefinition(int dimension, int segments, double step) {
    var random = new RandomPulses(dimension, dimension);
    int[] subspace = {dimension - 1, 0};
    PulseSequence pulse = random.builder(segments, step).subspace(subspace).build();
    Operator gate = random.unitary(2);
    ControlProblem problem =
        ControlProblem.builder(pulse).gate(gate).noise(RandomPulses.NOISE, GRID).build();
    assertGradient(
        problem,
        1e-3 / step,
        changed ->
            1
                - Fidelity.entanglement(
                    gate, Oracle.propagator(changed, changed.duration()), subspace)
                + FilterFunction.of(changed, GRID).infidelity(RandomPulses.NOISE).total());
  }

  @Test
  void aTransferCostAndItsGradientFollowTheirDefinition() {
    var random = new RandomPulses(1, 3);
    Ket from = random.unitary(3).times(Ket.basisState(3, 0));
    Ket to = random.unitary(3).times(Ket.basisState(3, 0));
    ControlProblem problem = ControlProblem.builder(random.pulse(5, 1)).transfer(from, to).build();
    assertGradient(
        problem,
        1e-3,
        changed ->
            1 - Fidelity.state(to, Oracle.propagator(changed, changed.duration()).times(from)));
  }

  private static void assertGradient(
      ControlProblem problem, double step, ToDoubleFunction<PulseSequence> cost) {
    PulseSequence pulse = problem.template();
    ControlProblem.Evaluation evaluation = problem.evaluate(problem.segments.amplitudes, 1);
    assertThat(evaluation.targetError + evaluation.infidelity)
        .isCloseTo(cost.applyAsDouble(pulse), within(1e-13));
    for (int control = 0; control < 2; control++) {
      assertThat(
              Oracle.relativeError(
                  evaluation.gradient[control],
                  Oracle.differences(pulse, pulse.controls().get(control), step, cost)))
          .isLessThan(1e-9);
    }
  }

  @Test
  void aGateIsNotScoredAsSeparateTransfersAndTinyErrorsKeepTheirDigits() {
    var turn = PulseSequence.builder().durations(1).control("z", Z.times(0.5), Math.PI).build();
    ControlProblem problem = ControlProblem.builder(turn).gate(I).build();
    assertThat(problem.targetError(turn)).isCloseTo(1, within(1e-15));
    assertThat(problem.targetError(turn.withAmplitudes("z", 2e-10)))
        .isCloseTo(1e-20, withinPercentage(1e-6));
  }

  @Test
  void refusalsNameTheirCause() {
    var pulse = PulseSequence.builder().durations(1).control("x", X, 2).build();
    refuses(() -> ControlProblem.builder(pulse).gate(X.times(0.999)), "unitary");
    refuses(() -> ControlProblem.builder(pulse).gate(Gates.CZ), "2 computational levels", "has 4");
    refuses(() -> ControlProblem.builder(pulse).gate(X).gate(Z), "already");
    refuses(
        () -> ControlProblem.builder(pulse).transfer(Ket.of("0"), Ket.of("1").times(2)),
        "target state",
        "norm");
    refuses(() -> ControlProblem.builder(pulse).bounds("x", 1, -1), "'x'", "low <= high");
    refuses(() -> ControlProblem.builder(pulse).bounds("y", -1, 1), "no control 'y'");
    refuses(
        () -> ControlProblem.builder(pulse).noise(RandomPulses.NOISE, GRID),
        "no noise source 'fixed'");
    refuses(() -> ControlProblem.builder(pulse).build(), "target");
    refuses(
        () ->
            Grape.defaults()
                .withStarts(4)
                .solve(ControlProblem.builder(pulse).gate(X).bounds("x", -1, 1).build()),
        "guess",
        "'x'",
        "2.0");
    refuses(
        () ->
            Grape.defaults()
                .withRandomGuessFor("y")
                .solve(ControlProblem.builder(pulse).gate(X).build()),
        "no control 'y'");
  }

  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }
}
