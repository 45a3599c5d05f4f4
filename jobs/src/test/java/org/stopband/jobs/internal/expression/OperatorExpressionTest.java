package org.stopband.jobs.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

class OperatorExpressionTest {
  private static Operator operator(String text, int... dims) {
    return Expression.parse(text).operator(Scope.empty().withDims(dims)).assembled();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X*Y | i*Z
          X0*Z1 | XZ
          Y1 | kron(I, Y)
          n0 | (1 - Z0)/2
          a1 | (IX + i*IY)/2
          dag(a0)*a0 | n0
          Sx0 + Sy0 + Sz1 | (XI + YI + IZ)/2
          H | (X + Z)/sqrt(2)
          T^2 | S
          S^1000002 | Z
          T^0 | I
          SQRT_X^2 | X
          SQRT_SWAP^2 | SWAP
          SWAP | (XX + YY + ZZ + 1)/2
          CZ | Id - 2*n0*n1
          CNOT | kron(I, H)*CZ*kron(I, H)
          ISWAP | expm(i*pi/4*(XX + YY))
          TOFFOLI | 1 + kron(n0*n1, X - 1)
          QFT^4 | 1
          rx(0.3) | expm(-0.15j*X)
          ry(0.3) | expm(-0.15j*Y)
          rz(0.3) | expm(-0.15j*Z)
          -X/i | i*X
          kron(X, Y, Z) | XYZ
          on(CNOT, 1, 0) | SWAP*CNOT*SWAP
          controlled(Y) | CY
          controlled(SWAP) | FREDKIN
          ketbra(0, 1) + ketbra(2, 3) | a1
          Sp0 + Sm1 | a0 + dag(a1)
          sqrtm(ISWAP) | SQRT_ISWAP
          logm(S) | i*pi/4*(1 - Z)
          displace(0.3j, 1) | expm(0.3j*X1)
          squeeze(0.3, 0) | 1
          stevens(1, 0, 1) | Sz1
          dag(2j)*X*expm(0) | -2j*X
          """)
  void identitiesOnTwoQubits(String left, String right) {
    assertThat(operator(left, 2, 2).minus(operator(right, 2, 2)).norm()).isLessThan(1e-14);
  }

  @Test
  void subsystemZeroIsLeftmost() {
    assertThat(operator("n0*(n0 - 1)", 3)).isEqualTo(Operator.diagonal(0, 0, 2));
    assertThat(operator("10*Z0 + n1", 2, 3))
        .isEqualTo(Operator.diagonal(10, 11, 12, -10, -9, -8).withDims(2, 3));
  }

  @Test
  void gatesCanBeSmallerThanTheSpace() {
    Scope scope = Scope.empty().withGateDims(new int[] {2}).withDims(new int[] {3});
    assertThat(Expression.parse("X").operator(scope).assembled()).isEqualTo(Pauli.X);
    assertThat(Expression.parse("Id").operator(scope).assembled()).isEqualTo(Pauli.I);
    assertThat(Expression.parse("3").operator(scope).assembled())
        .isEqualTo(Operator.diagonal(3, 3));
    assertThat(Expression.parse("QFT").operator(scope).assembled().minus(Gates.H).norm())
        .isLessThan(1e-15);
    assertThat(Expression.parse("n0").operator(scope).assembled().dimension()).isEqualTo(3);
  }

  @Test
  void sizeIsLimitedByTheSpaceOrSixtyFourLevels() {
    assertThat(operator("XXXXXX", 2).dimension()).isEqualTo(64);
    assertThat(operator("kron(XXXXXX, Z)", 128).dimension()).isEqualTo(128);
  }

  @Test
  void longSumsWork() {
    assertThat(operator("X" + " + X".repeat(99_999), 2)).isEqualTo(Pauli.X.times(100_000));
  }
}
