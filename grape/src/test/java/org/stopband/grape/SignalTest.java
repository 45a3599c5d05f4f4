package org.stopband.grape;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.grape.Problems.qubit;
import static org.stopband.grape.Problems.refuses;
import static org.stopband.grape.Problems.unchanged;
import static org.stopband.quantum.Pauli.X;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

/** Constraints, parametrisations and guesses. */
class SignalTest {
  static List<Parametrization> forms() {
    return List.of(
        Parametrization.piecewise(),
        Parametrization.spline(8),
        Parametrization.fourier(3),
        Parametrization.crab(3, 7));
  }

  private static ProblemBuilder flip(int segments) {
    return ControlProblem.builder(qubit(1, segments)).gate(X);
  }

  private static ProblemBuilder shaped(Parametrization form, Operator gate) {
    return ControlProblem.builder(qubit(1, 24))
        .gate(gate)
        .parametrization("x", form)
        .parametrization("y", form);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aMagnitudeIsKeptAndUsedInFull(Parametrization form) {
    // About a diagonal axis, where bounds on x and y alone would allow √2 more.
    Operator gate = X.plus(Pauli.Y).times(Math.sqrt(0.5));
    Solution solution =
        Grape.defaults().withStarts(3).solve(shaped(form, gate).magnitude("x", "y", 2).build());
    assertThat(
            IntStream.range(0, 24)
                .mapToDouble(k -> Math.hypot(solution.signal("x")[k], solution.signal("y")[k])))
        .allMatch(radius -> radius <= 2 * (1 + 1e-15));
    assertThat(solution.targetError()).isCloseTo(Math.pow(Math.cos(1), 2), within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void boundsAndEndsHoldExactlyAndAResultIsAGuess(Parametrization form) {
    double[] ceiling = IntStream.range(0, 24).mapToDouble(k -> k < 12 ? 4.5 : 7).toArray();
    ProblemBuilder builder =
        shaped(form, Gates.H)
            .bounds("x", new double[] {0}, ceiling)
            .bounds("y", -6, 6)
            .ends("x", 0, 0)
            .ends("y", 1, -2);
    Solution solution = Grape.defaults().withRandomStarts(4).solve(builder.build());
    assertThat(solution.stop()).isEqualTo(Stop.GOAL_REACHED);
    double[] x = solution.pulse().amplitudes("x");
    assertThat(x).startsWith(0).endsWith(0);
    assertThat(solution.pulse().amplitudes("y")).startsWith(1).endsWith(-2);
    assertThat(IntStream.range(0, 24)).allMatch(k -> x[k] >= 0 && x[k] <= ceiling[k]);
    assertThat(unchanged(builder.guess(solution)).signal("x")).containsExactly(x, within(1e-9));
  }

  @Test
  void fourierParametersAreTheDocumentedCoefficients() {
    Guess wave = Guess.sine(2, 3).plus(0.5);
    Solution solution =
        unchanged(flip(16).parametrization("x", Parametrization.fourier(3)).guess("x", wave));
    assertThat(solution.parameters("x"))
        .containsExactly(new double[] {0.5, 0, 0, 0, 0, 0, 2}, within(1e-13));
  }

  @Test
  void aSplineHoldsAnyCubic() {
    double[] cubic =
        IntStream.range(0, 20).mapToDouble(k -> Math.pow((k + 0.5) / 20 - 0.3, 3)).toArray();
    Solution solution =
        unchanged(
            flip(20).parametrization("x", Parametrization.spline(7)).guess("x", Guess.of(cubic)));
    assertThat(solution.signal("x")).containsExactly(cubic, within(1e-13));
    assertThat(solution.parameters("x")[0]).isCloseTo(-0.027, within(1e-13));
    assertThat(solution.parameters("x")[6]).isCloseTo(0.343, within(1e-13));
  }

  @Test
  void guessesHaveTheirShapes() {
    double root = Math.sqrt(2);
    double outer = 2 * Math.exp(-1.125);
    double inner = 2 * Math.exp(-0.125);
    Map.of(
            Guess.zero(), new double[4],
            Guess.linear(0, 8), new double[] {1, 3, 5, 7},
            Guess.sine(2, 1), new double[] {root, root, -root, -root},
            Guess.square(2, 2), new double[] {2, -2, 2, -2},
            Guess.saw(4, 1), new double[] {-3, -1, 1, 3},
            Guess.triangle(4, 0.5).plus(1), new double[] {2, 4, 4, 2},
            Guess.gaussian(2, 0.25), new double[] {outer, inner, inner, outer},
            Guess.resampled(new double[] {3, 0, 5}, new double[] {1, 9, 3}),
                new double[] {1, 2, 3, 3})
        .forEach(
            (guess, values) ->
                assertThat(unchanged(flip(4).guess("x", guess)).signal("x"))
                    .containsExactly(values, within(1e-15)));
  }

  @Test
  void aGuessUnderAMagnitudeComesBackBitForBitAndIsNotChanged() {
    double[] mine = {0.3, 1.7, -1.9, 2};
    Solution solution =
        unchanged(
            flip(4).magnitude("x", "y", 2).guess("x", Guess.of(mine)).guess("y", Guess.random()));
    assertThat(solution.pulse().amplitudes("x")).isEqualTo(mine).containsExactly(0.3, 1.7, -1.9, 2);
    assertThat(IntStream.range(0, 4))
        .allMatch(k -> Math.hypot(mine[k], solution.signal("y")[k]) <= 2);
  }

  @Test
  void aFixedControlStaysInEveryStartAndNarrowsItsPartner() {
    Solution solution =
        Grape.defaults()
            .withRandomStarts(3)
            .solve(flip(2).guess("y", Guess.of(0.6, 0)).fixed("y").magnitude("x", "y", 1).build());
    assertThat(solution.signal("y")).containsExactly(0.6, 0);
    assertThat(Arrays.stream(solution.signal("x")).map(Math::abs).toArray())
        .containsExactly(new double[] {0.8, 1}, within(1e-15));
  }

  @Test
  void everyCostSeesThePulseAfterTheHardware() {
    Solution solution =
        unchanged(
            flip(1)
                .guess("x", Guess.of(PI / 2))
                .hardware(
                    Hardware.ideal()
                        .withTransferFunction("x", TransferFunction.instantaneous().withGain(2)))
                .penalty("F(0)", 1, Penalty.band("z", 0, 0))
                .penalty("power", 0.5, Penalty.power())
                .noise(NoiseModel.of("z", Spectrum.quasiStatic(0.1))));
    assertThat(solution.parameters("x")).containsExactly(PI / 2);
    assertThat(solution.pulse().amplitudes("x")).containsExactly(PI);
    assertThat(solution.penalties().get("F(0)")).isCloseTo(2 / PI / PI, within(1e-15));
    assertThat(solution.totalError()).isCloseTo(0.01 / PI / PI, within(1e-15));
    assertThat(solution.cost()).isCloseTo(2.01 / PI / PI + PI * PI / 2, within(1e-14));
    assertThat(solution.history()[0]).isCloseTo(solution.cost(), within(1e-14));
  }

  @Test
  void refusalsNameTheirCause() {
    refuses(() -> flip(3).bounds("x", 1, -1), "'x'", "low <= high");
    refuses(() -> flip(3).bounds("x", Double.NaN, 1), "'x'", "NaN");
    refuses(() -> flip(3).bounds("x", new double[] {0, 2, 0}, new double[] {1}), "segment 1");
    refuses(() -> flip(3).bounds("x", new double[2], new double[] {1}), "1 or 3 values");
    refuses(() -> flip(3).bounds("z", -1, 1), "no control 'z'");
    refuses(
        () -> flip(3).bounds("x", -1, 1).guess("x", Guess.of(2)).build(), "guess", "'x'", "2.0");
    refuses(() -> flip(3).guess("x", Guess.of(1, 2)).build(), "'x'", "1 or 3");
    refuses(() -> flip(3).bounds("x", -1, 1).ends("x", 0, 2).build(), "pinned end", "2.0");
    refuses(() -> flip(2).ends("x", 0, 0), "3 segments");
    refuses(() -> flip(3).fixed("x").guess("x", Guess.random()).build(), "fixed", "random");
    refuses(
        () -> flip(9).fixed("x").parametrization("x", Parametrization.spline(4)).build(),
        "fixed",
        "parametrization");
    refuses(
        () -> flip(3).parametrization("x", Parametrization.fourier(2)).build(),
        "'x'",
        "5 parameters");
    refuses(() -> flip(3).magnitude("x", "x", 1), "different");
    refuses(
        () -> flip(3).magnitude("x", "y", 1).guess("x", Guess.of(2)).build(),
        "guess",
        "magnitude 2.0");
    refuses(
        () -> flip(3).magnitude("x", "y", 1).bounds("x", -0.5, 1).build(), "bounds [-0.5, 1.0]");
    refuses(() -> flip(3).magnitude("x", "y", 1).ends("x", 2, 0).build(), "no room");
    refuses(
        () ->
            flip(9).magnitude("x", "y", 1).parametrization("x", Parametrization.spline(4)).build(),
        "same parametrization");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void noFormSticksToALimitThatItOvershot(Parametrization form) {
    for (int seed = 0; seed < 12; seed++) {
      ProblemBuilder builder =
          ControlProblem.builder(qubit(4, 40)).gate(X).parametrization("x", form);
      if (seed < 8) {
        builder.bounds("x", seed % 2 - 1, 1).fixed("y");
      } else {
        builder.parametrization("y", form).magnitude("x", "y", 1);
      }
      assertThat(Grape.defaults().withSeed(seed).solve(builder.build()).stop())
          .as("seed " + seed)
          .isEqualTo(Stop.GOAL_REACHED);
    }
  }

  @Test
  void harmonicsThatRestOnTheirBoundsGoOnWhereTheyEnded() {
    var template =
        PulseSequence.builder()
            .duration(3.6)
            .segments(30)
            .drift(Pauli.Z.times(0.3))
            .control("x", X.times(0.5), 1)
            .build();
    ProblemBuilder builder =
        ControlProblem.builder(template)
            .gate(X)
            .bounds("x", -1.5, 1.5)
            .ends("x", 0, 0)
            .parametrization("x", Parametrization.fourier(3));
    Solution first = Grape.defaults().solve(builder.build());
    assertThat(first.signal("x")).contains(1.5);
    assertThat(unchanged(builder.guess(first)).parameters("x")).isEqualTo(first.parameters("x"));
    Guess stale = Guess.of(0.5).withParameters(first.parameters("x"));
    assertThat(unchanged(builder.guess("x", stale)).signal("x")[15]).isCloseTo(0.5, within(0.1));
  }

  @Test
  void aSplineGuessIsTheBestFitWithinItsBounds() {
    Solution solution =
        unchanged(
            flip(400)
                .bounds("x", -1, 1)
                .parametrization("x", Parametrization.spline(4))
                .guess("x", Guess.sine(1, 1)));
    // For (a, 1, −1, −a) on Bernstein polynomials, the normal equation in a.
    double[] places = IntStream.range(0, 400).mapToDouble(k -> (k + 0.5) / 400).toArray();
    DoubleUnaryOperator outer = x -> Math.pow(1 - x, 3) - x * x * x;
    double overlap =
        Arrays.stream(places)
            .map(
                x ->
                    outer.applyAsDouble(x) * (Math.sin(2 * PI * x) - 3 * x * (1 - x) * (1 - 2 * x)))
            .sum();
    double end =
        overlap / Arrays.stream(places).map(x -> Math.pow(outer.applyAsDouble(x), 2)).sum();
    assertThat(solution.parameters("x"))
        .containsExactly(new double[] {end, 1, -1, -end}, within(1e-9));
  }

  @Test
  void awkwardHardwareIsOptimisedOrWarnedOf() {
    Hardware root = Hardware.ideal().withMap("x", Math::sqrt, power -> 0.5 / Math.sqrt(power));
    ProblemBuilder pinned =
        flip(8).hardware(root).bounds("x", 0, 40).ends("x", 0, 0).guess("x", Guess.of(9));
    assertThat(Grape.defaults().solve(pinned.build()).stop()).isEqualTo(Stop.GOAL_REACHED);
    Hardware cube = Hardware.ideal().withMap("x", u -> 1e30 * u * u * u, u -> 3e30 * u * u);
    Solution cubed = unchanged(flip(8).hardware(cube).guess("x", Guess.random()));
    assertThat(Arrays.stream(cubed.pulse().amplitudes("x")).map(Math::abs).max().orElseThrow())
        .isBetween(0.01, 30.0);
    assertThat(cubed.warnings()).isEmpty();
    assertThat(unchanged(flip(8).guess("x", Guess.of(1e12))).warnings())
        .singleElement()
        .asString()
        .contains("rounding");
    Hardware slow =
        Hardware.ideal()
            .withPadding(1, 1)
            .withTransferFunction("y", TransferFunction.exponential(1e9));
    assertThat(flip(8).hardware(slow).build().warnings())
        .singleElement()
        .asString()
        .contains("'y'", "unit");
  }
}
