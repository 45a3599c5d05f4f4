package org.stopband.grape;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.fixtures.Oracle;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Fidelity;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Pauli;

class GrapeTest {
  private static NoiseModel pink(double scale) {
    return NoiseModel.of("z", Spectrum.powerLaw(1e-3 * scale * scale, 1));
  }

  private static Frequencies grid(double scale) {
    return Frequencies.logarithmic(1e-3 * scale, 30 * scale, 48);
  }

  /** One problem, with all rates multiplied by a scale. Control y has no bounds. */
  private static ControlProblem robust(double scale) {
    var template =
        PulseSequence.builder()
            .duration(2 / scale)
            .segments(12)
            .control("x", X.times(0.5), 0.1 * scale)
            .control("y", Y.times(0.5))
            .noise("z", Z.times(0.5))
            .build();
    return ControlProblem.builder(template)
        .gate(Gates.H)
        .bounds("x", -6 * scale, 6 * scale)
        .noise(pink(scale), grid(scale))
        .build();
  }

  @Test
  void everyExitReportsTheErrorsOfItsPulse() {
    Grape grape = Grape.defaults().withStarts(2);
    List<Grape> runs =
        List.of(
            grape.withGoal(1e-3),
            grape.withMaxIterations(0),
            grape.withMaxIterations(7),
            grape.withTimeLimit(Duration.ZERO),
            grape.withListener(GrapeProgress::cancel));
    List<Stop> stops =
        List.of(
            Stop.GOAL_REACHED,
            Stop.ITERATION_LIMIT,
            Stop.ITERATION_LIMIT,
            Stop.TIME_LIMIT,
            Stop.CANCELLED);
    for (int k = 0; k < runs.size(); k++) {
      Solution solution = runs.get(k).solve(robust(1));
      double gateError = 1 - Fidelity.entanglement(Gates.H, Oracle.propagator(solution.pulse(), 2));
      double infidelity = FilterFunction.of(solution.pulse(), grid(1)).infidelity(pink(1)).total();
      assertThat(solution.stop()).isEqualTo(stops.get(k));
      assertThat(solution.targetError()).isCloseTo(gateError, within(1e-13));
      assertThat(solution.totalError()).isCloseTo(gateError + infidelity, within(1e-13));
      assertThat(solution.history()[solution.iterations()])
          .isCloseTo(solution.totalError(), within(1e-15));
    }
  }

  @Test
  void zeroIterationsReturnTheGuessBitForBit() {
    ControlProblem problem =
        ControlProblem.builder(robust(1e9 / 3).template())
            .gate(X)
            .guess("y", Guess.random())
            .build();
    Solution solution = Grape.defaults().withMaxIterations(0).solve(problem);
    assertThat(solution.pulse().amplitudes("x")).isEqualTo(problem.template().amplitudes("x"));
    assertThat(solution.pulse().amplitudes("y")).doesNotContain(0);
  }

  @ParameterizedTest
  @CsvSource({
    "1e-15, L_BFGS_B, 15",
    "1e9, L_BFGS_B, 15",
    "1e12, L_BFGS_B, 15",
    "1e-15, AUTO, 8",
    "1e9, AUTO, 8",
    "1e12, LEVENBERG_MARQUARDT, 8"
  })
  void takesTheSameCourseInAnyUnits(double scale, Method method, int iterations) {
    Grape grape =
        Grape.defaults().withMethod(method).withRandomStarts(2).withMaxIterations(iterations);
    Solution reference = grape.solve(robust(1));
    Solution scaled = grape.solve(robust(scale));
    assertThat(scaled.totalError()).isCloseTo(reference.totalError(), withinPercentage(1e-6));
    assertThat(Arrays.stream(scaled.pulse().amplitudes("y")).map(u -> u / scale).toArray())
        .containsExactly(reference.pulse().amplitudes("y"), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-10, 3e-4})
  void aSeedGivesOneSolutionOnAnyNumberOfThreads(double goal) {
    Grape grape =
        Grape.defaults().withRandomStarts(6).withSeed(3).withMaxIterations(40).withGoal(goal);
    Solution reference = grape.solve(robust(1));
    for (int threads : new int[] {1, 4}) {
      var pool = new ForkJoinPool(threads);
      Solution solution = pool.submit(() -> grape.solve(robust(1))).join();
      pool.shutdown();
      assertThat(solution.history()).isEqualTo(reference.history());
      assertThat(solution.pulse().amplitudes("x")).isEqualTo(reference.pulse().amplitudes("x"));
    }
    assertThat(grape.withSeed(4).solve(robust(1)).history()).isNotEqualTo(reference.history());
  }

