package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.grape.Problems.refuses;
import static org.stopband.grape.Problems.unchanged;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.pulse.PulseSequence;

class SlewLimitTest {
  @TempDir Path folder;

  /** The greatest slope between the midpoints of the segments that have a length. */
  static double steepest(double[] steps, double[] signal) {
    int[] timed = IntStream.range(0, steps.length).filter(k -> steps[k] > 0).toArray();
    return IntStream.range(1, timed.length)
        .mapToDouble(
            k ->
                2
                    * Math.abs(signal[timed[k]] - signal[timed[k - 1]])
                    / (steps[timed[k]] + steps[timed[k - 1]]))
        .max()
        .orElse(0);
  }

  private static double steepest(Solution solution) {
    return steepest(solution.problem().template().durations(), solution.signal("x"));
  }

  private static ProblemBuilder flip(double duration, int segments, double detuning) {
    return ControlProblem.builder(
            PulseSequence.builder()
                .duration(duration)
                .segments(segments)
                .drift(Z.times(detuning / 2))
                .control("x", X.times(0.5))
                .build())
        .gate(X);
  }

  private static ProblemBuilder trapezoid(double duration, int segments) {
    return flip(duration, segments, 0)
        .bounds("x", -1, 1)
        .ends("x", 0, 0)
        .maxSlew("x", 1)
        .guess("x", Guess.of(0.1));
  }

  /** With 31 and 301 segments the ramps end exactly on the bound, so the limits are dependent. */
  @ParameterizedTest
  @ValueSource(ints = {20, 31, 301, 1000})
  void tooShortAPulseBecomesTheTrapezoidOfGreatestArea(int segments) {
    double step = 3.0 / (segments - 1);
    Solution solution = Grape.defaults().solve(trapezoid(step * segments, segments).build());
    double[] expected =
        IntStream.range(0, segments)
            .mapToDouble(k -> Math.min(1, step * Math.min(k, segments - 1 - k)))
            .toArray();
    assertThat(solution.signal("x")).containsExactly(expected, within(1e-8));
    assertThat(solution.signal("x")[segments / 2]).isEqualTo(1);
    assertThat(solution.stop()).isEqualTo(Stop.STATIONARY);
  }

  /** The errors are those of SciPy's SLSQP, on a separate model and from the same guess. */
  @ParameterizedTest
  @CsvSource({"50, 6.190928462189e-02", "100, 6.171339241993e-02", "200, 6.177197390241e-02"})
  void aBangBangPulseConvergesToTheConstrainedMinimum(int segments, double error) {
    double[] guess =
        IntStream.range(0, segments)
            .mapToDouble(k -> 0.2 * Math.cos(9 * (k / (segments - 1.0) - 0.45)))
            .toArray();
    Solution solution =
        Grape.defaults()
            .withMaxIterations(60)
            .solve(
                flip(9, segments, 1)
                    .bounds("x", -0.5, 0.5)
                    .maxSlew("x", 0.8)
                    .guess("x", Guess.of(guess))
                    .build());
    assertThat(solution.targetError()).isCloseTo(error, within(1e-11));
  }

  @ParameterizedTest
  @EnumSource(names = {"CMA_ES", "NELDER_MEAD"})
  void aDirectSearchFindsTheTrapezoid(Method method) {
    Solution solution =
        Grape.defaults().withMethod(method).withMaxIterations(300).solve(trapezoid(3.2, 8).build());
    assertThat(solution.signal("x"))
        .containsExactly(new double[] {0, 0.4, 0.8, 1, 1, 0.8, 0.4, 0}, within(1e-5));
  }

  @Test
  void theShortestDurationIsThatOfTheTrapezoid() {
    DurationSearch search =
        Grape.defaults()
            .withGoal(1e-10)
            .shortest(duration -> trapezoid(duration, 40).build(), 3, 6, 1e-4);
    double step = search.duration() / 40;
    double area =
        IntStream.range(0, 40)
            .mapToDouble(k -> step * Math.min(1, step * Math.min(k, 39 - k)))
            .sum();
    assertThat(area).isCloseTo(Math.PI, within(5e-4));
    assertThat(steepest(search.solution())).isLessThanOrEqualTo(1 + 1e-9);
  }

