package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.fixtures.Oracle;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Register;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Fidelity;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;

/** Gates that are optimised inside the sequence that they run in. */
class TiedPartsTest {
  private static final Grape ONCE = Grape.defaults().withStarts(1);

  private static PulseSequence qubit(double duration, int segments, double x) {
    return PulseSequence.builder()
        .duration(duration)
        .segments(segments)
        .control("x", X.times(0.5), x)
        .control("y", Y.times(0.5))
        .noise("z", Z.times(0.5))
        .build();
  }

  @Test
  void aBillionRepeatsAreNeverListed() {
    long repeats = 1_000_000_000;
    PulseSequence step = qubit(1, 1, 2.0 / repeats);
    PulseSequence train = step.then(qubit(1, 1, 0)).repeat(repeats);
    ControlProblem problem =
        ControlProblem.builder(train, List.of(step))
            .gate(X)
            .fixed("y")
            .penalty("power", 0, Penalty.power())
            .noise(NoiseModel.of("z", Spectrum.quasiStatic(1e-15)), Frequencies.of(0))
            .build();
    Solution solution = ONCE.solve(problem);
    assertThat(solution.pulse().repeats()).isEqualTo(repeats);
    assertThat(solution.pulse(step).amplitudes("x")[0] * repeats).isCloseTo(Math.PI, within(1e-4));
    assertThat(solution.penalties().get("power") * repeats * repeats)
        .isCloseTo(Math.PI * Math.PI / 2, within(1e-3));
    // A steady π pulse of duration τ has the infidelity (στ/π)².
    assertThat(solution.infidelity().orElseThrow().total())
        .isCloseTo(Math.pow(2e-6 / Math.PI, 2), within(1e-16));
  }

  @Test
  void aPartKeepsItsOwnTargetAndLimits() {
    PulseSequence first = qubit(1, 5, 2);
    PulseSequence second = qubit(2, 4, 0.4);
    PulseSequence wait = qubit(3, 1, 0);
    PulseSequence train =
        PulseSequence.concatenate(List.of(first, wait, second, first, second)).repeat(8);
    ControlProblem problem =
        ControlProblem.builder(train, List.of(first, second))
            .gate(Operator.identity(2))
            .target(first, Target.gate(X))
            .target(second, Target.gate(Y))
            .forParts(first)
            .ends("x", 0, 0)
            .forParts(second)
            .magnitude("x", "y", 1.7)
            .forParts()
            .build();
    assertThat(problem.checkGradient(0).get("target")).isLessThan(1e-6);
    Solution solution = Grape.defaults().withStarts(8).withGoal(1e-12).solve(problem);
    assertThat(solution.stop()).isEqualTo(Stop.GOAL_REACHED);
    assertThat(1 - Fidelity.entanglement(X, Oracle.propagator(solution.pulse(first), 1)))
        .isLessThan(1e-11);
    assertThat(1 - Fidelity.entanglement(Y, Oracle.propagator(solution.pulse(second), 2)))
        .isLessThan(1e-11);
    assertThat(solution.pulse(first).amplitudes("x")[0]).isZero();
    assertThat(Vectors.largest(solution.pulse(second).amplitudes("y"))).isLessThanOrEqualTo(1.7);
    assertThat(solution.pulse(wait).amplitudes("x")).containsExactly(0);
    assertThat(Arrays.copyOfRange(solution.signal("x"), 10, 15))
        .containsExactly(solution.pulse(first).amplitudes("x"));
    assertThat(solution.parameters("x")).hasSize(9);
    assertThat(solution.score().byPart()).hasSize(2);

    Solution again =
        ONCE.withMaxIterations(0)
            .solve(
                ControlProblem.builder(train, List.of(first, second))
                    .gate(X)
                    .guess(solution)
                    .build());
    assertThat(again.signal("y")).containsExactly(solution.signal("y"), within(1e-14));
  }

  @Test
  void theErrorsOfPartsAddOnce() {
    PulseSequence flip = qubit(1, 2, 3);
    Solution guess =
        ONCE.withMaxIterations(0)
            .solve(
                ControlProblem.builder(flip.repeat(4), List.of(flip))
                    .gate(Operator.identity(2))
                    .target(flip, Target.gate(X))
                    .build());
    assertThat(guess.score().byPart())
        .containsExactly(new double[] {Math.pow(Math.cos(1.5), 2)}, within(1e-14));
    assertThat(guess.targetError())
        .isCloseTo(Math.pow(Math.sin(6), 2) + Math.pow(Math.cos(1.5), 2), within(1e-14));
  }

