package org.stopband.filterfunc.internal.gradient;

import org.stopband.filterfunc.internal.transform.TogglingFrame;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.simd.Trigonometry;

/**
 * The torque on one segment of any angle, of a cost that changes by Σ_ω Re ∫ tr(Y exp(iωt) δB̃(t))
 * dt; see {@link LegendreTorque} for the idea.
 *
 * <p>Everything is in the segment's eigenbasis, with t from its midpoint and h = Δt/2. With xₘₙ =
 * (ω + Eₘ − Eₙ) h, the torque and the segment's own part are the Hermitian parts of 2ih K and 2h²
 * (i exp(iθ) sinc θ K + D), where θ = (Eₘ − Eₙ) h/2 and
 *
 * <pre>
 * Kₘₙ = Σ_ω Σₖ Bₘₖ Yₖₙ sinc(xₘₖ)      − Yₘₖ Bₖₙ sinc(xₖₙ)
 * Dₘₙ = Σ_ω Σₖ Bₘₖ Yₖₙ sinc[xₙₖ, xₘₖ] − Yₘₖ Bₖₙ sinc[xₖₘ, xₖₙ]
 * </pre>
 *
 * <p>The brackets are divided differences.
 */
final class LineTorque {
  private final TogglingFrame frame;
  private final int segment;
  private final double half;
  private final double[] arguments;
  private final double[] sincs;
  private final ComplexMatrix sums;
  private final ComplexMatrix slopes;

  /** The caller keeps x and sinc x in these tables, at entry · width + line. */
  LineTorque(TogglingFrame frame, int segment, double[] arguments, double[] sincs) {
    this.frame = frame;
    this.segment = segment;
    this.arguments = arguments;
    this.sincs = sincs;
    half = frame.frames.halfStep(segment);
    sums = new ComplexMatrix(frame.size, frame.size);
    slopes = new ComplexMatrix(frame.size, frame.size);
  }

  /** Re ∫ tr(Y exp(iωt) B(t)) dt = 2h Re Σ Bₘₖ Yₖₘ sinc(xₘₖ). */
  double integral(ComplexMatrix b, ComplexMatrix y, int line, int width) {
    double sum = 0;
    for (int entry = 0; entry < frame.area; entry++) {
      int mirror = entry % frame.size * frame.size + entry / frame.size;
      sum +=
          (b.re[entry] * y.re[mirror] - b.im[entry] * y.im[mirror]) * sincs[entry * width + line];
    }
    return 2 * half * sum;
  }

  /** Adds one line to K and D. */
  void add(ComplexMatrix b, ComplexMatrix y, int line, int width) {
    int size = frame.size;
    for (int m = 0; m < size; m++) {
      for (int n = 0; n < size; n++) {
        for (int k = 0; k < size; k++) {
          int mk = m * size + k;
          int kn = k * size + n;
          addTerm(
              m * size + n,
              b.re[mk] * y.re[kn] - b.im[mk] * y.im[kn],
              b.re[mk] * y.im[kn] + b.im[mk] * y.re[kn],
              mk * width + line,
              (n * size + k) * width + line);
          addTerm(
              m * size + n,
              y.im[mk] * b.im[kn] - y.re[mk] * b.re[kn],
              -y.re[mk] * b.im[kn] - y.im[mk] * b.re[kn],
              kn * width + line,
              (k * size + m) * width + line);
        }
      }
    }
  }

  private void addTerm(int entry, double re, double im, int at, int other) {
    double sinc = sincs[at];
    double slope = Trigonometry.sincSlope(arguments[other], arguments[at], sincs[other], sinc);
    sums.re[entry] += re * sinc;
    sums.im[entry] += im * sinc;
    slopes.re[entry] += re * slope;
    slopes.im[entry] += im * slope;
  }

  ComplexMatrix torque() {
    return sums.scaled(0, 2 * half).hermitianPart();
  }

  ComplexMatrix ownPart() {
    var ownPart = new ComplexMatrix(frame.size, frame.size);
    for (int entry = 0; entry < frame.area; entry++) {
      double angle = frame.gap(segment, entry / frame.size, entry % frame.size) * half / 2;
      double re = -Math.sin(angle) * Trigonometry.sinc(angle);
      double im = Math.cos(angle) * Trigonometry.sinc(angle);
      ownPart.re[entry] = re * sums.re[entry] - im * sums.im[entry] + slopes.re[entry];
      ownPart.im[entry] = re * sums.im[entry] + im * sums.re[entry] + slopes.im[entry];
    }
    return ownPart.scaled(2 * half * half, 0).hermitianPart();
  }
}
