package org.stopband.grape.internal.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.kernels.RunningSum;

class ResponseTest {
  private static final GaussIntegrator RULE =
      new GaussIntegratorFactory().legendreHighPrecision(16);
  private static final double[] TIMES = {-0.7, -0.1, 0.05, 0.4, 0.45, 1.3, 2.2};
  private static final double[] VALUES = {0.5, 2, 3, 1, -1, 0.4, -0.2};

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void weightsAgreeWithQuadratureOfTheConvolution(boolean equal) {
    double[] steps = equal ? equalSteps(5, 0.4) : new double[] {0.3, 0.9, 0.02, 0.5, 0.25};
    assertConvolution(
        new GaussianImpulse(0.35),
        t -> Math.exp(-t * t / (2 * 0.35 * 0.35)) / (0.35 * Math.sqrt(2 * Math.PI)),
        new double[0],
        steps);
    assertConvolution(
        new ExponentialImpulse(0.2), t -> t < 0 ? 0 : 5 * Math.exp(-5 * t), new double[1], steps);
    for (double delay : new double[] {0, 1.6, -2.9, 50, -50}) {
      double[] times = Arrays.stream(TIMES).map(t -> t + delay).toArray();
      DoubleUnaryOperator shape = t -> interpolated(times, t);
      double area = integral(shape, times[0], times[times.length - 1], times);
      assertConvolution(
          new MeasuredImpulse(times, VALUES), t -> shape.applyAsDouble(t) / area, times, steps);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "300, 1, -20, 43, false",
    "300, 1, -20, 44, true",
    "64, 2, -500, 500, false",
    "65, 2, -500, 500, true",
    "1000, 3, -3, 90, true",
    "400, 2, 150, 260, true",
    "400, 1, -390, -200, true"
  })
  void bothSidesOfTheSwitchAgreeWithUnequalSteps(
      int count, int factor, double from, double to, boolean fourier) {
    double[] times = {from + 0.1, from + 2.5, (from + to) / 2, to - 0.1};
    var impulse = new MeasuredImpulse(times, new double[] {1, 3, -0.5, 2});
    Response response = impulse.on(equalSteps(count, 1), factor);
    assertThat(response).isInstanceOf(fourier ? FourierResponse.class : BandedResponse.class);
    double[] unequalSteps = equalSteps(count + 1, 1);
    unequalSteps[count] = 0.5;
    Response unequal = impulse.on(unequalSteps, factor);
    assertThat(unequal).isInstanceOf(BandedResponse.class);

    var random = new Random(count);
    double[] signal = random.doubles(count, -1, 1).toArray();
    double[] means = unequal.apply(Arrays.copyOf(signal, count + 1));
    assertThat(response.apply(signal))
        .containsExactly(Arrays.copyOf(means, count * factor), within(1e-14));
    double[] byMean = random.doubles(means.length - factor, -1, 1).toArray();
    double[] bySignal = unequal.transposed(Arrays.copyOf(byMean, means.length));
    assertThat(response.transposed(byMean))
        .containsExactly(Arrays.copyOf(bySignal, count), within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1, 1e12})
  void stepsAreEqualIfTheyDifferByTheRoundingOfTimes(double unit) {
    double[] steps =
        IntStream.range(0, 500).mapToDouble(k -> (k + 1) * 0.1 * unit - k * 0.1 * unit).toArray();
    var impulse = new GaussianImpulse(unit);
    assertThat(Arrays.stream(steps).distinct().count()).isGreaterThan(1);
    assertThat(impulse.on(steps, 1)).isInstanceOf(FourierResponse.class);
    steps[7] *= 1 + 1e-10;
    assertThat(impulse.on(steps, 1)).isInstanceOf(BandedResponse.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-14, 1e-20})
  void veryShortStepsSampleTheImpulseResponse(double length) {
    double[] steps = {3, length, 0.25, length, 1};
    double[] kick = {0, 1 / length, 0, 0, 0};
    double[] means = new GaussianImpulse(1).on(steps, 1).apply(kick);
    double peak = 1 / Math.sqrt(2 * Math.PI);
    assertThat(means[1]).isCloseTo(peak, within(1e-15));
    assertThat(means[3]).isCloseTo(peak * Math.exp(-Math.pow(0.25 + length, 2) / 2), within(1e-15));

    means = new ExponentialImpulse(1).on(steps, 1).apply(kick);
    assertThat(means[1]).isCloseTo(0.5 - length / 6, within(1e-15));
    assertThat(means[3]).isCloseTo(Math.exp(-0.25 - length), within(1e-15));

    var triangle = new MeasuredImpulse(new double[] {-1, 0, 1}, new double[] {0, 1, 0});
    means = triangle.on(steps, 1).apply(kick);
    assertThat(means[1]).isCloseTo(1 - length / 3, within(1e-15));
    assertThat(means[3]).isCloseTo(0.75 - length, within(1e-15));
  }

