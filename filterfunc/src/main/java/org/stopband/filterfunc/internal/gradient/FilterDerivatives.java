package org.stopband.filterfunc.internal.gradient;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.filterfunc.internal.transform.ErrorNorm;
import org.stopband.filterfunc.internal.transform.ForwardTransform;
import org.stopband.filterfunc.internal.transform.FrequencyBlocks;
import org.stopband.filterfunc.internal.transform.LegendreWeights;
import org.stopband.filterfunc.internal.transform.SincTransform;
import org.stopband.filterfunc.internal.transform.TogglingFrame;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.dense.Conjugation;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.pulse.internal.Segments;

/**
 * ∂F(ω)/∂u for every source, control, segment and frequency, in one backward sweep. With Z = Π²
 * B̃(ω) and the transform T(ω) of the segments after this one,
 *
 * <pre>∂F/∂u = 2 Re tr(Z† (i [M, T] + the transform of the segment's own response))</pre>
 *
 * <p>{@link SegmentResponse} gives M and that response. An instance sweeps one block of
 * frequencies, so no result depends on the number of threads.
 */
public final class FilterDerivatives {
  /** How many numbers of responses are held at once, whatever the number of segments. */
  private static final long NUMBERS_PER_WAVE = 1 << 21;

  private static final int TYPICAL_TERMS = 24;

  private final TogglingFrame frame;
  private final int block;
  private final int first;
  private final int width;
  private final int lanes;
  private final double[][][] slopes;
  private final double[][][][] derivatives;

  /** Z by source, and the tile of T. */
  private final double[][] weighted;

  private final double[] tail;

  private FilterDerivatives(
      TogglingFrame frame,
      Transform transform,
      int block,
      int first,
      double[][][] slopes,
      double[][][][] derivatives) {
    this.frame = frame;
    this.block = block;
    this.first = first + block * FrequencyBlocks.WIDTH;
    this.slopes = slopes;
    this.derivatives = derivatives;
    width = frame.blocks.width(block);
    lanes = 2 * width;
    var norm = new ErrorNorm(transform.terms());
    weighted = new double[frame.sources][];
    Arrays.setAll(
        weighted,
        source -> norm.weighted(transform.tiles()[block], source * frame.area * lanes, lanes));
    tail = new double[frame.rows * lanes];
  }

  /** The derivatives by source, control, segment and ascending frequency. */
  public static double[][][][] of(Segments segments, double[] omega) {
    int sources = segments.sensitivities.length;
    int controls = segments.amplitudes.length;
    double[][][][] derivatives = new double[sources][controls][segments.count()][omega.length];
    if (sources == 0 || controls == 0) {
      return derivatives;
    }
    double[][][] slopes = new double[sources][controls][segments.count()];
    double[] lasts = Arrays.stream(segments.durations).map(Math::signum).toArray();
    for (int source = 0; source < sources; source++) {
      segments.pullBack(source, lasts, slopes[source]);
    }
    var frames = new Eigenframes(segments);
    int length = FrequencyBlocks.fitting(6L * sources * frames.dimension * frames.dimension);
    for (int first = 0; first < omega.length; first += length) {
      var blocks =
          new FrequencyBlocks(
              Arrays.copyOfRange(omega, first, Math.min(omega.length, first + length)));
      var frame = new TogglingFrame(frames, blocks, TogglingFrame.LARGEST_HALF_ANGLE);
      Transform transform = ForwardTransform.of(frame);
      FilterDerivatives[] sweeps = new FilterDerivatives[blocks.count()];
      for (int block = 0; block < sweeps.length; block++) {
        sweeps[block] = new FilterDerivatives(frame, transform, block, first, slopes, derivatives);
      }
      run(frame, sweeps, slopes);
    }
    return derivatives;
  }

  private static void run(TogglingFrame frame, FilterDerivatives[] sweeps, double[][][] slopes) {
    int[] order =
        IntStream.iterate(frame.frames.count() - 1, segment -> segment >= 0, segment -> segment - 1)
            .filter(segment -> frame.frames.halfStep(segment) > 0)
            .toArray();
    long series = slopes[0].length + 1L;
    int length = (int) Math.max(1, NUMBERS_PER_WAVE / (series * frame.rows * TYPICAL_TERMS));
    double flopsPerLane = series * frame.sources * Conjugation.flopsPerLane(frame.size);
    for (int start = 0; start < order.length; start += length) {
      int[] segments = Arrays.copyOfRange(order, start, Math.min(order.length, start + length));
      SegmentResponse[] wave = new SegmentResponse[segments.length];
      Parallel.forEach(
          wave.length,
          1e4 + 4 * TYPICAL_TERMS * flopsPerLane,
          index -> wave[index] = new SegmentResponse(frame, segments[index], slopes));
      Parallel.forEach(
          sweeps.length,
          4.0 * wave.length * FrequencyBlocks.WIDTH * flopsPerLane,
          block -> sweeps[block].pass(wave));
    }
  }

