package org.stopband.pulse.sequences;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.pulse.sequences.SequenceChecks.IDEAL;
import static org.stopband.pulse.sequences.SequenceChecks.assertMakes;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;

class DecouplingTest {
  private static final Drive SQUARE = IDEAL.withPulses(Shape.square(), 0.01, 1);

  private static void assertRuns(Operator gate, PulseSequence pulse) {
    assertMakes(gate, pulse);
    assertThat(pulse.duration()).isCloseTo(3, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void eachHasItsNetGateAndDuration(int n) {
    Drive shaped = IDEAL.withPulses(Shape.gaussian(0.25), 0.003, 5);
    for (Drive drive : List.of(IDEAL, SQUARE, shaped, shaped.withComposite(Composite.BB1))) {
      Operator flips = n % 2 == 0 ? I : X;
      assertRuns(I, Decoupling.ramsey(drive, 3));
      assertRuns(X, Decoupling.echo(drive, 3));
      assertRuns(flips, Decoupling.cp(drive, n, 3));
      assertRuns(n % 2 == 0 ? I : Y, Decoupling.cpmg(drive, n, 3));
      assertRuns(flips, Decoupling.pdd(drive, n, 3));
      assertRuns(flips, Decoupling.udd(drive, n, 3));
      assertRuns(flips, Decoupling.cdd(drive, n, 3));
      assertRuns(Integer.bitCount(n) % 2 == 0 ? I : X, Decoupling.walsh(drive, n, 3));
      for (int inner = 1; inner <= 4; inner++) {
        assertRuns(flips, Decoupling.qdd(drive, inner, n, 3));
      }
      assertRuns(I, Decoupling.xy4(drive, n, 3));
      assertRuns(I, Decoupling.xy8(drive, n, 3));
      assertRuns(I, Decoupling.xy16(drive, n, 3));
      assertRuns(I, Decoupling.kdd(drive, n, 3));
    }
  }

  private static void assertCentres(PulseSequence pulse, String control, double... expected) {
    double[] times = pulse.times();
    double[] amplitudes = pulse.amplitudes(control);
    assertThat(
            IntStream.range(0, amplitudes.length)
                .filter(k -> amplitudes[k] != 0)
                .mapToDouble(k -> (times[k] + times[k + 1]) / 2)
                .toArray())
        .containsExactly(expected, within(1e-14));
  }

  @Test
  void finitePulsesAreCentredOnTheIdealTimes() {
    assertCentres(Decoupling.cpmg(SQUARE, 3, 6), "y", 1, 3, 5);
    assertCentres(Decoupling.pdd(SQUARE, 3, 4), "x", 1, 2, 3);
    assertCentres(Decoupling.xy4(SQUARE, 2, 16), "x", 1, 5, 9, 13);
    assertCentres(Decoupling.udd(SQUARE, 3, 2), "x", 1 - Math.sqrt(0.5), 1, 1 + Math.sqrt(0.5));
    assertCentres(Decoupling.qdd(SQUARE, 2, 1, 8), "y", 1, 3, 5, 7);
    assertCentres(Decoupling.qdd(SQUARE, 1, 1, 4), "x", 2);
    assertCentres(Decoupling.qdd(SQUARE, 1, 1, 4), "y", 1, 1.99, 3, 3.995);
  }

  @Test
  void walshPulsesLieWhereTheRademacherProductChangesSign() {
    for (int index = 0; index < 32; index++) {
      int mask = Integer.reverse(index) >>> 27;
      double[] changes =
          IntStream.range(1, 32)
              .filter(cell -> Integer.bitCount((cell ^ (cell - 1)) & mask) % 2 == 1)
              .mapToDouble(cell -> cell / 32.0)
              .toArray();
      assertCentres(Decoupling.walsh(SQUARE, index, 1), "x", changes);
    }
  }

  @Test
  void phaseCyclesCancelAmplitudeErrors() {
    List<PulseSequence> sequences =
        List.of(
            Decoupling.cp(SQUARE, 4, 1),
            Decoupling.xy4(SQUARE, 1, 1),
            Decoupling.xy8(SQUARE, 1, 1),
            Decoupling.xy16(SQUARE, 1, 1),
            Decoupling.kdd(SQUARE, 1, 1));
    double[] errors =
        sequences.stream()
            .mapToDouble(pulse -> SequenceChecks.distance(I, scaled(pulse, 1.01)))
            .toArray();
    assertThat(errors[0]).isCloseTo(Math.sqrt(2) * Math.sin(0.02 * PI), within(1e-12));
    assertThat(errors[1]).isLessThan(errors[0] / 50);
    assertThat(errors[2]).isLessThan(errors[1] / 10);
    assertThat(errors[3]).isLessThan(errors[2] / 10);
    assertThat(errors[4]).isLessThan(errors[2] / 10);
  }

  private static PulseSequence scaled(PulseSequence pulse, double factor) {
    UnaryOperator<double[]> scale = u -> DoubleStream.of(u).map(value -> factor * value).toArray();
    return pulse
        .withAmplitudes("x", scale.apply(pulse.amplitudes("x")))
        .withAmplitudes("y", scale.apply(pulse.amplitudes("y")));
  }

  @Test
  void pulsesMayTouchButNotOverlap() {
    assertMakes(Y, Decoupling.cpmg(SQUARE, 7, 0.07));
    assertMakes(I, Decoupling.cdd(SQUARE, 2, 0.02));
    assertThatThrownBy(() -> Decoupling.cpmg(SQUARE, 8, 0.07))
        .hasMessageContainingAll("pulses 0 and 1 overlap", "at least 0.08", "has 0.07");
    assertThatThrownBy(() -> Decoupling.echo(SQUARE, 0.009))
        .hasMessageContaining("pulse 0 overlaps the start");
    assertThatThrownBy(() -> Decoupling.udd(SQUARE, 30, 1))
        .hasMessageContaining("pulse 0 overlaps the start");
    assertThatThrownBy(() -> Decoupling.cdd(SQUARE, 3, 0.06))
        .hasMessageContaining("pulses 1 and 2 overlap");
    assertThatThrownBy(() -> Decoupling.qdd(SQUARE, 1, 1, 0.05))
        .hasMessageContaining("pulses 0 and 1 overlap");
  }

  @Test
  void longSequencesAreNotListed() {
    assertThat(Decoupling.pdd(SQUARE, 1_000_000_000, 1e9).segmentCount()).isEqualTo(2_000_000_001);
    assertThat(Decoupling.cdd(SQUARE, 40, 1e12).segmentCount()).isGreaterThan(1L << 40);
    assertThatThrownBy(() -> Decoupling.qdd(IDEAL, 2000, 2000, 1)).hasMessageContaining("1000000");
    assertThatThrownBy(() -> Decoupling.cp(IDEAL, 1, -1)).hasMessageContaining("negative");
  }
}
