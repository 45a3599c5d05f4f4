package org.stopband.filterfunc.internal.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.dynamics.internal.unitary.AmplitudeGradient;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.filterfunc.Infidelity;
import org.stopband.filterfunc.InfidelityGradient;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.integral.GridIntegrator;
import org.stopband.filterfunc.internal.quadrature.FixedQuadrature;
import org.stopband.fixtures.ChildJvm;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.Spectrum;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Pauli;

class NoiseCostTest {
  private static final NoiseModel WHITE =
      NoiseModel.of("fixed", Spectrum.white(3e-4))
          .with("driven", Spectrum.white(2e-4))
          .withCorrelation("fixed", "driven", -0.6);

  @ParameterizedTest
  @CsvSource({"2, 1, false", "3, 1, true", "3, 1e4, false", "4, 40, true", "5, 1e4, true"})
  void theFloorAloneIsWhiteNoise(int dimension, double step, boolean withSubspace) {
    PulseBuilder builder = new RandomPulses(dimension, dimension).builder(5, step);
    PulseSequence pulse = (withSubspace ? builder.subspace(2, 0) : builder).build();
    NoiseCost cost = cost(pulse, WHITE);
    assertThat(cost.value(frames(pulse)))
        .isCloseTo(Infidelity.of(pulse, WHITE).total(), withinPercentage(1e-8));
    assertMatchesDifferences(pulse, cost, 1e-3 / step, step > 100 ? 1e-7 : 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void linesAndFloorHoldOnIdleDegenerateEmptyAndLongSegments(boolean withSubspace) {
    var exchange = Pauli.of("XX").plus(Pauli.of("YY")).plus(Pauli.of("ZZ")).times(0.25);
    PulseBuilder builder =
        PulseSequence.builder()
            .durations(1, 0.5, 0, 0.8, 60, 1, 20)
            .control("j", exchange, 0.3, 0, 2, 1e-9, 1, 0, 0)
            .control("x", Pauli.of("XI"), 0, 0.4, 1, 0, 0, 0, 1)
            .noise("fixed", Pauli.of("ZI"))
            .noise("unheard", Pauli.of("IZ"))
            .noise("driven", exchange, Sensitivity.of("j", Math::exp, Math::exp));
    PulseSequence pulse = (withSubspace ? builder.subspace(1, 2) : builder).build();
    NoiseModel noise = RandomPulses.NOISE.withCorrelation("fixed", "driven", 0.5);
    assertMatchesDifferences(pulse, cost(pulse, noise), 1e-4, 1e-9);
  }

  @Test
  void bothRoutesGiveTheSameFloor() {
    PulseSequence pulse = new RandomPulses(3, 4).builder(20, 3).subspace(3, 1).build();
    Eigenframes frames = frames(pulse);
    Terms terms = frames.segments.terms();
    DiscreteSpectrum spectrum =
        FixedQuadrature.ofNoise(terms, WHITE, Band.all(), pulse.duration(), 1, 0);
    var legendre = new AmplitudeGradient(frames);
    var closedForm = new AmplitudeGradient(frames);
    assertThat(new NoiseCost(terms, spectrum, 100).evaluate(frames, 3, legendre))
        .isCloseTo(
            new NoiseCost(terms, spectrum, -1).evaluate(frames, 3, closedForm),
            withinPercentage(1e-11));
    assertThat(Oracle.relativeError(legendre.sweep()[0], closedForm.sweep()[0])).isLessThan(1e-12);
  }

  @Test
  void chunksAddUp() {
    PulseSequence pulse = new RandomPulses(4, 12).builder(3, 1).subspace(0, 5).build();
    Terms terms = Flattening.of(pulse).terms();
    DiscreteSpectrum spectrum =
        FixedQuadrature.ofNoise(terms, RandomPulses.NOISE, Band.all(), pulse.duration(), 3, 7);
    assertThat(spectrum.chunks(2L * 2 * 12 * 12)).hasSizeGreaterThan(1);
    var cost = new NoiseCost(terms, spectrum);
    Eigenframes frames = frames(pulse);
    var gradient = new AmplitudeGradient(frames);
    var expected = InfidelityGradient.of(pulse, RandomPulses.NOISE, Band.all());
    assertThat(cost.evaluate(frames, 1, gradient))
        .isCloseTo(Infidelity.of(pulse, RandomPulses.NOISE).total(), withinPercentage(1e-4));
    assertThat(Oracle.relativeError(gradient.sweep()[0], expected.values("b"))).isLessThan(1e-6);
  }

  @Test
  void threadsShareOneCost() {
    PulseSequence pulse = new RandomPulses(5, 3).builder(30, 1).subspace(0, 1).build();
    NoiseCost cost = cost(pulse, RandomPulses.NOISE);
    double[] expected = gradient(cost, pulse, 1)[0];
    assertThat(IntStream.range(0, 8).parallel().mapToObj(run -> gradient(cost, pulse, 1)[0]))
        .allSatisfy(actual -> assertThat(actual).isEqualTo(expected));
  }

  @Test
  void refusesAnOverflow() {
    PulseSequence pulse = new RandomPulses(6, 2).pulse(3, 1);
    NoiseCost cost = cost(pulse, RandomPulses.NOISE);
    PulseSequence huge = pulse.withAmplitudes("a", 1e100);
    assertThatExceptionOfType(NotFiniteException.class)
        .isThrownBy(() -> cost.value(frames(huge)))
        .withMessageContaining("overflows");
    assertThatExceptionOfType(NotFiniteException.class)
        .isThrownBy(() -> gradient(cost, pulse.withAmplitudes("a", 1e9), 1e300))
        .withMessageContaining("the derivative by control");
  }

  @Test
  void tenThousandSegmentsFitInHalfAGigabyte() throws IOException, InterruptedException {
    ChildJvm.run(ChildJvm.command("-Xmx512m", LongPulse.class.getName()));
  }

  /** Checks one entry of a large gradient, in a JVM of its own. */
  static final class LongPulse {
    private LongPulse() {}

    public static void main(String[] arguments) {
      var random = new RandomPulses(7, 4);
      PulseSequence pulse =
          random.builder(10_000, 0.1).noise("third", random.hermitian(4)).subspace(0, 1).build();
      Terms terms = Flattening.of(pulse).terms();
      DiscreteSpectrum lines =
          GridIntegrator.discretize(
              terms,
              RandomPulses.NOISE.with("third", Spectrum.powerLaw(1e-4, 1)),
              Frequencies.logarithmic(1e-3, 1e2, 500));
      double[] floor = {1e-5, 1e-5, 1e-5};
      var cost =
          new NoiseCost(
              terms, new DiscreteSpectrum(lines.pairs(), lines.omega(), lines.weights(), floor));
      double derivative = gradient(cost, pulse, 1)[0][5000];
      double[] amplitudes = pulse.amplitudes("b");
      amplitudes[5000] += 1e-3;
      double above = cost.value(frames(pulse.withAmplitudes("b", amplitudes)));
      amplitudes[5000] -= 2e-3;
      double below = cost.value(frames(pulse.withAmplitudes("b", amplitudes)));
      assertThat(derivative).isCloseTo((above - below) / 2e-3, withinPercentage(1e-3));
    }
  }

  private static Eigenframes frames(PulseSequence pulse) {
    return new Eigenframes(Flattening.of(pulse));
  }

  private static NoiseCost cost(PulseSequence pulse, NoiseModel noise) {
    Terms terms = Flattening.of(pulse).terms();
    return new NoiseCost(
        terms, FixedQuadrature.ofNoise(terms, noise, Band.all(), pulse.duration(), 0, 0));
  }

  private static double[][] gradient(NoiseCost cost, PulseSequence pulse, double weight) {
    Eigenframes frames = frames(pulse);
    var gradient = new AmplitudeGradient(frames);
    assertThat(cost.evaluate(frames, weight, gradient)).isEqualTo(cost.value(frames));
    return gradient.sweep();
  }

  private static void assertMatchesDifferences(
      PulseSequence pulse, NoiseCost cost, double step, double tolerance) {
    double[][] gradient = gradient(cost, pulse, -2.5);
    for (int control = 0; control < gradient.length; control++) {
      double[] expected =
          Oracle.differences(
              pulse, pulse.controls().get(control), step, changed -> cost.value(frames(changed)));
      double[] actual = Arrays.stream(gradient[control]).map(slope -> slope / -2.5).toArray();
      assertThat(Oracle.relativeError(actual, expected)).isLessThan(tolerance);
    }
  }
}
