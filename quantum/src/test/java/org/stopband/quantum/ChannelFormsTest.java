package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.ChannelTest.assertRefused;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stopband.quantum.internal.Dims;

class ChannelFormsTest {
  private final Random random = new Random(1);

  private static void assertClose(Operator actual, Operator expected) {
    assertThat(actual.dims()).isEqualTo(expected.dims());
    assertThat(actual.minus(expected).norm()).isLessThan(1e-12);
  }

  private static void assertClose(Channel actual, Channel expected) {
    assertClose(actual.choi(), expected.choi());
  }

  @Test
  void everyFormReturnsTheChannel() {
    for (int[] dims : new int[][] {{1}, {2}, {3}, {2, 2}, {2, 3}}) {
      int size = Dims.superoperatorSize(dims);
      for (int rank : new int[] {1, Math.min(2, size), Math.min(9, size)}) {
        Channel channel = Channel.random(random, rank, dims);
        assertThat(channel.isTracePreserving()).isTrue();
        assertThat(channel.kraus()).hasSize(rank);
        assertClose(Channel.ofKraus(channel.kraus()), channel);
        assertClose(Channel.ofChoi(channel.choi()), channel);
        assertClose(Channel.ofNaturalMatrix(channel.naturalMatrix()), channel);
        assertClose(Channel.ofStinespring(channel.stinespring(), dims.length), channel);
        assertClose(
            Channel.ofTransferMatrix(channel.transferMatrix(), Basis.defaultFor(dims)), channel);
      }
    }
    assertClose(Channel.ofChoi(Channel.identity(3).choi().withDims(9)), Channel.identity(3));
  }

  /** Row 1 of kraus_to_super and of to_choi, and average_gate_fidelity, from QuTiP 4.7.1. */
  @Test
  void conventionsMatchQutip() {
    Channel channel = Channel.amplitudeDamping(0.2).then(Channel.of(Gates.rx(0.7)));
    Operator natural = channel.naturalMatrix();
    assertThat(natural.real()[1])
        .containsExactly(
            new double[] {0, 0.7892614200655063, 0.1051657709344097, 0}, within(1e-14));
    assertThat(natural.imaginary()[1])
        .containsExactly(
            new double[] {-0.3221088436188456, 0, 0, 0.1932653061713073}, within(1e-14));
    assertThat(channel.choi().imaginary()[1])
        .containsExactly(
            new double[] {-0.3221088436188456, 0, 0, -0.2881029081942352}, within(1e-14));
    assertThat(Fidelity.averageGate(Gates.rx(0.7), channel))
        .isCloseTo(0.9314757303333056, within(1e-14));
  }

  @Test
  void krausOperatorsAreFewestButKeepAWeakError() {
    assertThat(Channel.ofKraus(List.of(X.times(0.6), X.times(0.8))).kraus()).hasSize(1);
    assertThat(Channel.pauli(1e-12, 0, 0).kraus()).hasSize(2);
    assertThat(Channel.ofKraus(List.of(Operator.zero(2))).kraus())
        .containsExactly(Operator.zero(2));
    assertThat(
            Channel.pauli(0.1, 0.3, 0.2).kraus().stream()
                .mapToDouble(k -> k.norm() * k.norm() / 2)
                .toArray())
        .containsExactly(new double[] {0.4, 0.3, 0.2, 0.1}, within(1e-14));
    for (int trial = 0; trial < 100; trial++) {
      int dimension = 2 + trial % 3;
      assertThat(
              Channel.random(random, 1, dimension)
                  .then(Channel.random(random, 2, dimension))
                  .kraus())
          .hasSize(2);
    }
  }

  @Test
  void theDilationGivesBothOutputs() {
    Channel channel = Channel.random(random, 4, 3);
    Operator state = States.randomDensity(random, 2, 3);
    Operator unitary = channel.stinespring();
    Operator joint =
        unitary.times(state.tensor(Ket.basisState(4, 0).density())).times(unitary.adjoint());
    assertClose(joint.reducedTo(0), channel.apply(state));
    assertClose(joint.reducedTo(1), channel.environmentOutput(state));
    assertClose(Channel.ofStinespring(Gates.CNOT, 1), Channel.dephasing(1, 2));
    assertClose(Channel.ofStinespring(Gates.CNOT, 0), Channel.identity(2));
  }

  @Test
  void aLocalChannelEqualsItsEmbeddedKrausOperators() {
    int[] dims = {3, 2, 2, 2, 2};
    int[] subsystems = {2, 0};
    List<Operator> kraus = new RandomOperators(2, 2, 3).kraus(3);
    Channel large = Channel.ofKraus(kraus);
    Operator input = new RandomOperators(3, dims).general();
    Operator expected = Operator.zero(dims);
    for (Operator operator : kraus) {
      Operator embedded = operator.onSubsystems(subsystems, dims);
      expected = expected.plus(embedded.times(input).times(embedded.adjoint()));
    }
    assertClose(large.apply(input, subsystems), expected);
    assertClose(
        Channel.amplitudeDamping(1).apply(Ket.of("+11111111"), 3), Ket.of("+11011111").density());
    assertClose(Channel.of(X).apply(Ket.of("0")), Ket.of("1").density());
  }

  @Test
  void tensorDualAndMixtureFollowTheirDefinitions() {
    Channel first = Channel.random(random, 3, 2);
    Channel second = Channel.random(random, 2, 3);
    Operator state = States.randomDensity(random, 6, 2, 3);
    Channel both = first.tensor(second);
    assertClose(both.apply(state), second.apply(first.apply(state, 0), 1));
    Operator observable = new RandomOperators(4, 2, 3).hermitian();
    assertThat(both.dual().apply(observable).expectation(state))
        .isCloseTo(observable.expectation(both.apply(state)), within(1e-13));
    assertClose(
        Channel.ofMixture(
            new double[] {0.7, 0.1, 0.2}, List.of(Channel.of(I), Channel.of(X), Channel.of(Z))),
        Channel.pauli(0.1, 0, 0.2));
  }

