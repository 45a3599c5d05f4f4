package org.stopband.filterfunc.internal.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.Infidelity;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.gradient.NoiseCost;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.spectrum.SpectrumException;
import org.stopband.quantum.Complex;

class FixedQuadratureTest {
  private static final Spectrum PINK = Spectrum.powerLaw(1, 1);
  private static final PulseSequence IDLE =
      PulseSequence.builder().durations(1).noise("z", Z.times(0.5)).build();

  static Stream<Arguments> noises() {
    var random = new Random(1);
    double[] rows = Frequencies.logarithmic(1e-3, 1e3, 400).values();
    Spectrum table =
        Spectrum.tabulated(
            rows, Arrays.stream(rows).map(row -> Math.exp(random.nextGaussian()) / row).toArray());
    NoiseModel two = z(PINK).with("y", Spectrum.lorentzian(1, 1).plus(Spectrum.quasiStatic(1)));
    Band open = Band.all();
    Band slow = Band.above(1e-6);
    return Stream.of(
        argumentSet("white above a min", z(Spectrum.white(1)), Band.above(3)),
        argumentSet("white below a max", z(Spectrum.white(1)), Band.of(0, 300)),
        argumentSet("1/f", z(PINK), slow),
        argumentSet("1/f²", z(Spectrum.powerLaw(1, 2)), slow),
        argumentSet("singular at zero", z(Spectrum.powerLaw(1, 0.7)), open),
        argumentSet("fast Lorentzian", z(Spectrum.lorentzian(1, 0.003)), open),
        argumentSet("narrow line", z(Spectrum.lorentzianLine(1, 30, 1e-3)), open),
        argumentSet("line on the ramp", z(Spectrum.gaussianLine(1, 230, 1)), open),
        argumentSet("far line", z(PINK.plus(Spectrum.lorentzianLine(1e8, 5000, 0.1))), slow),
        argumentSet("undeclared jump", z(Spectrum.of(omega -> omega < 7.3 ? 1 : 0.01)), open),
        argumentSet("rough table", z(table), open),
        argumentSet("two sources", two, slow),
        argumentSet("correlated", two.withCorrelation("z", "y", -0.7), slow),
        argumentSet("one field", z(PINK).with("y", PINK).withCorrelation("z", "y", 1), slow),
        argumentSet(
            "complex cross-spectrum",
            z(PINK)
                .with("y", PINK)
                .withCrossSpectrum("z", "y", omega -> Complex.polar(0.9 / omega, Math.atan(omega))),
            Band.above(0.1)));
  }

  @ParameterizedTest
  @MethodSource("noises")
  void agreesWithTheAdaptiveIntegral(NoiseModel noise, Band band) {
    for (int dimension = 2; dimension <= 4; dimension++) {
      PulseSequence pulse = gate(dimension);
      double expected = Infidelity.of(pulse, noise, band).total();
      DiscreteSpectrum coarse = FixedQuadrature.ofNoise(terms(pulse), noise, band, 1, 20, 0);
      assertThat(coarse.omega()).isSorted().hasSizeLessThan(300);
      assertThat(cost(pulse, coarse)).isCloseTo(expected, withinPercentage(1e-2));
      assertThat(cost(pulse, FixedQuadrature.ofNoise(terms(pulse), noise, band, 1, 20, 3)))
          .isCloseTo(expected, withinPercentage(1e-3));
    }
  }

