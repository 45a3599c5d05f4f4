package org.stopband.quantum.internal.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Subsystems;

class OperatorSumTest {
  /** One operator in both forms; the dense one is made by dense arithmetic alone. */
  private record Twins(OperatorSum sum, Operator dense) {}

  private static Operator random(SplittableRandom random, int[] dims) {
    int size = Dims.product(dims);
    double[][][] parts = new double[2][size][];
    for (double[][] part : parts) {
      Arrays.setAll(part, row -> random.doubles(size, -1, 1).toArray());
    }
    return Operator.of(parts[0], parts[1]).withDims(dims);
  }

  private static Twins grown(SplittableRandom random, int[] dims, int depth) {
    if (depth == 0) {
      int[] place = random.ints(0, dims.length).distinct().limit(random.nextInt(1, 3)).toArray();
      Operator local = random(random, Subsystems.dims(dims, place));
      return random.nextInt(6) == 0
          ? new Twins(OperatorSum.identity(dims), Operator.identity(dims))
          : new Twins(
              OperatorSum.of(local).onSubsystems(place, dims), local.onSubsystems(place, dims));
    }
    Twins left = grown(random, dims, depth - 1);
    Twins right = grown(random, dims, random.nextInt(depth));
    var number = new Complex(random.nextDouble(), random.nextDouble());
    return switch (random.nextInt(6)) {
      case 0 -> new Twins(left.sum.adjoint(), left.dense.adjoint());
      case 1 -> new Twins(left.sum.times(number), left.dense.times(number));
      case 2, 3 -> new Twins(left.sum.plus(right.sum), left.dense.plus(right.dense));
      default -> new Twins(left.sum.times(right.sum), left.dense.times(right.dense));
    };
  }

  private static void assertSame(OperatorSum sum, Operator expected) {
    assertThat(sum.assembled().dims()).isEqualTo(expected.dims());
    assertThat(sum.assembled().minus(expected).norm()).isLessThan(1e-14 * expected.norm());
    assertThat(sum.sparse().dense().minus(expected).norm()).isLessThan(1e-14 * expected.norm());
  }

  @Test
  void randomExpressionsEqualTheirDenseTwins() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      Twins twins = grown(random, random.ints(random.nextInt(2, 5), 1, 4).toArray(), 5);
      assertSame(twins.sum, twins.dense);
      assertThat(twins.sum.isHermitian()).isEqualTo(twins.dense.isHermitian());
      assertThat(twins.sum.plus(twins.sum.adjoint()).isHermitian()).isTrue();
    }
  }

  @Test
  void tensorProductsAndPlacementsKeepTheOrderOfSubsystems() {
    var random = new SplittableRandom(2);
    for (int trial = 0; trial < 30; trial++) {
      Twins left = grown(random, new int[] {2, 3}, 2);
      Twins right = grown(random, new int[] {2, 2}, 2);
      assertSame(left.sum.tensor(right.sum), left.dense.tensor(right.dense));
      int[] place = {2, 0};
      int[] space = {3, 2, 2};
      assertSame(left.sum.onSubsystems(place, space), left.dense.onSubsystems(place, space));
      assertSame(right.sum.times(right.sum.withDims(4)), right.dense.times(right.dense));
    }
  }

  @Test
  void aChainOfAHundredSpinsKeepsItsBonds() {
    int[] chain = IntStream.range(0, 100).map(site -> 2).toArray();
    OperatorSum exchange =
        Stream.of(Pauli.X, Pauli.Y, Pauli.Z)
            .map(OperatorSum::of)
            .map(pauli -> pauli.tensor(pauli))
            .reduce(OperatorSum::plus)
            .orElseThrow();
    OperatorSum heisenberg =
        IntStream.range(0, 99)
            .mapToObj(site -> exchange.onSubsystems(new int[] {site, site + 1}, chain))
            .reduce(OperatorSum::plus)
            .orElseThrow();
    assertThat(heisenberg.levels()).isEqualTo(0x1p100);
    assertThat(heisenberg.terms()).hasSize(297).allMatch(term -> term.factors().size() == 2);
    assertThatIllegalArgumentException().isThrownBy(heisenberg::assembled);
  }

  /** The dense matrix would take 69 GB. */
  @Test
  void theSparseFormNeedsNoDenseMatrix() {
    int[] modes = {256, 256};
    OperatorSum a = OperatorSum.of(Ladder.annihilation(256));
    OperatorSum hop =
        a.onSubsystems(new int[] {0}, modes).times(a.adjoint().onSubsystems(new int[] {1}, modes));
    assertThat(hop.isHermitian()).isFalse();
    assertThat(hop.plus(hop.adjoint()).isHermitian()).isTrue();
    assertThat(hop.sparse().nonzeros()).isEqualTo(255 * 255);
    assertThat(hop.sparse().get(3 * 256 + 9, 4 * 256 + 8)).isEqualTo(new Complex(6, 0));
  }

  @Test
  void aHighPowerOfASumStaysBounded() {
    OperatorSum x = OperatorSum.of(Pauli.X);
    OperatorSum z = OperatorSum.of(Pauli.Z);
    // XX and ZX anticommute, so the square of this sum is the identity.
    OperatorSum power = x.tensor(x).plus(z.tensor(x)).times(new Complex(Math.sqrt(0.5), 0));
    for (int k = 0; k < 10; k++) {
      power = power.times(power);
    }
    assertThat(power.terms()).hasSize(1);
    assertThat(power.assembled().minus(Operator.identity(2, 2)).norm()).isLessThan(1e-12);
  }
}
