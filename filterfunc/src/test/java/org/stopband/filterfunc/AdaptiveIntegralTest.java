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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;

class AdaptiveIntegralTest {
  private static PulseSequence idle(double duration) {
    return PulseSequence.builder().durations(duration).noise("z", Z.times(0.5)).build();
  }

  private static PulseSequence cpmg(double duration, long pulses) {
    PulseSequence wait = idle(duration / (2 * pulses));
    return PulseSequence.concatenate(List.of(wait, PulseSequence.gate(X), wait)).repeat(pulses);
  }

  /** Ornstein-Uhlenbeck noise of unit variance. */
  private static NoiseModel relaxing(double time) {
    return NoiseModel.of("z", Spectrum.of(omega -> 4 * time / (1 + Math.pow(omega * time, 2))));
  }

  /** The estimate covers the true error, and meets the tolerance. */
  private static void assertHonest(Infidelity infidelity, double exact) {
    assertThat(Math.abs(infidelity.total() - exact))
        .isLessThanOrEqualTo(infidelity.uncertainty() + 1e-12 * exact);
    assertThat(infidelity.uncertainty()).isLessThanOrEqualTo(1e-7 * exact);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1, 1e12})
  void whiteNoiseCostsAnEighthOfItsDensityTimesTheDuration(double scale) {
    var pulse =
        PulseSequence.builder()
            .durations(1 / scale, 0.5 / scale)
            .control("x", X.times(0.5), 0, 7e4 * scale)
            .noise("z", Z.times(0.5))
            .build();
    NoiseModel white = NoiseModel.of("z", Spectrum.white(1e-3 * scale));
    assertHonest(Infidelity.of(pulse, white), 1.5e-3 / 8);
    assertHonest(Infidelity.of(pulse.repeat(1_000_000_000_000L), white), 1.5e9 / 8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-2, 1, 1e3, 1e11})
  void freeDecayMatchesItsClosedFormAtAnyCorrelationTime(double time) {
    double variance =
        time > 1e6 ? 1 - 1 / (3 * time) : 2 * time * (1 + time * Math.expm1(-1 / time));
    assertHonest(Infidelity.of(idle(1), relaxing(time)), variance / 4);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 0.3", "128, 0.01", "257, 1", "100000, 3e-6"})
  void aCombMatchesItsClosedForm(long pulses, double time) {
    // ⟨φ²⟩/2 for CPMG under exponential correlations, with x half the spacing over the correlation
    // time.
    double x = 1 / (2 * pulses * time);
    double ends =
        Math.pow(2 * Math.pow(Math.sinh(x / 2), 2) / Math.cosh(x), 2)
            * (1 - Math.pow(-1, pulses) * Math.exp(-1 / time));
    double perTime =
        x < 0.01
            ? x * x * (1.0 / 3 - 2 * x * x / 15 + 17 * Math.pow(x, 4) / 315)
            : 1 - Math.tanh(x) / x;
    assertHonest(
        Infidelity.of(cpmg(1, pulses), relaxing(time)), (time * perTime - time * time * ends) / 2);
  }

  @Test
  void anEchoConvergesUnderSpectraThatDivergeForFreeDecay() {
    assertHonest(
        Infidelity.of(cpmg(1, 1), NoiseModel.of("z", Spectrum.powerLaw(1, 1))),
        Math.log(2) / (8 * PI));
    assertHonest(Infidelity.of(cpmg(1, 1), NoiseModel.of("z", Spectrum.powerLaw(1, 2))), 1.0 / 96);
    // ∫ ω^(−α−2) (1 − cos ω) dω = Γ(−α−1) sin(πα/2), at α = 1/2.
    assertHonest(
        Infidelity.of(idle(1), NoiseModel.of("z", Spectrum.powerLaw(1, 0.5))),
        4 * Math.sqrt(PI / 2) / 3 / (4 * PI));
  }

  @ParameterizedTest
  @CsvSource({"2.9, 2.830e-5", "2.99, 2.52e-4"})
  void nearADivergenceTheUncertaintyCoversWhatIsMissing(double exponent, double exact) {
    // The values are from Γ(−α − 1) sin(πα/2) (2^(1−α) − 1), the transform of an echo.
    Infidelity infidelity =
        Infidelity.of(cpmg(1, 1), NoiseModel.of("z", Spectrum.powerLaw(1e-3, exponent)));
    assertThat(infidelity.total() + infidelity.uncertainty()).isCloseTo(exact, withinPercentage(1));
    assertThat(infidelity.warnings()).anyMatch(text -> text.contains("give a min"));
  }

  @Test
  void t2IsTheFirstCrossingThatTheSequenceAllows() {
    NoiseModel line =
        NoiseModel.of("z", Spectrum.gaussianLine(0.2, 1, 1e-3).plus(Spectrum.white(1e-3)));
    Coherence reviving = Coherence.of(Ket.of("+"), time -> cpmg(time, 1), line, Band.all());
    assertThat(reviving.t2(100))
        .isCloseTo(reviving.t2(1e-3), withinPercentage(1e-5))
        .isCloseTo(4.38, within(0.01));
    Coherence limited =
        Coherence.of(
            Ket.of("+"),
            time -> idle(time - 1).then(idle(1)),
            NoiseModel.of("z", Spectrum.white(3.9)),
            Band.all());
    assertThat(limited.t2(50)).isCloseTo(4 / 3.9, withinPercentage(1e-5));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Coherence.of(
                        Ket.of("+"),
                        time -> cpmg(time, 3),
                        NoiseModel.of("z", Spectrum.quasiStatic(1)),
                        Band.all())
                    .t2(1e6))
        .withMessageContaining("stays above");
  }

  @Test
  void aDivergenceAsksForTheMissingEnd() {
    for (int[] steep : new int[][] {{1, 3}, {1, 4}, {2, 5}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(
              () ->
                  Infidelity.of(
                      cpmg(1, steep[0]), NoiseModel.of("z", Spectrum.powerLaw(1, steep[1]))))
          .withMessageContaining("diverges");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                PulseCorrelations.infidelities(
                    cpmg(1, 2), NoiseModel.of("z", Spectrum.powerLaw(1, 1)), Band.all()))
        .withMessageContaining("min");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Infidelity.of(idle(1), NoiseModel.of("z", Spectrum.powerLaw(1, 1))))
        .withMessageContainingAll("'z'", "min");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Infidelity.of(idle(1), NoiseModel.of("z", Spectrum.powerLaw(1, -1))))
        .withMessageContainingAll("'z'", "max");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ErrorProcess.secondOrder(
                    cpmg(1, 1), NoiseModel.of("z", Spectrum.powerLaw(1, 1)), Band.all()))
        .withMessageContaining("min");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-12, 1e-40})
  void pinkNoiseGrowsWithTheLogarithmOfItsCutoff(double min) {
    // ∫ (1 − cos ω)/ω³ from min is (3/2 − γ − ln min)/2 + min²/48.
    assertHonest(
        Infidelity.of(idle(1), NoiseModel.of("z", Spectrum.powerLaw(1, 1)), Band.above(min)),
        ((1.5 - 0.5772156649015329 - Math.log(min)) / 2 + min * min / 48) / (4 * PI));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 1234.5, 1e7})
  void aDeclaredLineIsFoundHoweverNarrow(double center) {
    double width = 1e-5;
    Spectrum line =
        Spectrum.of(
                omega ->
                    Math.exp(-Math.pow((omega - center) / width, 2) / 2)
                        * Math.sqrt(2 * PI)
                        / width)
            .withLine(center, width);
    double exact = (1 - Math.cos(center)) / (2 * center * center);
    assertThat(Infidelity.of(idle(1), NoiseModel.of("z", line)).total())
        .isCloseTo(exact, withinPercentage(center < 1e6 ? 1e-5 : 1e-2));
  }

  @Test
  void anUndeclaredJumpIsFound() {
    for (double edge = 0.7; edge < 90; edge *= 1.37) {
      double cut = edge;
      double exact =
          Infidelity.of(
                  idle(1),
                  NoiseModel.of("z", Spectrum.white(1)),
                  Band.of(0, cut).withTolerance(1e-11))
              .total();
      assertThat(
              Infidelity.of(idle(1), NoiseModel.of("z", Spectrum.of(omega -> omega < cut ? 1 : 0)))
                  .total())
          .isCloseTo(exact, withinPercentage(1e-5));
    }
  }

  @Test
  void quasiStaticNoiseCountsUnderEveryRule() {
    NoiseModel noise = NoiseModel.of("z", Spectrum.quasiStatic(0.1));
    assertHonest(Infidelity.of(idle(1), noise), 0.0025);
    Infidelity onGrid = Infidelity.of(idle(1), noise, Frequencies.of(1, 2, 3));
    assertThat(onGrid.total()).isCloseTo(0.0025, within(1e-17));
    assertThat(onGrid.smallness()).isCloseTo(0.1 / Math.sqrt(2), within(1e-16));
    assertThat(onGrid.averageGate()).isCloseTo(0.0025 * 2 / 3, within(1e-17));
    assertThat(Infidelity.ofState(Ket.of("0"), idle(1), noise, Band.all()).total())
        .isLessThan(1e-30);
    assertThat(Infidelity.ofState(Ket.of("+"), idle(1), noise, Band.all()).total())
        .isCloseTo(0.0025, within(1e-17));
  }

  private static final NoiseModel CORRELATED =
      RandomPulses.NOISE.withCrossSpectrum(
          "driven", "fixed", omega -> Complex.polar(3e-4 / Math.sqrt(1 + omega), 1 / (1 + omega)));

  @Test
  void aSubspaceAndCrossSpectraAgreeWithAVeryFineGrid() {
    PulseSequence pulse = new RandomPulses(3, 3).builder(4, 1).subspace(2, 0).build().repeat(2);
    // The trapezoid rule errs as h², and the band's end as 1/ω: extrapolate in the first, and cut
    // both alike.
    Infidelity fine = Infidelity.of(pulse, CORRELATED, Frequencies.linear(0, 40, 160_001));
    Infidelity half = Infidelity.of(pulse, CORRELATED, Frequencies.linear(0, 40, 80_001));
    Infidelity cut = Infidelity.of(pulse, CORRELATED, Band.of(0, 40));
    assertThat(cut.total())
        .isCloseTo((4 * fine.total() - half.total()) / 3, withinPercentage(1e-5));
    assertThat(cut.leakage())
        .isCloseTo((4 * fine.leakage() - half.leakage()) / 3, withinPercentage(1e-5));
    assertThat(cut.bySource("fixed") + cut.bySource("driven") + cut.crossTerm("driven", "fixed"))
        .isCloseTo(cut.total(), within(1e-17));
    // White noise above the cut, from the area under F, against sampling it up to 1e5.
    NoiseModel white = RandomPulses.NOISE.only("driven");
    assertThat(Infidelity.of(pulse, white).leakage())
        .isCloseTo(
            Infidelity.of(pulse, white, Frequencies.linear(0, 2e4, 100_001)).leakage(),
            withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 40})
  void theGradientOverAnOpenBandEqualsFiniteDifferences(double step) {
    PulseSequence pulse = new RandomPulses(4, 3).builder(3, step).subspace(0, 1).build();
    Band band = Band.all().withTolerance(1e-9);
    InfidelityGradient gradient = InfidelityGradient.of(pulse, CORRELATED, band);
    assertThat(gradient.infidelity())
        .isCloseTo(Infidelity.of(pulse, CORRELATED, band).total(), withinPercentage(1e-9));
    double[] expected =
        Oracle.differences(
            pulse, "a", 0.01 / step, changed -> Infidelity.of(changed, CORRELATED, band).total());
    assertThat(Oracle.relativeError(gradient.values("a"), expected)).isLessThan(1e-6);
  }

  @Test
  void warningsNameWhatIsDoubtful() {
    NoiseModel pink = NoiseModel.of("z", Spectrum.powerLaw(1e-3, 1));
    NoiseModel white = NoiseModel.of("z", Spectrum.white(1e-3));
    var driven =
        PulseSequence.builder()
            .durations(101)
            .control("y", Y.times(0.5), PI)
            .noise("z", Z.times(0.5))
            .build();
    assertThat(
            Infidelity.of(cpmg(1, 128), pink, Frequencies.logarithmic(0.05, 2e4, 300)).warnings())
        .anyMatch(text -> text.contains("too coarse"));
    assertThat(Infidelity.of(driven, white, Frequencies.suggestedFor(driven, 2000)).warnings())
        .anyMatch(text -> text.contains("misses 100.0%"));
    assertThat(Infidelity.of(idle(1), pink, Band.above(0.1)).warnings())
        .singleElement()
        .asString()
        .contains("lower edge");
    assertThat(Infidelity.of(idle(1), white, Band.of(0, 3)).warnings())
        .singleElement()
        .asString()
        .contains("upper edge");
    assertThat(Infidelity.of(cpmg(1, 2), NoiseModel.of("z", Spectrum.quasiStatic(2))).warnings())
        .singleElement()
        .asString()
        .contains("smallness");
    assertThat(Infidelity.of(cpmg(1, 4), pink, Frequencies.logarithmic(0.05, 2e3, 3000)).warnings())
        .isEmpty();
    assertThat(Infidelity.of(idle(1), white).warnings()).isEmpty();
    assertThat(Infidelity.of(idle(1), white).smallness()).isInfinite();
  }

  @Test
  void coherenceDecaysAsItsClosedForms() {
    Coherence ramsey =
        Coherence.of(
            Ket.of("+"),
            AdaptiveIntegralTest::idle,
            NoiseModel.of("z", Spectrum.quasiStatic(3e6)),
            Band.all());
    assertThat(ramsey.at(new double[] {0, 1e-6}))
        .containsExactly(new double[] {1, Math.exp(-4.5)}, within(1e-14));
    assertThat(ramsey.t2(1)).isCloseTo(Math.sqrt(2) / 3e6, withinPercentage(1e-6));
    Coherence echo =
        Coherence.of(
            Ket.of("+"),
            time -> cpmg(time, 1),
            NoiseModel.of("z", Spectrum.powerLaw(1, 1)),
            Band.all());
    assertThat(echo.t2(1e-3)).isCloseTo(Math.sqrt(4 * PI / Math.log(2)), withinPercentage(1e-5));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Coherence.of(Ket.of("0"), AdaptiveIntegralTest::idle, NoiseModel.none(), Band.all())
                    .t2(1))
        .withMessageContaining("1/e");
  }

  @Test
  void refusesCorrelationsThatNoNoiseHas() {
    PulseSequence pulse = idle(1).withNoise("x", X).withNoise("y", Y);
    NoiseModel three =
        NoiseModel.of("z", Spectrum.white(1e-20))
            .with("x", Spectrum.white(1))
            .with("y", Spectrum.white(1));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Infidelity.of(
                    pulse, three.withCrossSpectrum("x", "z", omega -> new Complex(0, 2e-10))))
        .withMessageContainingAll("'z' and 'x'", "positive semidefinite");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Infidelity.of(
                    pulse, three.withCorrelation("x", "z", 0.9).withCorrelation("y", "z", 0.9)))
        .withMessageContaining("positive semidefinite");
    // Noise that is common to two sources with opposite operators cancels.
    NoiseModel common =
        relaxing(1).with("minus", relaxing(1).spectrum("z")).withCorrelation("z", "minus", 1);
    assertThat(Infidelity.of(idle(1).withNoise("minus", Z.times(-0.5)), common).total())
        .isCloseTo(0, within(1e-15));
  }

  /** A free decay under noise of unit variance and time has χ = τ − 1 + exp(−τ). */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 6})
  void theUncertaintyOfACoherenceCoversItsClosedForm(double time) {
    Band band = Band.all().withTolerance(1e-4);
    Coherence ramsey = Coherence.of(Ket.of("+"), AdaptiveIntegralTest::idle, relaxing(1), band);
    double exponent = time + Math.expm1(-time);
    double exact = Math.exp(-exponent);
    Coherence.Point point = ramsey.withUncertainty(time);
    assertThat(point.value()).isCloseTo(exact, within(point.uncertainty()));
    assertThat(point.uncertainty()).isPositive().isLessThan(1e-4 * exponent * exact);
    // |δW| = W |δχ|, and χ is twice the infidelity.
    assertThat(point.uncertainty())
        .isCloseTo(2 * exact * ramsey.infidelity(time).uncertainty(), withinPercentage(0.1));
    assertThat(ramsey.withUncertainty(0)).isEqualTo(new Coherence.Point(1, 0));
  }
}
