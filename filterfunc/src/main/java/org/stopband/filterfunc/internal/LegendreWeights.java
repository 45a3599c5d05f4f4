package org.stopband.filterfunc.internal;

import org.stopband.filterfunc.internal.TogglingFrame.Batch;
import org.stopband.kernels.SphericalBessel;

/**
 * The Fourier transforms of the Legendre polynomials on segments, at one block of frequencies:
 *
 * <pre>∫ dt exp(iωt) Pₚ(x(t)) = Δt exp(iω t_mid) iᵖ jₚ(ωΔt/2)</pre>
 *
 * <p>An instance is the workspace of one thread.
 */
final class LegendreWeights {
  private final TogglingFrame frame;
  private final double[] omega;
  private final int extraTerms;
  private final double[] cos;
  private final double[] sin;
  private final SphericalBessel bessel;

  /** jₚ for the last step seen, which equal steps share. */
  private final double[][] table;

  private double tableHalfStep = -1;
  private int tableTerms;

  /** A derivative by an amplitude raises the degree by one, and so asks for one extra term. */
  LegendreWeights(TogglingFrame frame, int block, int extraTerms) {
    this.frame = frame;
    this.extraTerms = extraTerms;
    omega = frame.blocks.omega[block];
    cos = new double[omega.length];
    sin = new double[omega.length];
    bessel = new SphericalBessel(frame.simd, omega.length);
    table = new double[terms(frame.halfAngle, Double.POSITIVE_INFINITY) + extraTerms][omega.length];
  }

  /**
   * The number of terms after which (2p+1) jₚ(halfAngle) jₚ(halfPhase) is below rounding error,
   * from jₚ(x) ≤ min(1, xᵖ/(2p+1)!!). Low frequencies need few.
   */
  static int terms(double halfAngle, double halfPhase) {
    int terms = 0;
    for (double coefficient = 1, weight = 1; coefficient * Math.min(1, weight) > 0x1p-55; ) {
      terms++;
      coefficient *= halfAngle / (2 * terms - 1);
      weight *= halfPhase / (2 * terms + 1);
    }
    return terms;
  }

  /** Room for what {@link #fill} writes. */
  static double[] newBuffer(TogglingFrame frame) {
    int terms = terms(frame.halfAngle, Double.POSITIVE_INFINITY) + 1;
    return new double[terms * frame.batches.get(0).count() * 2 * frame.blocks.width(0)];
  }

  /**
   * Writes row p · count + slot for each term that matters here: real parts, then imaginary parts.
   *
   * @return the number of rows
   */
  int fill(Batch batch, double[] out) {
    int width = omega.length;
    int terms = terms(batch.halfAngle(), batch.halfStep() * omega[width - 1]) + extraTerms;
    for (int slot = 0; slot < batch.count(); slot++) {
      double half = frame.frames.halfStep(batch.segment(slot));
      if (half != tableHalfStep) {
        // A function of the step alone, so that it does not matter which thread saw what before.
        tableTerms = terms(frame.halfAngle, half * omega[width - 1]) + extraTerms;
        tableHalfStep = half;
        bessel.fill(tableTerms, half, omega, table);
      }
      frame.simd.cosSin(width, frame.frames.midpoint(batch.segment(slot)), omega, cos, sin);
      for (int p = 0; p < terms; p++) {
        int row = (p * batch.count() + slot) * 2 * width;
        double scale = p >= tableTerms ? 0 : (p & 2) == 0 ? 2 * half : -2 * half;
        boolean even = (p & 1) == 0;
        frame.simd.product(width, even ? scale : -scale, table[p], even ? cos : sin, out, row);
        frame.simd.product(width, scale, table[p], even ? sin : cos, out, row + width);
      }
    }
    return terms * batch.count();
  }
}
