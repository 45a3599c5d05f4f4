package org.stopband.filterfunc;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import org.junit.jupiter.api.Test;
import org.stopband.dynamics.Estimate;
import org.stopband.dynamics.NoiseMonteCarlo;
import org.stopband.dynamics.SampledChannel;
import org.stopband.dynamics.Sampling;
import org.stopband.dynamics.Simulation;
import org.stopband.pulse.Band;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

/** Sampled noise and filter functions share only the pulse and the noise model. */
class MonteCarloAgreementTest {
  private static final int SAMPLES = 2000;

  private static NoiseModel quadratures(Spectrum spectrum, double sign) {
    return NoiseModel.of("a", spectrum)
        .with("b", spectrum)
        .withCrossSpectrum(
            "a", "b", w -> new Complex(0.3 * spectrum.at(w), sign * 0.9 * spectrum.at(w)));
  }

  /** The largest difference, in standard errors. */
  private static double distance(SampledChannel sampled, ErrorProcess process) {
    double[][] expected = process.transferMatrix();
    double[][] mean = sampled.channel().transferMatrix();
    double[][] errors = sampled.standardErrors();
    double largest = 0;
    for (int i = 0; i < mean.length; i++) {
      for (int j = 0; j < mean.length; j++) {
        largest = Math.max(largest, Math.abs(mean[i][j] - expected[i][j]) / (errors[i][j] + 1e-13));
      }
    }
    return largest;
  }

  private static void assertChannelFeelsTheSign(PulseSequence pulse, Spectrum spectrum, Band band) {
    SampledChannel sampled =
        NoiseMonteCarlo.of(Simulation.of(pulse), quadratures(spectrum, 1), band)
            .errorChannel(Sampling.of(5000));
    assertThat(distance(sampled, ErrorProcess.secondOrder(pulse, quadratures(spectrum, 1), band)))
        .isLessThan(4);
    assertThat(distance(sampled, ErrorProcess.secondOrder(pulse, quadratures(spectrum, -1), band)))
        .isGreaterThan(10);
  }

  private static void assertInfidelity(PulseSequence pulse, NoiseModel noise, Band band) {
    assertInfidelity(pulse, noise, band, SAMPLES);
  }

  private static void assertInfidelity(
      PulseSequence pulse, NoiseModel noise, Band band, int samples) {
    Estimate sampled =
        NoiseMonteCarlo.of(Simulation.of(pulse), noise, band).infidelity(Sampling.of(samples));
    double expected = Infidelity.of(pulse, noise, band.withTolerance(1e-3)).total();
    assertThat(sampled.value()).isCloseTo(expected, within(4 * sampled.standardError()));
    assertThat(sampled.standardError()).isLessThan(2 * expected / Math.sqrt(samples));
  }

  @Test
  void drivenQubit() {
    PulseSequence pulse =
        PulseSequence.builder()
            .durations(0.5, 1, 0.5)
            .control("x", X.times(0.5), 3, 2, 4)
            .noise("a", Y.times(0.5), 1, 0.5, 1)
            .noise("b", Z.times(0.5))
            .build();
    assertChannelFeelsTheSign(pulse, Spectrum.lorentzianLine(2e-3, 3, 1), Band.all());
  }

  @Test
  void twoQubitGate() {
    PulseSequence pulse =
        PulseSequence.builder()
            .durations(1, 1)
            .drift(Pauli.of("ZZ").times(PI / 8))
            .control("x", Pauli.of("XI").times(0.5), 2, 3)
            .noise("a", Pauli.of("YI").times(0.5))
            .noise("b", Pauli.of("ZI").plus(Pauli.of("IX")).times(0.5))
            .build();
    assertChannelFeelsTheSign(pulse, Spectrum.powerLaw(2e-3, 1), Band.of(0.1, 30));
  }

  @Test
  void fastCircularNoiseRotatesAnIdleQubit() {
    PulseSequence pulse = PulseSequence.builder().durations(1).noise("a", X).noise("b", Y).build();
    assertChannelFeelsTheSign(pulse, Spectrum.gaussianLine(0.1, 2000, 5), Band.all());
  }

  private static PulseSequence cpmg(int pulses) {
    PulseSequence wait =
        PulseSequence.builder()
            .durations(0.5)
            .noise("z", Z.times(0.5))
            .noise("drive", X.times(0.5), 0)
            .build();
    PulseSequence flip =
        PulseSequence.builder()
            .durations(1e-5)
            .control("x", X.times(0.5), PI / 1e-5)
            .noise("z", Z.times(0.5))
            .noise("drive", X.times(0.5), PI / 1e-5)
            .build();
    return wait.then(flip).then(wait).repeat(pulses);
  }

  @Test
  void shortPulsesBetweenLongIdles() {
    Band band = Band.above(1e-15);
    assertInfidelity(cpmg(128), NoiseModel.of("z", Spectrum.powerLaw(1e-6, 1)), band, 500);
    assertInfidelity(cpmg(4), NoiseModel.of("z", Spectrum.white(1e-6)), band);
    assertInfidelity(cpmg(4), NoiseModel.of("drive", Spectrum.powerLaw(1e-9, 0.5)), band);
  }

  @Test
  void aNarrowLineFarUpTheComb() {
    PulseSequence wait = PulseSequence.builder().durations(0.5).noise("z", Z.times(0.5)).build();
    PulseSequence pulse = wait.then(PulseSequence.gate(X)).then(wait).repeat(32);
    Spectrum line = Spectrum.lorentzianLine(1e-3, 1001 * PI, 1e-6);
    assertInfidelity(pulse, NoiseModel.of("z", line.plus(Spectrum.white(1e-9))), Band.all());
  }

  @Test
  void tablesAndRisingSpectra() {
    PulseSequence pulse =
        PulseSequence.builder().durations(4).control("x", X, 1).noise("z", Z).build();
    Spectrum table =
        Spectrum.tabulated(new double[] {0.1, 1, 2, 50}, new double[] {1e-6, 1e-7, 3e-6, 1e-8});
    assertInfidelity(pulse, NoiseModel.of("z", table), Band.all());
    assertInfidelity(pulse, NoiseModel.of("z", Spectrum.powerLaw(1e-8, -1)), Band.of(0, 1e3));
    assertInfidelity(pulse, NoiseModel.of("z", Spectrum.powerLaw(1e-10, -2)), Band.of(0, 300));
  }

  @Test
  void aTransmonInSiUnitsLeaks() {
    Operator lower = Ladder.annihilation(3);
    Operator drive = lower.plus(lower.adjoint()).times(0.5);
    PulseSequence pulse =
        PulseSequence.builder()
            .duration(20e-9)
            .segments(20)
            .subspace(0, 1)
            .drift(Operator.diagonal(0, 0, -2 * PI * 300e6))
            .control("x", drive, t -> 2 * PI / 20e-9 * Math.pow(Math.sin(PI * t / 20e-9), 2))
            .noise("flux", Ladder.number(3))
            .noise("charge", drive)
            .build();
    NoiseModel noise =
        NoiseModel.of("flux", Spectrum.powerLaw(1e10, 1)).with("charge", Spectrum.white(1e3));
    assertInfidelity(pulse, noise, Band.above(2 * PI));
  }
}
