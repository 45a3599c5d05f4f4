package org.stopband.filterfunc;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.sequences.Decoupling;
import org.stopband.pulse.sequences.Drive;
import org.stopband.quantum.Pauli;

/** The filter functions of decoupling sequences: their closed forms and their orders. */
class DecouplingFiltersTest {
  private static final Drive IDEAL = Drive.qubit().withNoise("z", Pauli.Z.times(0.5));
  private static final double TAU = 1.7;

  /** Multiples of π/τ hold ω = 0 and every removable singularity. */
  private static final double[] OMEGA =
      DoubleStream.concat(
              IntStream.range(0, 60).mapToDouble(k -> k * PI / TAU),
              new Random(1).doubles(100, 0, 100))
          .sorted()
          .toArray();

  private static double filter(PulseSequence pulse, String source, double omega) {
    return FilterFunction.of(pulse, Frequencies.of(omega)).values(source)[0];
  }

  /** p in F ∝ ω^(2p), between ω and 2ω. */
  private static double order(PulseSequence pulse, String source, double omega) {
    return Math.log(filter(pulse, source, 2 * omega) / filter(pulse, source, omega)) / Math.log(4);
  }

  private static void assertMatches(PulseSequence pulse, DoubleUnaryOperator closedForm) {
    assertThat(FilterFunction.of(pulse, Frequencies.of(OMEGA)).values("z"))
        .containsExactly(DoubleStream.of(OMEGA).map(closedForm).toArray(), within(1e-13));
  }

  @Test
  void freeDecayAndEcho() {
    assertThat(ClosedForms.freeDecay(3, 0)).isEqualTo(4.5);
    assertMatches(Decoupling.ramsey(IDEAL, TAU), omega -> ClosedForms.freeDecay(TAU, omega));
    assertMatches(Decoupling.echo(IDEAL, TAU), omega -> ClosedForms.echo(TAU, omega));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 8, 11})
  void eachSequenceMatchesItsClosedForm(int n) {
    assertMatches(Decoupling.cp(IDEAL, n, TAU), omega -> ClosedForms.cpmg(n, TAU, omega));
    assertMatches(Decoupling.cpmg(IDEAL, n, TAU), omega -> ClosedForms.cpmg(n, TAU, omega));
    assertMatches(Decoupling.pdd(IDEAL, n, TAU), omega -> ClosedForms.pdd(n, TAU, omega));
    assertMatches(Decoupling.udd(IDEAL, n, TAU), omega -> ClosedForms.udd(n, TAU, omega));
    assertMatches(Decoupling.cdd(IDEAL, n, TAU), omega -> ClosedForms.cdd(n, TAU, omega));
    assertMatches(Decoupling.xy4(IDEAL, n, TAU), omega -> ClosedForms.cpmg(4L * n, TAU, omega));
    assertMatches(Decoupling.xy8(IDEAL, n, TAU), omega -> ClosedForms.cpmg(8L * n, TAU, omega));
    assertMatches(Decoupling.xy16(IDEAL, n, TAU), omega -> ClosedForms.cpmg(16L * n, TAU, omega));
    assertMatches(Decoupling.kdd(IDEAL, n, TAU), omega -> ClosedForms.cpmg(20L * n, TAU, omega));
  }

  @Test
  void lowFrequenciesKeepTheirRelativeAccuracy() {
    double z = 1e-9;
    var close = withinPercentage(1e-10);
    assertThat(ClosedForms.echo(1, z)).isCloseTo(z * z / 32, close);
    assertThat(ClosedForms.pdd(3, 1, z)).isCloseTo(z * z / 128, close);
    assertThat(ClosedForms.pdd(4, 1, z)).isCloseTo(1.0 / 50, close);
    assertThat(ClosedForms.cpmg(3, 1, z)).isCloseTo(z * z / (32 * 81), close);
    assertThat(ClosedForms.cpmg(4, 1, z)).isCloseTo(Math.pow(z, 4) / (128 * 256), close);
    assertThat(ClosedForms.cdd(3, 1, z)).isCloseTo(Math.pow(z * z * z / 512, 2) / 2, close);
    // The leading term is 8 N² (z/4)^(2N) / (N! z)².
    assertThat(ClosedForms.udd(5, 1, z))
        .isCloseTo(288 * Math.pow(z / 4, 12) / Math.pow(720 * z, 2), close);
    assertThat(ClosedForms.udd(99, 1, -120))
        .isCloseTo(8 * Math.pow(100 * BesselJ.value(100, 60) / 120, 2), withinPercentage(1e-9));
  }

  @Test
  void uhrigsTwoFormulasMeet() {
    for (int n : new int[] {0, 1, 2, 7, 100, 5001}) {
      double omega = 2.0 * (n + 1);
      assertThat(ClosedForms.udd(n, 1, Math.nextDown(omega)))
          .isCloseTo(ClosedForms.udd(n, 1, omega), withinPercentage(1e-8));
    }
  }

  @Test
  void aBillionPulsesHaveTheirPassband() {
    long n = 1_000_000_000;
    double tooth = 2 / (PI * PI);
    assertThat(ClosedForms.cpmg(n, 1, PI * n)).isCloseTo(tooth, withinPercentage(1e-8));
    assertThat(filter(Decoupling.cpmg(IDEAL, n, 1), "z", PI * n))
        .isCloseTo(tooth, withinPercentage(1e-3));
    double omega = 2 * PI * (1 << 20) / 3;
    assertThat(filter(Decoupling.cdd(IDEAL, 20, 1), "z", omega))
        .isCloseTo(ClosedForms.cdd(20, 1, omega), withinPercentage(1e-5));
  }

  @Test
  void aWalshSequenceHasAnOrderForEachBitOfItsIndex() {
    for (int index = 0; index < 32; index++) {
      assertThat(order(Decoupling.walsh(IDEAL, index, 1), "z", 0.4))
          .isCloseTo(Integer.bitCount(index), within(0.05));
    }
  }

  @Test
  void quadraticDecouplingSuppressesEveryAxis() {
    Drive drive = IDEAL.withNoise("x", Pauli.X).withNoise("y", Pauli.Y);
    for (int inner = 1; inner <= 4; inner++) {
      for (int outer = 1; outer <= 4; outer++) {
        PulseSequence pulse = Decoupling.qdd(drive, inner, outer, 1);
        assertThat(order(pulse, "x", 0.2)).isGreaterThan(inner - 0.05);
        assertThat(order(pulse, "y", 0.2)).isCloseTo(outer, within(0.05));
        assertThat(order(pulse, "z", 0.2)).isGreaterThan(inner - 0.05);
      }
    }
  }

  @Test
  void refusesBadArguments() {
    assertThatThrownBy(() -> ClosedForms.cpmg(-1, 1, 1)).hasMessageContaining("but is -1");
    assertThatThrownBy(() -> ClosedForms.udd(1, -2, 1)).hasMessageContaining("τ is -2");
    assertThatThrownBy(() -> ClosedForms.echo(1, Double.NaN)).hasMessageContaining("ω is NaN");
  }
}
