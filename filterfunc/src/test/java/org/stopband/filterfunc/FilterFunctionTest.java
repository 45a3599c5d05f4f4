package org.stopband.filterfunc;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;

class FilterFunctionTest {
  private static PulseBuilder dephased(double... durations) {
    return PulseSequence.builder().durations(durations).noise("z", Z.times(0.5));
  }

  private static double[] values(PulseSequence pulse, double... omega) {
    return FilterFunction.of(pulse, Frequencies.of(omega)).values("z");
  }

  @Test
  void isFiniteAtRestAndAtResonance() {
    assertThat(values(dephased(1).build(), 0, 1))
        .containsExactly(new double[] {0.5, 1 - Math.cos(1)}, within(1e-15));
    assertThat(values(dephased(1).control("x", X.times(0.5), PI).build(), 0, PI))
        .containsExactly(new double[] {2 / (PI * PI), 0.25}, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 23.99, 24.01, 1e3, 1e9})
  void aRabiDriveHasItsClosedFormAtAnyRate(double rate) {
    double[] omega = {0, rate / 2, rate, rate + 1, 3 * rate + 50};
    double[] values = values(dephased(1).control("x", X.times(0.5), rate).build(), omega);
    for (int k = 0; k < omega.length; k++) {
      double expected =
          (squaredSinc((omega[k] + rate) / 2) + squaredSinc((omega[k] - rate) / 2)) / 4;
      assertThat(values[k]).isCloseTo(expected, within(1e-14));
    }
  }

  private static double squaredSinc(double x) {
    return x == 0 ? 1 : Math.pow(Math.sin(x) / x, 2);
  }

  @Test
  void aZeroIsNeitherMissingNorSigned() {
    var fading = PulseSequence.builder().durations(1, 1).noise("z", Z.times(0.5), 1, 0).build();
    var signed =
        PulseSequence.builder()
            .durations(1)
            .noise("z", Operator.of(new double[][] {{0.5, -0.0}, {-0.0, -0.5}}))
            .build();
    assertThat(values(fading.then(signed), 0)).containsExactly(new double[] {2}, within(1e-15));
    assertThat(fading.then(signed).sources()).containsExactly("z");
  }

  @Test
  void aGlobalPhaseIsNoError() {
    var pulse = dephased(1, 2).control("y", Y, 0.3, -1).noise("n", Ladder.number(2)).build();
    FilterFunction filter = FilterFunction.of(pulse, Frequencies.linear(0, 9, 10));
    assertThat(filter.values("n")).containsExactly(filter.values("z"), within(1e-15));
  }

  @Test
  void theHadamardGateHasThePublishedInfidelity() {
    var pulse =
        dephased(1, 1)
            .control("x", X.times(0.5), 0, PI)
            .control("y", Y.times(0.5), PI / 2, 0)
            .build();
    Infidelity infidelity =
        FilterFunction.of(pulse, Frequencies.suggestedFor(pulse, 300))
            .infidelity(NoiseModel.of("z", Spectrum.powerLaw(1e-2, 1)));
    // filter_functions 1.2.1 gives the same number.
    assertThat(infidelity.total()).isCloseTo(0.002533027462745723, within(1e-16));
    assertThat(infidelity.leakage()).isZero();
  }

  @Test
  void whiteNoiseCostsAnEighthOfItsDensityTimesTheDuration() {
    var pulse = dephased(1, 0.5).control("x", X.times(0.5), 0, 7).build();
    double top = 4000;
    Infidelity infidelity =
        FilterFunction.of(pulse, Frequencies.linear(0, top, 8001))
            .infidelity(NoiseModel.of("z", Spectrum.white(1e-3)));
    // Above the grid F averages 1/ω².
    assertThat(infidelity.total() + 1e-3 / (4 * PI * top))
        .isCloseTo(1e-3 * 1.5 / 8, withinPercentage(1e-4));
  }

