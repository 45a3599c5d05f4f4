package org.stopband.dynamics.internal.noise;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.exponential.TaylorSeries;

/**
 * D = (U₀†U − 1) C for some columns C, which keeps its digits however weak the noise is. An
 * instance is the workspace of one thread.
 */
public final class PropagatorDeviation {
  private final ComplexMatrix start;
  private final ComplexMatrix change;
  private final int size;
  private final int width;
  private final double[] packed;

  /** −iA. */
  private final ComplexMatrix exponent;

  private final ComplexMatrix current;
  private final TaylorSeries<ComplexMatrix> series;

  PropagatorDeviation(ComplexMatrix start) {
    this.start = start;
    size = start.rows;
    width = start.columns;
    change = start.blank();
    current = start.blank();
    series = new TaylorSeries<>(start, false);
    packed = new double[size * size];
    exponent = new ComplexMatrix(size, size);
  }

  void reset() {
    change.clear();
  }

  /** U₀†U C. */
  public ComplexMatrix columns() {
    return start.plus(1, change);
  }

  /** The part of D that is orthogonal to C, and so no global phase. */
  ComplexMatrix error() {
    double weight = start.realInner(start);
    ComplexMatrix along = start.scaled(start.realInner(change), start.imaginaryInner(change));
    return change.plus(-1 / weight, along).scaled(1 / Math.sqrt(weight), 0);
  }

  /** 1 − |tr(C† U₀†U C)|²/‖C‖⁴, which by unitarity is a sum of squares. */
  public double infidelity() {
    ComplexMatrix error = error();
    return error.realInner(error);
  }

  /** D += (exp(−iA) − 1)(C + D) for the A of a step. Returns ‖A‖². */
  double kick(MagnusSteps steps, int step, double[][] integrals) {
    steps.exponent(step, integrals, packed);
    double squares = 0;
    for (double entry : packed) {
      squares += entry * entry;
    }
    if (!Double.isFinite(squares)) {
      throw new IllegalArgumentException(
          "the phase that the noise gives must be finite, but overflows; check its units");
    }
    if (size == 2) {
      kickQubit(squares / 2);
      return squares;
    }

    if (squares > 1) {
      ComplexMatrix excess =
          HermitianEigen.of(PackedHermitian.unpack(size, packed, 0, 1))
              .apply(x -> Math.cos(x) - 1, x -> -Math.sin(x));
      change.add(1, excess.times(columns()));
    } else {
      kickBySeries(squares);
    }
    return squares;
  }

  /** A is traceless, so A² = r² and exp(−iA) − 1 = (cos r − 1) − iA sin r/r. */
  private void kickQubit(double square) {
    double cos;
    double sinc;
    if (square < 1e-3) {
      cos = -square / 2 * (1 - square * (1.0 / 12 - square * (1.0 / 360 - square / 20160)));
      sinc = 1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040)));
    } else {
      double angle = Math.sqrt(square);
      cos = Math.cos(angle) - 1;
      sinc = Math.sin(angle) / angle;
    }
    double z = sinc * (packed[0] - packed[3]) / 2;
    double x = sinc * (packed[1] + packed[2]) / 2;
    double y = sinc * (packed[2] - packed[1]) / 2;
    for (int up = 0, down = width; up < width; up++, down++) {
      double upRe = start.re[up] + change.re[up];
      double upIm = start.im[up] + change.im[up];
      double downRe = start.re[down] + change.re[down];
      double downIm = start.im[down] + change.im[down];
      change.re[up] += cos * upRe + z * upIm + x * downIm - y * downRe;
      change.im[up] += cos * upIm - z * upRe - x * downRe - y * downIm;
      change.re[down] += cos * downRe - z * downIm + x * upIm + y * upRe;
      change.im[down] += cos * downIm + z * downRe - x * upRe + y * upIm;
    }
  }

  private void kickBySeries(double squares) {
    for (int k = 0; k < current.re.length; k++) {
      current.re[k] = start.re[k] + change.re[k];
      current.im[k] = start.im[k] + change.im[k];
    }
    for (int m = 0; m < size; m++) {
      for (int n = 0; n < size; n++) {
        exponent.re[m * size + n] = (packed[m * size + n] - packed[n * size + m]) / 2;
        exponent.im[m * size + n] = -(packed[m * size + n] + packed[n * size + m]) / 2;
      }
    }
    // The second order always counts, since a pulse may cancel the first.
    int degree = Math.max(2, TaylorSeries.degree(Math.sqrt(squares)));

    change.add(1, series.excess(exponent::multiply, degree, current));
  }

  /** About how many operations a step takes. */
  static double flops(int size, int width, int sources) {
    return 2.0 * sources * size * size
        + (size == 2 ? 40 + 30.0 * width : 32.0 * size * size * width);
  }
}
