package org.stopband.dynamics.internal.unitary;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Heap;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.simd.LaneSimd.Adjoint;
import org.stopband.kernels.simd.LaneSimd.Output;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;
import org.stopband.pulse.internal.Segments;

/**
 * The exact propagator through a list of segments. On segment g, with H = V diag(E) V†,
 *
 * <pre>U(t) = V exp(−iE(t − t_mid)) W</pre>
 *
 * <p>so an operator X in the segment's eigenbasis is W† (Xₘₙ exp(i(Eₘ − Eₙ)(t − t_mid))) W in the
 * toggling frame. The levels are in no particular order. All is held in {@link Batches}, and nobody
 * changes the arrays.
 */
public final class Eigenframes {
  public final Segments segments;
  public final int dimension;
  public final Batches batches;
  public final Simd simd;

  /** The edges of the segments. */
  public final double[] times;

  /** By batch: V and W; and E and E Δt/2, by level and then by lane. */
  public final MatrixLanes[] vectors;

  public final MatrixLanes[] frames;
  private final double[][] energies;
  public final double[][] angles;

  /** U(τ). */
  public final ComplexMatrix propagator;

  private final double[] halfAngles;

  public Eigenframes(Segments segments) {
    this(segments, new Batches(segments.count(), segments.terms().dimension));
  }

  Eigenframes(Segments segments, Batches batches) {
    this.segments = segments;
    this.batches = batches;
    dimension = segments.terms().dimension;
    times = RunningSum.partialSums(segments.durations);
    vectors = new MatrixLanes[batches.count];
    frames = new MatrixLanes[batches.count];
    energies = new double[batches.count][dimension * batches.lanes];
    angles = new double[batches.count][dimension * batches.lanes];
    halfAngles = new double[segments.count()];
    simd = SimdProvider.forWork(30 * batches.count * flopsPerProduct());
    Parallel.forEachWithWorkspace(
        batches.count, 30 * flopsPerProduct(), () -> new Worker()::exponentiate);
    var starts = new MatrixLanes[] {frames[0].blank(1), frames[0].blank(1)};
    ComplexMatrix halfway = accumulate(false, starts[0], ComplexMatrix.identity(dimension));
    propagator = accumulate(true, starts[1], halfway);
    Parallel.forEachWithWorkspace(
        batches.count,
        3 * flopsPerProduct(),
        () -> {
          var worker = new Worker();
          return batch -> worker.toFrame(batch, starts[batch < batches.front ? 0 : 1]);
        });
  }

  /** Whether the heap has room for the frames of so many segments, and for work on them. */
  public static boolean fits(double segments, double levels) {
    return Heap.holds(16 * levels * levels * (5 * segments + 12));
  }

  /** About what one product in all lanes of a batch costs, with its overhead. */
  public double flopsPerProduct() {
    return 8.0 * batches.lanes * (Math.pow(dimension, 3) + 4.0 * dimension * dimension + 16);
  }

  /**
   * Turns each segment's propagator into the product up to it within its lane, and sets the
   * propagator at which each lane starts.
   *
   * @return the propagator after this half of the pulse
   */
  private ComplexMatrix accumulate(boolean back, MatrixLanes starts, ComplexMatrix before) {
    int[] order = batches.inTime(back);
    if (order.length == 0) {
      return before;
    }
    MatrixLanes spare = starts.blank(order.length > 1 ? 1 : 0);
    for (int k = 1; k < order.length; k++) {
      MatrixLanes step = frames[order[k]];
      simd.lanes().multiply(1, step, frames[order[k - 1]], Adjoint.NONE, Output.SET, spare);
      frames[order[k]] = spare;
      spare = step;
    }
    ComplexMatrix total = before;
    for (int place = 0; place < batches.lanes; place++) {
      int lane = batches.laneInTime(back, place);
      starts.set(0, lane, total);
      if (batches.segment(back ? batches.front : 0, lane) >= 0) {
        total = frames[order[order.length - 1]].get(0, lane).times(total);
      }
    }
    return total;
  }

  /** The workspace of one thread. */
  private final class Worker {
    private final MatrixLanes scratch = new MatrixLanes(dimension, batches.lanes, 1);
    private final double[] cos = new double[dimension * batches.lanes];
    private final double[] sin = new double[cos.length];
    private @Nullable Diagonalizer diagonalizer;

