package org.stopband.dynamics;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.pulse.internal.spectrum.SpectrumException;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;

class NoiseMonteCarloTest {
  private static final Ket PLUS = Ket.of(new double[] {1, 1}).normalized();
  private static final Sampling MANY = Sampling.of(10_000);

  private static PulseSequence idle(double time) {
    return PulseSequence.builder().durations(time).noise("z", Z.times(0.5)).build();
  }

  private static PulseSequence driven(double time, double rate) {
    return PulseSequence.builder()
        .durations(time)
        .control("x", X.times(0.5), rate)
        .noise("z", Z.times(0.5))
        .build();
  }

  private static NoiseMonteCarlo of(PulseSequence pulse, Spectrum spectrum, FrequencyRule rule) {
    return NoiseMonteCarlo.of(Simulation.of(pulse), NoiseModel.of("z", spectrum), rule);
  }

  private static void assertAgrees(Estimate estimate, double expected) {
    assertThat(estimate.value()).isCloseTo(expected, within(4 * estimate.standardError()));
    assertThat(estimate.standardError()).isLessThan(0.04 * expected);
  }

  private static void assertFollows(Expectations result, String name, DoubleUnaryOperator truth) {
    for (int k = 0; k < result.times().length; k++) {
      assertThat(result.values(name)[k])
          .as("%s at %s", name, result.times()[k])
          .isCloseTo(
              truth.applyAsDouble(result.times()[k]),
              within(4 * result.standardErrors(name)[k] + 1e-12));
    }
  }

  @Test
  void staticNoiseIsNormalisedAndTheSameOnAnyThreads() {
    var sampled = of(idle(1), Spectrum.quasiStatic(0.1), Band.all());
    assertAgrees(sampled.infidelity(Sampling.of(200_000)), 0.0024937604);

    var pink = of(driven(1, PI), Spectrum.powerLaw(0.01, 1), Band.above(1e-3));
    for (NoiseMonteCarlo each : new NoiseMonteCarlo[] {sampled, pink}) {
      Sampling sampling = Sampling.of(600).withSeed(7);
      double value = each.infidelity(sampling).value();
      for (int threads : new int[] {1, 3}) {
        var pool = new ForkJoinPool(threads);
        assertThat(pool.submit(() -> each.infidelity(sampling)).join().value()).isEqualTo(value);
        pool.shutdown();
      }
      assertThat(each.infidelity(sampling.withSeed(8)).value()).isNotEqualTo(value);
    }
  }

  @Test
  void whiteNoiseKeepsItsDigitsWhenWeak() {
    assertAgrees(of(idle(3), Spectrum.white(1e-20), Band.all()).infidelity(MANY), 3e-20 / 8);
    assertAgrees(of(idle(3), Spectrum.white(1e-12), Band.above(1e-9)).infidelity(MANY), 3e-12 / 8);
    assertAgrees(of(driven(3, 5), Spectrum.white(1e-20), Band.all()).infidelity(MANY), 3e-20 / 8);
  }

  @Test
  void strongNoiseDecaysAsAGaussianPhase() {
    var noise = NoiseModel.of("z", Spectrum.lorentzian(2, 0.3).plus(Spectrum.quasiStatic(0.5)));
    var simulation =
        Simulation.of(idle(3)).withObservable("x", X).withTimes(3, 0, 0.01, 1, 0.5, 2, 1);
    assertFollows(
        NoiseMonteCarlo.of(simulation, noise, Band.all()).expectations(PLUS, MANY),
        "x",
        t -> Math.exp(-2 * 0.09 * (t / 0.3 + Math.expm1(-t / 0.3)) - t * t / 8));
  }

  @Test
  void pinkNoiseCountsOverFifteenDecadesWhateverTheGrid() {
    // ⟨φ²⟩ = A τ² (3/2 − γ − ln ω₀τ)/2π
    double variance = 0.2 * (1.5 - 0.5772156649 - Math.log(1e-15)) / (2 * PI);
    assertAgrees(
        of(idle(1), Spectrum.powerLaw(0.2, 1), Frequencies.of(1e-15, 1e9)).infidelity(MANY),
        -Math.expm1(-variance / 2) / 2);
  }

  @Test
  void aBarelyConvergentPowerLawKeepsItsSlowVariance() {
    assertAgrees(
        of(idle(1), Spectrum.powerLaw(1e-8, 0.99), Band.of(0, 1e-3)).infidelity(MANY),
        1e-8 * Math.pow(1e-3, 0.01) / 0.01 / (2 * PI) / 4);
  }

  @Test
  void anEchoAndOppositeSourcesCancel() {
    PulseSequence echo = idle(1).then(PulseSequence.gate(X)).then(idle(1));
    assertThat(of(echo, Spectrum.quasiStatic(3), Band.all()).infidelity(MANY).value())
        .isLessThan(1e-24);

    Spectrum pink = Spectrum.powerLaw(1e-3, 1).plus(Spectrum.quasiStatic(0.1));
    var noise = NoiseModel.of("z", pink).with("other", pink).withCorrelation("z", "other", -1);
    var twice = Simulation.of(driven(1, 2).withNoise("other", Z.times(0.5)));
    assertThat(
            NoiseMonteCarlo.of(twice, noise, Band.above(1e-6)).infidelity(Sampling.of(50)).value())
        .isLessThan(1e-12);
  }