  @Test
  void aBandThatDoesNotFitIsRefusedAndLongGridsWork() {
    int count = 100_000;
    double[] unequal = new Random(1).doubles(count, 0.5, 1.5).toArray();
    var wide = new GaussianImpulse(2000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> wide.on(unequal, 1))
        .withMessageContainingAll("at most 50000000 weights", "equal steps");
    var delay = new MeasuredImpulse(new double[] {20_000, 20_001}, new double[] {1, 1});
    double[] ones = equalSteps(count, 1);
    for (Response response :
        new Response[] {
          wide.on(ones, 1), delay.on(unequal, 1), new ExponentialImpulse(500).on(unequal, 1)
        }) {
      assertThat(response.apply(ones)[count / 2]).isCloseTo(1, within(1e-11));
    }
  }

  /** Integrates h over both times, cut wherever h has a kink or a jump. */
  private static void assertConvolution(
      Impulse impulse, DoubleUnaryOperator h, double[] kinks, double[] steps) {
    int factor = 3;
    double[] edges = RunningSum.partialSums(steps);
    Response response = impulse.on(steps, factor);
    for (int source = 0; source < steps.length; source++) {
      double start = edges[source];
      double end = edges[source + 1];
      double[] cuts =
          Arrays.stream(kinks).flatMap(kink -> DoubleStream.of(start + kink, end + kink)).toArray();
      double[] column = response.apply(unit(steps.length, source));
      for (int fine = 0; fine < column.length; fine++) {
        double length = steps[fine / factor] / factor;
        double from = edges[fine / factor] + (fine % factor) * length;
        double to = from + length;
        double expected =
            integral(t -> integral(h, t - end, t - start, kinks), from, to, cuts) / (to - from);
        assertThat(column[fine]).isCloseTo(expected, within(1e-14));
        assertThat(response.transposed(unit(column.length, fine))[source])
            .isCloseTo(expected, within(1e-14));
      }
    }
  }

  private static double integral(DoubleUnaryOperator f, double from, double to, double[] cuts) {
    double[] points =
        DoubleStream.concat(
                DoubleStream.of(from, to), Arrays.stream(cuts).filter(t -> t > from && t < to))
            .sorted()
            .toArray();
    double sum = 0;
    for (int k = 1; k < points.length; k++) {
      double left = points[k - 1];
      double half = (points[k] - left) / 2;
      sum += half * RULE.integrate(x -> f.applyAsDouble(left + half * (1 + x)));
    }
    return sum;
  }

  private static double interpolated(double[] times, double t) {
    for (int k = 1; k < times.length; k++) {
      if (t >= times[k - 1] && t < times[k]) {
        double slope = (VALUES[k] - VALUES[k - 1]) / (times[k] - times[k - 1]);
        return VALUES[k - 1] + slope * (t - times[k - 1]);
      }
    }
    return 0;
  }

  private static double[] equalSteps(int count, double length) {
    return DoubleStream.generate(() -> length).limit(count).toArray();
  }

  private static double[] unit(int length, int index) {
    double[] unit = new double[length];
    unit[index] = 1;
    return unit;
  }
}
