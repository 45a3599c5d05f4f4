package org.stopband.filterfunc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.quantum.Pauli;

class FilterFunctionGradientTest {
  /** 1 is a gap of the degenerate pulse below. */
  private static final Frequencies GRID = Frequencies.of(0, 1e-7, 0.3, 1, 17, 900);

  @ParameterizedTest
  @CsvSource({
    "2, 1, 1, false",
    "2, 18, 0.3, false",
    "2, 5, 60, false",
    "3, 5, 1, true",
    "3, 1, 2000, true",
    "4, 4, 60, true",
    "5, 6, 8, false",
    "6, 3, 60, true"
  })
  void equalsFiniteDifferences(int dimension, int segments, double step, boolean withSubspace) {
    PulseBuilder builder =
        new RandomPulses(dimension + segments, dimension).builder(segments, step);
    assertMatchesDifferences(
        (withSubspace ? builder.subspace(2, 0) : builder).build(), 1e-2 / Math.max(1, step));
  }

  @Test
  void holdsOnDegenerateIdleAndEmptySegments() {
    var exchange = Pauli.of("XX").plus(Pauli.of("YY")).plus(Pauli.of("ZZ")).times(0.25);
    assertMatchesDifferences(
        PulseSequence.builder()
            .durations(1, 0.5, 0, 0.8, 30, 1)
            .control("j", exchange, 0.3, 0, 2, 1e-9, 1, 0)
            .control("x", Pauli.of("XI"), 0, 0.4, 1, 0, 0, 0)
            .noise("fixed", Pauli.of("ZI"))
            .noise("driven", exchange, Sensitivity.of("j", Math::exp, Math::exp))
            .build(),
        1e-4);
  }

  @Test
  void holdsAcrossIdealGatesAndRepeats() {
    var random = new RandomPulses(9, 3);
    var gate = PulseSequence.gate(random.unitary(3));
    assertMatchesDifferences(
        random.pulse(2, 1).then(gate).repeat(2).then(random.pulse(3, 1)).withSubspace(0, 1), 1e-3);
  }

  /** The larger cases take several waves of segments, and several chunks of frequencies. */
  @ParameterizedTest
  @CsvSource({"2, 7, 40, 53", "4, 1000, 0.1, 100", "12, 3, 2, 2500"})
  void sumsToTheGradientOfTheInfidelity(int dimension, int segments, double step, int points) {
    var pulse = new RandomPulses(3, dimension).builder(segments, step).subspace(1, 0).build();
    var grid = Frequencies.logarithmic(0.01, 40, points);
    double[] omega = grid.values();
    var gradient = FilterFunctionGradient.of(pulse, grid);
    double[] sums = new double[segments];
    for (String source : pulse.sources()) {
      double[][] values = gradient.values(source, "a");
      double[] density = RandomPulses.NOISE.spectrum(source).at(grid);
      for (int k = 0; k < points; k++) {
        double width = (omega[Math.min(points - 1, k + 1)] - omega[Math.max(0, k - 1)]) / 2;
        for (int segment = 0; segment < segments; segment++) {
          sums[segment] += width / (2 * Math.PI) * density[k] * values[segment][k] / 2;
        }
      }
    }
    double[] expected = InfidelityGradient.of(pulse, RandomPulses.NOISE, grid).values("a");
    assertThat(Oracle.relativeError(sums, expected)).isLessThan(1e-11);
  }

  /** Under u X/2 and noise on Z/2, F(0) = (1 − cos uτ)/u². */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-15, 1e12})
  void matchesAClosedFormInAnyUnits(double duration) {
    for (double angle : new double[] {2, 23.9, 24.1, 1e5}) {
      var pulse =
          PulseSequence.builder()
              .durations(duration)
              .control("x", X.times(0.5), angle / duration)
              .noise("z", Z.times(0.5))
              .build();
      double[] actual = FilterFunctionGradient.of(pulse, Frequencies.of(0)).values("z", "x")[0];
      double expected =
          (angle * Math.sin(angle) - 2 * (1 - Math.cos(angle))) * Math.pow(duration / angle, 3);
      assertThat(Oracle.relativeError(actual, new double[] {expected})).isLessThan(1e-8);
    }
  }

  @Test
  void isImmutableAndRefusesUnknownNames() {
    var gradient = FilterFunctionGradient.of(new RandomPulses(1, 2).pulse(2, 1), GRID);
    gradient.values("fixed", "a")[0][0] = Double.NaN;
    assertThat(gradient.values("fixed", "a")[0][0]).isFinite();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> gradient.values("fixed", "c"))
        .withMessageContaining("'c'");
  }

  @Test
  void refusesWhatCannotFitOrOverflows() {
    var random = new RandomPulses(1, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                FilterFunctionGradient.of(
                    random.pulse(2, 1).repeat(500_000), Frequencies.linear(0, 1, 100_000)))
        .withMessageContainingAll("1000000 segments", "100000 frequencies", "-Xmx");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FilterFunctionGradient.of(random.pulse(2, 1e120), GRID))
        .withMessageContaining("overflows");
  }

  /** Each frequency on its own, so that a small F at a high one is tested too. */
  private static void assertMatchesDifferences(PulseSequence pulse, double step) {
    var gradient = FilterFunctionGradient.of(pulse, GRID);
    for (String source : pulse.sources()) {
      for (String control : pulse.controls()) {
        double[][] values = gradient.values(source, control);
        for (int k = 0; k < GRID.size(); k++) {
          int index = k;
          double[] expected =
              Oracle.differences(
                  pulse,
                  control,
                  step,
                  changed -> FilterFunction.of(changed, GRID).values(source)[index]);
          double[] actual = Arrays.stream(values).mapToDouble(row -> row[index]).toArray();
          assertThat(Oracle.relativeError(actual, expected))
              .as("%s by %s at frequency %d", source, control, k)
              .isLessThan(1e-7);
        }
      }
    }
  }
}
