package org.stopband.kernels.sparse;

import java.util.Locale;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.exponential.LinearMap;
import org.stopband.kernels.exponential.TaylorSeries;

/** exp(f A) x for any sparse A, by Taylor series over steps short enough that little cancels. */
public final class SparseExponential {
  private static final double LARGEST_EXPONENT = 1e7;

  private SparseExponential() {}

  /** exp((real + i · imaginary) A) applied to one column. */
  public static ComplexMatrix apply(
      SparseMatrix matrix, double real, double imaginary, ComplexMatrix column) {
    // A multiple of the identity is a plain factor, and would only cost steps.
    double meanRe = SparseMeasures.realTrace(matrix) / matrix.size;
    double meanIm = SparseMeasures.imaginaryTrace(matrix) / matrix.size;
    SparseMatrix traceless =
        meanRe == 0 && meanIm == 0
            ? matrix
            : SparseMatrix.of(
                matrix.size,
                (row, out) -> {
                  matrix.writeRow(row, 1, 0, out);
                  out.add(row, -meanRe, -meanIm);
                });
    double exponent = Math.hypot(real, imaginary) * SparseMeasures.normBound(traceless);
    if (!(exponent <= LARGEST_EXPONENT)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the work grows with the norm of the exponent, which must be at most %.0e, but is about %.3g",
              LARGEST_EXPONENT,
              exponent));
    }
    int steps = (int) TaylorSeries.steps(exponent);
    double growth = Math.exp((real * meanRe - imaginary * meanIm) / steps);
    double phase = (real * meanIm + imaginary * meanRe) / steps;
    LinearMap<ComplexMatrix> map =
        (in, out) -> {
          out.clear();
          traceless.addProduct(real / steps, imaginary / steps, in, out);
        };
    ComplexMatrix state = column.copy();
    var series = new TaylorSeries<>(state, false);
    for (int step = 0; step < steps; step++) {
      state.scale(0, state.rows, growth * Math.cos(phase), growth * Math.sin(phase));
      // The powers in the series outgrow their sum, and would overflow before it.
      double normalizer = state.normalizer();
      state.set(normalizer, state);
      series.addExcess(map, state, state);
      state.set(1 / normalizer, state);
    }
    return state;
  }
}
