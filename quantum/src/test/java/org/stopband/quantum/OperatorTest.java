package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorTest {
  static void assertClose(Operator actual, Operator expected) {
    assertThat(actual.minus(expected).norm()).isLessThanOrEqualTo(4e-15 * expected.norm());
  }

  @Test
  void paulisFollowTheirAlgebra() {
    assertThat(X.times(Y)).isEqualTo(Z.times(Complex.I));
    assertThat(Z.commutator(X)).isEqualTo(Y.times(new Complex(0, 2)));
    assertThat(Y.get(0, 1)).isEqualTo(new Complex(0, -1));
    assertThat(Pauli.of("ZI")).isEqualTo(Operator.diagonal(1, 1, -1, -1).withDims(2, 2));
    assertThat(Y.onSubsystem(1, new int[] {2, 2, 2})).isEqualTo(Pauli.of("IYI"));
  }

  @Test
  void laddersAndSpinsFollowTheirAlgebra() {
    assertThat(Ladder.annihilation(2).times(Ket.of("1"))).isEqualTo(Ket.of("0"));
    assertClose(Ladder.creation(5).times(Ladder.annihilation(5)), Ladder.number(5));
    assertThat(Spin.y(2)).isEqualTo(Y.times(0.5));
    assertClose(Spin.x(4).commutator(Spin.y(4)), Spin.z(4).times(Complex.I));
    assertThat(Spin.x(3).eigensystem().values())
        .containsExactly(new double[] {-1, 0, 1}, within(1e-15));
  }

  @Test
  void gatesHaveTheirDefiningProperties() {
    assertClose(Gates.H.times(Z).times(Gates.H), X);
    assertClose(Gates.T.times(Gates.T), Gates.S);
    assertClose(Gates.SQRT_X, Gates.H.times(Gates.S).times(Gates.H));
    assertClose(Gates.SQRT_SWAP.times(Gates.SQRT_SWAP), Gates.SWAP);
    assertClose(
        Gates.ISWAP, Pauli.of("XX").plus(Pauli.of("YY")).times(new Complex(0, Math.PI / 4)).exp());
    assertClose(Gates.ry(0.7), Y.times(new Complex(0, -0.35)).exp());
    assertClose(Gates.qft(2), Gates.H);
    assertThat(Gates.qft(2, 2).get(1, 1).imaginary()).isCloseTo(0.5, within(1e-16));
    assertThat(Gates.CZ).isEqualTo(Operator.diagonal(1, 1, 1, -1).withDims(2, 2));
    assertThat(Gates.CNOT.times(Ket.of("10"))).isEqualTo(Ket.of("11"));
    assertThat(Gates.TOFFOLI.times(Ket.of("110"))).isEqualTo(Ket.of("111"));
    assertThat(Y.expectation(Gates.rx(Math.PI / 2).times(Ket.of("0"))))
        .isCloseTo(-1, within(1e-15));
  }

  @Test
  void theExponentialOfALargeHamiltonianIsExact() {
    Operator propagator = X.times(new Complex(0, -1000)).exp();
    assertThat(propagator.get(0, 0).real()).isCloseTo(0.5623790763, within(1e-10));
    assertThat(propagator.isUnitary()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e-15, 1, 1e12, 1e200})
  void testsAndEigenstatesHoldAtAnyScale(double scale) {
    Operator exchange = Pauli.of("XX").plus(Pauli.of("YY")).plus(Pauli.of("ZZ")).times(scale);
    Eigensystem eigen = exchange.eigensystem();
    assertThat(eigen.values())
        .containsExactly(new double[] {-3 * scale, scale, scale, scale}, within(2e-15 * scale));
    assertThat(
            Fidelity.state(
                Ket.of("01").minus(Ket.of("10")).times(scale).normalized(), eigen.state(0)))
        .isCloseTo(1, within(1e-15));
    assertThat(eigen.vectors().isUnitary()).isTrue();
    assertThat(Ladder.annihilation(2).times(scale).isHermitian()).isFalse();
  }

  @Test
  void negativeZeroMakesNoDifference() {
    Operator written = Operator.of(new double[][] {{1, -0.0}, {-0.0, -1}});
    assertThat(written).isEqualTo(Z).hasSameHashCodeAs(Z);
  }

  @Test
  void sharesNoArrayWithItsCaller() {
    double[][] rows = {{1, 0}, {0, -1}};
    Operator operator = Operator.of(rows);
    rows[0][0] = 5;
    operator.real()[0][0] = 5;
    operator.dims()[0] = 5;
    assertThat(operator).isEqualTo(Z);
  }

  @Test
  void expectationsAreRealOrSayThatTheyAreNot() {
    Ket state = Ket.of("0").plus(Ket.of("1").times(Complex.I)).normalized();
    Operator lowering = Ladder.annihilation(2);
    assertThat(Y.expectation(state.density())).isCloseTo(1, within(1e-15));
    assertThat(lowering.complexExpectation(state).imaginary()).isCloseTo(0.5, within(1e-15));
    assertThat(lowering.complexExpectation(state.density()).imaginary())
        .isCloseTo(0.5, within(1e-15));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lowering.expectation(state))
        .withMessageContaining("Hermitian");
  }

  @Test
  void aPlainMatrixAdoptsTheOtherOperandsSubsystems() {
    assertThat(Operator.identity(4).plus(Pauli.of("XX")).dims()).containsExactly(2, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operator.identity(2, 3).plus(Operator.identity(3, 2)))
        .withMessageContainingAll("[2, 3]", "[3, 2]");
  }

  @Test
  void refusesBadInput() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> X.times(Double.NaN))
        .withMessageContaining("finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operator.of(new double[][] {{1, 2}, {3}}))
        .withMessageContaining("row 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> X.times(Ket.of("00")))
        .withMessageContaining("[2, 2]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> X.onSubsystem(0, new int[] {3}))
        .withMessageContaining("dims [3]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> X.restrictedTo(0, 0))
        .withMessageContaining("twice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ket.of("0").times(0).normalized())
        .withMessageContaining("zero");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ket.of("02"))
        .withMessageContaining("'2'");
  }
}
