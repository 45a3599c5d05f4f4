package org.stopband.dynamics;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.fixtures.RandomSequences;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Channel;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;

/** What every integrator must do, against closed forms. */
@ParameterizedClass
@MethodSource("integrators")
class IntegratorContractTest {
  @Parameter Integrator integrator;

  static List<Integrator> integrators() {
    return List.of(
        Integrator.exact(),
        Integrator.dormandPrince853(),
        Integrator.dormandPrince54(),
        Integrator.adams());
  }

  private double tolerance() {
    return integrator.ode == null ? 1e-13 : 2e-8;
  }

  private Simulation of(PulseSequence pulse) {
    return Simulation.of(pulse).withIntegrator(integrator);
  }

  private void assertFollows(Expectations result, String name, DoubleUnaryOperator exact) {
    assertThat(result.values(name))
        .containsExactly(Arrays.stream(result.times()).map(exact).toArray(), within(tolerance()));
  }

  @Test
  void aDetunedRabiOscillationInAnyUnitsAndAtAnyTimes() {
    for (double scale : new double[] {1e-15, 1, 1e12}) {
      var pulse =
          PulseSequence.builder()
              .duration(3 / scale)
              .segments(3)
              .drift(Z.times(1.5 * scale))
              .control("x", X.times(0.5), 4 * scale)
              .build();
      Simulation simulation =
          of(pulse).withTimes(2.2 / scale, 0, 3 / scale, 1 / scale, 2.2 / scale, 0.013 / scale);
      assertFollows(
          simulation.expectations(Ket.of("0")),
          "p1",
          time -> 0.64 * Math.pow(Math.sin(2.5 * time * scale), 2));
      assertFollows(
          simulation.expectations(Ket.of("0").density()),
          "p1",
          time -> 0.64 * Math.pow(Math.sin(2.5 * time * scale), 2));
    }
  }

  @Test
  void aShortPulseAfterALongIdleIsNotSteppedOver() {
    var pulse =
        PulseSequence.builder()
            .durations(1e9, 1e-3, 1e9)
            .control("x", X.times(0.5), 0, PI / 1e-3, 0)
            .build();
    assertFollows(
        of(pulse).withPoints(4).withObservable("z", Z).expectations(Ket.of("0")),
        "z",
        time -> time < 1e9 ? 1 : -1);
    assertFollows(
        of(pulse).withPoints(4).withCollapse("none", Z.times(0)).expectations(Ket.of("0")),
        "p1",
        time -> time < 1e9 ? 0 : 1);
  }

  @Test
  void relaxationAndDephasing() {
    var pulse = PulseSequence.builder().durations(1, 3).drift(Z.times(2)).build();
    Expectations result =
        of(pulse)
            .withPoints(9)
            .withCollapse("decay", Ladder.annihilation(2).times(Complex.polar(Math.sqrt(0.6), 1)))
            .withCollapse("dephasing", Z.times(Math.sqrt(0.1)))
            .withObservable("y", Y)
            .withObservable("z", Z)
            .expectations(Ket.of("+"));
    assertFollows(result, "y", time -> Math.sin(4 * time) * Math.exp(-0.5 * time));
    assertFollows(result, "z", time -> 1 - Math.exp(-0.6 * time));
    assertThat(result.standardErrors("z")).containsOnly(0);
  }

  @Test
  void aDrivenDampedOscillatorStaysCoherent() {
    Operator a = Ladder.annihilation(40);
    var pulse =
        PulseSequence.builder()
            .durations(2)
            .control("pump", a.adjoint().minus(a).times(Complex.I), 1)
            .build();
    Simulation closed = of(pulse).withPoints(5).withObservable("n", Ladder.number(40).times(0.1));
    assertFollows(closed.expectations(Ket.basisState(40, 0)), "n", time -> 0.1 * time * time);
    assertFollows(
        closed.withCollapse("loss", a).expectations(Ket.basisState(40, 0)),
        "n",
        time -> 0.4 * Math.pow(Math.expm1(-time / 2), 2));
  }

  @Test
  void propagatorsFollowAStructuredSequence() {
    PulseSequence sequence = new RandomSequences(3).sequence(2);
    Simulation simulation = of(sequence).withPoints(6);
    List<Operator> propagators = simulation.propagators();
    Ket initial = Ket.basisState(6, 4);
    for (int k = 0; k < 6; k++) {
      Operator expected = Oracle.propagator(sequence, simulation.times()[k] * (1 + 1e-15));
      assertThat(propagators.get(k).minus(expected).norm()).isLessThan(10 * tolerance());
      assertThat(simulation.kets(initial).get(k).minus(expected.times(initial)).norm())
          .isLessThan(10 * tolerance());
    }
  }

  @Test
  void aChannelIsAmplitudeDampingAndThenAGate() {
    var pulse = PulseSequence.builder().dims(2).durations(2).build().then(PulseSequence.gate(Y));
    double[][] expected =
        Channel.amplitudeDamping(-Math.expm1(-0.5)).then(Channel.of(Y)).transferMatrix();
    double[][] actual =
        of(pulse)
            .withCollapse("decay", Ladder.annihilation(2).times(0.5))
            .channel()
            .transferMatrix();
    for (int row = 0; row < 4; row++) {
      assertThat(actual[row]).containsExactly(expected[row], within(tolerance()));
    }
  }

  @Test
  void complexNonNormalCollapseOperatorsFollowTheDefinition() {
    var random = new RandomPulses(2, 3);
    Operator hamiltonian = random.hermitian(3);
    Operator jump = random.hermitian(3).times(random.unitary(3));
    Operator initial = random.unitary(3).times(Ket.basisState(3, 0)).density();
    Operator loss = jump.adjoint().times(jump).times(0.5);
    Operator term = initial;
    Operator expected = initial;
    for (int order = 1; order < 40; order++) {
      term =
          hamiltonian
              .commutator(term)
              .times(new Complex(0, -1))
              .plus(jump.times(term).times(jump.adjoint()))
              .minus(loss.times(term))
              .minus(term.times(loss))
              .times(1.0 / order);
      expected = expected.plus(term);
    }
    Simulation simulation =
        of(PulseSequence.builder().durations(1).drift(hamiltonian).build())
            .withCollapse("jump", jump);
    assertThat(simulation.densities(initial).get(200).minus(expected).norm())
        .isLessThan(tolerance());
    assertThat(simulation.channel().apply(initial).minus(expected).norm()).isLessThan(tolerance());
  }

  @Test
  void aListenerCanCancel() {
    Simulation simulation =
        of(PulseSequence.builder().durations(100).drift(X).build())
            .withListener(
                progress -> {
                  if (progress.fraction() > 0.3) {
                    progress.cancel();
                  }
                });
    assertThatThrownBy(() -> simulation.expectations(Ket.of("0")))
        .isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> simulation.withCollapse("z", Z).expectations(Ket.of("0")))
        .isInstanceOf(CancellationException.class);
  }
}
