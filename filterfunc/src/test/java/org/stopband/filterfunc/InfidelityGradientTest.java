package org.stopband.filterfunc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.X;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Pauli;

class InfidelityGradientTest {
  private static final Frequencies GRID = Frequencies.logarithmic(0.01, 40, 53);

  @ParameterizedTest
  @CsvSource({
    "2, 1, 1, false",
    "2, 18, 0.3, false",
    "2, 5, 60, false",
    "3, 5, 1, true",
    "4, 4, 60, true",
    "5, 10, 2, false",
    "6, 3, 60, true"
  })
  void equalsFiniteDifferences(int dimension, int segments, double step, boolean withSubspace) {
    PulseBuilder builder =
        new RandomPulses(dimension + segments, dimension).builder(segments, step);
    assertMatchesDifferences(
        (withSubspace ? builder.subspace(2, 0) : builder).build(),
        RandomPulses.NOISE,
        1e-3 / Math.max(1, step));
  }

  @Test
  void holdsOnDegenerateIdleAndEmptySegments() {
    var exchange = Pauli.of("XX").plus(Pauli.of("YY")).plus(Pauli.of("ZZ")).times(0.25);
    var pulse =
        PulseSequence.builder()
            .durations(1, 0.5, 0, 0.8, 30, 1)
            .control("j", exchange, 0.3, 0, 2, 1e-9, 1, 0)
            .control("x", Pauli.of("XI"), 0, 0.4, 1, 0, 0, 0)
            .noise("fixed", Pauli.of("ZI"))
            .noise("unheard", Pauli.of("IZ"))
            .noise("driven", exchange, Sensitivity.of("j", Math::exp, Math::exp))
            .build();
    assertMatchesDifferences(pulse, RandomPulses.NOISE, 1e-4);
  }

  @Test
  void holdsWhenThePulseIdlesThroughout() {
    var pulse =
        new RandomPulses(8, 3)
            .builder(3, 1)
            .subspace(0, 1)
            .build()
            .withAmplitudes("a", 0)
            .withAmplitudes("b", 0);
    assertMatchesDifferences(pulse, RandomPulses.NOISE, 1e-3);
  }

  @Test
  void holdsAcrossTheDifferentPartsOfASequence() {
    var random = new RandomPulses(9, 2);
    var plain = PulseSequence.builder().durations(0.4).drift(X).build();
    assertMatchesDifferences(
        random.pulse(2, 1).repeat(2).then(plain).then(random.pulse(3, 1)),
        RandomPulses.NOISE,
        1e-3);
  }

  @Test
  void refusesASensitivityWithoutADerivative() {
    var pulse =
        PulseSequence.builder()
            .durations(1, 1)
            .control("x", X, 1, 0)
            .noise("root", X, Sensitivity.of("x", Math::sqrt, x -> 0.5 / Math.sqrt(x)))
            .build();
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> InfidelityGradient.of(pulse, NoiseModel.of("root", Spectrum.white(1)), GRID))
        .withMessageContainingAll("'root'", "'x'", "segment 1");
  }

  private static void assertMatchesDifferences(PulseSequence pulse, NoiseModel noise, double step) {
    ToDoubleFunction<PulseSequence> cost =
        changed -> FilterFunction.of(changed, GRID).infidelity(noise).total();
    InfidelityGradient gradient = InfidelityGradient.of(pulse, noise, GRID);
    assertThat(gradient.infidelity()).isCloseTo(cost.applyAsDouble(pulse), withinPercentage(1e-11));
    for (String control : pulse.controls()) {
      assertThat(
              Oracle.relativeError(
                  gradient.values(control), Oracle.differences(pulse, control, step, cost)))
          .isLessThan(1e-9);
    }
  }

  @Test
  void aRecurringPartGetsTheSumOverItsOccurrences() {
    var random = new RandomPulses(11, 2);
    PulseSequence part = random.pulse(2, 1);
    PulseSequence other = random.pulse(3, 1);
    UnaryOperator<PulseSequence> whole =
        own -> own.then(other).repeat(3).then(own.repeat(2)).then(other);
    var gradient = InfidelityGradient.of(whole.apply(part), RandomPulses.NOISE, GRID);
    double[] sums = gradient.values("a", part);
    for (int segment = 0; segment < 2; segment++) {
      double[] sides = new double[2];
      for (int side = 0; side < 2; side++) {
        double[] moved = part.amplitudes("a");
        moved[segment] += side == 0 ? -1e-5 : 1e-5;
        sides[side] =
            Infidelity.of(whole.apply(part.withAmplitudes("a", moved)), RandomPulses.NOISE, GRID)
                .total();
      }
      assertThat(sums[segment]).isCloseTo((sides[1] - sides[0]) / 2e-5, withinPercentage(1e-4));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> gradient.values("a", random.pulse(2, 1)))
        .withMessageContaining("does not occur");
  }

  @Test
  void aLongChainOfPartsNeedsNoDeepStack() {
    PulseSequence part = new RandomPulses(12, 2).pulse(1, 1e-3);
    PulseSequence chain = part;
    for (int k = 0; k < 20_000; k++) {
      chain = chain.then(part);
    }
    var gradient = InfidelityGradient.of(chain, RandomPulses.NOISE, Frequencies.of(1, 2));
    assertThat(gradient.values("a", part)[0])
        .isCloseTo(Arrays.stream(gradient.values("a")).sum(), withinPercentage(1e-8));
  }
}
