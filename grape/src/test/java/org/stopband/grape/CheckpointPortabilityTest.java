package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.grape.Problems.qubit;
import static org.stopband.grape.Problems.refuses;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.pulse.Band;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Gates;

/** A checkpoint opens in a later release, and on a machine that rounds differently. */
class CheckpointPortabilityTest {
  /** A factor that stands for other rounding. */
  private static final double ROUNDED = 1 - 0x1p-51;

  @TempDir Path folder;

  /**
   * The runs whose checkpoints are stored, each broken after 5 iterations. Never write them anew.
   */
  static Function<Grape, Solution> storedRun(String name) {
    ProblemBuilder robust =
        ControlProblem.builder(qubit(2, 8))
            .gate(Gates.H)
            .bounds("x", -3, 3)
            .parametrization("y", Parametrization.spline(5))
            .noise(NoiseModel.of("z", Spectrum.powerLaw(1e-3, 1)), Band.above(1e-2))
            .penalty("slew", 1e-6, Penalty.slew());
    return switch (name) {
      case "gradient" ->
          grape ->
              grape.withRandomStarts(1).withSeed(7).withMaxIterations(12).solve(robust.build());
      case "simplex" ->
          grape -> grape.withMethod(Method.NELDER_MEAD).withMaxIterations(12).solve(robust.build());
      default ->
          grape ->
              grape
                  .withRandomStarts(1)
                  .shortest(
                      duration ->
                          ControlProblem.builder(qubit(duration, 6))
                              .gate(X)
                              .magnitude("x", "y", 2)
                              .build(),
                      1,
                      2,
                      0.5)
                  .solution();
    };
  }

  static Grape breaking(Grape grape, int iteration) {
    return grape.withListener(
        progress -> {
          if (progress.iteration() == iteration) {
            progress.cancel();
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"gradient", "simplex", "search"})
  void aStoredCheckpointOfFormat1GoesOnWhereItWas(String name) throws IOException {
    Path file = folder.resolve(name);
    try (var stored = getClass().getResourceAsStream("format-1-" + name + ".bin")) {
      Files.copy(Objects.requireNonNull(stored), file);
    }
    Grape grape = Grape.defaults().resumingFrom(file);
    Solution kept = storedRun(name).apply(grape.withTimeLimit(Duration.ZERO));
    assertThat(kept.iterations()).isEqualTo(5);
    assertThat(kept.cost())
        .as("the replay of the stored point, against the stored cost")
        .isCloseTo(kept.history()[5], withinPercentage(1e-2));
    Solution resumed = storedRun(name).apply(grape);
    assertThat(resumed.stop()).isIn(Stop.GOAL_REACHED, Stop.ITERATION_LIMIT);
    assertThat(resumed.cost()).isLessThan(kept.cost());
    assertThat(resumed.method())
        .isEqualTo(name.equals("simplex") ? Method.NELDER_MEAD : Method.L_BFGS_B);
  }

  @Test
  void aCheckpointOfLbfgsbGoesOnWithItUnderTheDefault() {
    Path file = folder.resolve("checkpoint");
    Grape earlier = Grape.defaults().withMethod(Method.L_BFGS_B);
    storedRun("gradient").apply(breaking(earlier.withCheckpoint(file), 5));
    assertThat(storedRun("gradient").apply(Grape.defaults().resumingFrom(file)).history())
        .isEqualTo(storedRun("gradient").apply(earlier).history())
        .isNotEqualTo(storedRun("gradient").apply(Grape.defaults()).history());
  }

  /** The problem at the factor 1 resumes at {@link #ROUNDED}, but not at a factor that matters. */
  private void survivesRounding(DoubleFunction<ProblemBuilder> problem) {
    Grape grape = Grape.defaults().withMaxIterations(1).resumingFrom(folder.resolve("checkpoint"));
    double[] history = grape.solve(problem.apply(1).build()).history();
    assertThat(grape.solve(problem.apply(ROUNDED).build()).history()).isEqualTo(history);
    refuses(() -> grape.solve(problem.apply(1 - 1e-4).build()), "different job");
  }

  @Test
  void aFastDriftMayRoundDifferently() {
    survivesRounding(
        factor ->
            ControlProblem.builder(
                    PulseSequence.builder()
                        .duration(1)
                        .segments(4)
                        .drift(Z.times(1e7 * factor))
                        .control("x", X)
                        .build())
                .gate(Gates.H));
  }

  @Test
  void aGuessOnTheLimitOfAMagnitudeMayRoundDifferently() {
    survivesRounding(
        factor ->
            ControlProblem.builder(qubit(1, 4))
                .gate(Gates.H)
                .magnitude("x", "y", 2)
                .guess("x", Guess.of(2 * factor)));
  }

  @Test
  void aFittedGuessOnItsBoundMayRoundDifferently() {
    survivesRounding(
        factor ->
            ControlProblem.builder(qubit(1, 20))
                .gate(Gates.H)
                .bounds("x", -1, 1)
                .parametrization("x", Parametrization.crab(3, 0))
                .guess("x", Guess.square(factor, 1)));
  }

  @Test
  void aGoalMayRoundDifferently() {
    ControlProblem problem = ControlProblem.builder(qubit(1, 2)).gate(X).build();
    Grape grape = Grape.defaults().resumingFrom(folder.resolve("checkpoint"));
    double[] history = grape.withGoal(1e-6).solve(problem).history();
    assertThat(grape.withGoal(1e-6 * ROUNDED).solve(problem).history()).isEqualTo(history);
    refuses(() -> grape.withGoal(2e-6).solve(problem), "goal");
  }

  private static ControlProblem outOfReach(double bound) {
    return ControlProblem.builder(qubit(1, 3))
        .gate(X)
        .bounds("x", -bound, bound)
        .bounds("y", -bound, bound)
        .guess("x", Guess.of(0.3))
        .penalty("power", 1e-3, Penalty.power())
        .build();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aRunKeepsItsCourseUnderBoundsThatRoundDifferently(Method method) {
    Grape grape = Grape.defaults().withMethod(method).withMaxIterations(8);
    Solution unbroken = grape.solve(outOfReach(1));
    for (int iteration = 1; iteration < unbroken.iterations(); iteration++) {
      Grape resuming = grape.resumingFrom(folder.resolve("checkpoint" + iteration));
      breaking(resuming, iteration).solve(outOfReach(1));
      assertThat(resuming.solve(outOfReach(ROUNDED)).cost())
          .isCloseTo(unbroken.cost(), withinPercentage(1e-7));
    }
  }
}
