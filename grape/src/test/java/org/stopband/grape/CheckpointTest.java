package org.stopband.grape;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.grape.Problems.qubit;
import static org.stopband.grape.Problems.refuses;
import static org.stopband.quantum.Pauli.X;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.pulse.Band;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Pauli;

class CheckpointTest {
  @TempDir Path folder;

  private static ProblemBuilder robust(double strength) {
    return ControlProblem.builder(qubit(2, 8))
        .gate(Gates.H)
        .bounds("x", -3, 3)
        .bounds("y", -3, 3)
        .noise(NoiseModel.of("z", Spectrum.powerLaw(strength, 1)), Band.above(1e-2));
  }

  private static Consumer<GrapeProgress> cancellingAfter(int reports) {
    var count = new AtomicInteger();
    return progress -> {
      if (count.incrementAndGet() >= reports) {
        progress.cancel();
      }
    };
  }

  private static void assertSame(Solution solution, Solution reference) {
    assertThat(solution.history()).isEqualTo(reference.history());
    assertThat(solution.pulse().amplitudes("x")).isEqualTo(reference.pulse().amplitudes("x"));
    assertThat(solution.stop()).isEqualTo(reference.stop());
    assertThat(solution.start()).isEqualTo(reference.start());
    assertThat(solution.method()).isEqualTo(reference.method());
    assertThat(solution.droppedStarts()).isEqualTo(reference.droppedStarts());
  }

  @ParameterizedTest
  @CsvSource({
    "L_BFGS_B, 400, 7",
    "L_BFGS_B, 400, 50",
    "AUTO, 120, 7",
    "LEVENBERG_MARQUARDT, 30, 7",
    "CMA_ES, 25, 9",
    "NELDER_MEAD, 25, 9"
  })
  void aRunThatIsBrokenAgainAndAgainEndsBitForBitAsAnUnbrokenOne(
      Method method, int iterations, int reports) {
    ControlProblem problem = robust(1e-3).penalty("slew", 1e-7, Penalty.slew()).build();
    Grape grape = Grape.defaults().withMethod(method).withStarts(3).withMaxIterations(iterations);
    Grape resuming = grape.resumingFrom(folder.resolve("checkpoint"));
    int breaks = -1;
    Solution solution;
    do {
      solution = resuming.withListener(cancellingAfter(reports)).solve(problem);
      breaks++;
    } while (solution.stop() == Stop.CANCELLED);
    assertThat(breaks).isGreaterThan(3);
    assertSame(solution, grape.solve(problem));
    assertSame(resuming.withTimeLimit(Duration.ZERO).solve(problem), solution);
  }

  @Test
  void aResumedRunKeepsItsBestPulseEvenWithoutTime() {
    Path file = folder.resolve("checkpoint");
    ControlProblem problem = robust(1e-3).build();
    Solution broken =
        Grape.defaults().withCheckpoint(file).withListener(cancellingAfter(30)).solve(problem);
    Solution resumed =
        Grape.defaults().resumingFrom(file).withTimeLimit(Duration.ZERO).solve(problem);
    assertThat(resumed.history()).isEqualTo(broken.history()).hasSize(30);
    assertThat(resumed.stop()).isEqualTo(Stop.TIME_LIMIT);
  }

  @Test
  void theCheckpointOfAnotherJobIsRefusedAndKept() throws IOException {
    Path file = folder.resolve("checkpoint");
    Grape grape = Grape.defaults().withMaxIterations(3).resumingFrom(file);
    assertThat(grape.solve(robust(1e-3).build()).warnings())
        .singleElement()
        .asString()
        .contains("started afresh");
    byte[] saved = Files.readAllBytes(file);
    refuses(() -> grape.solve(robust(1.001e-3).build()), "different job", "noise");
    refuses(() -> grape.solve(robust(1e-3).bounds("x", -3, 3.001).build()), "bounds");
    refuses(() -> grape.solve(robust(1e-3).guess("x", Guess.of(1e-6)).build()), "guess");
    refuses(
        () -> grape.solve(robust(1e-3).collapse("decay", X.times(1e-3)).build()),
        "system or target");
    refuses(
        () -> grape.solve(robust(1e-3).penalty("power", 1e-9, Penalty.power()).build()),
        "penalties");
    refuses(() -> grape.withSeed(1).solve(robust(1e-3).build()), "seed");
    refuses(() -> grape.withMethod(Method.CMA_ES).solve(robust(1e-3).build()), "method");
    assertThat(file).hasBinaryContent(saved);
  }

