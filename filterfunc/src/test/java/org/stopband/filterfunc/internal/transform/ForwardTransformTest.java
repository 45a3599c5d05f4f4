package org.stopband.filterfunc.internal.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.fixtures.RandomPulses;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.simd.Trigonometry;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

/** Each way to sum the segments, against a sinc for each pair of levels in plain arithmetic. */
class ForwardTransformTest {
  private static PulseSequence pulse(int dimension, double[] durations) {
    var random = new RandomPulses(durations.length, dimension);
    var generator = new Random(dimension);
    return PulseSequence.builder()
        .durations(durations)
        .drift(random.hermitian(dimension))
        .control(
            "a", random.hermitian(dimension), generator.doubles(durations.length, -1, 1).toArray())
        .noise(
            "varying", random.hermitian(dimension), generator.doubles(durations.length).toArray())
        .noise("fixed", random.hermitian(dimension))
        .build();
  }

  private static TogglingFrame frame(PulseSequence pulse, double[] omega) {
    return TogglingFrame.cheapest(
        new Eigenframes(Flattening.of(pulse)), new FrequencyBlocks(omega));
  }

  private static ComplexMatrix expected(Eigenframes frames, int source, double omega) {
    int size = frames.dimension;
    ComplexMatrix operator = frames.segments.terms().sources.get(source).matrix().tracelessPart();
    var sum = new ComplexMatrix(size, size);
    for (int segment = 0; segment < frames.count(); segment++) {
      ComplexMatrix local = operator.conjugatedBy(frames.vectors(segment));
      for (int entry = 0; entry < size * size; entry++) {
        double gap = frames.energy(segment, entry / size) - frames.energy(segment, entry % size);
        double sinc = Trigonometry.sinc((omega + gap) * frames.halfStep(segment));
        local.re[entry] *= sinc;
        local.im[entry] *= sinc;
      }
      double phase = omega * frames.midpoint(segment);
      sum.add(
          2 * frames.halfStep(segment) * frames.segments.sensitivities[source][segment],
          local.conjugatedBy(frames.frame(segment)).scaled(Math.cos(phase), Math.sin(phase)));
    }
    return sum;
  }

  private static void assertExact(TogglingFrame frame, int everyNth) {
    Transform actual = ForwardTransform.of(frame);
    for (int source = 0; source < frame.sources; source++) {
      for (int k = 0; k < frame.blocks.size; k += everyNth) {
        ComplexMatrix expected = expected(frame.frames, source, frame.blocks.frequency(k));
        assertThat(actual.operator(source, k).plus(-1, expected).largestPart())
            .isLessThan(3e-15 * frame.frames.duration());
      }
    }
  }

  /** The grid passes several multiples of 2π/Δt. The last case reads the grid in two passes. */
  @ParameterizedTest
  @CsvSource({
    "2, 300, 60, false",
    "2, 256, 900, true",
    "3, 121, 400, true",
    "4, 12, 400, false",
    "5, 127, 300, true",
    "25, 61, 250, true",
    "3, 128, 3200, true"
  })
  void equalStepsAreSummedDirectlyOrOnAGrid(int dimension, int count, int points, boolean gridded) {
    double[] durations = new double[count];
    Arrays.fill(durations, 0.125);
    TogglingFrame frame =
        frame(
            pulse(dimension, durations), Frequencies.linear(0, 64 * Math.PI, points + 1).values());
    assertThat(frame.closedForm).isEmpty();
    assertThat(GriddedSum.cost(frame) < frame.directCost()).isEqualTo(gridded);
    assertExact(frame, dimension > 5 ? 83 : points / 40 + 1);
  }

  /** Nine levels have too many transitions for one product. */
  @ParameterizedTest
  @CsvSource({
    "2, 45, 0.3, true",
    "2, 3, 900, true",
    "3, 21, 2, true",
    "4, 30, 0.01, false",
    "4, 30, 8, true",
    "8, 9, 400, true",
    "9, 9, 400, true",
    "9, 9, 0.2, false"
  })
  void unequalStepsTakeASeriesOrTheClosedForm(
      int dimension, int count, double step, boolean closed) {
    double[] durations = new Random(count).doubles(count, step / 2, step).toArray();
    TogglingFrame frame =
        frame(pulse(dimension, durations), Frequencies.logarithmic(1e-7, 30, 100).values());
    assertThat(frame.closedForm).hasSize(closed ? count : 0);
    assertExact(frame, 3);
  }