  /** For an idle qubit, ∫₀^∞ ω^−α (1 − cos ω)/ω² dω = π/(2 Γ(α + 2) cos(πα/2)). */
  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 0.5, 0.98})
  void sumsAPowerLawDownToZero(double exponent) {
    DiscreteSpectrum spectrum =
        FixedQuadrature.ofNoise(
            terms(IDLE), z(Spectrum.powerLaw(1, exponent)), Band.all(), 1, 0, 2);
    assertThat(cost(IDLE, spectrum))
        .isCloseTo(
            1 / (8 * Gamma.gamma(exponent + 2) * Math.cos(Math.PI * exponent / 2)),
            withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, 1e-12", "2, 1e-9", "2, 1e-18", "3, 1e-9", "4, 1e-6"})
  void holdsWhereAPulseCancelsAHugeVariance(double exponent, double min) {
    var flip = PulseSequence.gate(X);
    PulseSequence quarter = IDLE.slice(0, 0.25);
    var pulse = PulseSequence.concatenate(List.of(quarter, flip, quarter, quarter, flip, quarter));
    NoiseModel noise = z(Spectrum.powerLaw(1, exponent));
    Band band = Band.above(min);
    assertThat(cost(pulse, FixedQuadrature.ofNoise(terms(pulse), noise, band, 1, 0, 0)))
        .isCloseTo(Infidelity.of(pulse, noise, band).total(), withinPercentage(1e-2));
  }

  /** The lines subtract a floor that is all of the noise, and the signals have next to no tail. */
  @Test
  void noPulseGetsANegativeCost() {
    DiscreteSpectrum spectrum =
        FixedQuadrature.ofNoise(terms(IDLE), z(Spectrum.white(1)), Band.above(1e4), 1, 0, 0);
    for (double carrier = 0; carrier < 200; carrier += 6.7) {
      double[] signal = new double[4000];
      for (int k = 0; k < signal.length; k++) {
        double time = (k + 0.5) / signal.length;
        signal[k] = Math.pow(Math.sin(Math.PI * time), 6) * Math.cos(carrier * time);
      }
      var pulse =
          PulseSequence.builder().duration(1).segments(signal.length).noise("z", Z, signal).build();
      assertThat(cost(pulse, spectrum)).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1e12})
  void scalesWithTheUnitOfTime(double scale) {
    DiscreteSpectrum unit = scaled(1);
    DiscreteSpectrum other = scaled(scale);
    assertThat(Oracle.relativeError(times(other.omega(), scale), unit.omega())).isLessThan(1e-10);
    assertThat(Oracle.relativeError(other.weights().re[0], unit.weights().re[0])).isLessThan(1e-10);
    assertThat(other.white()[0] / scale).isCloseTo(unit.white()[0], withinPercentage(1e-8));
  }

  private static DiscreteSpectrum scaled(double time) {
    NoiseModel noise = z(PINK.plus(Spectrum.lorentzianLine(1, 41 / time, 0.3 / time)));
    return FixedQuadrature.ofNoise(terms(IDLE), noise, Band.above(1e-5 / time), time, 7 / time, 0);
  }

  @Test
  void eachLevelReachesFurtherUntilTheLinesAreCapped() {
    double[] tops = new double[5];
    Arrays.setAll(tops, level -> Arrays.stream(pink(3, level).omega()).max().orElseThrow());
    for (int level = 1; level < tops.length; level++) {
      // The ramp above W is at most 80 wide.
      assertThat(tops[level] - 60).isGreaterThan(2 * (tops[level - 1] - 80));
    }
    assertThat(pink(3, Integer.MAX_VALUE).omega()).hasSizeBetween(90_000, 100_000);
    assertThat(pink(1e300, 0).omega()).hasSizeBetween(90_000, 100_000);
  }

  private static DiscreteSpectrum pink(double rate, int level) {
    return FixedQuadrature.ofNoise(terms(IDLE), z(PINK), Band.above(1e-3), 1, rate, level);
  }

  @Test
  void spendsFewLinesOnSimpleNoise() {
    Terms terms = terms(IDLE);
    NoiseModel plain = z(Spectrum.white(8).plus(Spectrum.quasiStatic(2)));
    DiscreteSpectrum spectrum = FixedQuadrature.ofNoise(terms, plain, Band.all(), 1, 50, 0);
    assertThat(spectrum.omega()).containsExactly(0);
    assertThat(cost(IDLE, spectrum)).isCloseTo(2, withinPercentage(1e-12));
    assertThat(FixedQuadrature.ofNoise(terms, z(PINK), Band.of(1e-9, 0.1), 1, 50, 0).omega())
        .hasSizeLessThan(6);
    assertThat(cost(IDLE, FixedQuadrature.ofNoise(terms, NoiseModel.none(), Band.all(), 1, 1, 0)))
        .isZero();
  }

  @Test
  void refusesDivergentNoiseAndBadArguments() {
    Terms terms = terms(IDLE);
    assertThatExceptionOfType(SpectrumException.class)
        .isThrownBy(() -> FixedQuadrature.ofNoise(terms, z(PINK), Band.all(), 1, 1, 0))
        .withMessageContaining("diverges at low frequency; give the band a min");
    assertThatExceptionOfType(SpectrumException.class)
        .isThrownBy(
            () -> FixedQuadrature.ofNoise(terms, z(Spectrum.powerLaw(1, -1)), Band.all(), 1, 1, 0))
        .withMessageContaining("give the band a max");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pink(Double.NaN, 0))
        .withMessageContaining("the rate");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pink(1, -1))
        .withMessageContaining("the level");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FixedQuadrature.bandMean(terms, "z", 2, 1, 1))
        .withMessageContaining("min <= max");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FixedQuadrature.bandMean(terms, "z", 0, 1e7, 1))
        .withMessageContainingAll("'z'", "1000000", "narrow the band");
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 1e-3", "3, 0, 5", "4, 20, 21", "3, 3, 700"})
  void aBandMeanIsTheIntegralOfWhiteNoise(int dimension, double min, double max) {
    PulseSequence pulse = gate(dimension);
    Band band = Band.of(min, max).withTolerance(1e-12);
    double area = Infidelity.of(pulse, z(Spectrum.white(1)), band).total();
    assertThat(cost(pulse, FixedQuadrature.bandMean(terms(pulse), "z", min, max, 1)))
        .isCloseTo(
            2 * Math.PI * pulse.subspace().length * area / (max - min), withinPercentage(1e-8));
  }

  @Test
  void aBandMeanAgreesWithTheOracle() {
    PulseSequence pulse = new RandomPulses(2, 3).pulse(4, 1);
    double area =
        new GaussIntegratorFactory()
            .legendre(20, 1, 5)
            .integrate(
                omega ->
                    Math.pow(Oracle.transform(pulse, "driven", new double[] {omega})[0].norm(), 2));
    Terms terms = terms(pulse);
    assertThat(cost(pulse, FixedQuadrature.bandMean(terms, "driven", 1, 5, pulse.duration())))
        .isCloseTo(area / 4, withinPercentage(1e-9));
    assertThat(cost(pulse, FixedQuadrature.bandMean(terms, "driven", 3, 3, pulse.duration())))
        .isCloseTo(
            FilterFunction.of(pulse, Frequencies.of(3)).values("driven")[0],
            withinPercentage(1e-11));
  }

  /** Of duration 1, and with a subspace above two levels. */
  private static PulseSequence gate(int dimension) {
    var operators = new RandomPulses(dimension, dimension);
    var random = new Random(dimension);
    return PulseSequence.builder()
        .duration(1)
        .segments(20)
        .control("a", operators.hermitian(dimension), random.doubles(20, -8, 8).toArray())
        .control("b", operators.hermitian(dimension), random.doubles(20, -8, 8).toArray())
        .noise("y", operators.hermitian(dimension))
        .noise("z", operators.hermitian(dimension))
        .subspace(0, 1)
        .build();
  }

  private static NoiseModel z(Spectrum spectrum) {
    return NoiseModel.of("z", spectrum);
  }

  private static Terms terms(PulseSequence pulse) {
    return Flattening.of(pulse).terms();
  }

  private static double cost(PulseSequence pulse, DiscreteSpectrum spectrum) {
    return new NoiseCost(terms(pulse), spectrum).value(new Eigenframes(Flattening.of(pulse)));
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
