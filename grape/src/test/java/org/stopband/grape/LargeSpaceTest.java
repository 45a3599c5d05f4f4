package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

/**
 * Weak drives on thousands of levels, against the eigenvalues of the few levels that they reach.
 */
class LargeSpaceTest {
  private static PulseSequence drive(int levels) {
    int[] dims = {2, levels};
    Operator lowering = Ladder.annihilation(levels).onSubsystem(1, dims);
    return PulseSequence.builder()
        .durations(0.02, 0.01, 0.02)
        .subspace(0, levels)
        .drift(Pauli.Z.tensor(Ladder.position(levels)).times(0.1))
        .control("x", Pauli.X.onSubsystem(0, dims), 10, 30, -5)
        .control("cavity", lowering.plus(lowering.adjoint()), 0.3, -0.2, 0.4)
        .build();
  }

  private static ProblemBuilder problem(PulseSequence pulse, String kind) {
    int[] dims = pulse.dims();
    ProblemBuilder builder = ControlProblem.builder(pulse);
    Target transfer = Target.transfer(Ket.basisState(dims, 0, 0), Ket.basisState(dims, 1, 0));
    return switch (kind) {
      case "gate" -> builder.gate(Gates.H);
      case "loss" ->
          builder.target(transfer).loss("leak", Ladder.annihilation(2).onSubsystem(0, dims));
      case "ensemble" ->
          builder
              .target(transfer)
              .member(EnsembleMember.nominal())
              .member(
                  EnsembleMember.nominal()
                      .withScale("x", 0.9)
                      .withDrift(Pauli.Z.onSubsystem(0, dims)));
      default -> builder.target(transfer);
    };
  }

  /** A dense operator on 8400 levels would not fit in the heap of the tests. */
  @ParameterizedTest
  @ValueSource(strings = {"transfer", "gate", "loss", "ensemble"})
  void theErrorIsThatOfTheLevelsInReach(String kind) {
    PulseSequence large = drive(4200);
    PulseSequence small = drive(5);
    ControlProblem inLarge = problem(large, kind).build();
    ControlProblem inSmall = problem(small, kind).build();
    assertThat(inLarge.score(large).error()).isCloseTo(inSmall.score(small).error(), within(1e-12));
    assertThat(inLarge.score(large.repeat(4)).error())
        .isCloseTo(inSmall.score(small.repeat(4)).error(), within(1e-12));
  }

  @Test
  void aTransferIsFound() {
    Solution solution =
        Grape.defaults()
            .withGoal(1e-4)
            .withStarts(1)
            .solve(problem(drive(4200), "transfer").fixed("cavity").build());
    PulseSequence small = drive(5).withAmplitudes("x", solution.pulse().amplitudes("x"));
    assertThat(problem(small, "transfer").build().score(small).error()).isLessThan(1e-4);
  }
}
