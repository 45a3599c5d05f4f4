package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.SparseChecks.refused;
import static org.stopband.quantum.SparseChecks.same;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseOperatorTest {
  private static final int[] DIMS = {2, 3, 2};

  /** Complex and not normal, with most entries zero and some rows empty. */
  private static Operator thinned(long seed) {
    var random = new Random(seed);
    double[][] mask = new double[12][12];
    for (int k = 0; k < 30; k++) {
      mask[random.nextInt(12)][random.nextInt(12)] = 1;
    }
    return new RandomOperators(seed, DIMS).general().timesElementwise(Operator.of(mask));
  }

  private static Ket ket(long seed) {
    return new RandomOperators(seed, DIMS).general().times(Ket.basisState(12, 0));
  }

  @Test
  void algebraAgreesWithTheDenseForm() {
    for (int seed = 0; seed < 20; seed++) {
      Operator a = thinned(seed);
      Operator b = thinned(100 + seed);
      var s = SparseOperator.of(a);
      var t = SparseOperator.of(b);
      assertThat(s.dense()).isEqualTo(a);
      same(s.plus(t), a.plus(b));
      same(s.minus(t), a.minus(b));
      same(s.times(t), a.times(b));
      same(s.times(-0.3), a.times(-0.3));
      same(s.times(new Complex(2, -1)), a.times(new Complex(2, -1)));
      same(s.commutator(t), a.commutator(b));
      same(s.anticommutator(t), a.anticommutator(b));
      same(s.power(0), Operator.identity(DIMS));
      same(s.power(5), a.power(5));
      same(s.timesElementwise(t), a.timesElementwise(b));
      same(s.powerElementwise(3), a.powerElementwise(3));
      same(s.tensor(t.reducedTo(1)), a.tensor(b.reducedTo(1)));
      same(s.reducedTo(1).tensorPower(3), a.reducedTo(1).tensorPower(3));
      same(s.adjoint(), a.adjoint());
      same(s.conjugate(), a.conjugate());
      same(s.transpose(), a.transpose());
    }
  }

  @Test
  void numbersAndKetsAgreeWithTheDenseForm() {
    for (int seed = 0; seed < 20; seed++) {
      Operator a = thinned(seed);
      var s = SparseOperator.of(a);
      Ket ket = ket(seed);
      Operator density = ket.density();
      same(s.trace(), a.trace());
      same(s.get(3, 7), a.get(3, 7));
      same(s.overlap(SparseOperator.of(thinned(50))), a.overlap(thinned(50)));
      same(s.element(ket(50), ket), a.element(ket(50), ket));
      same(s.complexExpectation(ket), a.complexExpectation(ket));
      same(s.complexExpectation(density), a.complexExpectation(density));
      assertThat(s.norm()).isCloseTo(a.norm(), within(1e-13));
      assertThat(s.times(ket).minus(a.times(ket)).norm()).isLessThan(1e-13);
      SparseOperator hermitian = s.plus(s.adjoint());
      double mean = 2 * a.complexExpectation(ket).real();
      assertThat(hermitian.expectation(ket)).isCloseTo(mean, within(1e-12));
      assertThat(hermitian.expectation(density)).isCloseTo(mean, within(1e-12));
    }
  }

  @Test
  void subsystemsAgreeWithTheDenseForm() {
    int[] register = {2, 2, 2, 3};
    for (int seed = 0; seed < 20; seed++) {
      Operator a = thinned(seed);
      var s = SparseOperator.of(a);
      same(
          s.onSubsystems(new int[] {2, 3, 0}, register),
          a.onSubsystems(new int[] {2, 3, 0}, register));
      same(s.onSubsystem(1, new int[] {2, 12, 3}), a.onSubsystem(1, new int[] {2, 12, 3}));
      same(s.reordered(1, 2, 0), a.reordered(1, 2, 0));
      same(s.reducedTo(2, 1), a.reducedTo(2, 1));
      same(s.partialTranspose(1), a.partialTranspose(1));
      same(s.partialTranspose(2, 0), a.partialTranspose(2, 0));
      same(s.restrictedTo(7, 0, 3, 11, 4), a.restrictedTo(7, 0, 3, 11, 4));
    }
  }

  @Test
  void pauliStringsAreExact() {
    for (String letters : Pauli.upToWeight(4, 4)) {
      assertThat(SparseOperator.pauli(letters).dense()).isEqualTo(Pauli.of(letters));
    }
  }

  @Test
  void pauliStringOfTwentyFourQubitsFits() {
    var string = SparseOperator.pauli("Y" + "I".repeat(21) + "ZX");
    assertThat(string.nonzeros()).isEqualTo(1 << 24);
    assertThat(string.get(0, (1 << 23) + 1)).isEqualTo(new Complex(0, -1));
    assertThat(string.get(2, (1 << 23) + 3)).isEqualTo(Complex.I);
    refused(string::dense, "16777216 levels");
  }

  @Test
  void sumsAnyNumberOfTerms() {
    List<SparseOperator> terms = new ArrayList<>();
    Operator total = Operator.zero(DIMS);
    for (int seed = 0; seed < 17; seed++) {
      terms.add(SparseOperator.of(thinned(seed)));
      total = total.plus(thinned(seed));
      same(SparseOperator.sum(terms), total);
    }
  }

  @Test
  void sumsAllPauliStringsFromAStream() {
    List<String> strings = Pauli.upToWeight(6, 6);
    SparseOperator sum = SparseOperator.sum(strings.stream().map(SparseOperator::pauli)::iterator);
    same(sum, Pauli.I.plus(Pauli.X).plus(Pauli.Y).plus(Pauli.Z).tensorPower(6));
  }

  @Test
  void onlyExactZerosAreDropped() {
    var s = SparseOperator.of(thinned(1));
    assertThat(s.minus(s)).isEqualTo(SparseOperator.zero(DIMS)).hasSameHashCodeAs(s.times(0));
    assertThat(s).isNotEqualTo(s.withDims(12)).isNotEqualTo(s.conjugate());
    assertThat(SparseOperator.zero(3).isHermitian()).isTrue();
    for (double scale : new double[] {1e-200, 1, 1e200}) {
      SparseOperator scaled = s.times(scale);
      assertThat(scaled.nonzeros()).isEqualTo(s.nonzeros());
      assertThat(scaled.norm() / scale).isCloseTo(s.norm(), within(1e-13));
      assertThat(scaled.isHermitian()).isFalse();
      assertThat(scaled.plus(scaled.adjoint()).isHermitian()).isTrue();
    }
  }

  @Test
  void exponentialAgreesWithTheDenseOne() {
    List<Complex> factors =
        List.of(new Complex(0, 0), new Complex(1e-9, 0), new Complex(0, -3), new Complex(-2, 1));
    for (int seed = 0; seed < 10; seed++) {
      Operator a = thinned(seed).plus(Operator.identity(12).times(new Complex(3, -2)));
      for (Complex factor : factors) {
        Ket expected = a.times(factor).exp().times(ket(seed));
        Ket actual = SparseOperator.of(a).expTimes(factor, ket(seed));
        assertThat(actual.minus(expected).norm()).isLessThan(1e-12 * expected.norm());
      }
    }
  }

  @Test
  void evolvesForLongTimesAtAnyScale() {
    for (double scale : new double[] {1e-15, 1, 1e12}) {
      Ket end =
          SparseOperator.pauli("X")
              .times(scale)
              .expTimes(new Complex(0, -1000 / scale), Ket.of("0"));
      assertThat(end.get(0).real()).isCloseTo(Math.cos(1000), within(1e-12));
      assertThat(end.get(1).imaginary()).isCloseTo(-Math.sin(1000), within(1e-12));
    }
  }

  @Test
  void refusesBadInput() {
    var s = SparseOperator.of(thinned(0));
    SparseOperator other = SparseOperator.identity(3, 4);
    refused(() -> s.plus(other), "[2, 3, 2]", "[3, 4]");
    refused(() -> s.times(other), "[2, 3, 2]", "[3, 4]");
    refused(() -> s.overlap(other), "[3, 4]");
    refused(() -> s.timesElementwise(other), "[3, 4]");
    refused(() -> s.complexExpectation(Pauli.X), "[2]");
    refused(() -> s.times(Ket.of("0")), "the ket", "[2]");
    refused(() -> s.expTimes(Complex.I, Ket.of("0")), "the ket", "[2]");
    refused(() -> s.expTimes(new Complex(0, Double.NaN), ket(0)), "finite");
    refused(() -> s.expTimes(new Complex(0, 1e12), ket(0)), "norm of the exponent");
    refused(() -> other.expTimes(new Complex(1000, 0), ket(0).withDims(12)), "finite");
    refused(() -> SparseOperator.zero(2).times(Double.NaN), "finite");
    refused(() -> s.times(1e200).times(1e200), "finite", "entry (");
    refused(() -> s.expectation(ket(0)), "Hermitian", "complexExpectation");
    refused(() -> other.expectation(thinned(0).withDims(12)), "density matrix");
    refused(() -> s.power(-1), "exponent", "-1");
    refused(() -> s.powerElementwise(0), "exponent");
    refused(() -> s.tensorPower(0), "factors");
    refused(() -> s.withDims(5), "12");
    refused(() -> s.reducedTo(3), "[3]");
    refused(() -> s.partialTranspose(1, 1), "[1, 1]");
    refused(() -> s.reordered(0, 1), "[0, 1]");
    refused(() -> s.restrictedTo(12), "12");
    refused(() -> s.onSubsystems(new int[] {1, 0, 2}, DIMS), "[3, 2, 2]");
    refused(() -> SparseOperator.sum(List.of()), "at least one");
    refused(() -> SparseOperator.pauli("XQ"), "'XQ'");
    assertThatThrownBy(() -> s.get(0, 12)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void refusesWhatCannotFit() {
    refused(() -> SparseOperator.pauli("X".repeat(30)), "heap");
    refused(() -> SparseOperator.identity(IntStream.range(0, 30).map(k -> 2).toArray()), "heap");
    refused(() -> SparseOperator.identity(1 << 16).tensorPower(2), "array");
  }
}
