package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.fixtures.Oracle;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.cost.ClosedCost;
import org.stopband.grape.internal.cost.PulseEvaluation;
import org.stopband.grape.internal.cost.QuantumTarget;
import org.stopband.grape.internal.cost.UnitaryCost;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.Flattening;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** Large closed systems, where only the target's kets are propagated. */
class ClosedCostTest {
  private static final int LEVELS = 21;

  /**
   * An anharmonic oscillator whose energies lie far from zero, with a Stark shift and an ideal
   * gate.
   */
  private static PulseSequence oscillator(long seed, double step) {
    var random = new Random(seed);
    Operator number = Ladder.number(LEVELS);
    PulseSequence drive =
        PulseSequence.builder()
            .duration(5 * step)
            .segments(5)
            .subspace(0, 1)
            .drift(number.times(number).times(0.02).plus(Operator.identity(LEVELS).times(7)))
            .control("x", Ladder.position(LEVELS), random.doubles(5, -1, 1).toArray())
            .control("y", Ladder.momentum(LEVELS), random.doubles(5, -1, 1).toArray())
            .term("stark", number, Coefficient.of("x", u -> 0.1 * u * u, u -> 0.2 * u))
            .build();
    return drive
        .then(PulseSequence.gate(Ladder.displacement(LEVELS, new Complex(0.2, 0.1))))
        .then(drive)
        .flattened();
  }

  private static Target target(String kind) {
    List<Ket> from = List.of(Ket.basisState(LEVELS, 0), Ket.basisState(LEVELS, 1));
    List<Ket> to = List.of(Ket.basisState(LEVELS, 2), Ket.basisState(LEVELS, 0));
    return switch (kind) {
      case "transfer" -> Target.transfer(from.get(0), to.get(0));
      case "transfers" -> Target.transfers(from, to);
      case "common" -> Target.transfersWithCommonPhase(from, to);
      case "phase" -> Target.gateWithPhase(Gates.H);
      default -> Target.gateUpToLocalZ(Gates.H);
    };
  }

  /** A noise source keeps a problem on the route of the eigenvalues. */
  @ParameterizedTest
  @CsvSource({
    "transfer, 0.1",
    "transfers, 0.1",
    "common, 0.2",
    "phase, 0.1",
    "local-z, 0.1",
    "transfer, 30"
  })
  void bothRoutesAgree(String kind, double step) {
    PulseSequence pulse = oscillator(kind.length(), step);
    ControlProblem bare = ControlProblem.builder(pulse).target(target(kind)).build();
    ControlProblem byEigenvalues =
        ControlProblem.builder(pulse.withNoise("n", Ladder.number(LEVELS)))
            .target(target(kind))
            .build();
    CostFunction.Differential expected = atTheGuess(byEigenvalues);
    CostFunction.Differential actual = atTheGuess(bare);
    assertThat(actual.values()[0]).isCloseTo(expected.values()[0], within(1e-13));
    for (int control = 0; control < 2; control++) {
      assertThat(Oracle.relativeError(actual.gradient()[control], expected.gradient()[control]))
          .isLessThan(1e-10);
    }
    assertThat(bare.checkGradient(0).get("target")).isLessThan(1e-6);
  }

  private static CostFunction.Differential atTheGuess(ControlProblem problem) {
    double[][] guess = problem.costFunction.controls.guess(false, new SplitMix(0));
    return problem.costFunction.differentiate(guess, guess, null, problem.costFunction.weights);
  }

  @ParameterizedTest
  @CsvSource({"0.1, true", "30, false"})
  void longSegmentsTakeTheEigenvalues(double step, boolean onKets) {
    Assembly pulse = Assembly.of(Flattening.of(oscillator(1, step)));
    QuantumTarget target = target("transfer").on(pulse.terms()).target();
    var cost =
        (ClosedCost)
            ClosedCost.of(
                new UnitaryCost(target, null),
                pulse,
                OperatorMatrix.zero(LEVELS),
                target.onKets(false));
    assertThat(cost.route(new PulseEvaluation(pulse, false)))
        .isSameAs(onKets ? cost.onKets() : cost.unitary());
  }

  @Test
  void anErrorKeepsItsDigitsFarBelowRounding() {
    PulseSequence pulse = oscillator(2, 0.1);
    Ket start = Ket.basisState(LEVELS, 0);
    Ket end = Oracle.propagator(pulse, pulse.duration()).times(start);
    assertThat(ControlProblem.builder(pulse).transfer(start, end).build().targetError(pulse))
        .isLessThan(1e-26);
  }
}
