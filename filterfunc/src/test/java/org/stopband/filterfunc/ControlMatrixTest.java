package org.stopband.filterfunc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.Evolution;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Operator;

class ControlMatrixTest {
  private static final Frequencies GRID = Frequencies.logarithmic(1e-3, 300, 101);

  /** Steps of 40 put segments on both routes; 33 levels take the batches of one segment. */
  @ParameterizedTest
  @CsvSource({
    "1, 2, 1",
    "2, 1, 1",
    "2, 19, 0.01",
    "2, 5, 40",
    "3, 17, 1",
    "4, 4, 40",
    "5, 9, 3",
    "6, 4, 40",
    "8, 3, 1",
    "33, 2, 0.2"
  })
  void agreesWithQuadratureInTime(int dimension, int segments, double step) {
    var random = new RandomPulses(dimension, dimension);
    PulseSequence pulse =
        random
            .builder(segments, step)
            .drift(random.hermitian(dimension).times(segments % 2))
            .build();
    Frequencies omega = Frequencies.of(0, 1e-9 / step, 0.01 / step, 1 / step, 7 / step, 60 / step);
    ControlMatrix matrix = ControlMatrix.of(pulse, omega);
    for (String source : pulse.sources()) {
      Operator[] expected = Oracle.transform(pulse, source, omega.values());
      for (int k = 0; k < expected.length; k++) {
        assertThat(matrix.operator(source, k).minus(expected[k]).norm())
            .isLessThan(5e-14 * pulse.duration());
      }
    }
  }

  @Test
  void aFrequencyDoesNotDependOnItsNeighbours() {
    PulseSequence pulse = new RandomPulses(1, 3).pulse(20, 2);
    ControlMatrix whole = ControlMatrix.of(pulse, GRID);
    for (int k = 0; k < GRID.size(); k++) {
      Operator alone =
          ControlMatrix.of(pulse, Frequencies.of(GRID.values()[k])).operator("fixed", 0);
      assertThat(whole.operator("fixed", k).minus(alone).norm()).isLessThan(1e-14);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void everyStructuredRouteEqualsTheFlattenedPulse(int dimension) {
    var random = new RandomPulses(10 + dimension, dimension);
    PulseSequence a = random.pulse(3, 1);
    PulseSequence b =
        random
            .builder(2, 1)
            .drift(random.hermitian(dimension))
            .noise("extra", random.hermitian(dimension))
            .build();
    PulseSequence c =
        PulseSequence.builder().durations(0.7).noise("driven", a.noiseOperator("driven")).build();
    PulseSequence sequence = c.then(a.then(b).repeat(11)).then(a);
    ControlMatrix flat = ControlMatrix.of(sequence.flattened(), GRID);
    ControlMatrix ofA = ControlMatrix.of(a, GRID);
    assertSame(ControlMatrix.of(sequence, GRID), flat);
    assertSame(
        ControlMatrix.of(c, GRID).then(ofA.then(ControlMatrix.of(b, GRID)).repeat(11)).then(ofA),
        flat);
    assertThat(flat.propagator().minus(Evolution.of(sequence).propagator()).norm())
        .isLessThan(1e-13);
  }

  @Test
  void longPulsesAreSummedInWavesWithTheSameResultOnAnyNumberOfThreads() {
    var random = new RandomPulses(4, 8);
    List<PulseSequence> parts = new ArrayList<>();
    for (int k = 0; k < 150; k++) {
      parts.add(random.pulse(10, 1));
    }
    PulseSequence sequence = PulseSequence.concatenate(parts);
    assertSame(ControlMatrix.of(sequence, GRID), ControlMatrix.of(sequence.flattened(), GRID));
    List<double[]> results = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      var pool = new ForkJoinPool(threads);
      results.add(
          pool.submit(() -> FilterFunction.of(sequence.flattened(), GRID).values("driven")).join());
      results.add(
          pool.submit(() -> InfidelityGradient.of(sequence, RandomPulses.NOISE, GRID).values("a"))
              .join());
      pool.shutdown();
    }
    assertThat(results.get(2)).isEqualTo(results.get(0));
    assertThat(results.get(3)).isEqualTo(results.get(1));
  }

  @Test
  void coefficientsExpandTheOperatorInABasis() {
    ControlMatrix matrix = ControlMatrix.of(new RandomPulses(5, 4).pulse(3, 1), GRID);
    Complex[][] coefficients = matrix.coefficients("fixed", Basis.pauli(2));
    double squares = 0;
    for (int k = 0; k < 16; k++) {
      Complex expected = matrix.operator("fixed", 60).times(Basis.pauli(2).get(k)).trace();
      assertThat(coefficients[k][60].minus(expected).abs()).isLessThan(1e-15);
      squares += Math.pow(expected.abs(), 2);
    }
    assertThat(matrix.filterFunction().values("fixed")[60]).isCloseTo(squares, within(1e-14));
  }

  @Test
  void refusesToJoinDifferentGrids() {
    PulseSequence pulse = new RandomPulses(5, 2).pulse(3, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> ControlMatrix.of(pulse, GRID).then(ControlMatrix.of(pulse, Frequencies.of(1, 2))))
        .withMessageContaining("frequencies");
  }

  private static void assertSame(ControlMatrix actual, ControlMatrix expected) {
    assertThat(actual.pulse().sources()).isEqualTo(expected.pulse().sources());
    for (String source : expected.pulse().sources()) {
      for (int k = 0; k < GRID.size(); k++) {
        assertThat(actual.operator(source, k).minus(expected.operator(source, k)).norm())
            .isLessThan(1e-13 * expected.pulse().duration());
      }
    }
  }

  @Test
  void whatCannotFitTheHeapIsRefusedAtOnce() {
    Frequencies many = Frequencies.linear(0, 1, 1_000_000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ControlMatrix.of(new RandomPulses(0, 200).pulse(1, 1), many))
        .withMessageContainingAll("control matrix", "1000000 frequencies", "-Xmx");
    PulseSequence pulse = new RandomPulses(0, 16).pulse(1, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PulseCorrelations.of(pulse.repeat(4000), many))
        .withMessageContainingAll("4000 parts", "-Xmx");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SecondOrderFilterFunction.of(pulse, many, "fixed", "fixed", Basis.gellMann(16)))
        .withMessageContainingAll("second-order", "-Xmx");
  }
}
