package org.stopband.plotting.internal.bloch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.Ket;
import org.stopband.quantum.internal.Matrices;

/** Follows a ket through a pulse, in steps short enough to join by straight lines. */
public final class TrajectorySampler {
  /** The greatest angle of a step. Its chord strays from the arc by angle²/8, about 10⁻⁴. */
  private static final double STEP = 0.03;

  private static final int MOST_STEPS = 1_000_000;

  /** An eigenstate that adds less to the two amplitudes does not set the step. */
  private static final double INVISIBLE = 1e-6;

  public final List<BlochVector> points = new ArrayList<>();
  public final DoubleStream.Builder times = DoubleStream.builder();

  private final int[] levels;
  private ComplexMatrix state;

  public TrajectorySampler(PulseSequence pulse, Ket initial) {
    levels = pulse.subspace();
    if (levels.length != 2) {
      throw new IllegalArgumentException(
          "a Bloch sphere shows 2 levels, but the pulse has %s computational levels; choose two with withSubspace"
              .formatted(levels.length));
    }
    if (initial.dimension() != pulse.dimension()) {
      throw new IllegalArgumentException(
          "the initial state must have the pulse's %s levels, but has %s"
              .formatted(pulse.dimension(), initial.dimension()));
    }
    state = Matrices.normalized("the initial state", initial);
    requireRoom((double) pulse.segmentCount());
    points.add(BlochVector.of("the initial state", initial.restrictedTo(levels)));
    times.add(0);

    Segments segments = Flattening.of(pulse);
    double[] edges = RunningSum.partialSums(segments.durations);
    for (int k = 0; k < segments.count(); k++) {
      ComplexMatrix gate = segments.gate(k);
      if (gate != null) {
        HermitianEigen generator = generator(gate);
        turn(generator.vectors, closestTogether(generator.values), edges[k], edges[k]);
      } else if (segments.durations[k] > 0) {
        HermitianEigen eigen = HermitianEigen.of(segments.hamiltonian(k));
        double duration = segments.durations[k];
        double[] phases = Arrays.stream(eigen.values).map(energy -> energy * duration).toArray();
        turn(eigen.vectors, phases, edges[k], edges[k + 1]);
      }
    }
  }

  /** G with U = exp(−iG). */
  private static HermitianEigen generator(ComplexMatrix gate) {
    ComplexMatrix logarithm = Matrices.of(Matrices.toOperator(gate, new int[] {gate.rows}).log());
    return HermitianEigen.of(logarithm.scaled(0, 1).hermitianPart());
  }

  /**
   * Moves the branch cut of ascending phases into their widest gap, so that a gate takes the short
   * way whatever its global phase. A half turn keeps its sense.
   */
  private static double[] closestTogether(double[] phases) {
    double widest = phases[0] + 2 * Math.PI - phases[phases.length - 1] + 1e-9;
    int cut = 0;
    for (int k = 1; k < phases.length; k++) {
      if (phases[k] - phases[k - 1] > widest) {
        widest = phases[k] - phases[k - 1];
        cut = k;
      }
    }
    double[] moved = phases.clone();
    for (int k = 0; k < cut; k++) {
      moved[k] += 2 * Math.PI;
    }
    return moved;
  }

  /** Applies V exp(−i s phases) V†, for s from 0 to 1. */
  private void turn(ComplexMatrix vectors, double[] phases, double from, double to) {
    ComplexMatrix weights = vectors.adjointTimes(state);
    double steps = Math.max(1, Math.ceil(visibleSpread(vectors, weights, phases) / STEP));
    requireRoom(steps);
    for (int step = 1; step <= steps; step++) {
      double share = step / steps;
      ComplexMatrix turned = weights.copy();
      for (int k = 0; k < phases.length; k++) {
        turned.scaleRow(k, Math.cos(share * phases[k]), -Math.sin(share * phases[k]));
      }
      state = vectors.times(turned);
      points.add(
          BlochVector.ofAmplitudes(
              new double[] {state.re[levels[0]], state.re[levels[1]]},
              new double[] {state.im[levels[0]], state.im[levels[1]]}));
      times.add(step < steps ? Math.min(to, from + share * (to - from)) : to);
    }
  }

  private double visibleSpread(ComplexMatrix vectors, ComplexMatrix weights, double[] phases) {
    var visible = new DoubleSummaryStatistics();
    for (int k = 0; k < phases.length; k++) {
      double inside =
          magnitude(vectors, levels[0] * phases.length + k)
              + magnitude(vectors, levels[1] * phases.length + k);
      if (inside * magnitude(weights, k) > INVISIBLE) {
        visible.accept(phases[k]);
      }
    }
    return visible.getCount() == 0 ? 0 : visible.getMax() - visible.getMin();
  }

  private static double magnitude(ComplexMatrix matrix, int entry) {
    return Math.hypot(matrix.re[entry], matrix.im[entry]);
  }

  private void requireRoom(double steps) {
    if (!(points.size() + steps <= MOST_STEPS + 1)) {
      throw new IllegalArgumentException(
          "a trajectory may take %s steps, each within one segment and of at most %s rad, but this pulse needs more; draw a slice of it, or use a rotating frame"
              .formatted(MOST_STEPS, STEP));
    }
  }
}