  private void pass(SegmentResponse[] wave) {
    var weights = new LegendreWeights(frame.simd, 1, width, frame.mostTerms + 1, false);
    double[] transforms = new double[(frame.mostTerms + 1) * lanes];
    double[] later = new double[frame.area * lanes];
    double[] change = new double[later.length];
    for (SegmentResponse response : wave) {
      int terms = response.hasSeries ? transformTerms(response.segment, weights, transforms) : 0;
      for (int source = 0; source < frame.sources; source++) {
        System.arraycopy(tail, source * later.length, later, 0, later.length);
        double[][] series = response.series[source];
        for (int control = 0; control < response.turns.length; control++) {
          Arrays.fill(change, 0);
          PackedHermitian.addCommutator(frame.simd, response.turns[control], lanes, later, change);
          addTransform(series[control], terms, transforms, change, 0);
          contract(weighted[source], change, derivatives[source][control][response.segment]);
        }
        addTransform(series[series.length - 1], terms, transforms, tail, source * later.length);
      }
      if (!response.hasSeries) {
        addClosedForm(response);
      }
    }
  }

  /**
   * Writes the transform of each Legendre polynomial that matters as a row, and returns their
   * number.
   */
  private int transformTerms(int segment, LegendreWeights weights, double[] transforms) {
    double[] omega = frame.blocks.omega[block];
    double half = frame.frames.halfStep(segment);
    int terms = LegendreWeights.terms(frame.frames.halfAngle(segment), half * omega[width - 1]) + 1;
    weights.select(
        new double[] {frame.frames.midpoint(segment)}, new double[] {half}, omega, terms);
    for (int p = 0; p < terms; p++) {
      weights.write(p, false, 2 * half, rows(transforms, p * lanes, width));
      weights.write(p, true, 2 * half, rows(transforms, p * lanes + width, width));
    }
    return terms;
  }

  /** Adds the transform of a series, from those of the Legendre polynomials. */
  private void addTransform(
      double[] series, int terms, double[] transforms, double[] out, int offset) {
    if (terms > 0) {
      frame.simd.multiplyAdd(
          frame.area,
          lanes,
          terms,
          columns(series, 0, frame.area),
          rows(transforms, 0, lanes),
          rows(out, offset, lanes));
    }
  }

  /** Adds 2 Re tr(Z† change) at each frequency. */
  private void contract(double[] z, double[] change, double[] out) {
    double[] sums = new double[lanes];
    for (int row = 0; row < change.length; row += lanes) {
      for (int lane = 0; lane < lanes; lane++) {
        sums[lane] += z[row + lane] * change[row + lane];
      }
    }
    for (int k = 0; k < frame.blocks.used(block); k++) {
      out[first + k] += 2 * (sums[k] + sums[width + k]);
    }
  }

  /** The own part of a long segment: each frequency is one line, with Y = 2 Z† exp(iω t_mid). */
  private void addClosedForm(SegmentResponse response) {
    int segment = response.segment;
    var table = new SincTransform(frame);
    table.add(segment, block, tail);
    var conjugation = new Conjugation(frame.simd, frame.size);
    conjugation.setFrame(frame.frames.frame(segment).adjoint());
    double[] cos = new double[width];
    double[] sin = new double[width];
    frame.simd.cosSin(width, frame.frames.midpoint(segment), frame.blocks.omega[block], cos, sin);
    double[] local = new double[frame.area * lanes];
    for (int source = 0; source < frame.sources; source++) {
      ComplexMatrix operator = frame.operator(source, segment);
      ComplexMatrix scaled = operator.scaled(frame.sensitivity(source, segment), 0);
      conjugation.apply(lanes, weighted[source], 0, local);
      for (int k = 0; k < frame.blocks.used(block); k++) {
        ComplexMatrix y =
            Transform.complex(frame.size, local, k, width).adjoint().scaled(2 * cos[k], 2 * sin[k]);
        var torque = new LineTorque(frame, segment, table.arguments, table.sincs);
        torque.add(scaled, y, k, width);
        ComplexMatrix ownPart = torque.ownPart();
        double bySensitivity = torque.integral(operator, y, k, width);
        for (int control = 0; control < response.controls.length; control++) {
          derivatives[source][control][segment][first + k] +=
              response.controls[control].realInner(ownPart)
                  + bySensitivity * slopes[source][control][segment];
        }
      }
    }
  }
}
