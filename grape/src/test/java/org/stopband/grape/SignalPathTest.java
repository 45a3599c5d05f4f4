package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.grape.TransferFunctionTest.assertRefused;
import static org.stopband.grape.TransferFunctionTest.functions;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.grape.internal.hardware.SignalPath;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;

class SignalPathTest {
  private static final Segments UNEVEN = template(0, 0.3, 1.1, 0, 0, 0.05, 0.6, 0);
  private static final Hardware FINE = Hardware.ideal().withOversampling(3).withPadding(2, 1);

  @Test
  void whereNothingActsTheSignalsPassBitForBit() {
    var path = Hardware.ideal().path(UNEVEN);
    assertThat(path.segments).isSameAs(UNEVEN);
    double[][] signals = series(new Random(1), UNEVEN.count());
    signals[0][1] = -0.0;
    assertThat(path.amplitudes(signals)).isDeepEqualTo(signals);
    assertThat(path.amplitudes(signals)[0]).isNotSameAs(signals[0]);
    Hardware idling = Hardware.ideal().withIdle("x", 1e9).withMap("x", y -> y, y -> 1);
    assertThat(idling.path(UNEVEN).amplitudes(signals)[0][2]).isEqualTo(signals[0][2]);
  }

  @ParameterizedTest
  @CsvSource({"1, true", "7, true", "7, false", "600, true", "150, false"})
  void pullingBackIsTheTranspose(int count, boolean equal) {
    var random = new Random(count);
    double[] steps = new double[count];
    Arrays.setAll(steps, k -> k % 5 == 2 ? 0 : equal ? 0.1 : random.nextDouble());
    for (TransferFunction function : functions(1.5)) {
      var path = FINE.withTransferFunction("y", function.withGain(-2)).path(template(steps));
      double[][] signals = series(random, count);
      double[][] byAmplitude = series(random, path.segments.count());
      assertThat(dot(pullBack(path, signals, byAmplitude), signals))
          .isCloseTo(dot(byAmplitude, path.amplitudes(signals)), within(1e-13));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void theGradientThroughAMapAgreesWithDifferences(int shape) {
    Hardware hardware =
        FINE.withTransferFunction("x", functions(0.4).get(shape).withGain(0.8))
            .withIdle("x", -0.5)
            .withMap("x", Math::exp, Math::exp)
            .withIdle("y", 0.3)
            .withMap("y", Math::sin, Math::cos);
    var path = hardware.path(UNEVEN);
    var random = new Random(shape);
    double[][] signals = series(random, UNEVEN.count());
    double[][] weights = series(random, path.segments.count());
    double[][] gradient = pullBack(path, signals, weights);
    for (int control = 0; control < 2; control++) {
      for (int segment = 0; segment < UNEVEN.count(); segment++) {
        double signal = signals[control][segment];
        signals[control][segment] = signal + 1e-5;
        double above = dot(weights, path.amplitudes(signals));
        signals[control][segment] = signal - 1e-5;
        double below = dot(weights, path.amplitudes(signals));
        signals[control][segment] = signal;
        assertThat(gradient[control][segment]).isCloseTo((above - below) / 2e-5, within(1e-9));
        if (UNEVEN.durations[segment] == 0) {
          assertThat(above).isEqualTo(below);
        }
      }
    }
  }

  @Test
  void theSlopeIsThatOfASettledSignal() {
    Hardware hardware =
        Hardware.ideal()
            .withTransferFunction("y", TransferFunction.exponential(0.01).withGain(2))
            .withIdle("y", -1)
            .withMap("y", Math::exp, Math::exp);
    var path = hardware.path(template(1, 1));

    assertThat(path.idle(0)).isZero();
    assertThat(path.idle(1)).isEqualTo(-1);
    assertThat(path.slope(0, 7)).isEqualTo(1);
    double[] gradient =
        pullBack(path, new double[][] {{0, 0}, {0.5, 0.5}}, new double[][] {{0, 0}, {0, 1}})[1];
    assertThat(path.slope(1, 0.5))
        .isCloseTo(2 * Math.exp(2), within(1e-14))
        .isCloseTo(gradient[0] + gradient[1], within(1e-13));
  }

  @Test
  void whatIsNotFiniteIsNamed() {
    Hardware root =
        Hardware.ideal().withPadding(1, 0).withMap("y", Math::sqrt, y -> 0.5 / Math.sqrt(y));
    var path = root.path(template(1, 1));
    double[][] ones = {{1, 1, 1}, {1, 1, 1}};
    assertThat(pullBack(path, new double[][] {{0, 0}, {1, 4}}, ones)[1]).containsExactly(0.5, 0.25);
    assertNotFinite(
        () -> pullBack(path, new double[][] {{0, 0}, {1, 0}}, new double[][] {ones[0], {0, 1, 1}}),
        "map of control 'y'",
        "Infinity on segment 2");
    assertNotFinite(
        () -> path.amplitudes(new double[][] {{0, 0}, {1, -1}}), "control 'y'", "NaN on segment 2");
    assertNotFinite(
        () -> path.amplitudes(new double[][] {{0, Double.NaN}, {1, 1}}),
        "signal of control 'x'",
        "segment 1");
    assertRefused(() -> path.amplitudes(ones), "2 series of length 2", "[3, 3]");
  }

  @Test
  void threadsShareAPath() {
    double[] steps = new double[200];
    Arrays.fill(steps, 0.1);
    var path = FINE.withTransferFunction("x", TransferFunction.gaussian(1)).path(template(steps));
    double[][] signals = series(new Random(5), steps.length);
    double[][] expected = pullBack(path, signals, path.amplitudes(signals));
    assertThat(
            IntStream.range(0, 64)
                .parallel()
                .mapToObj(k -> pullBack(path, signals, path.amplitudes(signals)))
                .toList())
        .allMatch(gradient -> Arrays.deepEquals(gradient, expected));
  }

  private static double[][] pullBack(SignalPath path, double[][] signals, double[][] byAmplitude) {
    return path.pullBack(signals, byAmplitude, control -> segment -> false);
  }

  private static void assertNotFinite(ThrowingCallable call, String... words) {
    assertThatExceptionOfType(NotFiniteException.class)
        .isThrownBy(call)
        .withMessageContainingAll(words);
  }

  private static Segments template(double... steps) {
    return Flattening.of(
        PulseSequence.builder().durations(steps).control("x", X).control("y", Y).build());
  }

  private static double[][] series(Random random, int length) {
    return new double[][] {
      random.doubles(length, -1, 1).toArray(), random.doubles(length, -1, 1).toArray()
    };
  }

  private static double dot(double[][] left, double[][] right) {
    return IntStream.range(0, left[0].length)
        .mapToDouble(k -> left[0][k] * right[0][k] + left[1][k] * right[1][k])
        .sum();
  }
}
