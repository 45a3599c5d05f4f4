package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.pulse.PulseSequence;

class TransferFunctionTest {
  private static final double[] STEPS = {0.5, 1.25, 0.125, 0.75};
  private static final double[] SIGNAL = {1, -2, 3, 0.5};

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 0.01, 0.3, 2})
  void aGaussianTurnsAStepIntoAnErrorFunction(double sigma) {
    assertRectangle(
        TransferFunction.gaussian(sigma),
        t ->
            t * Erf.erfc(-t / (sigma * Math.sqrt(2))) / 2
                + sigma * Math.exp(-t * t / (2 * sigma * sigma)) / Math.sqrt(2 * Math.PI));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 0.01, 0.3, 2})
  void anExponentialApproachesAStep(double time) {
    assertRectangle(
        TransferFunction.exponential(time), t -> t < 0 ? 0 : t + time * Math.expm1(-t / time));
  }

  /** Takes the integral of the step response, and plays a rectangle of height 1 over the idle. */
  private static void assertRectangle(TransferFunction function, DoubleUnaryOperator ramp) {
    for (double[] steps : List.of(STEPS, new double[] {0.5, 0.5, 0.5})) {
      PulseSequence seen = play(padded(function.withGain(-1.5)).withIdle("x", 2), steps, 3);
      double[] times = seen.times();
      double start = 3 * steps[0];
      double end = start + Arrays.stream(steps).sum();
      DoubleUnaryOperator area = t -> ramp.applyAsDouble(t - start) - ramp.applyAsDouble(t - end);
      double[] expected = new double[times.length - 1];
      for (int k = 0; k < expected.length; k++) {
        double gained = area.applyAsDouble(times[k + 1]) - area.applyAsDouble(times[k]);
        expected[k] = 2 - 1.5 * gained / (times[k + 1] - times[k]);
      }
      assertThat(seen.amplitudes("x")).containsExactly(expected, within(1e-13));
    }
  }

  @Test
  void aVeryWideResponseKeepsItsRelativeAccuracy() {
    double width = 1e12;
    double[] step = {1};
    var flat = TransferFunction.measured(new double[] {-width, 0.1, width}, new double[] {1, 1, 1});
    for (double amplitude : amplitudes(flat, step, 2 * width)) {
      assertThat(amplitude).isCloseTo(1, within(2e-15));
    }
    for (double amplitude : amplitudes(TransferFunction.gaussian(width), step, width)) {
      assertThat(amplitude).isCloseTo(1 / Math.sqrt(2 * Math.PI), within(1e-15));
    }
    double[] rising = amplitudes(TransferFunction.exponential(width), step, width);
    assertThat(rising[12]).isCloseTo(1.0 / 8 - 1 / (96 * width), within(1e-16));
  }

  @Test
  void aMeasuredGaussianConvergesAtSecondOrder() {
    double[] exact = amplitudes(TransferFunction.gaussian(0.3), STEPS, SIGNAL);
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      int half = 5000 << k;
      double[] times =
          IntStream.rangeClosed(-half, half).mapToDouble(n -> 2.7 * n / half).toArray();
      double[] values = Arrays.stream(times).map(t -> -7e9 * Math.exp(-t * t / 0.18)).toArray();
      double[] sampled = amplitudes(TransferFunction.measured(times, values), STEPS, SIGNAL);
      for (int n = 0; n < exact.length; n++) {
        errors[k] = Math.max(errors[k], Math.abs(sampled[n] - exact[n]));
      }
    }
    assertThat(errors[1]).isLessThan(1e-7);
    assertThat(errors[0] / errors[1]).isCloseTo(4, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-18, 1e-6, 0.1, 5})
  void paddingKeepsTheArea(double width) {
    var random = new Random(3);
    double[] signal = random.doubles(80, -1, 2).toArray();
    double[] equal = new double[signal.length];
    Arrays.fill(equal, 0.7);
    for (double[] steps : List.of(equal, random.doubles(signal.length, 0.5, 1).toArray())) {
      for (TransferFunction function : functions(width)) {
        Hardware hardware = padded(function.withGain(3)).withPadding(100, 400).withIdle("x", 0.25);
        assertThat(areaOver(0.25, play(hardware, steps, signal)))
            .isCloseTo(3 * areaOver(0.25, play(Hardware.ideal(), steps, signal)), within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1e12})
  void theUnitOfTimeDoesNotMatter(double unit) {
    for (double[] steps : List.of(STEPS, new double[] {0.1, 0.1, 0.1, 0.1})) {
      double[] scaled = Arrays.stream(steps).map(step -> step * unit).toArray();
      for (int k = 0; k < 3; k++) {
        assertThat(amplitudes(functions(0.3 * unit).get(k), scaled, SIGNAL))
            .containsExactly(amplitudes(functions(0.3).get(k), steps, SIGNAL), within(1e-14));
      }
    }
  }

  @Test
  void aWidthOfZeroIsInstantaneousAndAGainReplacesTheLast() {
    double[] held = amplitudes(TransferFunction.instantaneous(), STEPS, SIGNAL);
    assertThat(amplitudes(TransferFunction.gaussian(0), STEPS, SIGNAL)).isEqualTo(held);
    assertThat(amplitudes(TransferFunction.exponential(0).withGain(5).withGain(1), STEPS, SIGNAL))
        .isEqualTo(held);
  }

  @Test
  void samplesAreCopied() {
    double[] times = {0, 1};
    double[] values = {4, 1};
    var function = TransferFunction.measured(times, values);
    assertThat(values).containsExactly(4, 1);
    double[] before = amplitudes(function, STEPS, SIGNAL);
    times[1] = 2;
    values[1] = 9;
    assertThat(amplitudes(function, STEPS, SIGNAL)).isEqualTo(before);
  }

  @Test
  void badInputIsNamed() {
    assertRefused(() -> TransferFunction.gaussian(-1), "deviation", "-1.0");
    assertRefused(() -> TransferFunction.gaussian(Double.POSITIVE_INFINITY), "finite", "Infinity");
    assertRefused(() -> TransferFunction.exponential(Double.NaN), "time constant", "NaN");
    assertRefused(() -> TransferFunction.instantaneous().withGain(Double.NaN), "gain", "NaN");
    double[] times = {0, 1, 2};
    assertRefused(() -> measured(times, 1, 2), "3 times and 2 values");
    assertRefused(() -> measured(new double[1], 1), "at least 2", "1 times");
    assertRefused(() -> measured(times, 1, Double.NaN, 1), "sample 1 is NaN");
    assertRefused(() -> measured(new double[] {0, Double.NaN}, 1, 1), "sample 1", "time NaN");
    assertRefused(() -> measured(new double[] {0, 2, 1}, 1, 1, 1), "ascend", "sample 2 is at 1.0");
    assertRefused(() -> measured(new double[] {0, 0}, 1, 1), "ascend");
    assertRefused(() -> measured(times, 0, 0, 0), "all its values are 0");
    assertRefused(() -> measured(times, 1, 0, -0.9998), "0.001", "0.000100");
  }

  private static TransferFunction measured(double[] times, double... values) {
    return TransferFunction.measured(times, values);
  }

  static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  /** One of each shape. */
  static List<TransferFunction> functions(double width) {
    return List.of(
        TransferFunction.gaussian(width),
        TransferFunction.exponential(width),
        measured(new double[] {-width, 0.3 * width, width, 4 * width}, 0.2, 1, 0.7, -0.1),
        TransferFunction.instantaneous());
  }

  private static Hardware padded(TransferFunction function) {
    return Hardware.ideal()
        .withOversampling(4)
        .withPadding(3, 2)
        .withTransferFunction("x", function);
  }

  private static PulseSequence play(Hardware hardware, double[] steps, double... signal) {
    return hardware.apply(PulseSequence.builder().durations(steps).control("x", X, signal).build());
  }

  private static double[] amplitudes(TransferFunction function, double[] steps, double... signal) {
    return play(padded(function), steps, signal).amplitudes("x");
  }

  private static double areaOver(double idle, PulseSequence pulse) {
    double[] steps = pulse.durations();
    double[] amplitudes = pulse.amplitudes("x");
    return IntStream.range(0, steps.length)
        .mapToDouble(k -> steps[k] * (amplitudes[k] - idle))
        .sum();
  }
}