  @Test
  void aTargetOutOfReachEndsOnTheBoundsAndSaysSo() {
    var template =
        PulseSequence.builder()
            .durations(0.3, 0, 0.7)
            .control("y", Y.times(0.5))
            .control("x", X.times(0.5), 0.1)
            .build();
    Solution solution =
        Grape.defaults()
            .solve(
                ControlProblem.builder(template)
                    .gate(X)
                    .bounds("x", -1, 1)
                    .bounds("y", 0, 0)
                    .build());
    assertThat(solution.stop()).isEqualTo(Stop.STATIONARY);
    assertThat(solution.targetError()).isCloseTo(Math.pow(Math.cos(0.5), 2), within(1e-15));
    assertThat(solution.pulse().amplitudes("x")).containsExactly(1, 0.1, 1);
  }

  @Test
  void optimisesAroundAnIdealGate() {
    var half = PulseSequence.builder().durations(1).control("x", X.times(0.5), 1).build();
    Solution solution =
        Grape.defaults()
            .solve(
                ControlProblem.builder(half.then(PulseSequence.gate(Z)).then(half))
                    .gate(Y)
                    .bounds("x", 0.5, 5)
                    .build());
    double[] amplitudes = solution.pulse().amplitudes("x");
    assertThat(Math.abs(amplitudes[2] - amplitudes[0])).isCloseTo(PI, within(1e-4));
  }

  @Test
  void leavesAStationaryGuess() {
    var template =
        PulseSequence.builder().duration(4).segments(5).control("x", X.times(0.5)).build();
    Solution solution =
        Grape.defaults().withGoal(1e-20).solve(ControlProblem.builder(template).gate(X).build());
    assertThat(solution.stop()).isEqualTo(Stop.GOAL_REACHED);
    assertThat(Math.abs(Arrays.stream(solution.pulse().amplitudes("x")).sum() * 0.8))
        .isCloseTo(PI, within(1e-9));
  }

  @Test
  void doesNotStopAtASaddle() {
    PulseBuilder template =
        PulseSequence.builder().duration(1).segments(1000).drift(Pauli.of("YY").times(PI / 2));
    for (String name : List.of("XI", "YI", "ZI", "IX", "IY", "IZ")) {
      template.control(name, Pauli.of(name), 0.1);
    }
    assertThat(
            Grape.defaults()
                .withGoal(0.01)
                .solve(ControlProblem.builder(template.build()).gate(Gates.CNOT).build())
                .targetError())
        .isLessThanOrEqualTo(0.01);
  }

  @Test
  void stepsBackFromWhereASensitivityIsUndefined() {
    Sensitivity limited = Sensitivity.of("x", u -> u > 3.2 ? Double.NaN : 0, u -> 0);
    var template =
        PulseSequence.builder()
            .durations(1)
            .control("x", X.times(0.5), 2.9)
            .noise("z", Z, limited)
            .build();
    Solution solution =
        Grape.defaults()
            .solve(ControlProblem.builder(template).gate(X).noise(pink(1), grid(1)).build());
    assertThat(solution.stop()).isEqualTo(Stop.GOAL_REACHED);
  }

  @Test
  void anInterruptCancelsAndStaysSet() {
    Thread.currentThread().interrupt();
    Solution solution = Grape.defaults().withStarts(3).solve(robust(1));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(solution.stop()).isEqualTo(Stop.CANCELLED);
  }

  @Test
  void theDriftOfEveryPartCountsTowardsRounding() {
    PulseSequence slow = PulseSequence.builder().durations(1).control("x", X).build();
    PulseSequence fast = PulseSequence.builder().durations(1).drift(Z.times(1e11)).build();
    for (PulseSequence template : List.of(slow.then(fast), fast.then(slow))) {
      assertThat(Problems.unchanged(ControlProblem.builder(template).gate(X)).warnings())
          .singleElement()
          .asString()
          .contains("radians");
    }
  }

  @Test
  void aMissingMethodOrFileIsNoChoice() {
    assertThatNullPointerException()
        .isThrownBy(() -> Grape.defaults().withMethod(null))
        .withMessageContaining("method");
    assertThatNullPointerException()
        .isThrownBy(() -> Grape.defaults().withCheckpoint(null))
        .withMessageContaining("checkpoint");
  }

  @Test
  void progressPrintsItsStartIterationAndError() {
    List<GrapeProgress> reports = new ArrayList<>();
    Grape.defaults().withMaxIterations(2).withListener(reports::add).solve(robust(1));
    GrapeProgress last = reports.get(reports.size() - 1);
    assertThat(last).hasToString("Start 0, iteration 2: total error " + last.totalError());
  }
}
