package org.stopband.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.pulse.PulseSequenceTest.refuses;

import org.junit.jupiter.api.Test;

class NoiseTest {
  @Test
  void gridsHaveTheirSpacingAndExactEnds() {
    assertThat(Frequencies.linear(0, 3, 4).values()).containsExactly(0, 1, 2, 3);
    assertThat(Frequencies.logarithmic(0.1, 100, 4).values())
        .containsExactly(new double[] {0.1, 1, 10, 100}, within(1e-14));
    var pulse = PulseSequence.builder().dims(2).durations(0, 0.5, 1.5).build();
    assertThat(Frequencies.suggestedFor(pulse.repeat(5), 2).values())
        .containsExactly(new double[] {2 * Math.PI * 0.001, 2 * Math.PI * 20}, within(1e-13));
    assertThat(Frequencies.of(-0.0, 1)).isEqualTo(Frequencies.of(0, 1));
  }

  @Test
  void spectraAddAndScale() {
    Spectrum sum = Spectrum.powerLaw(8, 2).plus(Spectrum.white(1)).times(3);
    assertThat(sum.at(Frequencies.of(1, 2))).containsExactly(27, 9);
    assertThat(NoiseModel.of("b", sum).with("a", sum).sources()).containsExactly("b", "a");
  }

  @Test
  void refusalsNameTheirCause() {
    refuses(() -> Frequencies.of(1, 3, 2), "ascending", "2.0 follows 3.0");
    refuses(() -> Frequencies.of(-1, 1), "not negative");
    refuses(() -> Frequencies.logarithmic(0, 1, 5), "above zero");
    refuses(() -> Frequencies.logarithmic(1, Double.POSITIVE_INFINITY, 5), "max", "finite");
    refuses(() -> Spectrum.quasiStatic(1e200), "variance", "Infinity");
    refuses(() -> Frequencies.linear(2, 1, 5), "min must be below max");
    refuses(() -> Spectrum.powerLaw(1, 1).at(0), "Infinity", "above zero");
    refuses(() -> Spectrum.of(omega -> -1).plus(Spectrum.white(5)).at(2), "-1.0 at omega = 2.0");
    refuses(
        () -> NoiseModel.of("z", Spectrum.white(1)).with("z", Spectrum.white(1)), "'z'", "already");
  }
}