  @Test
  void theUncertaintyCoversTheErrorOfACoarseGrid() {
    var pulse = dephased(1).control("x", X.times(0.5), PI).build();
    NoiseModel pink = NoiseModel.of("z", Spectrum.powerLaw(1e-3, 1));
    Infidelity coarse =
        FilterFunction.of(pulse, Frequencies.logarithmic(0.01, 10, 41)).infidelity(pink);
    double error =
        Math.abs(
            coarse.total()
                - FilterFunction.of(pulse, Frequencies.logarithmic(0.01, 10, 9001))
                    .infidelity(pink)
                    .total());
    assertThat(coarse.uncertainty()).isBetween(error, 5 * error);
  }

  @Test
  void aSubspaceSplitsOffLeakage() {
    PulseSequence pulse = new RandomPulses(7, 5).builder(3, 1).subspace(3, 0).build();
    Frequencies omega = Frequencies.of(0.5, 2);
    FilterFunction filter = FilterFunction.of(pulse, omega);
    Operator inside = Operator.diagonal(1, 0, 0, 1, 0);
    Operator outside = Operator.identity(5).minus(inside);
    double[] leakage = new double[2];
    double[] values = new double[2];
    for (int k = 0; k < 2; k++) {
      Operator b = Oracle.transform(pulse, "fixed", omega.values())[k];
      leakage[k] =
          (Math.pow(outside.times(b).times(inside).norm(), 2)
                  + Math.pow(inside.times(b).times(outside).norm(), 2))
              / 2;
      values[k] =
          leakage[k]
              + Math.pow(
                  inside
                      .times(b)
                      .times(inside)
                      .minus(inside.times(inside.times(b).trace().times(0.5)))
                      .norm(),
                  2);
    }
    assertThat(filter.values("fixed")).containsExactly(values, within(1e-14));
    Infidelity infidelity = filter.infidelity(NoiseModel.of("fixed", Spectrum.white(4 * PI)));
    assertThat(infidelity.sources()).containsExactly("fixed");
    assertThat(infidelity.bySource("fixed"))
        .isCloseTo(0.75 * (values[0] + values[1]), within(1e-14));
    assertThat(infidelity.leakage("fixed"))
        .isCloseTo(0.75 * (leakage[0] + leakage[1]), within(1e-14));
  }

  @Test
  void aMillionRepeatsMakeAComb() {
    var wait = dephased(0.45).build();
    var flip = dephased(0.1).control("x", X.times(0.5), PI / 0.1).build();
    PulseSequence period = PulseSequence.concatenate(List.of(wait, flip, wait, wait, flip, wait));
    double[] once = values(period, 1, PI);
    double[] repeated = values(period.repeat(1_000_000), 1, PI);
    assertThat(repeated[0])
        .isCloseTo(once[0] * Math.pow(Math.sin(1e6) / Math.sin(1), 2), withinPercentage(1e-6));
    assertThat(repeated[1]).isCloseTo(once[1] * 1e12, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1e12})
  void unitsDoNotMatter(double scale) {
    double[] reference = values(dephased(1, 30).control("x", X, 2, 1).build(), 0, 1, 50);
    double[] scaled =
        values(
            dephased(1 / scale, 30 / scale).control("x", X, 2 * scale, scale).build(),
            0,
            scale,
            50 * scale);
    for (int k = 0; k < reference.length; k++) {
      assertThat(scaled[k] * scale * scale).isCloseTo(reference[k], withinPercentage(1e-9));
    }
  }

  @Test
  void refusalsNameTheSource() {
    FilterFunction filter = FilterFunction.of(dephased(1).build(), Frequencies.of(0, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filter.infidelity(NoiseModel.of("Z", Spectrum.white(1))))
        .withMessageContainingAll("'Z'", "there are: z");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filter.infidelity(NoiseModel.of("z", Spectrum.powerLaw(1, 1))))
        .withMessageContainingAll("'z'", "omega = 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> values(dephased(1e200).build(), 0))
        .withMessageContainingAll("'z'", "overflows");
  }
}