  @Test
  void strongStaticNoiseDetunesARabiOscillation() {
    var simulation = Simulation.of(driven(6, 2)).withPoints(7);
    var noise = NoiseModel.of("z", Spectrum.quasiStatic(1.5));
    assertFollows(
        NoiseMonteCarlo.of(simulation, noise, Band.all()).expectations(Ket.of("0"), MANY),
        "p1",
        t -> {
          double sum = 0;
          for (int k = -800; k <= 800; k++) {
            double square = 4 + Math.pow(1.5 * k / 100, 2);
            double flipped = 4 / square * Math.pow(Math.sin(Math.sqrt(square) * t / 2), 2);
            sum += Math.exp(-k * k / 2e4) * flipped;
          }
          return sum / 100 / Math.sqrt(2 * PI);
        });
  }

  @Test
  void strongWhiteNoiseIsALindbladTerm() {
    for (int levels : new int[] {2, 3}) {
      Operator lower = Ladder.annihilation(levels);
      Operator number = Ladder.number(levels);
      Operator drive = lower.plus(lower.adjoint());
      PulseSequence part =
          PulseSequence.builder()
              .durations(0.4, 0.6)
              .drift(number.times(number).times(0.5))
              .control("x", drive, 1, -0.5)
              .noise("z", number)
              .build();
      PulseSequence pulse =
          part.then(PulseSequence.gate(drive.times(new Complex(0, 1)).exp())).then(part);
      Operator mixed =
          Ket.basisState(levels, 1)
              .density()
              .times(0.7)
              .plus(Operator.identity(levels).times(0.3 / levels));
      Simulation closed = Simulation.of(pulse).withPoints(5);
      for (Simulation each : new Simulation[] {closed, closed.withCollapse("decay", lower)}) {
        Expectations sampled =
            NoiseMonteCarlo.of(each, NoiseModel.of("z", Spectrum.white(0.5)), Band.all())
                .expectations(mixed, Sampling.of(2000));
        Simulation mean = each.withCollapse("dephasing", number.times(0.5));
        assertFollows(sampled, "p0", t -> mean.withTimes(t).expectations(mixed).values("p0")[0]);
      }
    }
  }

  @Test
  void withoutNoiseOrTimeNothingIsRandom() {
    var simulation = Simulation.of(driven(2, 3)).withPoints(4);
    assertFollows(
        NoiseMonteCarlo.of(simulation, NoiseModel.none(), Band.all())
            .expectations(Ket.of("0"), Sampling.of(2)),
        "p1",
        t -> Math.pow(Math.sin(1.5 * t), 2));
    var atOnce = Simulation.of(PulseSequence.gate(X).then(idle(1))).withTimes(0);
    assertFollows(
        NoiseMonteCarlo.of(atOnce, NoiseModel.of("z", Spectrum.lorentzian(1, 1)), Band.all())
            .expectations(Ket.of("0"), Sampling.of(2)),
        "p1",
        t -> 1);
  }

  @Test
  void tracesShowADelayBetweenSources() {
    // Sₐᵦ = S exp(iωδ) says that a repeats b after δ, which here is one interval.
    Spectrum spectrum = Spectrum.lorentzian(1, 0.05).within(0, 400);
    var noise =
        NoiseModel.of("z", spectrum)
            .with("y", spectrum)
            .withCrossSpectrum(
                "z",
                "y",
                w ->
                    new Complex(
                        spectrum.at(w) * Math.cos(w / 10), spectrum.at(w) * Math.sin(w / 10)));
    var sampled = NoiseMonteCarlo.of(Simulation.of(idle(1).withNoise("y", Y)), noise, Band.all());
    Sampling sampling = Sampling.of(5).withKept(3);
    double[][] late = sampled.traces("z", 10, sampling);
    double[][] early = sampled.traces("y", 10, sampling);
    assertThat(late).hasDimensions(3, 10);
    assertThat(Arrays.stream(late[2]).map(Math::abs).max().orElseThrow()).isGreaterThan(0.3);
    assertThat(Arrays.copyOfRange(late[2], 1, 10))
        .containsExactly(Arrays.copyOf(early[2], 9), within(1e-3));
  }

  @Test
  void aCancelledRunKeepsItsSamples() {
    var simulation = Simulation.of(idle(1)).withListener(SimulationProgress::cancel);
    assertThat(
            NoiseMonteCarlo.of(simulation, NoiseModel.of("z", Spectrum.white(1)), Band.all())
                .infidelity(MANY)
                .samples())
        .isBetween(2, 9999);
  }

  @Test
  void refusalsNameTheCause() {
    for (double exponent : new double[] {1, 2, 12}) {
      assertThatThrownBy(() -> of(idle(1), Spectrum.powerLaw(1, exponent), Band.all()))
          .isInstanceOf(SpectrumException.class)
          .hasMessageContaining("give the band a min");
    }
    assertThatThrownBy(() -> of(idle(1), Spectrum.powerLaw(1, -1), Band.all()))
        .hasMessageContaining("give the band a max");
    var white = NoiseModel.of("z", Spectrum.white(1));
    var open = NoiseMonteCarlo.of(Simulation.of(idle(1)).withCollapse("c", Z), white, Band.all());
    assertThatThrownBy(() -> open.infidelity(MANY)).hasMessageContaining("collapse operators [c]");
    assertThatThrownBy(() -> open.errorChannel(MANY)).hasMessageContaining("collapse operators");
    assertThatThrownBy(() -> open.expectations(PLUS, MANY.withKept(1)))
        .hasMessageContaining("keep no samples");
    assertThatThrownBy(() -> open.traces("z", 4, MANY)).hasMessageContaining("keeps 0");
    assertThatThrownBy(() -> of(driven(1, 1e9), Spectrum.white(1), Band.all()).infidelity(MANY))
        .hasMessageContaining("rotating frame");
    assertThatThrownBy(
            () ->
                of(driven(1, 1e3), Spectrum.white(1), Band.all())
                    .infidelity(Sampling.of(1_000_000_000)))
        .hasMessageContaining("fewer samples");
  }
}
