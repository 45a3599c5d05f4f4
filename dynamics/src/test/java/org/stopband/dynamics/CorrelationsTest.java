package org.stopband.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.dynamics.DampedModels.LOWER;
import static org.stopband.dynamics.DampedModels.RAISE;
import static org.stopband.dynamics.DampedModels.assertClose;
import static org.stopband.dynamics.DampedModels.atom;
import static org.stopband.dynamics.DampedModels.constant;
import static org.stopband.dynamics.DampedModels.kerr;
import static org.stopband.dynamics.DampedModels.random;
import static org.stopband.dynamics.DampedModels.thermal;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;

class CorrelationsTest {
  private static final double[] DELAYS = {1.5, 0, 0.2, 7, 0.2};
  private static final double[] FREQUENCIES = {-5, -0.3, 0, 1e-13, 1, 5};

  @Test
  void thermalLightIsOneLorentzianAndBunches() {
    Operator a = Ladder.annihilation(30);
    for (double scale : new double[] {1e-15, 1, 1e12}) {
      SteadyState state = SteadyState.of(thermal(30, 5 * scale, scale, 0.25));
      ExponentialSeries series = state.series(a.adjoint(), a);
      assertClose(series.amplitudes()[0], new Complex(0.25, 0), 1e-12);
      assertClose(series.rates()[0].times(1 / scale), new Complex(-0.5, 5), 1e-11);
      assertThat(state.spectrum(a.adjoint(), a, -5 * scale)[0] * scale).isCloseTo(1, within(1e-11));
      assertClose(
          state.correlation(a.adjoint(), Ladder.number(30), a, 1 / scale)[0],
          new Complex((1 + Math.exp(-1)) / 16, 0),
          1e-12);
    }
  }

  @Test
  void coherentLightIsADeltaLineAlone() {
    Operator a = Ladder.annihilation(14);
    SteadyState state = SteadyState.of(constant(a.plus(a.adjoint()).times(0.2), a));
    ExponentialSeries series = state.series(a.adjoint(), a);
    assertClose(series.constant(), new Complex(0.16, 0), 1e-13);
    assertThat(series.spectrum(-1, 0)).containsExactly(new double[2], within(1e-12));
    assertClose(
        state.series(a, a.adjoint()).values(2)[0], new Complex(0.16 + Math.exp(-1), 0), 1e-11);
  }

  /** The incoherent spectrum of resonance fluorescence, for γ = 1. */
  private static double[] mollow(double rabi) {
    double drive = rabi * rabi;
    return Arrays.stream(FREQUENCIES)
        .map(omega -> omega * omega)
        .map(
            square ->
                drive
                    / (1 + 2 * drive)
                    * drive
                    * (square + 1 + drive / 2)
                    / (square + 0.25)
                    / (Math.pow(0.5 + drive - square, 2) + 2.25 * square))
        .toArray();
  }

  @Test
  void theMollowTriplet() {
    ExponentialSeries series = SteadyState.of(atom(5, 1)).series(RAISE, LOWER);
    double splitting = Math.sqrt(25 - 1 / 16.0);
    assertThat(Arrays.stream(series.rates()).mapToDouble(Complex::imaginary).sorted().toArray())
        .containsExactly(new double[] {-splitting, 0, splitting}, within(1e-13));
    assertThat(Arrays.stream(series.rates()).mapToDouble(Complex::real).toArray())
        .containsExactly(new double[] {-0.5, -0.75, -0.75}, within(1e-13));
    assertClose(series.constant(), new Complex(25.0 / (51 * 51), 0), 1e-15);
    assertThat(series.spectrum(FREQUENCIES)).containsExactly(mollow(5), within(1e-13));
  }

  @Test
  void fluorescenceAntibunches() {
    Complex[] values =
        SteadyState.of(atom(5, 1)).correlation(RAISE, Ladder.number(2), LOWER, DELAYS);
    double splitting = Math.sqrt(25 - 1 / 16.0);
    for (int k = 0; k < DELAYS.length; k++) {
      double angle = splitting * DELAYS[k];
      double expected =
          1 - Math.exp(-0.75 * DELAYS[k]) * (Math.cos(angle) + 0.75 / splitting * Math.sin(angle));
      assertClose(values[k].times(1 / Math.pow(25.0 / 51, 2)), new Complex(expected, 0), 1e-13);
    }
  }

