package org.stopband.quantum.internal.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;
import org.stopband.quantum.Spin;
import org.stopband.quantum.States;
import org.stopband.quantum.internal.Matrices;

/** Operators that are held sparse, against the same ones given with all their entries. */
class OperatorMatrixTest {
  private static final int[] DIMS = {3, 5, 6};

  private static Operator sparse(long seed) {
    var random = new Random(seed);
    Operator sum = Operator.zero(DIMS);
    for (int k = 0; k < DIMS.length; k++) {
      Operator lowering = Ladder.annihilation(DIMS[k]).onSubsystem(k, DIMS);
      sum =
          sum.plus(lowering.times(new Complex(random.nextGaussian(), random.nextGaussian())))
              .plus(lowering.adjoint().times(random.nextGaussian()))
              .plus(
                  Spin.z(DIMS[k])
                      .onSubsystem(k, DIMS)
                      .times(new Complex(1, random.nextGaussian())));
    }
    return sum.plus(Operator.identity(DIMS));
  }

  private static Operator dense(Operator operator) {
    return Operator.of(operator.real(), operator.imaginary()).withDims(operator.dims());
  }

  private static boolean isSparse(Operator operator) {
    return OperatorAccess.matrix(operator).isSparse();
  }

  @Test
  void bothFormsGiveTheSameOperators() {
    Operator a = sparse(1);
    Operator b = Ladder.momentum(5).onSubsystem(1, DIMS);
    assertThat(isSparse(a) && isSparse(b) && !isSparse(dense(a))).isTrue();
    List<BinaryOperator<Operator>> operations =
        List.of(
            Operator::plus,
            Operator::minus,
            Operator::times,
            Operator::commutator,
            (x, y) -> x.times(new Complex(0.3, -2)),
            (x, y) -> x.adjoint(),
            (x, y) -> x.transpose(),
            (x, y) -> x.power(5),
            (x, y) -> x.reordered(2, 0, 1),
            (x, y) -> x.reducedTo(2, 0),
            (x, y) -> x.truncatedTo(2, 4, 5),
            (x, y) -> x.without(3, 8),
            (x, y) -> x.withDims(15, 6));
    for (BinaryOperator<Operator> operation : operations) {
      Operator expected = operation.apply(dense(a), dense(b));
      for (Operator found :
          List.of(
              operation.apply(a, b), operation.apply(a, dense(b)), operation.apply(dense(a), b))) {
        assertThat(found.dims()).isEqualTo(expected.dims());
        assertThat(dense(found).minus(expected).norm()).isLessThan(1e-14 * expected.norm());
      }
    }
    assertThat(isSparse(b.times(b).adjoint().minus(a))).isTrue();
    assertThat(isSparse(a.power(5))).isFalse();
  }

  @Test
  void bothFormsGiveTheSameNumbers() {
    Operator a = sparse(1);
    Operator b = sparse(2);
    Ket ket = States.randomKet(new Random(3), DIMS);
    List<Function<Operator, Complex>> measures =
        List.of(
            Operator::trace,
            x -> new Complex(x.norm(), 0),
            x -> x.get(7, 8),
            x -> x.get(0, 89),
            x -> x.overlap(b),
            x -> x.complexExpectation(ket),
            x -> x.complexExpectation(ket.density()),
            x -> ket.overlap(ket.transformedBy(x, 0, 1, 2)));
    for (Function<Operator, Complex> measure : measures) {
      Complex expected = measure.apply(dense(a));
      assertThat(measure.apply(a).minus(expected).abs())
          .isLessThanOrEqualTo(1e-13 * expected.abs());
    }
    assertThat(a)
        .isEqualTo(dense(a))
        .hasSameHashCodeAs(dense(a))
        .isNotEqualTo(b)
        .isNotEqualTo(dense(b));
    assertThat(a.isHermitian()).isFalse();
    Operator nearly = a.plus(a.adjoint()).plus(b.times(1e-13));
    assertThat(OperatorAccess.hermitian("it", nearly).dense().re)
        .isEqualTo(Matrices.hermitian("it", nearly).re);
    assertThat(OperatorAccess.hermitian("it", dense(nearly)).sparse().im)
        .isEqualTo(SparseMatrix.of(Matrices.hermitian("it", nearly)).im);
  }

  @Test
  void largerSpacesGetTheEntriesOfTheirFactors() {
    var random = new Random(4);
    Operator full = Gates.qft(5).times(new Complex(0.3, 0.4));
    Operator band = Ladder.annihilation(30);
    Ket ket = Ket.basisState(150, 3).plus(Ket.basisState(150, 70).times(Complex.I));
    Ket bra = Ket.basisState(150, 9).times(new Complex(random.nextGaussian(), 2));
    Operator product = full.tensor(band);
    Operator placed = full.onSubsystem(0, new int[] {5, 30});
    Operator padded = full.paddedTo(150);
    Operator outer = ket.outer(bra);
    assertThat(List.of(product, placed, padded, outer)).allMatch(OperatorMatrixTest::isSparse);
    var zero = new Complex(0, 0);
    for (int i = 0; i < 150; i++) {
      for (int j = 0; j < 150; j++) {
        Complex slow = full.get(i / 30, j / 30);
        assertThat(product.get(i, j).minus(slow.times(band.get(i % 30, j % 30))).abs()).isZero();
        assertThat(placed.get(i, j)).isEqualTo(i % 30 == j % 30 ? slow : zero);
        assertThat(padded.get(i, j)).isEqualTo(i < 5 && j < 5 ? full.get(i, j) : zero);
        assertThat(outer.get(i, j).minus(ket.get(i).times(bra.get(j).conjugate())).abs()).isZero();
      }
    }
  }

  @Test
  void aSpaceOfManyLevelsNeedsNoDenseMatrix() {
    int levels = 50_000;
    Operator lowering = Pauli.I.tensor(Ladder.annihilation(levels));
    Operator number = lowering.adjoint().times(lowering);
    assertThat(number.minus(Ladder.number(levels).onSubsystem(1, new int[] {2, levels})).norm())
        .isLessThan(1e-15 * number.norm());
    assertThat(number.expectation(Ket.basisState(new int[] {2, levels}, 1, 40_000)))
        .isCloseTo(40_000, within(1e-10));
    assertThat(number.toString()).isEqualTo("Operator with dims [2, 50000]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> number.times(Double.NaN))
        .withMessageContaining("finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> number.times(1e305))
        .withMessageContaining("an operator must be finite");
  }
}