  /** Levels are degenerate, gaps repeat and symmetry forbids transitions, exactly or nearly. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-15, 1e-13, 1e-9})
  void pulsesBetweenLongWaitsAreExactAtResonance(double splitting) {
    double[] durations = new Random(1).doubles(19, 3, 8).toArray();
    double[] amplitudes = new double[durations.length];
    for (int k = 1; k < durations.length; k += 2) {
      durations[k] = k == 7 ? 0 : 0.04;
      amplitudes[k] = Math.PI / 0.04;
    }
    Operator one = Operator.identity(2);
    PulseSequence pulse =
        PulseSequence.builder()
            .durations(durations)
            .drift(
                Pauli.Z.tensor(Pauli.Z)
                    .times(3)
                    .plus(one.tensor(Pauli.X).times(4))
                    .plus(Pauli.Y.tensor(one).times(splitting)))
            .control("x", Pauli.X.tensor(one).times(0.5), amplitudes)
            .noise("first", Pauli.Z.tensor(one).times(0.5))
            .noise("second", one.tensor(Pauli.Z).times(0.5))
            .build();
    assertExact(
        frame(pulse, new double[] {0, 1e-9, 1, 9.5, 10 - 1e-9, 10, 10 + 1e-13, 10.3, 70, 1e4}), 1);
  }

  @Test
  void aLadderOfManyLevelsHasOneAngle() {
    Operator lowering = Ladder.annihilation(30);
    PulseSequence pulse =
        PulseSequence.builder()
            .durations(5, 7, 3)
            .drift(lowering.adjoint().times(lowering))
            .noise("position", lowering.plus(lowering.adjoint()).times(0.1))
            .build();
    assertExact(frame(pulse, new double[] {0, 0.5, 1, 20}), 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 64, 65, 101, 102})
  void theWindowInterpolatesEveryWaveToRounding(int count) {
    var window = new GridWindow(count);
    for (double u : new double[] {0, 1e-15, 0.3, 0.5, 1 - 1e-9}) {
      for (int n = 0; n <= count / 2; n++) {
        double sum = 0;
        for (int k = 1 - window.reach; k <= window.reach; k++) {
          sum += window.value(u - k) * Math.cos(2 * Math.PI * n * (k - u) / window.points);
        }
        assertThat(sum / window.transform(n)).isCloseTo(1, within(5e-15));
      }
    }
  }

  /**
   * Adaptive integrals take 2⁻⁵¹ of its ceiling for the error of B̃. For a sign that flips with
   * some bits of the segment's index, the sum is a product over the bits, which keeps its digits
   * however well it cancels.
   */
  @ParameterizedTest
  @ValueSource(ints = {0b10000000, 0b11000000, 0b11100000, 0b01010000, 0b11111111})
  void slowNoiseCancelsOnTheGridAsWellAsIntegralsAssume(int flips) {
    double[] signs = new double[256];
    Arrays.setAll(signs, k -> 1 - 2 * (Integer.bitCount(k & flips) & 1));
    PulseSequence pulse =
        PulseSequence.builder().duration(1).segments(256).noise("z", Pauli.Z, signs).build();
    double[] omega = Frequencies.logarithmic(1e-20, 0.1, 96).values();
    TogglingFrame frame =
        new TogglingFrame(new Eigenframes(Flattening.of(pulse)), new FrequencyBlocks(omega), 1);
    double[][] tiles = frame.blocks.newTiles(frame.rows);
    GriddedSum.addTo(frame, tiles);
    double worst = 0;
    for (int k = 0; k < omega.length; k++) {
      double expected = Trigonometry.sinc(omega[k] / 512);
      for (int bit = 1; bit < 256; bit *= 2) {
        expected *=
            (flips & bit) == 0 ? Math.cos(omega[k] * bit / 512) : Math.sin(omega[k] * bit / 512);
      }
      double[] tile = tiles[k / 48];
      worst = Math.max(worst, Math.abs(Math.hypot(tile[k % 48], tile[48 + k % 48]) - expected));
    }
    assertThat(worst).isLessThan(0x1p-51);
  }
}
