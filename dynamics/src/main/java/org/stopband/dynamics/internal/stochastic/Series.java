package org.stopband.dynamics.internal.stochastic;

import java.util.ArrayList;
import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.MatrixAction;

/** exp(s G t) X as a polynomial in s, exact to rounding error for 0 ≤ s ≤ 1 and ‖G‖ t ≤ 1. */
final class Series {
  /** 1/19! is below 1e-17. */
  private static final int DEGREE = 18;

  private final List<ComplexMatrix> terms = new ArrayList<>();

  Series(MatrixAction generator, double time, ComplexMatrix columns) {
    double negligible = 0x1p-110 * columns.realInner(columns);
    ComplexMatrix term = columns;
    terms.add(term);
    for (int order = 1; order <= DEGREE && term.realInner(term) > negligible; order++) {
      term = product(generator, time / order, term);
      terms.add(term);
    }
  }

  /** factor · A X. */
  static ComplexMatrix product(MatrixAction operator, double factor, ComplexMatrix columns) {
    var image = new ComplexMatrix(columns.rows, columns.columns);
    operator.addProduct(factor, columns, image);
    return image;
  }

  ComplexMatrix at(double fraction) {
    ComplexMatrix sum = terms.get(0).copy();
    double power = 1;
    for (int order = 1; order < terms.size(); order++) {
      power *= fraction;
      sum.add(power, terms.get(order));
    }
    return sum;
  }

  /** exp(G t) − 1, in which a slow decay is not rounded away against the 1. */
  static ComplexMatrix excess(MatrixAction generator, double time) {
    ComplexMatrix identity = ComplexMatrix.identity(generator.matrix().rows);
    ComplexMatrix sum = identity;
    for (int order = DEGREE; order > 1; order--) {
      sum = identity.plus(1, product(generator, time / order, sum));
    }
    return product(generator, time, sum);
  }
}
