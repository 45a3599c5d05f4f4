package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.grape.Problems.qubit;
import static org.stopband.grape.Problems.refuses;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Pauli;

/** Whole runs of the Levenberg-Marquardt method, and of the automatic choice. */
class MarquardtTest {
  private static final Grape MARQUARDT = Grape.defaults().withMethod(Method.LEVENBERG_MARQUARDT);
  private static final Grape QUASI_NEWTON = Grape.defaults().withMethod(Method.L_BFGS_B);

  private static ProblemBuilder robust() {
    return ControlProblem.builder(qubit(3, 16))
        .gate(Pauli.X)
        .bounds("x", -6, 6)
        .bounds("y", -6, 6)
        .noise(NoiseModel.of("z", Spectrum.quasiStatic(0.1).plus(Spectrum.lorentzian(1e-4, 2))));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void aGateConvergesToRoundingInAFewSteps(int levels) {
    var random = new RandomPulses(levels, levels);
    PulseSequence template =
        random.builder(8 * levels * levels, 0.4).drift(random.hermitian(levels)).build();
    ControlProblem problem = ControlProblem.builder(template).gate(random.unitary(levels)).build();
    Solution solution = MARQUARDT.withGoal(1e-24).solve(problem);
    assertThat(solution.stop()).isEqualTo(Stop.GOAL_REACHED);
    assertThat(solution.iterations()).isLessThan(16);
    assertThat(Grape.defaults().withGoal(1e-24).solve(problem).iterations())
        .isLessThan(QUASI_NEWTON.withGoal(1e-24).solve(problem).iterations());
  }

  @Test
  void eachControlMayHaveItsOwnUnit() {
    DoubleFunction<double[]> history =
        unit ->
            MARQUARDT
                .withRandomStarts(1)
                .withMaxIterations(3)
                .solve(
                    ControlProblem.builder(
                            PulseSequence.builder()
                                .duration(2)
                                .segments(9)
                                .control("x", Pauli.X)
                                .control("y", Pauli.Y.times(unit))
                                .build())
                        .gate(Gates.H)
                        .build())
                .history();
    assertThat(history.apply(1e-34)).containsExactly(history.apply(1), within(1e-13));
  }

  /** The bound allows a turn by 2.5, and X needs π. */
  @ParameterizedTest
  @EnumSource(names = {"LEVENBERG_MARQUARDT", "AUTO"})
  void outOfReachItRestsOnTheBound(Method method) {
    ControlProblem problem =
        ControlProblem.builder(qubit(2.5, 9)).gate(Pauli.X).bounds("x", 0, 1).fixed("y").build();
    Solution solution = Grape.defaults().withMethod(method).solve(problem);
    assertThat(solution.signal("x")).containsOnly(1);
    assertThat(solution.targetError()).isCloseTo(Math.pow(Math.cos(1.25), 2), within(1e-14));
    assertThat(solution.stop()).isEqualTo(Stop.STATIONARY);
  }

  @Test
  void itsMinimumUnderNoiseIsOneForLbfgsbToo() {
    Solution found = MARQUARDT.withRandomStarts(1).withMaxIterations(300).solve(robust().build());
    Solution polished = QUASI_NEWTON.withMaxIterations(300).solve(robust().guess(found).build());
    assertThat(polished.cost()).isCloseTo(found.cost(), withinPercentage(0.5));
    assertThat(found.history()[50])
        .isLessThan(
            QUASI_NEWTON.withRandomStarts(1).withMaxIterations(50).solve(robust().build()).cost());
  }

  @Test
  void hopelessStartsWaitAndTheBestOfThemGoOn() {
    Map<Integer, GrapeProgress> last = new HashMap<>();
    Grape grape =
        Grape.defaults()
            .withRandomStarts(6)
            .withMaxIterations(150)
            .withListener(progress -> last.put(progress.start(), progress));
    ControlProblem problem = robust().build();
    Solution solution = grape.solve(problem);
    assertThat(last.values())
        .filteredOn(progress -> progress.iteration() == 150)
        .hasSizeBetween(1, 2);
    assertThat(solution.stop()).isEqualTo(Stop.ITERATION_LIMIT);
    assertThat(solution.method()).isEqualTo(Method.LEVENBERG_MARQUARDT);
    assertThat(solution.droppedStarts()).isEqualTo(4);
    assertThat(solution.totalError())
        .isCloseTo(
            last.values().stream().mapToDouble(GrapeProgress::totalError).min().orElseThrow(),
            withinPercentage(0.2));
    for (int threads : new int[] {1, 5}) {
      var pool = new ForkJoinPool(threads);
      assertThat(pool.submit(() -> grape.solve(problem)).join().history())
          .isEqualTo(solution.history());
      pool.shutdown();
    }
  }

  @Test
  void whatItCannotServeIsNamed() {
    refuses(
        () -> MARQUARDT.solve(robust().collapse("decay", Pauli.Z).build()),
        "Levenberg-Marquardt",
        "closed",
        "default method");
    refuses(() -> MARQUARDT.solve(robust().maxSlew("x", 9).build()), "slew limit");
    refuses(
        () ->
            MARQUARDT.solve(
                ControlProblem.builder(qubit(1, 4))
                    .target(Target.maximum(Ket.basisState(2, 0).density(), Pauli.X))
                    .build()),
        "a gate or kets");
    PulseSequence large =
        PulseSequence.builder().duration(1).control("x", Ladder.position(513)).build();
    refuses(
        () ->
            MARQUARDT.solve(
                ControlProblem.builder(large)
                    .transfer(Ket.basisState(513, 0), Ket.basisState(513, 1))
                    .build()),
        "512 levels");
    PulseSequence part = qubit(1, 4);
    refuses(
        () ->
            MARQUARDT.solve(
                ControlProblem.builder(part.repeat(1000), List.of(part)).gate(Pauli.X).build()),
        "long sequence");
  }
}
