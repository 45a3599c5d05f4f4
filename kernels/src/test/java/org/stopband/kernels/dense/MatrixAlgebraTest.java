package org.stopband.kernels.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.kernels.RandomMatrices.distance;
import static org.stopband.kernels.RandomMatrices.general;

import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RandomMatrices;
import org.stopband.kernels.simd.PlainSimd;
import org.stopband.kernels.simd.Simd;

class MatrixAlgebraTest {
  private final Random random = new Random(3);

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 19})
  void productsAgreeWithEjml(int width) {
    ComplexMatrix left = general(random, 5, 3);
    ComplexMatrix right = general(random, 3, width);
    var expected = new ZMatrixRMaj(5, width);
    CommonOps_ZDRM.mult(toEjml(left), toEjml(right), expected);
    assertThat(toEjml(left.times(right)).data).containsExactly(expected.data, within(1e-14));
    assertThat(toEjml(left.adjoint().adjointTimes(right)).data)
        .containsExactly(expected.data, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 8})
  void packedOperationsAgreeWithComplexOnes(int size) {
    int lanes = 11;
    Simd simd = new PlainSimd();
    double[] in = RandomMatrices.array(random, size * size * lanes);
    ComplexMatrix frame = general(random, size, size);
    ComplexMatrix hermitian = RandomMatrices.hermitian(random, size);
    double[] conjugated = new double[in.length];
    double[] commuted = new double[in.length];
    var conjugation = new Conjugation(simd, size);
    conjugation.setFrame(frame);
    conjugation.apply(lanes, in, 0, conjugated);
    PackedHermitian.addCommutator(simd, hermitian, lanes, in, commuted);
    for (int lane = 0; lane < lanes; lane++) {
      ComplexMatrix x = PackedHermitian.unpack(size, in, lane, lanes);
      assertThat(
              distance(
                  PackedHermitian.unpack(size, conjugated, lane, lanes), x.conjugatedBy(frame)))
          .isLessThan(1e-13);
      assertThat(
              distance(
                  PackedHermitian.unpack(size, commuted, lane, lanes),
                  hermitian.times(x).plus(-1, x.times(hermitian)).scaled(0, 1)))
          .isLessThan(1e-13);
      assertThat(distance(PackedHermitian.unpack(size, PackedHermitian.pack(x), 0, 1), x))
          .isLessThan(1e-15);
    }
  }

  @Test
  void exponentiatesAJordanBlock() {
    var block = new ComplexMatrix(2, 2);
    block.re[1] = 30;
    block.im[0] = 2;
    block.im[3] = 2;
    ComplexMatrix expected = ComplexMatrix.identity(2);
    expected.re[1] = 30;
    assertThat(distance(MatrixFunctions.exp(block), expected.scaled(Math.cos(2), Math.sin(2))))
        .isLessThan(1e-13);
  }

  @Test
  void exponentialsAgreeAcrossTheirMethods() {
    for (ComplexMatrix normal :
        new ComplexMatrix[] {
          RandomMatrices.hermitian(random, 5), RandomMatrices.hermitian(random, 5).scaled(0, 1)
        }) {
      ComplexMatrix shifted = normal.plus(1, ComplexMatrix.identity(5).scaled(1, 1));
      ComplexMatrix expected =
          MatrixFunctions.exp(normal).scaled(Math.E * Math.cos(1), Math.E * Math.sin(1));
      assertThat(distance(MatrixFunctions.exp(shifted), expected))
          .isLessThan(1e-14 * expected.norm());
    }
  }

  @Test
  void keepsTheSlowPartOfAStiffOrFarFromNormalMatrix() {
    for (double[] rates : new double[][] {{1, -1, 1e12}, {-1e12, -1, 1e12}, {-60, -70, 5}}) {
      var triangular = new ComplexMatrix(2, 2);
      triangular.re[0] = rates[0];
      triangular.re[3] = rates[1];
      triangular.re[1] = rates[2];
      double[] exponential = MatrixFunctions.exp(triangular).re;
      assertThat(exponential[3] / Math.exp(rates[1])).isCloseTo(1, within(1e-13));
      assertThat(
              exponential[1]
                  / (rates[2] * (Math.exp(rates[0]) - Math.exp(rates[1])) / (rates[0] - rates[1])))
          .isCloseTo(1, within(1e-13));
    }
  }

  @Test
  void repeatedSquaringStaysUnitary() {
    ComplexMatrix power = RandomMatrices.unitary(random, 4);
    for (int k = 0; k < 60; k++) {
      power = MatrixFunctions.unitaryProduct(power, power);
    }
    assertThat(distance(power.adjointTimes(power), ComplexMatrix.identity(4))).isLessThan(2e-15);
  }

  private static ZMatrixRMaj toEjml(ComplexMatrix matrix) {
    var converted = new ZMatrixRMaj(matrix.rows, matrix.columns);
    for (int k = 0; k < matrix.re.length; k++) {
      converted.set(k / matrix.columns, k % matrix.columns, matrix.re[k], matrix.im[k]);
    }
    return converted;
  }
}
