package org.stopband.filterfunc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.Evolution;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.fixtures.RandomSequences;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Register;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Channel;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Distance;
import org.stopband.quantum.Fidelity;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

class ErrorProcessTest {
  private static final Frequencies GRID = Frequencies.linear(0, 9, 55);
  private static final NoiseModel NOISE =
      RandomPulses.NOISE.withCrossSpectrum(
          "fixed", "driven", omega -> Complex.polar(3e-4 / Math.sqrt(1 + omega), omega));

  private static double[] flat(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "3, 9", "5, 1"})
  void theSecondOrderFilterFunctionEqualsNestedQuadrature(int dimension, double step) {
    PulseSequence pulse = new RandomPulses(dimension, dimension).pulse(3, step);
    Basis basis = Basis.gellMann(dimension);
    Frequencies omega = Frequencies.of(0, 0.7, 12 / step);
    var second = SecondOrderFilterFunction.of(pulse, omega, "fixed", "driven", basis);
    for (int frequency = 0; frequency < 3; frequency++) {
      Complex expected =
          Oracle.orderedTransform(
              pulse, "fixed", basis.get(1), "driven", basis.get(3), omega.values()[frequency]);
      assertThat(second.values(1, 3)[frequency].minus(expected).abs())
          .isLessThan(1e-13 * step * step);
    }
  }

  @Test
  void bothTimeOrdersAddUpToTheGeneralisedFilterFunction() {
    PulseSequence pulse = new RandomPulses(1, 2).pulse(4, 300);
    Frequencies omega = Frequencies.logarithmic(1e-6, 1e3, 60);
    Basis basis = Basis.pauli(1);
    FilterFunction filter = FilterFunction.of(pulse, omega);
    Complex[] forward =
        SecondOrderFilterFunction.of(pulse, omega, "fixed", "driven", basis).values(1, 2);
    Complex[] backward =
        SecondOrderFilterFunction.of(pulse, omega, "driven", "fixed", basis).values(2, 1);
    for (int k = 0; k < omega.size(); k++) {
      assertThat(
              forward[k]
                  .plus(backward[k].conjugate())
                  .minus(filter.generalized("fixed", "driven", basis, 1, 2)[k])
                  .abs())
          .isLessThan(1e-9);
      Complex trace = new Complex(0, 0);
      for (int element = 0; element < 4; element++) {
        trace = trace.plus(filter.generalized("fixed", "driven", basis, element, element)[k]);
      }
      assertThat(trace.minus(filter.crossTerm("fixed", "driven")[k]).abs()).isLessThan(1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theCumulantIsItsDoubleCommutator(int dimension) {
    var random = new RandomPulses(dimension, dimension);
    Basis basis = Basis.completing(List.of(random.hermitian(dimension)));
    ErrorProcess process = ErrorProcess.secondOrder(random.pulse(3, 2), NOISE, GRID);
    double[][] shifts = process.frequencyShifts(basis);
    double[][] cumulant = process.cumulant(basis);
    for (int j = 0; j < basis.size(); j++) {
      Operator image = Operator.zero(dimension);
      for (int k = 0; k < basis.size(); k++) {
        for (int l = 0; l < basis.size(); l++) {
          image =
              image.minus(
                  basis
                      .get(k)
                      .commutator(basis.get(l).commutator(basis.get(j)))
                      .times(shifts[k][l]));
        }
      }
      for (int i = 0; i < basis.size(); i++) {
        assertThat(cumulant[i][j]).isCloseTo(basis.expand(image)[i].real(), within(1e-17));
      }
    }
    assertThat(Channel.isConditionallyCompletelyPositive(cumulant, basis)).isTrue();
  }

  @Test
  void theChannelIsTheAverageOverStaticNoise() {
    var random = new RandomPulses(5, 3);
    Operator bath = random.hermitian(3);
    double deviation = 1e-4;
    DoubleFunction<PulseSequence> shifted =
        shift ->
            new RandomPulses(6, 3)
                .builder(3, 1)
                .drift(bath.times(shift))
                .noise("bath", bath)
                .build();
    Operator state = random.unitary(3).times(Ket.basisState(3, 0)).density();
    Operator average = Operator.zero(3);
    for (double sign : new double[] {-1, 1}) {
      average =
          average.plus(
              Channel.of(Evolution.of(shifted.apply(sign * deviation)).propagator())
                  .apply(state)
                  .times(0.5));
    }
    Channel ideal = Channel.of(Evolution.of(shifted.apply(0)).propagator());
    NoiseModel noise = NoiseModel.of("bath", Spectrum.quasiStatic(deviation));
    double error = average.minus(ideal.apply(state)).norm();
    assertThat(
            ErrorProcess.secondOrder(shifted.apply(0), noise, Band.all())
                .channel()
                .then(ideal)
                .apply(state)
                .minus(average)
                .norm())
        .isLessThan(1e-5 * error);
    assertThat(
            ErrorProcess.firstOrder(shifted.apply(0), noise, Band.all())
                .channel()
                .then(ideal)
                .apply(state)
                .minus(average)
                .norm())
        .isGreaterThan(1e-2 * error);
  }

  @Test
  void whiteDephasingIsExactAtAnyStrength() {
    var idle = PulseSequence.builder().durations(2).noise("z", Z.times(0.5)).build();
    Channel channel =
        ErrorProcess.firstOrder(idle, NoiseModel.of("z", Spectrum.white(3)), Band.all()).channel();
    assertThat(X.expectation(channel.apply(Ket.of("+").density())))
        .isCloseTo(Math.exp(-1.5), within(1e-14));
    assertThatIllegalStateException()
        .isThrownBy(() -> ErrorProcess.firstOrder(idle, NoiseModel.none(), GRID).frequencyShifts());
  }

  @Test
  void theChannelGivesItsDiamondDistanceAndFidelityInOneCallEach() {
    var idle = PulseSequence.builder().durations(2).noise("z", Z.times(0.5)).build();
    Channel error =
        ErrorProcess.secondOrder(idle, NoiseModel.of("z", Spectrum.white(0.02)), Band.all())
            .channel();
    // Coherence decays by exp(−S τ/4), as it does if Z strikes with this probability.
    double flip = -Math.expm1(-0.01) / 2;
    assertThat(Distance.diamond(Channel.identity(2), error).value())
        .isCloseTo(flip, withinPercentage(1e-6));
    assertThat(Fidelity.averageGate(Operator.identity(2), error))
        .isCloseTo(1 - 2 * flip / 3, within(1e-14));
  }

  @Test
  void decayAmplitudesGiveEveryInfidelityUnderEveryRule() {
    var random = new RandomPulses(7, 3);
    PulseSequence pulse = random.pulse(3, 1).then(random.pulse(2, 1).repeat(2));
    NoiseModel noise = RandomPulses.NOISE.withCorrelation("fixed", "driven", -0.6);
    Ket state = random.unitary(3).times(Ket.basisState(3, 0));
    for (FrequencyRule rule : List.of(GRID, Band.all())) {
      ErrorProcess process = ErrorProcess.firstOrder(pulse, noise, rule);
      double[][] decay = process.decayAmplitudes();
      Infidelity infidelity = Infidelity.of(pulse, noise, rule);
      assertThat(IntStream.range(0, 9).mapToDouble(k -> decay[k][k]).sum() / 3)
          .isCloseTo(infidelity.total(), withinPercentage(1e-9));
      assertThat(
              Oracle.relativeError(
                  flat(ErrorProcess.secondOrder(pulse, noise, rule).decayAmplitudes()),
                  flat(decay)))
          .isLessThan(1e-7);
      assertThat(1 - Fidelity.averageGate(Channel.identity(3), process.channel()))
          .isCloseTo(infidelity.averageGate(), withinPercentage(0.2));
      assertThat(1 - Fidelity.state(state, process.channel().apply(state.density())))
          .isCloseTo(Infidelity.ofState(state, pulse, noise, rule).total(), withinPercentage(0.2));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void structuredRoutesEqualTheFlattenedPulse(int seed) {
    PulseSequence sequence = new RandomSequences(seed).sequence(2).withSubspace(0, 1, 3, 4);
    NoiseModel apart =
        NOISE.with("fixed_0", Spectrum.white(1e-3)).with("fixed_1", Spectrum.white(2e-3));
    NoiseModel noise = seed % 2 == 0 ? apart : apart.withCorrelation("fixed_1", "fixed_0", 0.5);
    assertThat(
            Oracle.relativeError(
                flat(ErrorProcess.secondOrder(sequence, noise, GRID).frequencyShifts()),
                flat(
                    ErrorProcess.secondOrder(sequence.flattened(), noise, GRID).frequencyShifts())))
        .isLessThan(1e-12);
    NoiseModel white = noise.only("fixed_0", "fixed_1");
    assertThat(Infidelity.of(sequence, white).total())
        .isCloseTo(Infidelity.of(sequence.flattened(), white).total(), withinPercentage(1e-9));
  }

  /** The tests run in a heap of 1 GB. */
  @Test
  void fourIndependentQubitsHaveTheProductOfTheirProcesses() {
    PulseSequence one = new RandomPulses(8, 2).pulse(3, 1);
    Register register = Register.of(2, 2, 2, 2);
    PulseSequence four =
        register.assemble(new PulseSequence[][] {{one}, {one}, {one}, {one}}).flattened();
    Spectrum spectrum = Spectrum.white(0.05);
    double[][] small =
        ErrorProcess.secondOrder(one, NoiseModel.of("fixed", spectrum), GRID).transferMatrix();
    double[][] large =
        ErrorProcess.secondOrder(
                four, NoiseModel.of("fixed_0", spectrum).with("fixed_3", spectrum), GRID)
            .transferMatrix();
    for (int entry = 0; entry < 256 * 256; entry += 7) {
      int i = entry / 256;
      int j = entry % 256;
      double expected =
          (i / 4 % 16 == j / 4 % 16 ? 1 : 0) * small[i / 64][j / 64] * small[i % 4][j % 4];
      assertThat(large[i][j]).isCloseTo(expected, within(1e-14));
    }
  }

  @Test
  void correlationsSumToTheWholeAndShowAnEcho() {
    var random = new RandomPulses(9, 3);
    PulseSequence a = random.builder(2, 1).subspace(0, 2).build();
    PulseSequence b = random.pulse(3, 1);
    FilterFunction filter =
        ControlMatrix.of(a, GRID)
            .then(ControlMatrix.of(b, GRID))
            .then(ControlMatrix.of(a, GRID))
            .filterFunction();
    PulseCorrelations correlations = filter.correlations();
    Complex sum = new Complex(0, 0);
    for (int k = 0; k < 9; k++) {
      sum = sum.plus(correlations.values(k / 3, k % 3, "fixed", "driven")[50]);
    }
    assertThat(sum.minus(filter.crossTerm("fixed", "driven")[50]).abs()).isLessThan(1e-15);
    assertThat(Arrays.stream(flat(correlations.infidelities(NOISE))).sum())
        .isCloseTo(filter.infidelity(NOISE).total(), withinPercentage(1e-11));
    double[][] adaptive =
        PulseCorrelations.infidelities(filter.pulse(), RandomPulses.NOISE, Band.all());
    assertThat(Arrays.stream(flat(adaptive)).sum())
        .isCloseTo(
            Infidelity.of(filter.pulse(), RandomPulses.NOISE).total(), withinPercentage(1e-9));
    assertThat(adaptive[0][0])
        .isCloseTo(Infidelity.of(a, RandomPulses.NOISE).total(), withinPercentage(1e-3));

    var wait = PulseSequence.builder().durations(1).noise("z", Z.times(0.5)).build();
    double[][] echo =
        PulseCorrelations.infidelities(
            wait.then(PulseSequence.gate(X)).repeat(2),
            NoiseModel.of("z", Spectrum.quasiStatic(2)),
            Band.all());
    assertThat(flat(echo)).containsExactly(new double[] {1, -1, -1, 1}, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(ints = {23, 24, 50, 203})
  void runsOfSegmentsEqualTheSegmentsOneByOne(int segments) {
    PulseSequence pulse = new RandomPulses(segments, 3).pulse(segments, 1);
    double[] edges = pulse.times();
    PulseSequence joined =
        PulseSequence.concatenate(
            IntStream.range(0, segments)
                .mapToObj(k -> pulse.slice(edges[k], edges[k + 1]))
                .toList());
    assertThat(
            Oracle.relativeError(
                flat(ErrorProcess.secondOrder(pulse, NOISE, GRID).frequencyShifts()),
                flat(ErrorProcess.secondOrder(joined, NOISE, GRID).frequencyShifts())))
        .isLessThan(1e-12);
  }
}