  @ParameterizedTest
  @EnumSource(names = "LEVENBERG_MARQUARDT", mode = EnumSource.Mode.EXCLUDE)
  void aBrokenRunKeepsTheLimitAndEndsAsAnUnbrokenOne(Method method) {
    ControlProblem problem =
        flip(9, 16, 1)
            .bounds("x", -0.5, 0.5)
            .maxSlew("x", 0.4)
            .penalty("power", 0.1, Penalty.power())
            .build();
    Grape grape = Grape.defaults().withMethod(method).withRandomStarts(2).withMaxIterations(20);
    Grape resuming = grape.resumingFrom(folder.resolve("checkpoint"));
    int breaks = -1;
    Solution solution;
    do {
      var reports = new AtomicInteger();
      solution =
          resuming
              .withListener(
                  progress -> {
                    if (reports.incrementAndGet() >= 4) {
                      progress.cancel();
                    }
                  })
              .solve(problem);
      assertThat(steepest(solution)).isLessThanOrEqualTo(0.4 * (1 + 1e-9));
      breaks++;
    } while (solution.stop() == Stop.CANCELLED);
    assertThat(breaks).isGreaterThan(2);
    assertThat(solution.signal("x")).isEqualTo(grape.solve(problem).signal("x"));
    assertThat(steepest(grape.withTimeLimit(Duration.ZERO).solve(problem)))
        .isLessThanOrEqualTo(0.4 * (1 + 1e-9));
  }

  @Test
  void aCheckpointOfAnotherLimitIsRefused() {
    Grape grape = Grape.defaults().withMaxIterations(3).resumingFrom(folder.resolve("checkpoint"));
    assertThat(grape.solve(trapezoid(3, 20).build()).iterations()).isPositive();
    refuses(
        () -> grape.solve(trapezoid(3, 20).maxSlew("x", 1.001).build()),
        "different job",
        "slew limits");
    Grape other = grape.resumingFrom(folder.resolve("loose"));
    assertThat(other.solve(trapezoid(3, 20).maxSlew("x", 100).build()).iterations()).isPositive();
    refuses(() -> other.solve(trapezoid(3, 20).maxSlew("x", 200).build()), "slew limits");
  }

  @Test
  void aGuessWithinTheLimitIsKeptBitForBit() {
    double[] guess = {0.1, 0.4, 0.7, 0.4};
    assertThat(unchanged(flip(4, 4, 0).maxSlew("x", 0.3).guess("x", Guess.of(guess))).signal("x"))
        .isEqualTo(guess);
  }

  @Test
  void aSteepGuessIsRefusedEvenIfFixed() {
    ProblemBuilder builder = flip(4, 4, 0).maxSlew("x", 0.3).guess("x", Guess.of(0, 0, 0.5, 0.5));
    refuses(builder::build, "control 'x'", "slew limit 0.3", "0.5 from segment 1 to segment 2");
    builder.guess("x", Guess.resampled(new double[] {1, 1}, new double[] {0, 0.5})).fixed("x");
    refuses(builder::build, "control 'x'", "slew limit 0.3");
  }

  @Test
  void aResampledGuessBecomesTheNearestSignalWithinTheLimit() {
    Guess stairs = Guess.resampled(new double[] {1, 1}, new double[] {0, 0.5});
    assertThat(unchanged(flip(4, 4, 0).maxSlew("x", 0.3).guess("x", stairs)).signal("x"))
        .containsExactly(new double[] {0, 0.1, 0.4, 0.5}, within(1e-6));
  }

  @Test
  void aGuessIsBentToItsPinnedEnds() {
    assertThat(unchanged(trapezoid(2.4, 8).guess("x", Guess.of(0.7))).signal("x"))
        .containsExactly(new double[] {0, 0.3, 0.6, 0.7, 0.7, 0.6, 0.3, 0}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 51, 400})
  void endsThatAreJustInReachLeaveOneRamp(int segments) {
    Solution solution =
        Grape.defaults()
            .withStarts(2)
            .solve(
                flip(0.1 * segments, segments, 1)
                    .ends("x", 0, 0.03 * (segments - 1))
                    .maxSlew("x", 0.3)
                    .build());
    assertThat(solution.signal("x"))
        .containsExactly(
            IntStream.range(0, segments).mapToDouble(k -> 0.03 * k).toArray(), within(1e-9));
  }

