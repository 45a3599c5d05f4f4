package org.stopband.grape;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.grape.Problems.qubit;
import static org.stopband.grape.Problems.refuses;
import static org.stopband.grape.Problems.unchanged;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.Evolution;
import org.stopband.dynamics.Simulation;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Channel;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Fidelity;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

class TargetTest {
  private static final Operator LOWER = Ladder.annihilation(2);

  private static PulseSequence doing(Operator unitary) {
    return PulseSequence.gate(unitary)
        .then(
            PulseSequence.builder()
                .durations(1)
                .dims(unitary.dims())
                .control("none", Operator.zero(unitary.dims()))
                .build());
  }

  private static Score score(PulseSequence pulse, Target target) {
    return ControlProblem.builder(pulse).target(target).build().score(pulse);
  }

  @Test
  void aGateIsNotScoredAsSeparateTransfersAndTinyErrorsKeepTheirDigits() {
    var turn = PulseSequence.builder().durations(1).control("z", Z.times(0.5), PI).build();
    assertThat(score(turn, Target.gate(I)).error()).isCloseTo(1, within(1e-15));
    List<Ket> basis = List.of(Ket.of("0"), Ket.of("1"));
    assertThat(score(turn, Target.transfers(basis, basis)).error()).isLessThan(1e-30);
    assertThat(score(turn.withAmplitudes("z", 2e-10), Target.gate(I)).error())
        .isCloseTo(1e-20, withinPercentage(1e-6));
    assertThat(score(turn.withAmplitudes("z", 2 * PI), Target.gateWithPhase(I)).error())
        .isCloseTo(2, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSubspaceCountsItsOwnDimension(int level) {
    var swap = Operator.of(new double[][] {{1, 0, 0}, {0, 0, 1}, {0, 1, 0}});
    PulseSequence pulse = doing(swap).withSubspace(0, level);
    assertThat(score(pulse, Target.gate(I)).error()).isCloseTo(0.75, within(1e-15));
    Solution open =
        unchanged(
            ControlProblem.builder(pulse)
                .gate(I)
                .collapse("none", Operator.zero(3))
                .penalty("leaked", 1, Penalty.population(3 - level)));
    assertThat(open.targetError()).isCloseTo(0.75, within(1e-15));
    assertThat(open.penalties().get("leaked")).isCloseTo(0.5, within(1e-15));
  }

  @Test
  void aPhaseOutOfReachWarnsAndEndsAtItsLimit() {
    PulseBuilder template =
        PulseSequence.builder().duration(4).segments(12).drift(Pauli.of("ZZ").times(0.5));
    List.of("XI", "YI", "IX", "IY").forEach(name -> template.control(name, Pauli.of(name)));
    Function<Operator, Solution> solve =
        gate ->
            Grape.defaults()
                .withRandomStarts(4)
                .solve(
                    ControlProblem.builder(template.build())
                        .target(Target.gateWithPhase(gate))
                        .build());
    Solution limited = solve.apply(Gates.CNOT);
    assertThat(limited.warnings()).singleElement().asString().contains("0.7071", "out of reach");
    assertThat(limited.targetError()).isCloseTo(1 - Math.sqrt(0.5), within(1e-7));
    Solution reached = solve.apply(Gates.CNOT.times(Complex.polar(1, PI / 4)));
    assertThat(reached.warnings()).isEmpty();
    assertThat(reached.stop()).isEqualTo(Stop.GOAL_REACHED);
  }

  private static Operator phases(double[] angles) {
    return Operator.diagonal(angles).times(Complex.I).exp().withDims(2, 2);
  }

  @Test
  void localRotationsAreFoundAndNothingElseIsForgiven() {
    var random = new Random(1);
    Supplier<Operator> local =
        () -> Gates.rz(random.nextDouble(7)).tensor(Gates.rz(random.nextDouble(7)));
    for (int trial = 0; trial < 60; trial++) {
      Operator gate =
          List.of(
                  Gates.CZ,
                  Gates.CNOT,
                  Gates.ISWAP,
                  Gates.SQRT_SWAP,
                  Gates.qft(2, 2),
                  new RandomPulses(trial, 4).unitary(4).withDims(2, 2))
              .get(trial % 6);
      Operator actual = local.get().times(gate).times(local.get());
      Score score = score(doing(actual), Target.gateUpToLocalZ(gate));
      assertThat(score.error()).isLessThan(1e-20);
      assertThat(
              Fidelity.entanglement(
                  phases(score.phasesAfter()).times(gate).times(phases(score.phasesBefore())),
                  actual))
          .isCloseTo(1, within(1e-14));
    }
    // What is left of CZ is exp(iπ ZZ/4), also where the space is not divided.
    assertThat(score(doing(Operator.identity(2, 2)), Target.gateUpToLocalZ(Gates.CZ)).error())
        .isCloseTo(0.5, within(1e-14));
    assertThat(
            score(
                    doing(Operator.identity(6)).withSubspace(0, 1, 3, 4),
                    Target.gateUpToLocalZ(Gates.CZ))
                .error())
        .isCloseTo(0.5, within(1e-14));
  }

  @Test
  void anEnsembleSharesItsLocalRotations() {
    ProblemBuilder builder = ControlProblem.builder(qubit(1, 1)).target(Target.gateUpToLocalZ(I));
    builder
        .member(EnsembleMember.nominal().withDrift(Z.times(0.5)))
        .member(EnsembleMember.nominal().withDrift(Z.times(0.7)));
    double expected = Math.pow(Math.sin(0.1), 2);
    assertThat(unchanged(builder).score().byMember())
        .containsExactly(new double[] {expected, expected}, within(1e-14));
    builder.collapse("none", Operator.zero(2));
    assertThat(unchanged(builder).targetError()).isCloseTo(expected, within(1e-14));
  }

  @Test
  void dissipativeErrorsAreThoseOfASimulation() {
    var random = new RandomPulses(3, 3);
    PulseSequence pulse = random.pulse(4, 1);
    Operator jump = random.hermitian(3).times(random.unitary(3)).times(0.4);
    Channel channel = Simulation.of(pulse).withCollapse("jump", jump).channel();
    Operator gate = random.unitary(3);
    Ket from = random.unitary(3).times(Ket.basisState(3, 0));
    Ket to = gate.times(from);
    ToDoubleFunction<Target> error =
        target ->
            unchanged(ControlProblem.builder(pulse).target(target).collapse("jump", jump))
                .targetError();
    Operator last = channel.apply(from.density());
    Operator number = Ladder.number(3);
    double mean = number.expectation(last);
    assertThat(error.applyAsDouble(Target.gate(gate)))
        .isCloseTo(1 - Fidelity.entanglement(Channel.of(gate), channel), within(1e-14));
    assertThat(error.applyAsDouble(Target.transfer(from, to)))
        .isCloseTo(1 - Fidelity.state(to, last), within(1e-14));
    assertThat(error.applyAsDouble(Target.minimum(from.density(), number)))
        .isCloseTo(mean / 2, within(1e-14));
    assertThat(error.applyAsDouble(Target.maximum(from.density(), number)))
        .isCloseTo(1 - mean / 2, within(1e-14));
    assertThat(error.applyAsDouble(Target.expectation(from.density(), number, 0.3)))
        .isCloseTo(Math.pow(mean - 0.3, 2) / 4, within(1e-14));
  }

  @Test
  void aTransferUnderDecayWaitsUntilTheEnd() {
    Solution solution =
        Grape.defaults()
            .solve(
                ControlProblem.builder(qubit(4, 16))
                    .transfer(Ket.of("0"), Ket.of("1"))
                    .bounds("x", 0, 4)
                    .guess("x", Guess.of(PI / 4))
                    .fixed("y")
                    .collapse("decay", LOWER.times(0.1))
                    .build());
    double[] amplitudes = solution.pulse().amplitudes("x");
    assertThat(amplitudes[15]).isEqualTo(4);
    // A square pulse of length T loses 3ΓT/8: 0.015 for the guess, and 0.003 at full power.
    assertThat(solution.targetError()).isBetween(0.002, 0.003);
  }

  @Test
  void theEnsembleErrorIsTheWeightedMean() {
    PulseSequence flip = qubit(1, 3).withAmplitudes("x", PI);
    Solution solution =
        unchanged(
            ControlProblem.builder(flip)
                .gate(X)
                .member(EnsembleMember.nominal().withWeight(2))
                .member(EnsembleMember.nominal().withScale("x", 1.1))
                .member(EnsembleMember.nominal().withWeight(0).withDrift(Z.times(0.5))));
    double rate = Math.hypot(PI, 1);
    double[] expected = {
      0, Math.pow(Math.sin(0.05 * PI), 2), 1 - Math.pow(PI / rate * Math.sin(rate / 2), 2)
    };
    assertThat(solution.score().byMember()).containsExactly(expected, within(1e-15));
    assertThat(solution.targetError()).isCloseTo(expected[1] / 3, within(1e-15));
  }

  @Test
  void anExpectationValueIsReachedInAnyUnit() {
    Solution solution =
        Grape.defaults()
            .withGoal(1e-18)
            .solve(
                ControlProblem.builder(qubit(1, 3))
                    .target(Target.expectation(Ket.of("0").density(), Y.times(1e-20), 3e-21))
                    .build());
    assertThat(Y.expectation(Evolution.of(solution.pulse()).propagator().times(Ket.of("0"))))
        .isCloseTo(0.3, within(1e-8));
  }

  @Test
  void aSymplecticSystemSqueezes() {
    var system = LinearSystem.symplectic(I).withControl("spring", Operator.diagonal(1, 0));
    double[] steps = DoubleStream.generate(() -> 0.5).limit(12).toArray();
    Operator squeeze = Operator.diagonal(2, 0.5);
    Solution solution =
        Grape.defaults()
            .withStarts(4)
            .withGoal(1e-20)
            .solve(ControlProblem.builder(system, steps).target(Target.matrix(squeeze)).build());
    Operator product = I;
    for (double spring : solution.pulse().amplitudes("spring")) {
      // q′ = p, p′ = −(1 + u) q.
      product =
          Operator.of(new double[][] {{0, 0.5}, {-0.5 * (1 + spring), 0}}).exp().times(product);
    }
    assertThat(product.minus(squeeze).norm()).isLessThan(1e-9);
    assertThat(system.propagator(solution.pulse()).minus(product).norm()).isLessThan(1e-13);
    refuses(
        () -> ControlProblem.builder(system, steps).target(Target.matrix(I.times(2))),
        "symplectic");
    refuses(() -> system.withControl("turn", Y), "'turn'", "real and symmetric");
  }

  @Test
  void refusalsNameTheirCause() {
    Supplier<ProblemBuilder> plain = () -> ControlProblem.builder(qubit(1, 3));
    Supplier<ProblemBuilder> linear =
        () -> ControlProblem.builder(LinearSystem.of(LOWER).withControl("x", X), 1);
    refuses(() -> Target.gateUpToLocalZ(X.times(0.999)), "unitary");
    refuses(() -> plain.get().gate(Gates.CZ), "2 computational levels", "has 4");
    refuses(() -> plain.get().gate(X).gate(Z), "already");
    refuses(() -> plain.get().build(), "target");
    refuses(() -> plain.get().transfer(Ket.of("0"), Ket.of("1").times(2)), "target state", "norm");
    refuses(() -> Target.transfers(List.of(Ket.of("0")), List.of()), "1 initial and 0");
    refuses(() -> Target.expectation(I.times(0.5), Z, 2), "from -1.0 to 1.0");
    refuses(() -> Target.maximum(I.times(0.5), I), "identity");
    refuses(() -> plain.get().target(Target.maximum(I, Z)), "trace 1");
    refuses(() -> plain.get().target(Target.matrix(X)), "linear system");
    refuses(
        () -> plain.get().target(Target.gateWithPhase(X)).collapse("decay", LOWER).build(),
        "global phase");
    refuses(() -> plain.get().noise(RandomPulses.NOISE), "no noise source 'fixed'");
    refuses(() -> plain.get().member(EnsembleMember.nominal().withScale("z", 2)), "no control 'z'");
    refuses(
        () -> plain.get().member(EnsembleMember.nominal().withDrift(LOWER)), "drift", "Hermitian");
    refuses(
        () -> plain.get().gate(X).member(EnsembleMember.nominal().withWeight(0)).build(), "weight");
    refuses(() -> linear.get().gate(X), "matrix or a vector");
    refuses(() -> linear.get().collapse("decay", LOWER), "no collapse");
    refuses(() -> linear.get().target(Target.matrix(Gates.CZ)), "size 2", "has 4");
  }
}
