package org.stopband.dynamics.internal.unitary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.dynamics.Evolution;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SpectralRange;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Spin;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.operators.OperatorAccess;

/** The series and the bounds on sparse Hamiltonians, against their eigenvalues. */
class SeriesPropagatorTest {
  private static final int[] DIMS = {3, 23};
  private static final Operator NUMBER = Ladder.number(23).onSubsystem(1, DIMS);
  private static final Operator HOPPING = Spin.y(3).tensor(Ladder.position(23));

  /** Complex, with an offset, a segment of zero length and two that are equal. */
  private static PulseSequence pulse(double step) {
    return PulseSequence.builder()
        .durations(step, 0, 2 * step, step, 1e-9 * step)
        .drift(NUMBER.times(0.3).plus(Operator.identity(DIMS).times(2)))
        .control("hop", HOPPING, 0.4, 1, -0.2, -0.2, 0)
        .control(
            "x",
            Ladder.position(23).plus(Ladder.momentum(23)).onSubsystem(1, DIMS),
            0.1,
            0,
            0.3,
            0.3,
            0)
        .build();
  }

  @ParameterizedTest
  @CsvSource({"0, true", "1e-30, true", "0.01, true", "1, true", "100, false"})
  void bothRoutesGiveOnePropagator(double step, boolean bySeries) {
    Segments segments = Flattening.of(pulse(step));
    assertThat(SeriesPropagator.suits(segments)).isEqualTo(bySeries);
    assertThat(
            SeriesPropagator.of(segments)
                .plus(-1, new Eigenframes(segments).propagator)
                .largestPart())
        .isLessThan(2e-14 * (1 + 5 * step));
  }

  @Test
  void aTimeWithinThePulseStillHasItsPropagator() {
    PulseSequence pulse = pulse(0.1);
    Operator first = Matrices.toOperator(Flattening.of(pulse).hamiltonian(0), DIMS);
    assertThat(
            Evolution.of(pulse.then(pulse))
                .propagatorAt(pulse.duration() + 0.05)
                .minus(
                    first
                        .times(new Complex(0, -0.05))
                        .exp()
                        .times(Evolution.of(pulse).propagator()))
                .norm())
        .isLessThan(1e-12);
  }

  @Test
  void idealGatesActInTheirPlaces() {
    PulseSequence gate = PulseSequence.gate(Gates.qft(3).onSubsystem(0, DIMS));
    Segments segments = Flattening.of(gate.then(pulse(0.1)).then(gate).then(gate).then(pulse(0.2)));
    assertThat(SeriesPropagator.suits(segments)).isTrue();
    assertThat(
            SeriesPropagator.of(segments)
                .plus(-1, new Eigenframes(segments).propagator)
                .largestPart())
        .isLessThan(5e-14);
  }

  @Test
  void theThreadsChangeNoBit() {
    Segments segments = Flattening.of(pulse(3));
    ComplexMatrix alone = new ForkJoinPool(1).submit(() -> SeriesPropagator.of(segments)).join();
    ComplexMatrix shared = new ForkJoinPool(3).submit(() -> SeriesPropagator.of(segments)).join();
    assertThat(shared.plus(-1, alone).largestPart()).isZero();
  }

  /** A checkpoint's variables are scaled by the width. */
  @Test
  void theRangeOfEigenvaluesIsThatOfTheDenseSolver() {
    Operator offset = Operator.identity(DIMS).times(30);
    for (Operator operator :
        List.of(
            NUMBER,
            offset,
            HOPPING,
            HOPPING.plus(NUMBER).plus(offset),
            Ladder.position(150),
            Spin.x(101).power(2))) {
      double[] values = operator.eigensystem().values();
      double width = values[values.length - 1] - values[0];
      SparseMatrix matrix = OperatorAccess.matrix(operator).sparse();
      assertThat(SpectralRange.exact(matrix).width()).isCloseTo(width, within(1e-13 * width));
      assertThat(SpectralRange.bound(matrix).width()).isBetween(width * (1 - 1e-13), 2 * width);
    }
  }
}