    /** Leaves the propagators of the batch's segments in the place of their frames. */
    void exponentiate(int batch) {
      vectors[batch] = scratch.blank(1);
      frames[batch] = scratch.blank(1);
      if (batches.lanes == 1) {
        Diagonalizer.solveSingle(
            segments, batches.segment(batch, 0), energies[batch], vectors[batch]);
      } else {
        diagonalizer = diagonalizer == null ? new Diagonalizer(Eigenframes.this) : diagonalizer;
        diagonalizer.solve(batch, energies[batch], vectors[batch]);
      }
      for (int lane = 0; lane < batches.lanes; lane++) {
        measure(batch, lane);
      }
      simd.cosSin(cos.length, 2, angles[batch], cos, sin);
      simd.lanes().turn(1, vectors[batch], false, -1, cos, sin, scratch);
      simd.lanes().multiply(1, scratch, vectors[batch], Adjoint.RIGHT, Output.SET, frames[batch]);
      for (int lane = 0; lane < batches.lanes; lane++) {
        int segment = batches.segment(batch, lane);
        if (segment >= 0 && segments.durations[segment] == 0) {
          ComplexMatrix gate = segments.gate(segment);
          frames[batch].set(0, lane, gate == null ? ComplexMatrix.identity(dimension) : gate);
        }
      }
    }

    private void measure(int batch, int lane) {
      int segment = batches.segment(batch, lane);
      if (segment >= 0) {
        double lowest = energies[batch][lane];
        double highest = lowest;
        for (int at = lane; at < cos.length; at += batches.lanes) {
          double energy = energies[batch][at];
          lowest = Math.min(lowest, energy);
          highest = Math.max(highest, energy);
          angles[batch][at] = energy * halfStep(segment);
        }
        halfAngles[segment] = (highest - lowest) * halfStep(segment);
      }
    }

    /** W = exp(iE Δt/2) V† U, for the propagator U at the end of the segment. */
    void toFrame(int batch, MatrixLanes starts) {
      simd.lanes().multiply(1, frames[batch], starts, Adjoint.NONE, Output.SET, scratch);
      simd.lanes().multiply(1, vectors[batch], scratch, Adjoint.LEFT, Output.SET, frames[batch]);
      simd.cosSin(cos.length, 1, angles[batch], cos, sin);
      simd.lanes().turn(1, frames[batch], true, 1, cos, sin, frames[batch]);
    }
  }

  public int count() {
    return halfAngles.length;
  }

  public double duration() {
    return times[count()];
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
    return halfAngles[segment];
  }

  /** A copy of a segment's E. */
  public double[] energies(int segment) {
    double[] levels = new double[dimension];
    Arrays.setAll(levels, level -> energy(segment, level));
    return levels;
  }

  public double energy(int segment, int level) {
    return energies[batches.batch(segment)][level * batches.lanes + batches.lane(segment)];
  }

  /** A copy of a segment's V. */
  public ComplexMatrix vectors(int segment) {
    return vectors[batches.batch(segment)].get(0, batches.lane(segment));
  }

  /** A copy of a segment's W. */
  public ComplexMatrix frame(int segment) {
    return frames[batches.batch(segment)].get(0, batches.lane(segment));
  }

  /**
   * Writes (Eₘ − Eₙ) Δt/2 times each lane's factor, for the pairs m > n by rows and then by lane.
   */
  public void pairAngles(int batch, double[] factors, double[] out) {
    int lanes = batches.lanes;
    double[] plus = new double[lanes];
    double[] minus = new double[lanes];
    batches.gather(batch, segments.durations, plus, 0);
    for (int lane = 0; lane < lanes; lane++) {
      plus[lane] *= factors[lane] / 2;
      minus[lane] = -plus[lane];
    }
    for (int m = 1; m < dimension; m++) {
      Strided gaps = Strided.rows(out, m * (m - 1) / 2 * lanes, lanes);
      Strided level = Strided.rows(energies[batch], m * lanes, 0);
      simd.combine(m, lanes, plus, level, minus, Strided.rows(energies[batch], 0, lanes), gaps);
    }
  }

  /** U(t), for a time on the given segment. */
  public ComplexMatrix propagatorAt(int segment, double time) {
    return vectors(segment).times(frameAt(segment, time - times[segment]));
  }

  /** V† U(t), at a time since the start of a segment. */
  public ComplexMatrix frameAt(int segment, double offset) {
    ComplexMatrix frame = frame(segment);
    for (int level = 0; level < dimension; level++) {
      double angle = energy(segment, level) * (halfStep(segment) - offset);
      frame.scaleRow(level, Math.cos(angle), Math.sin(angle));
    }
    return frame;
  }
}
