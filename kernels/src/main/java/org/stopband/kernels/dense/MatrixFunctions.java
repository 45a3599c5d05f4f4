package org.stopband.kernels.dense;

import org.stopband.kernels.ComplexMatrix;

/** Exponentials and powers of square matrices. */
public final class MatrixFunctions {
  /** The first term left out is below 1e-17 while ‖A‖ ≤ 1. */
  private static final int TAYLOR_DEGREE = 18;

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
      return HermitianEigen.of(hermitian).apply(Math::exp, value -> 0);
    }
    int squarings = Math.max(0, Math.getExponent(matrix.norm()) + 1);
    ComplexMatrix small = matrix.scaled(Math.scalb(1.0, -squarings), 0);
    ComplexMatrix identity = ComplexMatrix.identity(matrix.rows);
    ComplexMatrix series = identity;
    for (int degree = TAYLOR_DEGREE; degree > 1; degree--) {
      series = identity.plus(1.0 / degree, small.times(series));
    }
    // E = exp − 1 is squared as 2E + E², so that the slow parts of a stiff or far from normal
    // matrix are not
    // rounded away against the 1. Once everything has decayed, the 1 is what would round.
    ComplexMatrix excess = small.times(series);
    int done = 0;
    for (; done < squarings && identity.plus(1, excess).largestPart() > 0.5 / matrix.rows; done++) {
      excess = excess.times(excess).plus(2, excess);
    }
    ComplexMatrix result = identity.plus(1, excess);
    for (; done < squarings; done++) {
      result = result.times(result);
    }
    return result;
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
