package org.stopband.kernels.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.simd.PlainSimd;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.sparse.SparseMatrix;

/** Against dense products, with the same bits from plain and vector kernels. */
class DensityProductTest {
  private final Random random = new Random(1);
  private final Simd plain = new PlainSimd();
  private final Simd vector = SimdProvider.forWork(Double.MAX_VALUE);

  /** Complex, with entries only on these diagonals; or on all if none is given. */
  private ComplexMatrix matrix(int levels, int... diagonals) {
    var matrix = new ComplexMatrix(levels, levels);
    for (int k = 0; k < matrix.re.length; k++) {
      int offset = k % levels - k / levels;
      if (diagonals.length == 0 || Arrays.stream(diagonals).anyMatch(one -> one == offset)) {
        matrix.re[k] = random.nextDouble(-1, 1);
        matrix.im[k] = random.nextDouble(-1, 1);
      }
    }
    return matrix;
  }

  private static double[] sum(Simd simd, ComplexMatrix density, ComplexMatrix g, Jump jump) {
    var product = new DensityProduct(density.rows);
    double[] packed = new double[density.re.length];
    for (int repeat = 0; repeat < 2; repeat++) {
      product.load(PackedHermitian.pack(density), 0);
      product.clear();
      product.addSides(simd, SparseMatrix.of(g), 0.25);
      product.addSides(simd, SparseMatrix.of(g), 0.5);
      product.addJump(simd, jump, 0.3);
      product.store(packed, 0);
    }
    return packed;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 8, 11, 21, 36, 43, 61})
  void sumsBothSidesAndAJumpEitherWay(int levels) {
    ComplexMatrix density = matrix(levels).hermitianPart();
    ComplexMatrix g = matrix(levels, 0, 2, -1, 1 - levels);
    ComplexMatrix real = matrix(levels, 1);
    Arrays.fill(real.im, 0);
    for (ComplexMatrix l : List.of(matrix(levels), matrix(levels, -3, 0, levels - 1), real)) {
      ComplexMatrix expected =
          g.times(density)
              .hermitianPart()
              .scaled(1.5, 0)
              .plus(0.3, l.times(density).times(l.adjoint()));
      for (double bias : new double[] {0, 1e30}) {
        var jump = new Jump(SparseMatrix.of(l), bias);
        double[] actual = sum(plain, density, g, jump);
        assertThat(actual).containsExactly(PackedHermitian.pack(expected), within(1e-14 * levels));
        assertThat(sum(vector, density, g, jump)).isEqualTo(actual);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 40})
  void takesALadderByDiagonalsAndAFullMatrixByProducts(int levels) {
    assertThat(new Jump(SparseMatrix.of(matrix(levels, 1))).byDiagonals).isTrue();
    assertThat(new Jump(SparseMatrix.of(matrix(levels))).byDiagonals).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 7, 21, 36, 61})
  void differentiatesByTheEntries(int levels) {
    ComplexMatrix density = matrix(levels).hermitianPart();
    ComplexMatrix cotangent = matrix(levels).hermitianPart();
    ComplexMatrix g = matrix(levels, 0, 2, -1);
    SparseMatrix sparse = SparseMatrix.of(g);
    var first = new DensityProduct(levels);
    var second = new DensityProduct(levels);
    first.load(PackedHermitian.pack(cotangent), 0);
    second.load(PackedHermitian.pack(density), 0);
    var sums = new ComplexMatrix(sparse.re.length, Simd.LANES);
    ComplexMatrix byVector = sums.blank();
    for (int repeat = 0; repeat < 2; repeat++) {
      first.addDerivatives(plain, sparse, second, sums);
      first.addDerivatives(vector, sparse, second, byVector);
    }
    double total = 0;
    for (int k = 0; k < sums.re.length; k++) {
      total += sparse.re[k / Simd.LANES] * sums.re[k] - sparse.im[k / Simd.LANES] * sums.im[k];
    }
    assertThat(total)
        .isCloseTo(
            4 * cotangent.times(g).times(density).realTrace(), within(1e-14 * levels * levels));
    assertThat(byVector.re).isEqualTo(sums.re);
    assertThat(byVector.im).isEqualTo(sums.im);
  }
}
