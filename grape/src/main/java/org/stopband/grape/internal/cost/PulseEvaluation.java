package org.stopband.grape.internal.cost;

import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.unitary.AmplitudeGradient;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.kernels.DenseMatrix;
import org.stopband.pulse.internal.Segments;

/**
 * One pulse under evaluation. Its costs share one diagonalisation and one backward sweep. It
 * belongs to one thread.
 */
public final class PulseEvaluation {
  public final Segments segments;
  private final boolean differentiates;
  private final double[][] gradient;
  private @Nullable Eigenframes frames;
  private @Nullable AmplitudeGradient torques;

  public PulseEvaluation(Segments segments, boolean differentiates) {
    this.segments = segments;
    this.differentiates = differentiates;
    gradient = new double[segments.amplitudes.length][differentiates ? segments.count() : 0];
  }

  /** Whether a cost of this weight must add its derivative. */
  public boolean wantsGradient(double weight) {
    return differentiates && weight != 0;
  }

  public Eigenframes frames() {
    if (frames == null) {
      frames = new Eigenframes(segments);
    }
    return frames;
  }

  /** Where costs that depend on the propagator of {@link #frames} add their derivative. */
  public AmplitudeGradient torques() {
    if (torques == null) {
      torques = new AmplitudeGradient(frames());
    }
    return torques;
  }

  /** Adds factor × a derivative by the amplitudes of one control. */
  public void add(int control, double factor, double[] bySegment) {
    DenseMatrix.add(gradient[control], factor, bySegment);
  }

  /** The derivative by control, then by segment. Call it once, after all costs. */
  public double[][] gradient() {
    if (torques != null) {
      double[][] swept = torques.sweep();
      for (int control = 0; control < swept.length; control++) {
        add(control, 1, swept[control]);
      }
    }
    return gradient;
  }
}
