package org.stopband.filterfunc.internal.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.dynamics.internal.unitary.AmplitudeGradient;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.integral.GridIntegrator;
import org.stopband.filterfunc.internal.transform.ForwardTransform;
import org.stopband.filterfunc.internal.transform.FrequencyBlocks;
import org.stopband.filterfunc.internal.transform.TogglingFrame;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.filterfunc.internal.transform.TransformEvaluator;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;
import org.stopband.quantum.Pauli;

/** Each short cut of the transform, against the closed form summed segment by segment. */
class ShortcutsTest {
  private static PulseSequence pulse(int dimension, int count, String steps) {
    var random = new RandomPulses(count, dimension);
    var generator = new Random(count);
    double[] durations = generator.doubles(count, 0.05, 0.4).toArray();
    for (int k = 0; k < count && !steps.equals("unequal"); k++) {
      durations[k] = steps.equals("equal") ? 0.2 : durations[Math.min(k, count - 1 - k)];
    }
    double[] amplitudes = generator.doubles(count, -1, 1).toArray();
    // One segment takes the closed form, and its mirror image does not.
    amplitudes[count / 3] = 900;
    return PulseSequence.builder()
        .durations(durations)
        .drift(random.hermitian(dimension))
        .control("a", random.hermitian(dimension), amplitudes)
        .noise("fixed", random.hermitian(dimension), generator.doubles(count).toArray())
        .noise("driven", random.hermitian(dimension), Sensitivity.of("a", Math::sin, Math::cos))
        .build();
  }

  private static void assertSame(Transform actual, PulseSequence pulse, double[] omega) {
    Transform expected =
        ForwardTransform.of(
            new TogglingFrame(
                new Eigenframes(Flattening.of(pulse)), new FrequencyBlocks(omega), -1));
    for (int source = 0; source < 2; source++) {
      for (int k = 0; k < omega.length; k++) {
        assertThat(actual.operator(source, k).plus(-1, expected.operator(source, k)).largestPart())
            .isLessThan(1e-14 * pulse.duration());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 3, equal", "2, 31, equal", "2, 32, equal", "2, 143, equal", "2, 145, equal",
        "2, 1000, equal", "2, 150, mirrored",
    "2, 150, unequal", "3, 33, mirrored", "3, 200, equal", "4, 97, unequal", "9, 150, equal",
        "11, 6, equal", "25, 5, equal"
  })
  void mirrorsStrandsAndSharedFrequenciesChangeNothing(int dimension, int count, String steps) {
    PulseSequence pulse = pulse(dimension, count, steps);
    double range = 1 / pulse.duration();
    for (Frequencies grid :
        List.of(
            Frequencies.logarithmic(1e-9, 200, 301),
            Frequencies.linear(0, 150 * range, 250),
            Frequencies.linear(30, 30 + range, 100))) {
      assertSame(TransformEvaluator.onGrid(pulse, grid.values()), pulse, grid.values());
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 40, equal", "2, 201, equal", "3, 41, mirrored", "4, 50, unequal", "25, 4, equal"})
  void theGradientTakesTheSameShortCuts(int dimension, int count, String steps) {
    var frames = new Eigenframes(Flattening.of(pulse(dimension, count, steps)));
    Terms terms = frames.segments.terms();
    DiscreteSpectrum spectrum =
        GridIntegrator.discretize(
            terms, RandomPulses.NOISE, Frequencies.logarithmic(1e-6, 50, dimension > 4 ? 8 : 200));
    var quick = new AmplitudeGradient(frames);
    new NoiseCost(terms, spectrum).evaluate(frames, 1, quick);
    // Chunks of 8 lines are too short to share frequencies.
    var slow = new AmplitudeGradient(frames);
    for (int first = 0; first < spectrum.omega().length; first += 8) {
      int from = first;
      UnaryOperator<double[][]> cut =
          rows ->
              Arrays.stream(rows)
                  .map(row -> Arrays.copyOfRange(row, from, from + 8))
                  .toArray(double[][]::new);
      var chunk =
          new DiscreteSpectrum(
              spectrum.pairs(),
              Arrays.copyOfRange(spectrum.omega(), from, from + 8),
              new SpectralMatrix.Samples(
                  cut.apply(spectrum.weights().re), cut.apply(spectrum.weights().im)),
              spectrum.white());
      new NoiseCost(terms, chunk, -1).evaluate(frames, 1, slow);
    }
    assertThat(Oracle.relativeError(quick.sweep()[0], slow.sweep()[0])).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({"2, 7", "2, 8", "2, 150", "4, 60", "5, 20"})
  void aPartThatRecursIsSummedAsAnyOther(int dimension, int occurrences) {
    var random = new RandomPulses(1, dimension);
    PulseSequence gate = random.pulse(2, 0.5);
    List<PulseSequence> parts = new ArrayList<>(Collections.nCopies(occurrences, gate));
    parts.add(3, random.pulse(3, 0.5));
    PulseSequence sequence = PulseSequence.concatenate(parts);
    double[] omega = Frequencies.logarithmic(1e-5, 40, 110).values();
    assertSame(TransformEvaluator.onGrid(sequence, omega), sequence, omega);
  }

  /** Among them parts that occur once, and more that recur than are summed together. */
  @ParameterizedTest
  @CsvSource({"2, 3, 400", "2, 30, 600", "3, 12, 200", "4, 5, 100"})
  void partsOfUnequalLengthsThatRecurAreSummedAsAnyOthers(int dimension, int distinct, int length) {
    var random = new RandomPulses(2, dimension);
    List<PulseSequence> gates = new ArrayList<>();
    for (int k = 0; k < distinct; k++) {
      gates.add(random.pulse(2, 0.3 + 0.01 * k));
    }
    var choice = new Random(3);
    List<PulseSequence> parts = new ArrayList<>();
    for (int k = 0; k < length; k++) {
      parts.add(k % 37 == 5 ? random.pulse(1, 0.5) : gates.get(choice.nextInt(distinct)));
    }
    PulseSequence sequence = PulseSequence.concatenate(parts);
    double[] omega = Frequencies.logarithmic(1e-5, 10, 110).values();
    assertSame(TransformEvaluator.onGrid(sequence, omega), sequence, omega);
  }

  @Test
  void slowNoiseThatAnEchoCancelsKeepsItsDigits() {
    var wait =
        PulseSequence.builder().duration(0.5).segments(40).noise("z", Pauli.Z.times(0.5)).build();
    Frequencies grid = Frequencies.logarithmic(1e-5, 10, 400);
    double[] values =
        FilterFunction.of(wait.then(PulseSequence.gate(Pauli.X)).then(wait), grid).values("z");
    for (int k = 0; k < values.length; k++) {
      double omega = grid.values()[k];
      assertThat(values[k])
          .isCloseTo(8 * Math.pow(Math.sin(omega / 4), 4) / omega / omega, withinPercentage(1e-7));
    }
  }
}
