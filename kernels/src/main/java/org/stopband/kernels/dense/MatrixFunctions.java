package org.stopband.kernels.dense;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.exponential.Squaring;
import org.stopband.kernels.exponential.TaylorSeries;

/** Exponentials and powers of square matrices. */
public final class MatrixFunctions {
  private MatrixFunctions() {}

  /**
   * exp(A). Hermitian and anti-Hermitian matrices are diagonalised, so the exponential of the
   * latter is unitary at any norm. Others are scaled and squared.
   */
  public static ComplexMatrix exp(ComplexMatrix matrix) {
    ComplexMatrix hermitian = matrix.hermitianPart();
    ComplexMatrix generator = matrix.scaled(0, 1).hermitianPart();
    if (hermitian.largestPart() <= 0x1p-52 * generator.largestPart()) {
      return HermitianEigen.of(generator).propagator(1);
    }
    if (generator.largestPart() <= 0x1p-52 * hermitian.largestPart()) {
      return HermitianEigen.of(hermitian).apply(Math::exp);
    }
    int squarings = Math.max(0, Math.getExponent(matrix.norm()) + 1);
    ComplexMatrix small = matrix.scaled(Math.scalb(1.0, -squarings), 0);
    ComplexMatrix excess =
        new TaylorSeries<>(small, false)
            .excess(small::multiply, TaylorSeries.degree(1), ComplexMatrix.identity(matrix.rows));
    return new Squaring<>(small, false, (in, out) -> in.multiply(in, out))
        .exponential(excess, squarings, unchanged -> {});
  }

  /**
   * The product of two unitaries, after one Newton step U (3 − U†U)/2 towards the nearest unitary.
   * Repeated squaring would otherwise double the error of the norm each time.
   */
  public static ComplexMatrix unitaryProduct(ComplexMatrix left, ComplexMatrix right) {
    ComplexMatrix product = left.times(right);
    ComplexMatrix defect =
        ComplexMatrix.identity(product.rows).plus(-1, product.adjointTimes(product));
    product.add(0.5, product.times(defect));
    return product;
  }
}
