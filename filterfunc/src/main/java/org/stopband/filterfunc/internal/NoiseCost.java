package org.stopband.filterfunc.internal;

import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.kernels.Parallel;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.internal.Terms;

/**
 * The infidelity of a list of segments, and its gradient in O(G). Safe to share between threads.
 */
public final class NoiseCost {
  private final FrequencyBlocks blocks;
  private final Quadrature quadrature;
  private final double largestHalfAngle;

  public NoiseCost(Terms terms, NoiseModel noise, Frequencies omega) {
    this(terms, noise, omega, TogglingFrame.LARGEST_HALF_ANGLE);
  }

  NoiseCost(Terms terms, NoiseModel noise, Frequencies omega, double largestHalfAngle) {
    blocks = new FrequencyBlocks(omega.values());
    quadrature = new Quadrature(terms, noise, omega);
    this.largestHalfAngle = largestHalfAngle;
  }

  /** The total infidelity. Its derivative is added to {@code gradient}. */
  public double evaluate(Eigenframes frames, AmplitudeGradient gradient) {
    var frame = new TogglingFrame(frames, blocks, largestHalfAngle);
    var norm = new ErrorNorm(ForwardTransform.of(frame));
    double[][] cotangent = norm.derivative(quadrature.weights);
    double[][] bySensitivity = new double[frame.sources][frames.count()];
    double flops = frame.flopsPerSegment(blocks.size);
    Parallel.forEachWithWorkspace(
        frame.batches.size(),
        16 * flops,
        () -> {
          var torque = new LegendreTorque(frame, cotangent, gradient, bySensitivity);
          return index -> torque.add(frame.batches.get(index));
        });
    Parallel.forEachWithWorkspace(
        frame.closedForm.size(),
        100 * flops,
        () -> {
          var torque = new ClosedFormTorque(frame, cotangent, gradient, bySensitivity);
          return index -> torque.add(frame.closedForm.get(index));
        });
    double total = 0;
    for (int source = 0; source < frame.sources; source++) {
      gradient.addBySensitivity(source, bySensitivity[source]);
      total += quadrature.integral(source, norm.values[source]);
    }
    return total;
  }
}
