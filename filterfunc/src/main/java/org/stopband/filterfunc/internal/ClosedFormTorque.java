package org.stopband.filterfunc.internal;

import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Conjugation;
import org.stopband.kernels.Simd;
import org.stopband.kernels.Trigonometry;

/**
 * The torque of a noise cost on a segment of any angle; see {@link LegendreTorque} for the idea.
 *
 * <p>In the segment's eigenbasis, with t from its midpoint and h = Δt/2, A(t) is the Hermitian part
 * of Σ_ω Y exp(iωt). With xₘₙ = (ω + Eₘ − Eₙ) h, the torque and the segment's own part are the
 * Hermitian parts of 2ih K and 2h² (i exp(iθ) sinc θ K + D), where θ = (Eₘ − Eₙ) h/2 and
 *
 * <pre>
 * Kₘₙ = Σ_ω Σₖ Bₘₖ Yₖₙ sinc(xₘₖ)      − Yₘₖ Bₖₙ sinc(xₖₙ)
 * Dₘₙ = Σ_ω Σₖ Bₘₖ Yₖₙ sinc[xₙₖ, xₘₖ] − Yₘₖ Bₖₙ sinc[xₖₘ, xₖₙ]
 * </pre>
 *
 * <p>The brackets are divided differences. An instance is the workspace of one thread.
 */
final class ClosedFormTorque {
  private final TogglingFrame frame;
  private final double[][] cotangent;
  private final AmplitudeGradient gradient;
  private final double[][] bySensitivity;
  private final ClosedForm table;
  private final Conjugation conjugation;
  private final double[] shifted;
  private final double[] local;
  private final double[] cos;
  private final double[] sin;

  ClosedFormTorque(
      TogglingFrame frame,
      double[][] cotangent,
      AmplitudeGradient gradient,
      double[][] bySensitivity) {
    this.frame = frame;
    this.cotangent = cotangent;
    this.gradient = gradient;
    this.bySensitivity = bySensitivity;
    table = new ClosedForm(frame);
    conjugation = new Conjugation(frame.simd, frame.size);
    shifted = new double[frame.area * 2 * frame.blocks.width(0)];
    local = new double[shifted.length];
    cos = new double[frame.blocks.width(0)];
    sin = new double[cos.length];
  }

  void add(int segment) {
    int size = frame.size;
    double half = frame.frames.halfStep(segment);
    var sums = new ComplexMatrix(size, size);
    var slopes = new ComplexMatrix(size, size);
    conjugation.setFrame(frame.frames.frames[segment].adjoint());
    for (int block = 0; block < cotangent.length; block++) {
      int width = frame.blocks.width(block);
      table.tabulate(segment, block);
      frame.simd.cosSin(width, frame.frames.midpoint(segment), frame.blocks.omega[block], cos, sin);
      for (int source = 0; source < frame.sources; source++) {
        ComplexMatrix operator = frame.operator(source, segment);
        ComplexMatrix scaled = operator.scaled(frame.sensitivity(source, segment), 0);
        toSegment(source, block);
        for (int frequency = 0; frequency < frame.blocks.used(block); frequency++) {
          ComplexMatrix y = Transform.complex(size, local, frequency, width);
          bySensitivity[source][segment] += 2 * half * overlap(operator, y, frequency, width);
          accumulate(scaled, y, frequency, width, sums, slopes);
        }
      }
    }
    var ownPart = new ComplexMatrix(size, size);
    for (int entry = 0; entry < frame.area; entry++) {
      double angle = frame.gap(segment, entry / size, entry % size) * half / 2;
      double re = -Math.sin(angle) * Trigonometry.sinc(angle);
      double im = Math.cos(angle) * Trigonometry.sinc(angle);
      ownPart.re[entry] = re * sums.re[entry] - im * sums.im[entry] + slopes.re[entry];
      ownPart.im[entry] = re * sums.im[entry] + im * sums.re[entry] + slopes.im[entry];
    }
    gradient.addOnSegment(
        segment,
        sums.scaled(0, 2 * half).hermitianPart(),
        ownPart.scaled(2 * half * half, 0).hermitianPart());
  }

  /** Y = W Z̄ W† exp(iω t_mid) at each frequency, from the cotangent Z of the tile. */
  private void toSegment(int source, int block) {
    int width = frame.blocks.width(block);
    int stride = Simd.padded(frame.rows);
    for (int entry = 0; entry < frame.area; entry++) {
      for (int k = 0, at = source * frame.area + entry; k < width; k++, at += stride) {
        double re = cotangent[block][at];
        double im = cotangent[block][at + width * stride];
        shifted[2 * width * entry + k] = re * cos[k] + im * sin[k];
        shifted[2 * width * entry + width + k] = re * sin[k] - im * cos[k];
      }
    }
    conjugation.apply(2 * width, shifted, 0, local);
  }

  /** Re Σ Bₘₖ Yₖₘ sinc(xₘₖ). */
  private double overlap(ComplexMatrix b, ComplexMatrix y, int frequency, int width) {
    double sum = 0;
    for (int entry = 0; entry < frame.area; entry++) {
      int mirror = entry % frame.size * frame.size + entry / frame.size;
      sum +=
          (b.re[entry] * y.re[mirror] - b.im[entry] * y.im[mirror])
              * table.sincs[entry * width + frequency];
    }
    return sum;
  }

  private void accumulate(
      ComplexMatrix b,
      ComplexMatrix y,
      int frequency,
      int width,
      ComplexMatrix sums,
      ComplexMatrix slopes) {
    int size = frame.size;
    for (int m = 0; m < size; m++) {
      for (int n = 0; n < size; n++) {
        for (int k = 0; k < size; k++) {
          int mk = m * size + k;
          int kn = k * size + n;
          addTerm(
              sums,
              slopes,
              m * size + n,
              b.re[mk] * y.re[kn] - b.im[mk] * y.im[kn],
              b.re[mk] * y.im[kn] + b.im[mk] * y.re[kn],
              mk * width + frequency,
              (n * size + k) * width + frequency);
          addTerm(
              sums,
              slopes,
              m * size + n,
              y.im[mk] * b.im[kn] - y.re[mk] * b.re[kn],
              -y.re[mk] * b.im[kn] - y.im[mk] * b.re[kn],
              kn * width + frequency,
              (k * size + m) * width + frequency);
        }
      }
    }
  }

  private void addTerm(
      ComplexMatrix sums,
      ComplexMatrix slopes,
      int entry,
      double re,
      double im,
      int at,
      int other) {
    double sinc = table.sincs[at];
    double slope =
        Trigonometry.sincSlope(
            table.arguments[other], table.arguments[at], table.sincs[other], sinc);
    sums.re[entry] += re * sinc;
    sums.im[entry] += im * sinc;
    slopes.re[entry] += re * slope;
    slopes.im[entry] += im * slope;
  }
}
