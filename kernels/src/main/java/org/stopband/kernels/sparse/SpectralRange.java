package org.stopband.kernels.sparse;

import java.util.stream.IntStream;

/** An interval that holds all eigenvalues of a Hermitian matrix. */
public record SpectralRange(double lowest, double highest) {
  /** The union of Gershgorin's discs, which is exact for a diagonal matrix. */
  public static SpectralRange bound(SparseMatrix hermitian) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < hermitian.size; row++) {
      double center = 0;
      double radius = 0;
      for (int at = hermitian.rowStarts[row]; at < hermitian.rowStarts[row + 1]; at++) {
        if (hermitian.columns[at] == row) {
          center = hermitian.re[at];
        } else {
          radius +=
              hermitian.im[at] == 0
                  ? Math.abs(hermitian.re[at])
                  : Math.hypot(hermitian.re[at], hermitian.im[at]);
        }
      }
      lowest = Math.min(lowest, center - radius);
      highest = Math.max(highest, center + radius);
    }
    return new SpectralRange(lowest, highest);
  }

  /**
   * The lowest and the highest eigenvalue, to rounding.
   *
   * @throws ArithmeticException if {@link Lanczos} does not converge
   */
  public static SpectralRange exact(SparseMatrix hermitian) {
    SpectralRange bound = bound(hermitian);
    if (IntStream.range(0, hermitian.size)
        .allMatch(
            row ->
                hermitian.rowStarts[row + 1] - hermitian.rowStarts[row]
                    == (hermitian.find(row, row) < 0 ? 0 : 1))) {
      return bound;
    }
    // The iteration's tolerance is relative to the norm, which an offset would inflate.
    SparseMatrix centered = hermitian.plus(-bound.center(), SparseMatrix.identity(hermitian.size));
    return new SpectralRange(
        bound.center() + Lanczos.lowest(centered, 1).get(0).value(),
        bound.center() - Lanczos.lowest(centered.scaled(-1, 0), 1).get(0).value());
  }

  public double center() {
    return lowest / 2 + highest / 2;
  }

  public double width() {
    return highest - lowest;
  }
}
