package org.stopband.filterfunc.internal.timedomain;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.simd.Trigonometry;

/**
 * The share of two segments in the time-domain filter. For A on the late one and B on the early
 * one, the product that gives F is Re tr(P A B) − tr(P A) tr(P B)/d_c. It is a sum of terms Re c
 * exp(iax + iby), with gaps a and b, and times x and y from the segments' midpoints.
 */
public final class SegmentPair {
  private final NoisySegment early;
  private final NoisySegment late;

  /** c, with a row for each a ≥ 0 and a column for each b. The rest are conjugates of these. */
  private final ComplexMatrix coefficients;

  public SegmentPair(NoisySegment early, NoisySegment late) {
    this.early = early;
    this.late = late;
    coefficients = new ComplexMatrix(late.gaps.length / 2 + 1, early.gaps.length);
    ComplexMatrix link = late.frame.adjointTimes(early.frame);
    ComplexMatrix back = early.subspaceFrame.adjointTimes(late.subspaceFrame);
    for (int m = 0; m < link.rows; m++) {
      for (int n = 0; n < link.rows; n++) {
        addEntry(m, n, link, back);
      }
    }
  }

  /** Adds Xₘₙ linkₙₚ Yₚᵣ backᵣₘ, less the product of the traces, for all p and r. */
  private void addEntry(int m, int n, ComplexMatrix link, ComplexMatrix back) {
    int size = link.rows;
    int mn = m * size + n;
    int row = late.gapOf[mn] - late.gaps.length / 2;
    ComplexMatrix x = late.operator;
    ComplexMatrix y = early.operator;
    for (int p = 0; p < size; p++) {
      int np = n * size + p;
      double leftRe = x.re[mn] * link.re[np] - x.im[mn] * link.im[np];
      double leftIm = x.re[mn] * link.im[np] + x.im[mn] * link.re[np];
      for (int r = 0; r < size; r++) {
        int pr = p * size + r;
        int rm = r * size + m;
        double rightRe = y.re[pr] * back.re[rm] - y.im[pr] * back.im[rm];
        double rightIm = y.re[pr] * back.im[rm] + y.im[pr] * back.re[rm];
        double re = leftRe * rightRe - leftIm * rightIm;
        double im = leftRe * rightIm + leftIm * rightRe;
        re -= late.trace.re[mn] * early.trace.re[pr] - late.trace.im[mn] * early.trace.im[pr];
        im -= late.trace.re[mn] * early.trace.im[pr] + late.trace.im[mn] * early.trace.re[pr];
        int column = row < 0 ? early.gaps.length - 1 - early.gapOf[pr] : early.gapOf[pr];
        int index = Math.abs(row) * coefficients.columns + column;
        coefficients.re[index] += re;
        coefficients.im[index] += row < 0 ? -im : im;
      }
    }
  }

  /** The share at the lag that exceeds the distance of the segments' starts by {@code shift}. */
  public double at(double shift) {
    double from = Math.max(0, -shift);
    double lateFrom = Math.max(0, shift);
    double half = Math.max(0, Math.min(early.length - from, late.length - lateFrom)) / 2;
    double x = lateFrom + half - late.length / 2;
    double y = from + half - early.length / 2;
    double sum = 0;
    for (int row = 0, index = 0; row < coefficients.rows; row++) {
      double a = late.gaps[late.gaps.length / 2 + row];
      for (double b : early.gaps) {
        double angle = a * x + b * y;
        sum +=
            (coefficients.re[index] * Math.cos(angle) - coefficients.im[index] * Math.sin(angle))
                * Trigonometry.sinc((a + b) * half);
        index++;
      }
    }
    return 2 * half * sum;
  }

  /** The integral of the share times C, over lags from 0. It has kinks where two edges meet. */
  public double against(SampledCorrelation correlation) {
    double origin = late.start - early.start;
    double fastest = Math.max(early.spread(), late.spread());
    double excess = late.length - early.length;
    double leaving =
        correlation.integral(this::at, origin, Math.max(0, excess), late.length, fastest);
    if (early.equals(late)) {
      return leaving;
    }
    // While the shorter segment lies inside the longer, only the longer one's phases move.
    double sliding = (excess > 0 ? late : early).spread();
    return correlation.integral(this::at, origin, -early.length, Math.min(0, excess), fastest)
        + correlation.integral(this::at, origin, Math.min(0, excess), Math.max(0, excess), sliding)
        + leaving;
  }
}
