package org.stopband.quantum;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlgebraTest {
  static void assertClose(Operator actual, Operator expected) {
    assertThat(actual.minus(expected).norm())
        .isLessThanOrEqualTo(1e-13 * Math.max(actual.norm(), expected.norm()));
  }

  static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6, 17})
  void rootsLogarithmsAndPowersUndoTheirInversesAtAnyScale(int size) {
    var random = new RandomOperators(size, size);
    for (Operator plain : List.of(random.general(), random.hermitian(), random.unitary())) {
      for (double scale : new double[] {1, 1e-30, 1e40}) {
        Operator operator = plain.times(scale);
        assertClose(operator.sqrt().power(2), operator);
        assertClose(operator.power(1.0 / 3).power(3), operator);
        assertClose(operator.power(-1).times(operator), Operator.identity(size));
        assertClose(operator.power(-2), operator.power(-1).power(2));
        assertThat(operator.sqrt().eigenvalues())
            .allMatch(value -> value.real() >= -1e-14 * value.abs());
      }
      assertClose(plain.log().exp(), plain);
      Operator small = plain.times(0.9 / plain.norm());
      assertClose(small.sin().power(2).plus(small.cos().power(2)), Operator.identity(size));
      assertClose(small.times(0.5).sin().times(small.times(0.5).cos()).times(2), small.sin());
    }
  }

  @Test
  void matrixFunctionsHaveTheirClosedForms() {
    assertClose(X.sqrt(), Gates.SQRT_X);
    assertClose(Gates.SWAP.sqrt(), Gates.SQRT_SWAP);
    assertClose(Gates.ISWAP.sqrt(), Gates.SQRT_ISWAP);
    assertClose(Z.power(0.25), Gates.T);
    assertClose(Gates.rx(0.3).log(), X.times(new Complex(0, -0.15)));
    assertClose(Y.times(1e-20).sin(), Y.times(1e-20));
    Operator jordan = Operator.of(new double[][] {{4, 1}, {0, 4}});
    assertClose(jordan.sqrt(), Operator.of(new double[][] {{2, 0.25}, {0, 2}}));
    assertClose(jordan.log(), Operator.of(new double[][] {{Math.log(4), 0.25}, {0, Math.log(4)}}));
    Operator pure = States.randomKet(new Random(1), 7).density();
    assertClose(pure.sqrt(), pure);
    // Degenerate, with the eigenvalue −1 twice.
    assertClose(Gates.qft(8).log().exp(), Gates.qft(8));
    assertThat(Gates.qft(8).log().eigenvalues()).allMatch(value -> value.imaginary() > -2);
    refuses(() -> Ladder.annihilation(2).sqrt(), "no principal square root");
    refuses(pure::log, "other than 0");
    refuses(() -> pure.power(-1), "singular");
  }

  @Test
  void normsAndProductsHaveTheirClosedForms() {
    Operator lower = Ladder.annihilation(4).times(Complex.I);
    assertThat(lower.traceNorm()).isCloseTo(1 + Math.sqrt(2) + Math.sqrt(3), within(1e-14));
    assertThat(lower.spectralNorm()).isCloseTo(Math.sqrt(3), within(1e-14));
    assertThat(Operator.diagonal(1, -3).traceNorm()).isEqualTo(4);
    assertThat(X.anticommutator(Y)).isEqualTo(Operator.zero(2));
    assertThat(Y.transpose()).isEqualTo(Y.conjugate()).isEqualTo(Y.times(-1));
    assertThat(Y.timesElementwise(X)).isEqualTo(Y).isEqualTo(Y.powerElementwise(5));
    assertThat(Y.powerElementwise(0)).isEqualTo(I.plus(X));
    assertThat(Y.times(Complex.I).overlap(Y)).isEqualTo(new Complex(0, -2));
    assertThat(Y.element(Ket.of("1"), Ket.of("0"))).isEqualTo(Complex.I);
    assertClose(X.inBasis(Gates.H), Z);
    assertClose(Ket.of("r").inBasis(Gates.S).density(), Ket.of("+").density());
    assertClose(Ket.of("r").conjugate().density(), Y.groundState().density());
    assertThat(
            List.of(
                I.plus(X).times(1e-30).isPositive(),
                Z.times(1e-30).isPositive(),
                lower.isPositive()))
        .containsExactly(true, false, false);
  }

  @Test
  void theNearestStateSharesOutANegativeEigenvalue() {
    assertClose(
        Operator.diagonal(0.6, 0.5, 0.35, 0.1, -0.55).nearestState(),
        Operator.diagonal(0.45, 0.35, 0.2, 0, 0));
    assertClose(X.times(1e20).plus(Ladder.creation(2)).nearestState(), Ket.of("+").density());
    Operator state = States.randomDensity(new Random(1), 2, 4);
    assertClose(state.nearestState(), state);
  }

  @Test
  void gatesAndPauliStringsHaveTheirClosedForms() {
    assertClose(Gates.rotation("XZ", 0.7), Pauli.of("XZ").times(new Complex(0, -0.35)).exp());
    assertClose(Gates.rotation(3, 0, 3, PI), Gates.H.times(new Complex(0, -1)));
    assertClose(Gates.phase(PI / 2), Gates.S);
    assertClose(Gates.SQRT_Y.power(2), Y);
    assertThat(Gates.swap(2)).isEqualTo(Gates.SWAP);
    assertThat(Gates.FREDKIN.times(Ket.of("110"))).isEqualTo(Ket.of("101"));
    assertThat(Gates.CCZ.times(Ket.of("111"))).isEqualTo(Ket.of("111").times(-1));
    assertThat(Gates.CY.times(Ket.of("10"))).isEqualTo(Ket.of("11").times(Complex.I));
    assertThat(Pauli.of(3, Map.of(2, 'X', 0, 'Z'))).isEqualTo(Pauli.of("ZIX"));
    assertThat(Pauli.upToWeight(2, 1)).containsExactly("II", "XI", "YI", "ZI", "IX", "IY", "IZ");
    assertThat(Pauli.upToWeight(5, 3)).doesNotHaveDuplicates().hasSize(1 + 15 + 90 + 270);
    refuses(() -> Gates.rotation(0, 0, 0, 1), "axis");
    refuses(() -> Pauli.string(2, Map.of(2, 'X')), "0 to 1", "is 2");
    refuses(() -> Pauli.upToWeight(40, 20), "too many");
  }

  @Test
  void whatRoundingDecidesIsRefusedAndWhatIsExactIsKept() {
    Operator nilpotent = Spin.x(3).plus(Spin.z(3).times(Complex.I));
    refuses(nilpotent::sqrt, "principal");
    refuses(() -> Ladder.annihilation(4).inBasis(Gates.qft(4)).power(0.3), "principal");
    refuses(nilpotent::log, "0");
    refuses(
        () ->
            Operator.of(new double[][] {{-1, 1}, {0, -1}})
                .inBasis(Gates.randomUnitary(new Random(1), 2))
                .sqrt(),
        "negative axis");
    refuses(() -> Z.times(1000).exp(), "overflows");
    refuses(() -> States.ghz(13).density(), "heap of at least 2048 MB");
    refuses(() -> States.ghz(28), "heap of at least 8192 MB");
    refuses(() -> Channel.identity(128), "heap of at least 4096 MB");
    assertClose(Operator.diagonal(1e-20, 1).power(0.1), Operator.diagonal(0.01, 1));
    assertClose(Operator.diagonal(1e-20, 1).power(-1), Operator.diagonal(1e20, 1));
    assertThat(Entropy.renyi(States.thermal(20, 0.1), 0)).isCloseTo(Math.log(20), within(1e-14));
    assertClose(States.thermal(Z, Double.POSITIVE_INFINITY), Ket.of("1").density());
    assertThat(Operator.of(new double[][] {{1, 1e10}, {1e-10, 3}}).eigenvalues()[0].real())
        .isCloseTo(2 - Math.sqrt(2), within(1e-14));
    assertThat(Operator.of(new double[][] {{1, 1e15}, {0, 2}}).power(0.3).get(0, 0).real())
        .isCloseTo(1, within(1e-14));
  }

  @Test
  void aSparseOperatorHasTheSameNormsAndTests() {
    Operator general = new RandomOperators(5, 3, 2).general();
    for (Operator dense :
        List.of(
            general,
            general.times(general.adjoint()),
            Pauli.of("XY").paddedTo(3, 2),
            Weyl.of(3, 1, 2).tensor(Y))) {
      SparseOperator sparse = SparseOperator.of(dense);
      assertThat(sparse.spectralNorm()).isCloseTo(dense.spectralNorm(), withinPercentage(1e-10));
      assertThat(List.of(sparse.isPositive(), sparse.isUnitary()))
          .containsExactly(dense.isPositive(), dense.isUnitary());
      assertThat(sparse.truncatedTo(2, 2).dense()).isEqualTo(dense.truncatedTo(2, 2));
      assertThat(sparse.without(4, 1).dense()).isEqualTo(dense.without(4, 1));
    }
  }
}
