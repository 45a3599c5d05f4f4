package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.grape.TransferFunctionTest.assertRefused;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.fixtures.Oracle;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.quantum.Fidelity;

class HardwareTest {
  private static final Hardware IDEAL = Hardware.ideal();
  private static final PulseSequence PULSE =
      PulseSequence.builder().durations(1, 2).control("x", X, 3, 4).control("y", Y, 5, 6).build();

  @Test
  void idealHardwareReturnsThePulseItself() {
    PulseSequence train = PULSE.repeat(1L << 40);
    assertThat(IDEAL.apply(train)).isSameAs(train);
    assertThat(IDEAL.withOversampling(1).withPadding(0, 0).apply(train, Map.of())).isSameAs(train);
  }

  @Test
  void signalsReplaceTheAmplitudesOfTheNamedControls() {
    double[] signal = {7, 8, 9, 10};
    PulseSequence seen = IDEAL.apply(PULSE.repeat(2), Map.of("y", signal));
    signal[0] = 0;
    assertThat(seen.amplitudes("x")).containsExactly(3, 4, 3, 4);
    assertThat(seen.amplitudes("y")).containsExactly(7, 8, 9, 10);
    assertThat(IDEAL.apply(PULSE, Map.of("x", new double[] {2})).amplitudes("x"))
        .containsExactly(2, 2);
    assertThat(PULSE.amplitudes("x")).containsExactly(3, 4);
  }

  @Test
  void theFilterFunctionSeesThePulseAfterItsTransferFunction() {
    PulseSequence pulse =
        PulseSequence.builder()
            .durations(1)
            .control("x", X.times(0.5), Math.PI / 2)
            .noise("z", Z.times(0.5))
            .build();
    PulseSequence seen =
        IDEAL.withTransferFunction("x", TransferFunction.instantaneous().withGain(2)).apply(pulse);
    assertThat(FilterFunction.of(seen, Frequencies.of(0)).values("z")[0])
        .isCloseTo(2 / (Math.PI * Math.PI), within(1e-15));
  }

  @Test
  void theMapActsAfterTheTransferFunctionAndOnThePadding() {
    PulseSequence seen =
        IDEAL
            .withMap("x", y -> y * y, y -> 2 * y)
            .withTransferFunction("x", TransferFunction.instantaneous().withGain(2))
            .withIdle("x", 1)
            .withIdle("y", -1)
            .withPadding(1, 2)
            .apply(PULSE);
    assertThat(seen.durations()).containsExactly(1, 1, 2, 2, 2);
    assertThat(seen.amplitudes("x")).containsExactly(1, 25, 49, 1, 1);
    assertThat(seen.amplitudes("y")).containsExactly(-1, 5, 6, -1, -1);
  }

  @Test
  void gatesStaySingleAndPaddingContinuesTheEndsThatHaveALength() {
    PulseSequence first =
        PulseSequence.builder().durations(1).drift(Z.times(0.3)).noise("z", Z, 2).build();
    PulseSequence last =
        PulseSequence.builder().durations(3).drift(Y.times(0.2)).noise("z", Z, 5).build();
    PulseSequence gate = PulseSequence.gate(X);
    PulseSequence pulse = PulseSequence.concatenate(List.of(gate, first, gate, last, gate));
    PulseSequence seen = IDEAL.withOversampling(2).withPadding(1, 1).apply(pulse);
    assertThat(seen.durations()).containsExactly(0.5, 0.5, 0, 0.5, 0.5, 0, 1.5, 1.5, 0, 1.5, 1.5);
    assertThat(seen.sensitivities("z")).containsExactly(2, 2, 0, 2, 2, 0, 5, 5, 0, 5, 5);
    PulseSequence expected = first.then(pulse).then(last);
    assertThat(Fidelity.entanglement(Oracle.propagator(expected, 8), Oracle.propagator(seen, 8)))
        .isCloseTo(1, within(1e-13));
  }

  @Test
  void sensitivitiesFollowTheFinalAmplitudesAndNeverSeeTheSignals() {
    PulseSequence pulse =
        PulseSequence.builder()
            .durations(0, 1, 0, 2)
            .control("j", Z, 1)
            .noise("charge", Z, Sensitivity.of("j", Math::log, j -> 1 / j))
            .build();
    Hardware linear =
        IDEAL
            .withOversampling(3)
            .withPadding(1, 1)
            .withIdle("j", -5)
            .withTransferFunction("j", TransferFunction.exponential(0.4));
    Map<String, double[]> signals = Map.of("j", new double[] {1e6, -1, -1e6, -2});
    PulseSequence seen = linear.withMap("j", Math::exp, Math::exp).apply(pulse, signals);
    PulseSequence noiseless = PulseSequence.builder().durations(0, 1, 0, 2).control("j", Z).build();
    double[] detuning = linear.apply(noiseless, signals).amplitudes("j");
    assertThat(seen.amplitudes("j")).isEqualTo(Arrays.stream(detuning).map(Math::exp).toArray());
    assertThat(seen.sensitivities("charge")).containsExactly(detuning, within(1e-14));
  }

  @Test
  void aPulseOfNoDurationIsLeftAsItIs() {
    PulseSequence instant = PulseSequence.builder().durations(0, 0).control("x", X, 1, 2).build();
    Hardware hardware =
        IDEAL.withOversampling(4).withTransferFunction("x", TransferFunction.gaussian(1));
    assertThat(hardware.apply(instant).amplitudes("x")).containsExactly(1, 2);
    assertRefused(() -> hardware.withPadding(0, 1).apply(instant), "padding", "duration 0");
  }

  @Test
  void badInputIsNamed() {
    assertRefused(() -> IDEAL.withOversampling(0), "at least 1", "is 0");
    assertRefused(() -> IDEAL.withPadding(1, -2), "negative", "-2 after");
    assertRefused(() -> IDEAL.withIdle("x", Double.NaN), "'x'", "NaN");
    var function = TransferFunction.gaussian(1);
    Hardware full = IDEAL.withTransferFunction("x", function).withMap("x", Math::exp, Math::exp);
    assertRefused(() -> full.withTransferFunction("x", function), "'x'", "one transfer function");
    assertRefused(() -> full.withMap("x", Math::exp, Math::exp), "'x'", "one map");
    assertRefused(() -> IDEAL.withIdle("w", 0).apply(PULSE), "no control 'w'", "x, y");
    assertRefused(() -> IDEAL.apply(PULSE, Map.of("w", new double[2])), "no control 'w'");
    assertRefused(() -> IDEAL.apply(PULSE, Map.of("x", new double[3])), "2 segments", "has 3");
    assertRefused(() -> IDEAL.withOversampling(5_000_001).apply(PULSE), "10000000 ", "10000002");
    int most = Integer.MAX_VALUE;
    assertRefused(() -> IDEAL.withOversampling(most).withPadding(most, most).apply(PULSE), "most");
  }
}
