package org.stopband.kernels.sparse;

import java.util.Locale;
import org.stopband.kernels.ComplexMatrix;

/** exp(f A) x for any sparse A, by Taylor series over steps short enough that little cancels. */
public final class SparseExponential {
  /** The norm of the exponent of one step. */
  private static final double STEP_NORM = 2;

  /** 2²⁶/26! is below 2⁻⁶², so no later term matters. */
  private static final int MOST_TERMS = 26;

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
    int steps = Math.max(1, (int) Math.ceil(exponent / STEP_NORM));
    double growth = Math.exp((real * meanRe - imaginary * meanIm) / steps);
    double phase = (real * meanIm + imaginary * meanRe) / steps;
    ComplexMatrix sum = column.copy();
    var term = new ComplexMatrix(matrix.size, 1);
    var product = new ComplexMatrix(matrix.size, 1);
    for (int step = 0; step < steps; step++) {
      scale(sum, growth * Math.cos(phase), growth * Math.sin(phase), sum);
      double negligible = 0x1p-57 * sum.largestPart();
      for (int order = 1; order <= MOST_TERMS; order++) {
        ComplexMatrix last = order == 1 ? sum : term;
        traceless.multiply(last.re, last.im, product.re, product.im);
        scale(product, real / steps / order, imaginary / steps / order, term);
        sum.add(1, term);
        if (term.largestPart() <= negligible) {
          break;
        }
      }
    }
    return sum;
  }

  /** out = (real + i · imaginary) · in, where out may be in. */
  private static void scale(ComplexMatrix in, double real, double imaginary, ComplexMatrix out) {
    for (int k = 0; k < in.rows; k++) {
      double first = real * in.re[k] - imaginary * in.im[k];
      out.im[k] = real * in.im[k] + imaginary * in.re[k];
      out.re[k] = first;
    }
  }
}