  @Test
  void limitsThatNoSignalMeetsAreRefused() {
    refuses(
        flip(4, 4, 0).ends("x", 0, 1).maxSlew("x", 0.3)::build,
        "control 'x'",
        "out of reach",
        "segment 3");
    refuses(
        flip(4, 4, 0)
                .bounds("x", new double[] {-1, -1, 0.5, -1}, new double[] {-0.2, 1, 1, 1})
                .guess("x", Guess.random())
                .maxSlew("x", 0.3)
            ::build,
        "out of reach",
        "segment 2");
    // Only a triangle reaches the peak, and a constant times sin πx is none.
    double[] peak = {0, 0, 0, 0.9, 0, 0, 0};
    refuses(
        flip(7, 7, 0)
                .bounds("x", peak, new double[] {1})
                .ends("x", 0, 0)
                .guess("x", Guess.random())
                .parametrization("x", Parametrization.fourier(0))
                .maxSlew("x", 0.31)
            ::build,
        "no signal",
        "slew limit 0.31 of control 'x'");
    for (double limit : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      refuses(() -> flip(4, 4, 0).maxSlew("x", limit), "slew limit of control 'x'");
    }
  }

  @Test
  void smallChangesOfALargeSignalKeepTheLimitDespiteRounding() {
    double carrier = 1e7;
    ControlProblem problem =
        ControlProblem.builder(
                PulseSequence.builder()
                    .duration(9)
                    .segments(50)
                    .drift(Z.times(0.5).minus(X.times(carrier / 2)))
                    .control("x", X.times(0.5), carrier + 0.1)
                    .build())
            .gate(X)
            .bounds("x", carrier - 0.5, carrier + 0.5)
            .maxSlew("x", 0.8)
            .build();
    Solution solution = Grape.defaults().withStarts(4).solve(problem);
    assertThat(steepest(solution)).isLessThanOrEqualTo(0.8 * (1 + 1e-9));
    assertThat(solution.targetError()).isCloseTo(6.190928e-2, within(1e-6));
  }

  @Test
  void tinySegmentsDoNotStopASignalThatGrowsFromZero() {
    double[] steps = IntStream.range(0, 30).mapToDouble(k -> k % 3 == 0 ? 0.3 : 1e-9).toArray();
    Solution solution =
        Grape.defaults()
            .solve(
                ControlProblem.builder(
                        PulseSequence.builder()
                            .durations(steps)
                            .control("x", X.times(0.5), 1e-12)
                            .build())
                    .gate(X)
                    .bounds("x", 0, 1)
                    .ends("x", 0, 0)
                    .maxSlew("x", 1)
                    .build());
    assertThat(steepest(solution)).isLessThanOrEqualTo(1 + 1e-9);
    assertThat(IntStream.range(0, 10).mapToDouble(k -> solution.signal("x")[3 * k]).toArray())
        .containsExactly(new double[] {0, 0.3, 0.6, 0.9, 1, 1, 1, 0.75, 0.45, 0.15}, within(1e-7));
  }

  @Test
  void aSumOfHarmonicsRestsOnItsLimitsWithoutBending() {
    Solution solution =
        Grape.defaults()
            .solve(
                trapezoid(3, 61)
                    .maxSlew("x", 5)
                    .parametrization("x", Parametrization.fourier(0))
                    .build());
    assertThat(solution.signal("x"))
        .containsExactly(
            IntStream.range(0, 61).mapToDouble(k -> Math.sin(Math.PI * k / 60)).toArray(),
            within(1e-9));
  }

  @Test
  void theLimitIsOnTheSignalBeforeTheHardware() {
    Solution solution =
        Grape.defaults()
            .solve(
                trapezoid(1.6, 8)
                    .hardware(Hardware.ideal().withMap("x", u -> 3 * u, u -> 3))
                    .build());
    assertThat(solution.signal("x"))
        .containsExactly(new double[] {0, 0.2, 0.4, 0.6, 0.6, 0.4, 0.2, 0}, within(1e-9));
  }
}