  @Test
  void namedChannelsHaveTheirClosedForms() {
    Operator state = States.randomDensity(random, 3, 2, 3);
    assertClose(
        Channel.depolarizing(0.3, 2, 3).apply(state),
        state.times(0.7).plus(Operator.identity(6).times(0.05)));
    Operator diagonal =
        Operator.diagonal(IntStream.range(0, 6).mapToDouble(k -> state.get(k, k).real()).toArray());
    assertClose(
        Channel.dephasing(0.3, 2, 3).apply(state), state.times(0.7).plus(diagonal.times(0.3)));
    assertClose(Channel.depolarizing(0.4, 2), Channel.pauli(0.1, 0.1, 0.1));
    assertClose(Channel.dephasing(0.4, 2), Channel.pauli(0, 0, 0.2));
    Channel down =
        Channel.ofKraus(
            List.of(Operator.diagonal(1, 0.8), Operator.of(new double[][] {{0, 0.6}, {0, 0}})));
    Channel up = Channel.of(X).then(down).then(Channel.of(X));
    assertClose(
        Channel.amplitudeDamping(0.36, 0.1),
        Channel.ofMixture(new double[] {0.9, 0.1}, List.of(down, up)));
    Channel product = Channel.pauli(0.1, 0, 0).tensor(Channel.pauli(0, 0.2, 0));
    assertClose(Channel.pauli(Map.of("XI", 0.08, "IY", 0.18, "XY", 0.02)), product);
    assertClose(Channel.pauli(Map.of("II", 0.72, "XI", 0.08, "IY", 0.18, "XY", 0.02)), product);
  }

  @Test
  void randomChannelsRepeatAndAverageToFullDepolarizing() {
    assertThat(Channel.random(new Random(5), 2, 3).choi())
        .isEqualTo(Channel.random(new Random(5), 2, 3).choi());
    Operator sum = Operator.zero(2, 2);
    for (int k = 0; k < 2000; k++) {
      sum = sum.plus(Channel.random(random, 2, 2).choi());
    }
    // The standard deviation of this norm is about 0.025.
    assertThat(sum.times(1.0 / 2000).minus(Channel.depolarizing(1, 2).choi()).norm())
        .isLessThan(0.06);
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    Channel qubit = Channel.identity(2);
    Channel transpose = Channel.ofChoi(Gates.SWAP);
    assertRefused(transpose::kraus, "completely positive", "eigenvalue -");
    assertRefused(
        Channel.ofKraus(List.of(I.times(0.5)))::stinespring, "preserves the trace", "0.25");
    assertRefused(() -> Channel.ofChoi(Operator.identity(2, 3)), "twice", "[2, 3]");
    assertRefused(() -> Channel.ofChoi(Operator.identity(5)), "d² levels", "[5]");
    assertRefused(() -> Channel.ofChoi(Gates.ISWAP), "Choi matrix must be Hermitian");
    assertRefused(
        () -> Channel.ofNaturalMatrix(Gates.CZ.times(Complex.I)), "keep operators Hermitian");
    assertRefused(() -> Channel.ofStinespring(Gates.CZ.times(2), 1), "unitary");
    assertRefused(() -> Channel.ofStinespring(Gates.CZ, 0, 1), "environment must leave out");
    assertRefused(() -> Channel.ofMixture(new double[] {0.5}, List.of(qubit)), "add up to 0.5");
    assertRefused(
        () -> Channel.ofMixture(new double[] {1}, List.of(qubit, qubit)), "2 were expected");
    assertRefused(
        () -> Channel.ofMixture(new double[] {-1, 2}, List.of(qubit, qubit)), "channel 0", "-1");
    assertRefused(
        () -> Channel.ofMixture(new double[] {1, 0}, List.of(qubit, Channel.identity(3))),
        "channel 1",
        "[3]");
    assertRefused(() -> Channel.depolarizing(1.5, 2), "0 to 1", "1.5");
    assertRefused(() -> Channel.dephasing(Double.NaN, 2), "0 to 1", "NaN");
    assertRefused(() -> Channel.amplitudeDamping(0.1, 2), "excited population");
    assertRefused(() -> Channel.pauli(Map.of()), "at least one");
    assertRefused(() -> Channel.pauli(Map.of("X", 0.1, "XX", 0.1)), "same length");
    assertRefused(() -> Channel.pauli(Map.of("Q", 0.1)), "'Q'");
    assertRefused(() -> Channel.pauli(Map.of("X", 0.75, "Z", 0.75)), "at most 1", "1.5");
    assertRefused(() -> Channel.pauli(Map.of("I", 0.5, "Z", 0.25)), "identity", "0.75");
    assertRefused(() -> Channel.random(random, 5, 2), "1 to d² = 4", "5");
    assertRefused(() -> qubit.apply(Gates.CZ, 2), "0 to 1", "[2]");
    assertRefused(() -> qubit.apply(Operator.identity(2, 3), 1), "dims [2]", "[3]");
    assertRefused(() -> qubit.apply(Ket.of("00")), "the ket");
    assertRefused(() -> qubit.environmentOutput(Gates.CZ), "dims [2]");
    assertRefused(() -> Channel.identity(16).tensor(Channel.identity(16)), "at most 215");
  }
}