  @Test
  void aDamagedOrNewerFileIsRefused() throws IOException {
    Path file = folder.resolve("checkpoint");
    ControlProblem problem = ControlProblem.builder(qubit(1, 2)).gate(X).build();
    Grape grape = Grape.defaults().resumingFrom(file);
    grape.solve(problem);
    byte[] whole = Files.readAllBytes(file);
    var random = new Random(0);
    for (int trial = 0; trial < 50; trial++) {
      byte[] mangled =
          Arrays.copyOf(
              whole,
              trial % 2 == 0 ? whole.length : trial < 30 ? trial : random.nextInt(whole.length));
      mangled[random.nextInt(mangled.length)] ^= 1;
      Files.write(file, mangled);
      refuses(() -> grape.solve(problem), file.toString());
    }
    whole["Stopband checkpoint\n".length() + 3] = 2;
    Files.write(file, whole);
    refuses(() -> grape.solve(problem), "format 2", "newer");
  }

  @Test
  void startingAfreshSetsAnUnfinishedRunAside() throws IOException {
    Path file = folder.resolve("checkpoint");
    ControlProblem problem = robust(1e-3).build();
    Grape grape = Grape.defaults().withMaxIterations(9).withCheckpoint(file);
    grape.withListener(cancellingAfter(5)).solve(problem);
    byte[] unfinished = Files.readAllBytes(file);
    assertThat(grape.solve(problem).warnings())
        .singleElement()
        .asString()
        .contains("checkpoint.old");
    assertThat(grape.solve(problem).warnings()).isEmpty();
    assertThat(folder.resolve("checkpoint.old")).hasBinaryContent(unfinished);
    grape.withListener(cancellingAfter(3)).solve(problem);
    assertThat(grape.solve(problem).warnings())
        .singleElement()
        .asString()
        .contains("checkpoint.old.2");
    assertThat(folder.resolve("checkpoint.old")).hasBinaryContent(unfinished);
  }

  private static ControlProblem flip(double duration) {
    return ControlProblem.builder(qubit(duration, 6)).gate(X).magnitude("x", "y", 2).build();
  }

  @Test
  void theShortestFlipIsTheSpeedLimitAlsoAfterBreaks() {
    Grape grape = Grape.defaults().withStarts(2);
    DurationSearch search = grape.shortest(CheckpointTest::flip, 0.5, 6, 1e-3);
    assertThat(search.duration()).isBetween(PI / 2 - 1e-5, PI / 2 * 1.001);
    assertThat(search.solution().stop()).isEqualTo(Stop.GOAL_REACHED);
    DurationSearch resumed;
    int breaks = -1;
    do {
      resumed =
          grape
              .resumingFrom(folder.resolve("checkpoint"))
              .withListener(cancellingAfter(25))
              .shortest(CheckpointTest::flip, 0.5, 6, 1e-3);
      breaks++;
    } while (String.join("", resumed.solution().warnings()).contains("cut short"));
    assertThat(breaks).isGreaterThan(3);
    assertThat(resumed.errors()).isEqualTo(search.errors());
    assertSame(resumed.solution(), search.solution());
  }

  @Test
  void aSearchSaysWhenItsRangeDoesNotHoldTheAnswer() {
    DurationSearch missed = Grape.defaults().shortest(CheckpointTest::flip, 0.5, 1, 0.01);
    assertThat(missed.solution().stop()).isNotEqualTo(Stop.GOAL_REACHED);
    assertThat(missed.duration()).isEqualTo(1);
    DurationSearch easy = Grape.defaults().shortest(CheckpointTest::flip, 2, 3, 0.01);
    assertThat(easy.duration()).isEqualTo(2);
    assertThat(easy.solution().warnings()).singleElement().asString().contains("lower end");
    refuses(() -> Grape.defaults().shortest(CheckpointTest::flip, 2, 1, 0.01), "min < max");
  }

  @Test
  void aSearchFindsAWindowBelowDurationsThatDecaySpoils() {
    DoubleFunction<ControlProblem> decaying =
        duration ->
            ControlProblem.builder(qubit(duration, 2))
                .gate(X)
                .magnitude("x", "y", 2)
                .collapse("dephasing", Pauli.Z.times(0.02))
                .build();
    DurationSearch search = Grape.defaults().withGoal(1e-3).shortest(decaying, 1, 9, 0.01);
    assertThat(search.errors()[0]).isGreaterThan(1e-3);
    assertThat(search.duration()).isBetween(1.5, PI / 2);
  }
}
