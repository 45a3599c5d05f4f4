package org.stopband.filterfunc.internal.gradient;

import org.stopband.dynamics.internal.unitary.AmplitudeGradient;
import org.stopband.filterfunc.internal.transform.SincTransform;
import org.stopband.filterfunc.internal.transform.TogglingFrame;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.Conjugation;

/**
 * The torque of a noise cost on a segment of any angle: a {@link LineTorque} with a line for each
 * frequency. An instance is the workspace of one thread.
 */
final class SincTorque {
  private final TogglingFrame frame;
  private final double[][] cotangent;
  private final AmplitudeGradient gradient;
  private final double[][] bySensitivity;
  private final SincTransform table;
  private final Conjugation conjugation;
  private final double[] shifted;
  private final double[] local;
  private final double[] cos;
  private final double[] sin;

  SincTorque(
      TogglingFrame frame,
      double[][] cotangent,
      AmplitudeGradient gradient,
      double[][] bySensitivity) {
    this.frame = frame;
    this.cotangent = cotangent;
    this.gradient = gradient;
    this.bySensitivity = bySensitivity;
    table = new SincTransform(frame);
    conjugation = new Conjugation(frame.simd, frame.size);
    shifted = new double[frame.area * 2 * frame.blocks.widest()];
    local = new double[shifted.length];
    cos = new double[frame.blocks.widest()];
    sin = new double[cos.length];
  }

  void add(int segment) {
    int size = frame.size;
    var torque = new LineTorque(frame, segment, table.arguments, table.sincs);
    conjugation.setFrame(frame.frames.frame(segment).adjoint());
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
          bySensitivity[source][segment] += torque.integral(operator, y, frequency, width);
          torque.add(scaled, y, frequency, width);
        }
      }
    }
    gradient.addOnSegment(segment, torque.torque(), torque.ownPart());
  }

  /** Y = W Z̄ W† exp(iω t_mid) at each frequency, from the cotangent Z of the tile. */
  private void toSegment(int source, int block) {
    int width = frame.blocks.width(block);
    for (int entry = 0; entry < frame.area; entry++) {
      for (int k = 0, at = (source * frame.area + entry) * 2 * width; k < width; k++, at++) {
        double re = cotangent[block][at];
        double im = cotangent[block][at + width];
        shifted[2 * width * entry + k] = re * cos[k] + im * sin[k];
        shifted[2 * width * entry + width + k] = re * sin[k] - im * cos[k];
      }
    }
    conjugation.apply(2 * width, shifted, 0, local);
  }
}