  @Test
  void atAnExceptionalPointOnlyTheSeriesIsRefused() {
    for (double offset : new double[] {0, 1e-16, -1e-15, 1e-14, 1e-13, -1e-12, 1e-10, -1e-6}) {
      SteadyState state = SteadyState.of(atom(0.25 + offset, 1));
      assertThat(state.spectrum(RAISE, LOWER, FREQUENCIES))
          .containsExactly(mollow(0.25 + offset), within(1e-14));
      try {
        assertSeriesHolds(state, RAISE, LOWER, 1e-9);
      } catch (IllegalArgumentException refused) {
        assertThat(refused).hasMessageContaining("exceptional point");
        assertThat(Math.abs(offset)).isLessThan(1e-11);
      }
    }
    // A cascade at equal rates decays as u exp(−u).
    SteadyState cascade =
        SteadyState.of(
            constant(
                Operator.zero(3), Operator.of(new double[][] {{0, 1, 0}, {0, 0, 1}, {0, 0, 0}})));
    Operator lift = Operator.of(new double[][] {{0, 0, 0}, {0, 0, 0}, {1, 0, 0}});
    assertClose(
        cascade.correlation(lift.adjoint(), Operator.diagonal(0, 1, 0), lift, 2)[0],
        new Complex(2 * Math.exp(-2), 0),
        1e-14);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SteadyState.of(atom(0.25, 1)).series(RAISE, LOWER))
        .withMessageContaining("exceptional point");
  }

  private static void assertSeriesHolds(
      SteadyState state, Operator a, Operator b, double tolerance) {
    ExponentialSeries series = state.series(a, b);
    Complex[] direct = state.correlation(a, b, DELAYS);
    for (int k = 0; k < DELAYS.length; k++) {
      assertClose(series.values(DELAYS)[k], direct[k], tolerance);
    }
    assertThat(series.spectrum(FREQUENCIES))
        .containsExactly(state.spectrum(a, b, FREQUENCIES), within(tolerance));
  }

  @Test
  void theSeriesEqualsPropagationForRandomAndDegenerateSystems() {
    var random = new Random(4);
    for (int trial = 0; trial < 24; trial++) {
      int levels = 1 + trial % 6;
      Operator half = random(random, levels);
      assertSeriesHolds(
          SteadyState.of(constant(half.plus(half.adjoint()), random(random, levels))),
          random(random, levels),
          random(random, levels),
          1e-11);
    }
    int[] dims = {2, 2, 2};
    Operator drive =
        X.onSubsystem(0, dims).plus(X.onSubsystem(1, dims)).plus(X.onSubsystem(2, dims));
    Simulation apart =
        constant(
            drive,
            LOWER.onSubsystem(0, dims),
            LOWER.onSubsystem(1, dims),
            LOWER.onSubsystem(2, dims));
    Operator any = random(random, 8).withDims(dims);
    assertSeriesHolds(SteadyState.of(apart), any, any, 1e-11);
    Simulation together =
        constant(
            drive,
            LOWER
                .onSubsystem(0, dims)
                .plus(LOWER.onSubsystem(1, dims))
                .plus(LOWER.onSubsystem(2, dims)));
    assertSeriesHolds(SteadyState.of(together, Ket.of("011")), any, any, 1e-11);
  }

  @Test
  void aClosedSystemHasLinesButNoDensity() {
    SteadyState state = SteadyState.of(constant(Z), Ket.of("0"));
    assertClose(state.series(X, X).values(3)[0], Complex.polar(1, 6), 1e-14);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> state.spectrum(X, X, 1))
        .withMessageContaining("delta line");
    // A conserved quantity stays correlated although its mean is zero.
    assertClose(
        SteadyState.of(constant(Z), Ket.of("+")).series(Z, Z).constant(), new Complex(1, 0), 1e-14);
    assertThat(SteadyState.of(atom(0, 1)).spectrum(RAISE, LOWER, 0, 1))
        .containsExactly(new double[2], within(1e-300));
  }

  @Test
  void agreesWithQutip() {
    Operator a = Ladder.annihilation(5);
    SteadyState state = SteadyState.of(kerr(false));
    assertClose(
        state.correlation(a.adjoint(), a, 1.5)[0],
        new Complex(0.20451002352773276, 0.09317779589996242),
        1e-10);
    // QuTiP's frequency has the other sign.
    assertThat(state.spectrum(a.adjoint(), a, -1, 0.7))
        .containsExactly(new double[] {0.7583347871137932, 0.06082313257533825}, within(1e-12));
    assertClose(
        Correlations.of(kerr(true), Ket.basisState(5, 1)).values(a.adjoint(), a, 0.7, 1.8)[0],
        new Complex(-0.3284366125960968, 0.18472983709332125),
        1e-9);
  }

  @Test
  void equalsHeisenbergOperatorsAcrossSegmentsAndGates() {
    var random = new Random(5);
    PulseSequence part =
        PulseSequence.builder().durations(0.5, 0, 0.5).drift(Z).control("y", Y, 1, 7, -2).build();
    PulseSequence pulse = part.then(PulseSequence.gate(X)).then(part).then(PulseSequence.gate(Y));
    Evolution evolution = Evolution.of(pulse);
    Operator a = random(random, 2);
    Operator b = random(random, 2);
    for (double time : new double[] {0, 0.25, 0.5, 1, 1.75, 2}) {
      double[] delays = {2 - time, 0, (2 - time) / 2, Math.max(0, 1 - time)};
      Complex[] values =
          Correlations.of(Simulation.of(pulse), Ket.of("+")).values(a, b, time, delays);
      for (int k = 0; k < delays.length; k++) {
        Operator early = evolution.propagatorAt(time);
        Operator late = evolution.propagatorAt(time + delays[k]);
        Operator product =
            late.adjoint().times(a).times(late).times(early.adjoint()).times(b).times(early);
        assertClose(values[k], product.complexExpectation(Ket.of("+")), 1e-13);
      }
    }
  }

  @Test
  void refusesBadInput() {
    SteadyState state = SteadyState.of(atom(1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> state.correlation(X, X, -1))
        .withMessageContaining("delay");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> state.spectrum(X, X, Double.NaN))
        .withMessageContaining("frequency");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> state.series(X, Ladder.number(3)))
        .withMessageContaining("operator B");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Correlations.of(atom(1, 1), Ket.of("0")).values(X, X, 150, 51))
        .withMessageContaining("within the pulse");
  }
}
