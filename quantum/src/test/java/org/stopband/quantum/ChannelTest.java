package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.OperatorTest.assertClose;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ChannelTest {
  private static final List<int[]> SPACES =
      List.of(new int[] {1}, new int[] {2}, new int[] {3}, new int[] {2, 2}, new int[] {2, 3});

  private static final Channel TRANSPOSE =
      Channel.ofTransferMatrix(Operator.diagonal(1, 1, -1, 1).real(), Basis.pauli(1));

  static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  private static Operator krausSum(List<Operator> kraus, Operator input) {
    return kraus.stream()
        .map(operator -> operator.times(input).times(operator.adjoint()))
        .reduce(Operator.zero(input.dims()), Operator::plus);
  }

  private static double[][] traces(UnaryOperator<Operator> map, Basis basis) {
    double[][] matrix = new double[basis.size()][basis.size()];
    for (int j = 0; j < basis.size(); j++) {
      Complex[] column = basis.expand(map.apply(basis.get(j)));
      for (int i = 0; i < basis.size(); i++) {
        matrix[i][j] = column[i].real();
      }
    }
    return matrix;
  }

  @Test
  void namedChannelsMatchTheirClosedForms() {
    Channel damping = Channel.amplitudeDamping(0.2);
    Operator excited = Ket.of("1").density();
    assertThat(Z.expectation(damping.apply(excited))).isCloseTo(-0.6, within(1e-14));
    assertThat(Z.expectation(damping.then(damping).apply(excited))).isCloseTo(-0.28, within(1e-14));
    Channel flips = Channel.pauli(0.01, 0.02, 0.03);
    assertThat(Fidelity.averageGate(Channel.identity(2), flips)).isCloseTo(0.96, within(1e-14));
    assertClose(Channel.pauli(1, 0, 0).choi(), Channel.of(X).choi());
    assertClose(Channel.pauli(0, 1, 0).choi(), Channel.of(Y).choi());
    assertClose(Channel.pauli(0, 0, 1).choi(), Channel.of(Z).choi());
    assertClose(
        Channel.of(Gates.rz(0.3)).apply(X), X.times(Math.cos(0.3)).plus(Y.times(Math.sin(0.3))));
  }

  @Test
  void everyFormAgreesWithTheKrausSum() {
    for (int[] dims : SPACES) {
      var random = new RandomOperators(1, dims);
      List<Operator> kraus = random.kraus(3);
      Channel channel = Channel.ofKraus(kraus);
      Operator input = random.general();
      assertThat(channel.dims()).isEqualTo(dims);
      assertClose(channel.apply(input), krausSum(kraus, input));
      assertClose(
          Operator.of(channel.transferMatrix()),
          Operator.of(traces(element -> krausSum(kraus, element), Basis.defaultFor(dims))));
      Basis basis = random.basis();
      double[][] matrix = traces(element -> krausSum(kraus, element), basis);
      assertClose(Operator.of(channel.transferMatrix(basis)), Operator.of(matrix));
      assertClose(Channel.ofTransferMatrix(matrix, basis).choi(), channel.choi());
      assertThat(channel.isCompletelyPositive()).isTrue();
      assertThat(channel.isTracePreserving()).isTrue();
    }
  }

  @Test
  void choiMatrixHasTheInputFirstAndTraceD() {
    List<Operator> kraus = new RandomOperators(2, 3).kraus(2);
    Operator expected = Operator.zero(3, 3);
    for (int k = 0; k < 9; k++) {
      double[][] rows = new double[3][3];
      rows[k / 3][k % 3] = 1;
      expected = expected.plus(Operator.of(rows).tensor(krausSum(kraus, Operator.of(rows))));
    }
    Operator choi = Channel.ofKraus(kraus).choi();
    assertClose(choi, expected);
    assertThat(choi.dims()).containsExactly(3, 3);
    assertThat(choi.trace().real()).isCloseTo(3, within(1e-13));
  }

  @Test
  void fourQubitsComposeInOrderAndSurviveAChangeOfBasis() {
    var random = new RandomOperators(3, 2, 2, 2, 2);
    List<Operator> first = random.kraus(2);
    List<Operator> second = random.kraus(3);
    Basis basis = Basis.gellMann(16);
    Channel both = Channel.ofKraus(first).then(Channel.ofKraus(second));
    Channel restored = Channel.ofTransferMatrix(both.transferMatrix(basis), basis);
    Operator input = random.unitary().times(0.25);
    assertClose(restored.apply(input), krausSum(second, krausSum(first, input)));
    assertThat(restored.isCompletelyPositive()).isTrue();
    assertThat(Channel.identity(2, 2, 2, 2).isCompletelyPositive()).isTrue();
  }

  @Test
  void propertiesAreToldApart() {
    Channel damping = Channel.amplitudeDamping(0.2);
    assertThat(damping.isUnital()).isFalse();
    assertThat(TRANSPOSE.isCompletelyPositive()).isFalse();
    assertThat(TRANSPOSE.isTracePreserving()).isTrue();
    assertThat(TRANSPOSE.isUnital()).isTrue();
    Channel dual =
        Channel.ofTransferMatrix(
            Operator.of(damping.transferMatrix()).adjoint().real(), Basis.pauli(1));
    assertThat(dual.isUnital()).isTrue();
    assertThat(dual.isTracePreserving()).isFalse();
  }

  @Test
  void lindbladGeneratorsAreConditionallyPositiveInAnyUnits() {
    var random = new RandomOperators(4, 3);
    Basis basis = random.basis();
    Operator hamiltonian = random.hermitian();
    Operator jump = random.general();
    Operator decay = jump.adjoint().times(jump).times(0.5);
    Operator coherent =
        Operator.of(traces(state -> state.commutator(hamiltonian).times(Complex.I), basis));
    Operator dissipator =
        Operator.of(
            traces(
                state ->
                    krausSum(List.of(jump), state)
                        .minus(decay.times(state))
                        .minus(state.times(decay)),
                basis));
    for (double scale : new double[] {1e-200, 1e-15, 1, 1e12}) {
      for (double rate : new double[] {1, 0, -1e-6, -1}) {
        double[][] generator = coherent.plus(dissipator.times(rate)).times(scale).real();
        assertThat(Channel.isConditionallyCompletelyPositive(generator, basis))
            .isEqualTo(rate >= 0);
      }
    }
    assertThat(Channel.isConditionallyCompletelyPositive(new double[9][9], basis)).isTrue();
  }

  @Test
  void fidelitiesMatchKrausTracesAndTheSixAxisStates() {
    var random = new RandomOperators(5, 2);
    Operator gate = random.unitary();
    List<Operator> lossy = random.kraus(3).subList(0, 2);
    Channel actual = Channel.ofKraus(lossy);
    double overlaps =
        lossy.stream()
            .mapToDouble(kraus -> Math.pow(gate.adjoint().times(kraus).trace().abs(), 2))
            .sum();
    assertThat(Fidelity.entanglement(Channel.of(gate), actual))
        .isCloseTo(overlaps / 4, within(1e-14));
    double mean = 0;
    for (Operator axis : List.of(X, Y, Z)) {
      for (int k = 0; k < 2; k++) {
        Ket state = axis.eigensystem().state(k);
        mean += Fidelity.state(gate.times(state), actual.apply(state.density())) / 6;
      }
    }
    assertThat(Fidelity.averageGate(Channel.of(gate), actual)).isCloseTo(mean, within(1e-14));
  }

  @Test
  void anUnphysicalFidelityIsNotHidden() {
    Channel growth = Channel.ofTransferMatrix(Operator.diagonal(1, 2, 2, 2).real(), Basis.pauli(1));
    assertThat(Fidelity.entanglement(Channel.identity(2), growth)).isCloseTo(1.75, within(1e-14));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    Channel qubit = Channel.identity(2);
    Basis pauli = Basis.pauli(1);
    assertRefused(() -> Channel.of(X.times(0.5)), "unitary");
    assertRefused(() -> Channel.ofKraus(List.of()), "at least one Kraus operator");
    assertRefused(() -> Channel.ofKraus(List.of(Operator.diagonal(1.1, 0))), "gain trace", "1.21");
    assertRefused(() -> Channel.ofKraus(List.of(X, Gates.CZ)), "Kraus operator 1", "[2, 2]");
    assertRefused(() -> Channel.ofTransferMatrix(new double[3][4], pauli), "4 × 4", "3 rows");
    assertRefused(() -> Channel.ofTransferMatrix(new double[4][3], pauli), "row 0 has 3");
    double[][] broken = new double[4][4];
    broken[1][2] = Double.NaN;
    assertRefused(() -> Channel.ofTransferMatrix(broken, pauli), "(1, 2) is NaN");
    assertRefused(() -> Channel.amplitudeDamping(Double.NaN), "0 to 1", "NaN");
    assertRefused(() -> Channel.pauli(0, -0.1, 0), "py", "-0.1");
    assertRefused(() -> Channel.pauli(0.5, 0.5, 0.5), "at most 1", "1.5");
    assertRefused(() -> Channel.identity(16, 16), "at most 215 levels");
    assertRefused(() -> qubit.apply(Gates.CZ), "dims [2]");
    assertRefused(() -> qubit.then(Channel.identity(3)), "next channel");
    assertRefused(() -> qubit.transferMatrix(Basis.gellMann(3)), "the basis");
    assertRefused(() -> Fidelity.state(Ket.of("0"), Pauli.I), "trace 2.0");
    Channel projection = Channel.ofKraus(List.of(Operator.diagonal(1, 0)));
    for (Channel target : List.of(Channel.pauli(1e-8, 0, 0), TRANSPOSE, projection)) {
      assertRefused(() -> Fidelity.averageGate(target, qubit), "target channel must be unitary");
    }
  }
}
