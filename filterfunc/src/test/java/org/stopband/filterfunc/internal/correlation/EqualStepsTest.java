package org.stopband.filterfunc.internal.correlation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.fixtures.RandomPulses;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.Flattening;

class EqualStepsTest {
  /** Steps that differ in their last bit go segment by segment. */
  @ParameterizedTest
  @CsvSource({
    "2, 37, 0.1, 1",
    "3, 9, 0.2, 1",
    "3, 5, 1.5, 1",
    "4, 2, 0.05, 1e-9",
    "5, 20, 0.1, 1e9"
  })
  void theSumByLagsIsThatByParts(int levels, int count, double step, double unit) {
    var random = new Random(count);
    double[] omega = random.doubles(70, 0, 40 / unit).sorted().toArray();
    double[] re = random.doubles(70, -1, 1).toArray();
    double[] im = random.doubles(70, -1, 1).toArray();
    List<Correlator> correlators =
        List.of(
            new Correlator(0, "a", "a", 0, re, new double[70], 0.3 * unit),
            new Correlator(1, "a", "b", 0, re, im, 0),
            new Correlator(1, "b", "a", 65, new double[] {0.2, 1}, new double[] {-1, 0.5}, 0),
            new Correlator(2, "b", "b", 0, new double[0], new double[0], unit),
            new Correlator(2, "b", "absent", 0, re, im, 0));
    double[] steps = DoubleStream.generate(() -> step * unit).limit(count).toArray();
    PulseSequence equal = pulse(levels, steps, unit);
    steps[1] = Math.nextUp(steps[1]);
    PulseSequence unequal = pulse(levels, steps, unit);
    assertThat(EqualSteps.pays(Flattening.of(equal), step > 1 ? 3 : 0, correlators, 70)).isTrue();
    assertThat(EqualSteps.pays(Flattening.of(unequal), 0, correlators, 70)).isFalse();
    double[][] expected = OrderedIntegral.of(unequal.then(unequal), omega, correlators, 3);
    double[][] found = OrderedIntegral.of(equal.then(equal), omega, correlators, 3);
    for (int output = 0; output < 3; output++) {
      assertThat(found[output])
          .containsExactly(expected[output], within(1e-12 * Vectors.largest(expected[output])));
    }
  }

  @Test
  void aLongPulseGoesByPartsBecauseItsPairsAreTooMany() {
    List<Correlator> one =
        List.of(new Correlator(0, "a", "a", 0, new double[100], new double[100], 0));
    double[] steps = DoubleStream.generate(() -> 0.1).limit(5000).toArray();
    assertThat(EqualSteps.pays(Flattening.of(pulse(2, steps, 1)), 0, one, 100)).isFalse();
  }

  private static PulseSequence pulse(int levels, double[] steps, double unit) {
    var random = new RandomPulses(levels, levels);
    double[] amplitudes = new Random(0).doubles(steps.length, -1, 1).toArray();
    return PulseSequence.builder()
        .durations(steps)
        .drift(random.hermitian(levels).times(1 / unit))
        .control("x", random.hermitian(levels).times(1 / unit), amplitudes)
        .noise("a", random.hermitian(levels))
        .noise("b", random.hermitian(levels), Sensitivity.proportionalTo("x"))
        .build();
  }
}
