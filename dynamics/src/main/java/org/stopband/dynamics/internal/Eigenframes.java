package org.stopband.dynamics.internal;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.HermitianEigen;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.RunningSum;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;

/**
 * The exact propagator through a list of segments. On segment g, with H = V diag(E) V†,
 *
 * <pre>U(t) = V exp(−iE(t − t_mid)) W</pre>
 *
 * <p>so an operator X in the segment's eigenbasis is W† (Xₘₙ exp(i(Eₘ − Eₙ)(t − t_mid))) W in the
 * toggling frame. Nobody changes the arrays.
 */
public final class Eigenframes {
  public final Segments segments;
  public final int dimension;

  /** The edges of the segments. */
  public final double[] times;

  /** E and V of each segment. */
  public final HermitianEigen[] eigen;

  /** W of each segment. */
  public final ComplexMatrix[] frames;

  /** U(τ). */
  public final ComplexMatrix propagator;

  public Eigenframes(Segments segments) {
    this.segments = segments;
    dimension = segments.terms().dimension;
    times = RunningSum.partialSums(segments.durations);
    eigen = new HermitianEigen[segments.count()];
    frames = new ComplexMatrix[segments.count()];
    Parallel.forEach(
        segments.count(),
        300.0 * dimension * dimension * dimension,
        segment -> eigen[segment] = diagonalize(segments, segment));

    double[] cos = new double[dimension];
    double[] sin = new double[dimension];
    ComplexMatrix total = ComplexMatrix.identity(dimension);
    for (int segment = 0; segment < frames.length; segment++) {
      ComplexMatrix gate = segments.gate(segment);
      ComplexMatrix frame =
          eigen[segment].vectors.adjointTimes(gate == null ? total : gate.times(total));
      for (int level = 0; level < dimension; level++) {
        double angle = -eigen[segment].values[level] * halfStep(segment);
        cos[level] = Math.cos(angle);
        sin[level] = Math.sin(angle);
        frame.scaleRow(level, cos[level], sin[level]);
      }
      frames[segment] = frame.copy();
      for (int level = 0; level < dimension; level++) {
        frame.scaleRow(level, cos[level], sin[level]);
      }
      total = eigen[segment].vectors.times(frame);
    }
    propagator = total;
  }

  private static HermitianEigen diagonalize(Segments segments, int segment) {
    ComplexMatrix hamiltonian = segments.hamiltonian(segment);
    double reach = 4.0 * hamiltonian.rows * hamiltonian.largestPart();
    if (!Double.isFinite(reach * Math.max(1, segments.durations[segment]))) {
      throw new NotFiniteException(
          "the Hamiltonian of segment "
              + segment
              + ", times its length, must be finite, but overflows");
    }
    return HermitianEigen.of(hamiltonian);
  }

  public int count() {
    return frames.length;
  }

  public double duration() {
    return times[frames.length];
  }

  /** Half the length of a segment. */
  public double halfStep(int segment) {
    return segments.durations[segment] / 2;
  }

  public double midpoint(int segment) {
    return times[segment] + halfStep(segment);
  }

  /** The largest angle (Eₘ − Eₙ) Δt/2 of a segment. */
  public double halfAngle(int segment) {
    return eigen[segment].spread() * halfStep(segment);
  }

  /** U(t), for a time on the given segment. */
  public ComplexMatrix propagatorAt(int segment, double time) {
    ComplexMatrix frame = frames[segment].copy();
    double offset = time - times[segment] - halfStep(segment);
    for (int level = 0; level < dimension; level++) {
      double angle = -eigen[segment].values[level] * offset;
      frame.scaleRow(level, Math.cos(angle), Math.sin(angle));
    }
    return eigen[segment].vectors.times(frame);
  }
}