  @Test
  void aControlThatAPartLacksStaysOff() {
    PulseSequence onlyX =
        PulseSequence.builder().duration(1).segments(3).control("x", X.times(0.5), 1).build();
    Solution solution =
        Grape.defaults()
            .solve(
                ControlProblem.builder(onlyX.repeat(30).then(qubit(1, 1, 0)), List.of(onlyX))
                    .gate(X)
                    .bounds("y", 1, 2)
                    .build());
    assertThat(solution.targetError()).isLessThan(1e-9);
    assertThat(solution.pulse().amplitudes("y")).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aSlewLimitHoldsAcrossJoints(int seed) {
    PulseSequence flip = qubit(3, 12, 1);
    PulseSequence other = qubit(2, 9, 0.3);
    PulseSequence train =
        PulseSequence.concatenate(
                List.of(
                    qubit(0.2, 1, 0.1),
                    flip,
                    PulseSequence.gate(Z),
                    other.repeat(2),
                    qubit(0.3, 1, 0)))
            .repeat(3);
    ControlProblem problem =
        ControlProblem.builder(train, List.of(flip, other))
            .gate(Gates.H)
            .maxSlew("x", 4)
            .maxSlew("y", 1)
            .parametrization(
                "y",
                List.of(
                        Parametrization.piecewise(),
                        Parametrization.spline(5),
                        Parametrization.fourier(2))
                    .get(seed % 3))
            .build();
    assertThat(problem.warnings()).hasSize(2).allMatch(warning -> warning.contains("half a step"));
    Solution solution =
        (seed < 3 ? ONCE : Grape.defaults().withRandomStarts(1))
            .withSeed(seed)
            .withMaxIterations(40)
            .solve(problem);
    assertThat(solution.targetError()).isLessThan(solution.history()[0] / 2);
    double[] steps = solution.pulse().durations();
    int[] timed = IntStream.range(0, steps.length).filter(k -> steps[k] > 0).toArray();
    Map.of("x", 4.0, "y", 1.0)
        .forEach(
            (control, limit) -> {
              double[] u = solution.signal(control);
              for (int k = 1; k < timed.length; k++) {
                assertThat(Math.abs(u[timed[k]] - u[timed[k - 1]]))
                    .isLessThanOrEqualTo(
                        (1 + 1e-9) * limit * (steps[timed[k]] + steps[timed[k - 1]]) / 2);
              }
            });
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ControlProblem.builder(train, List.of(flip))
                    .gate(X)
                    .maxSlew("x", 4)
                    .ends("x", 3, 1)
                    .build())
        .withMessageContaining("meets its neighbours");
  }

  @Test
  void aCheckpointResumes(@TempDir Path folder) {
    PulseSequence flip = qubit(1, 6, 3);
    ControlProblem problem =
        ControlProblem.builder(flip.then(qubit(2, 1, 0)).repeat(64), List.of(flip))
            .gate(Y)
            .noise(NoiseModel.of("z", Spectrum.white(1e-6)), Frequencies.linear(0, 3, 50))
            .build();
    Grape grape = ONCE.withMaxIterations(30);
    Path file = folder.resolve("checkpoint.bin");
    grape
        .withCheckpoint(file)
        .withListener(
            progress -> {
              if (progress.iteration() >= 3) {
                progress.cancel();
              }
            })
        .solve(problem);
    assertThat(grape.resumingFrom(file).solve(problem).signal("x"))
        .containsExactly(grape.solve(problem).signal("x"));
  }

  @Test
  void whatCannotBeTiedIsRefused() {
    PulseSequence flip = qubit(1, 2, 3);
    PulseSequence pair = flip.then(qubit(1, 1, 0));
    PulseSequence train = pair.repeat(3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ControlProblem.builder(train, List.of(qubit(1, 2, 3))))
        .withMessageContaining("does not occur");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ControlProblem.builder(train, List.of(pair, flip)))
        .withMessageContaining("contains another");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ControlProblem.builder(train, List.of(flip, flip)))
        .withMessageContaining("named once");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ControlProblem.builder(train, List.of(flip))
                    .hardware(Hardware.ideal().withOversampling(2)))
        .withMessageContaining("hardware");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ControlProblem.builder(train).target(flip, Target.gate(X)))
        .withMessageContaining("flattened");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ControlProblem.builder(train, List.of(flip)).forParts(pair))
        .withMessageContaining("told to vary");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> ControlProblem.builder(flip.then(Register.of(2).place(flip, 0)), List.of(flip)))
        .withMessageContaining("register");
  }
}
