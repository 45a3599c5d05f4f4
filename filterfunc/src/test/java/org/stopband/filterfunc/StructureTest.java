package org.stopband.filterfunc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stopband.dynamics.Evolution;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.fixtures.RandomSequences;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Register;
import org.stopband.pulse.Sensitivity;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;

/** Every structured route equals the flattened pulse. */
class StructureTest {
  private static final Frequencies GRID = Frequencies.of(0, 0.3, 2, 11);

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomSequenceEqualsItsFlattening(int seed) {
    PulseSequence sequence = new RandomSequences(seed).sequence(3);
    PulseSequence flat = sequence.flattened();
    assertSame(sequence, flat);
    assertThat(sequence.segmentCount()).isEqualTo(flat.durations().length);
    assertThat(flat.duration()).isCloseTo(sequence.duration(), within(1e-13));
    double time = 0.617 * sequence.duration();
    assertThat(
            Evolution.of(sequence).propagatorAt(time).minus(Oracle.propagator(flat, time)).norm())
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void slicesJoinToTheWhole(int seed) {
    PulseSequence sequence = new RandomSequences(seed).sequence(2).repeat(1 + seed % 12);
    var random = new Random(seed);
    double[] edges = sequence.times();
    // One cut lies on an edge, where a gate may sit, and one lies anywhere.
    double[] cuts =
        DoubleStream.of(
                0,
                edges[random.nextInt(edges.length)],
                random.nextDouble() * sequence.duration(),
                sequence.duration())
            .sorted()
            .toArray();
    List<PulseSequence> slices =
        IntStream.range(0, 3)
            .filter(k -> cuts[k + 1] - cuts[k] > 1e-9)
            .mapToObj(k -> sequence.slice(cuts[k], cuts[k + 1]))
            .toList();
    assertSame(PulseSequence.concatenate(slices), sequence);
    assertThat(slices).allMatch(slice -> slice.sources().equals(sequence.sources()));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noiseAddedAfterwardsActsThroughout(int seed) {
    var random = new RandomPulses(seed, 2);
    PulseSequence sequence = new RandomSequences(seed).sequence(2);
    Operator local = random.hermitian(3).onSubsystem(1, sequence.dims());
    Operator coupling = random.hermitian(sequence.dimension());
    UnaryOperator<PulseSequence> add =
        pulse ->
            pulse
                .withNoise("local", local, 2)
                .withNoise("coupling", coupling)
                .withNoise(
                    "follows", local, Sensitivity.proportionalTo(sequence.controls().get(0)));
    assertSame(add.apply(sequence), add.apply(sequence.flattened()));
    assertSame(sequence.withNoise("local", local), sequence.flattened().withNoise("local", local));
  }

  @Test
  void placingAndReorderingPermuteTheOperators() {
    PulseSequence pair = new RandomPulses(1, 4).builder(3, 1).dims(2, 2).build();
    Operator small = ControlMatrix.of(pair, GRID).operator("fixed", 2);
    Operator swapped = small.times(Gates.SWAP).adjoint().times(Gates.SWAP).adjoint();
    assertThat(
            ControlMatrix.of(pair.reordered(1, 0), GRID).operator("fixed", 2).minus(swapped).norm())
        .isLessThan(1e-15);
    PulseSequence placed = Register.of(3, 2, 2).place(pair, 2, 1);
    assertThat(
            ControlMatrix.of(placed, GRID)
                .operator("fixed_2_1", 2)
                .minus(Operator.identity(3).tensor(swapped))
                .norm())
        .isLessThan(1e-15);
    assertThat(placed.reordered(1, 2, 0).dims()).containsExactly(2, 2, 3);
    assertThat(
            ControlMatrix.of(placed.reordered(1, 2, 0), GRID)
                .operator("fixed_1_0", 2)
                .minus(swapped.tensor(Operator.identity(3)))
                .norm())
        .isLessThan(1e-15);
  }

  @Test
  void aTrillionRepeatsStayStructuredOnARegister() {
    PulseSequence once = new RandomPulses(2, 2).pulse(2, 1);
    PulseSequence train = once.repeat(1_000_000_000_000L);
    Register register = Register.of(2, 2, 2, 2);
    PulseSequence both =
        register
            .sideBySide(register.place(train, 3), register.place(once, 0))
            .withNoise("idle", Gates.H.onSubsystem(1, new int[] {2, 2, 2, 2}));
    Frequencies still = Frequencies.of(0);
    assertThat(
            FilterFunction.of(both, still).values("fixed_3")[0]
                / FilterFunction.of(train, still).values("fixed")[0])
        .isCloseTo(8, within(1e-12));
    assertThat(FilterFunction.of(both.slice(1e6, 3e6), still).values("idle")[0] / 4e12)
        .isCloseTo(16, within(1e-12));
  }

  static void assertSame(PulseSequence actual, PulseSequence expected) {
    ControlMatrix got = ControlMatrix.of(actual, GRID);
    ControlMatrix wanted = ControlMatrix.of(expected, GRID);
    assertThat(actual.sources()).isEqualTo(expected.sources());
    assertThat(got.propagator().minus(wanted.propagator()).norm()).isLessThan(1e-11);
    for (String source : expected.sources()) {
      for (int k = 0; k < GRID.size(); k++) {
        assertThat(got.operator(source, k).minus(wanted.operator(source, k)).norm())
            .as(source)
            .isLessThan(1e-12 * expected.duration());
      }
    }
  }
}
