package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.grape.Problems.unchanged;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stopband.grape.internal.SplitMix;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;

/** Random mixtures of slew limits with all other options, in random units of time. */
class SlewPropertyTest {
  /** A qubit whose x has a slew limit, and whose y may. The signal 0 keeps all but the ends. */
  private static final class Mixture {
    final double unit;
    final double[] steps;
    final double[] slews;
    final double[] lower;
    final double[] upper;
    final double magnitude;
    final double end;
    final Parametrization form;

    Mixture(int seed) {
      var random = new Random(new SplitMix(seed).nextLong());
      unit = Math.pow(10, random.nextInt(19) - 9);
      int count = 14 + random.nextInt(30);
      boolean equal = random.nextBoolean();
      steps = new double[count];
      Arrays.setAll(
          steps,
          k ->
              !equal && k % 7 == seed % 7
                  ? 0
                  : unit * 5 / count * (equal ? 1 : Math.pow(5, random.nextDouble(-1, 1))));
      double slew = Math.pow(10, random.nextDouble(-1.5, 0.7)) / unit / unit;
      slews = new double[] {slew, random.nextBoolean() ? 2 * slew : Double.POSITIVE_INFINITY};
      int limits = random.nextInt(5);
      magnitude = limits >= 3 ? 0.6 / unit : Double.POSITIVE_INFINITY;
      lower = new double[count];
      upper = new double[count];
      Arrays.setAll(
          lower, k -> limits == 4 ? 0 : limits % 3 == 0 ? Double.NEGATIVE_INFINITY : -0.5 / unit);
      Arrays.setAll(
          upper,
          k ->
              limits == 1
                  ? 0.7 / unit
                  : limits == 2 ? random.nextDouble(0.2, 0.8) / unit : Double.POSITIVE_INFINITY);
      end = new double[] {Double.NaN, 0, 0.03 / unit}[random.nextInt(3)];
      form =
          List.of(
                  Parametrization.piecewise(),
                  Parametrization.spline(7),
                  Parametrization.fourier(3),
                  Parametrization.crab(2, seed))
              .get(seed % 4);
    }

    ProblemBuilder builder() {
      ProblemBuilder builder =
          ControlProblem.builder(
                  PulseSequence.builder()
                      .durations(steps)
                      .drift(Z.times(0.4 / unit))
                      .control("x", X.times(0.5))
                      .control("y", Y.times(0.5))
                      .noise("z", Z.times(0.5))
                      .build())
              .gate(X)
              .bounds("x", lower, upper)
              .maxSlew("x", slews[0])
              .parametrization("x", form)
              .parametrization("y", form);
      if (Double.isFinite(slews[1])) {
        builder.maxSlew("y", slews[1]);
      }
      if (Double.isFinite(magnitude)) {
        builder.magnitude("x", "y", magnitude);
      } else {
        builder.bounds("y", -0.2 / unit, 0.2 / unit);
      }
      return Double.isNaN(end) ? builder : builder.ends("x", 0, end);
    }

    void assertKeptBy(Solution solution) {
      double[] x = solution.signal("x");
      double[] y = solution.signal("y");
      assertThat(SlewLimitTest.steepest(steps, x)).isLessThanOrEqualTo(slews[0] * (1 + 1e-9));
      assertThat(SlewLimitTest.steepest(steps, y)).isLessThanOrEqualTo(slews[1] * (1 + 1e-9));
      int[] timed = IntStream.range(0, steps.length).filter(k -> steps[k] > 0).toArray();
      for (int k : timed) {
        assertThat(x[k]).isBetween(lower[k], upper[k]);
        assertThat(Math.hypot(x[k], y[k])).isLessThanOrEqualTo(magnitude * (1 + 1e-14));
      }
      if (!Double.isNaN(end)) {
        assertThat(x[timed[0]]).isZero();
        assertThat(x[timed[timed.length - 1]]).isEqualTo(end);
      }
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 48);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyMethodKeepsAllLimitsWhereverItStops(int seed) {
    var mixture = new Mixture(seed);
    ControlProblem problem = mixture.builder().build();
    Grape grape = Grape.defaults().withSeed(seed).withRandomStarts(1);
    Solution start = grape.withMaxIterations(0).solve(problem);
    mixture.assertKeptBy(start);
    for (Method method :
        EnumSet.complementOf(EnumSet.of(Method.LEVENBERG_MARQUARDT, Method.AUTO))) {
      Solution solution = grape.withMethod(method).withMaxIterations(2 + seed % 5).solve(problem);
      mixture.assertKeptBy(solution);
      assertThat(solution.cost()).isLessThanOrEqualTo(start.cost());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void gradientsAreExact(int seed) {
    var mixture = new Mixture(seed);
    ControlProblem problem =
        mixture
            .builder()
            .noise(NoiseModel.of("z", Spectrum.white(1e-3 / mixture.unit)))
            .penalty("power", 1, Penalty.power())
            .build();
    assertThat(problem.checkGradient(seed))
        .hasSize(3)
        .allSatisfy((name, error) -> assertThat(error).isLessThan(1e-6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aResultIsAValidGuessAndGivesItselfBack(int seed) {
    var mixture = new Mixture(seed);
    Solution first =
        Grape.defaults().withSeed(seed).withMaxIterations(40).solve(mixture.builder().build());
    mixture.assertKeptBy(first);
    ProblemBuilder again = mixture.builder();
    for (String control : List.of("x", "y")) {
      again.guess(
          control, Guess.of(first.signal(control)).withParameters(first.parameters(control)));
    }
    assertThat(unchanged(again).signal("x"))
        .containsExactly(first.signal("x"), within(1e-10 / mixture.unit));
  }
}
