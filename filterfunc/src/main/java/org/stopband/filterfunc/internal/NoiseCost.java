package org.stopband.filterfunc.internal;

import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.filterfunc.internal.TogglingFrame.Batch;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.Simd;
import org.stopband.pulse.internal.SpectralMatrix.Pair;
import org.stopband.pulse.internal.Terms;

/**
 * The infidelity of a list of segments, and its gradient in O(G). Safe to share between threads.
 */
public final class NoiseCost {
  /** With a white floor, no segment may turn further than this. */
  public static final double LARGEST_HALF_ANGLE = TogglingFrame.LARGEST_HALF_ANGLE;

  private final Measure measure;
  private final FrequencyBlocks blocks;
  private final ErrorNorm norm;
  private final double largestHalfAngle;

  public NoiseCost(Terms terms, Measure measure) {
    this(terms, measure, LARGEST_HALF_ANGLE);
  }

  NoiseCost(Terms terms, Measure measure, double largestHalfAngle) {
    this.measure = measure;
    this.largestHalfAngle = largestHalfAngle;
    blocks = new FrequencyBlocks(measure.omega);
    norm = new ErrorNorm(terms);
  }

  /**
   * The infidelity from the measure's lines. Its derivative, and the floor's, is added to {@code
   * gradient}.
   */
  public double evaluate(Eigenframes frames, AmplitudeGradient gradient) {
    var frame = new TogglingFrame(frames, blocks, largestHalfAngle);
    if (measure.hasWhite() && !frame.closedForm.isEmpty()) {
      throw new IllegalStateException(
          "long segments must be divided before a white floor is differentiated");
    }
    Transform transform = ForwardTransform.of(frame);
    double[][] cotangent = blocks.newTiles(Simd.padded(frame.rows));
    double total = 0;
    for (int block = 0; block < cotangent.length; block++) {
      for (int pair = 0; pair < measure.pairs.size(); pair++) {
        Pair sources = measure.pairs.get(pair);
        total += addCotangent(transform, block, pair, sources.a(), sources.b(), cotangent[block]);
        if (sources.isCross()) {
          total += addCotangent(transform, block, pair, sources.b(), sources.a(), cotangent[block]);
        }
      }
    }
    double[][] bySensitivity = new double[frame.sources][frames.count()];
    double flops = frame.flopsPerSegment(blocks.size);
    Parallel.forEachWithWorkspace(
        frame.batches.size(),
        16 * flops,
        () -> {
          var torque = new LegendreTorque(frame, cotangent, gradient, bySensitivity);
          return index ->
              torque.add(
                  frame.batches.get(index),
                  moments -> addFloor(frame, frame.batches.get(index), moments));
        });
    Parallel.forEachWithWorkspace(
        frame.closedForm.size(),
        100 * flops,
        () -> {
          var torque = new ClosedFormTorque(frame, cotangent, gradient, bySensitivity);
          return index -> torque.add(frame.closedForm.get(index));
        });
    for (int source = 0; source < frame.sources; source++) {
      gradient.addBySensitivity(source, bySensitivity[source]);
    }
    return total;
  }

  /**
   * Adds Zₐ = (2/d_c) wₐᵦ Π² B̃ᵦ, the derivative by each number of the tile, transposed: a row for
   * each column of the tile, padded to whole vectors.
   *
   * @return the term (a, b) of the infidelity, which is Re tr(B̃ₐ† Zₐ)/2
   */
  private double addCotangent(
      Transform transform, int block, int pair, int a, int b, double[] out) {
    int width = blocks.width(block);
    int used = blocks.used(block);
    int first = block * FrequencyBlocks.WIDTH;
    int area = transform.terms.dimension * transform.terms.dimension;
    int stride = out.length / (2 * width);
    double[] tile = transform.tiles[block];
    double[] weighted = norm.weighted(tile, b * area * 2 * width, 2 * width);
    double sum = 0;
    for (int k = 0; k < used; k++) {
      double re = 2 * measure.weights.re[pair][first + k] / norm.levels();
      double im = (a <= b ? 2 : -2) * measure.weights.im[pair][first + k] / norm.levels();
      for (int entry = 0, at = k; entry < area; entry++, at += 2 * width) {
        double real = re * weighted[at] - im * weighted[at + width];
        double imaginary = re * weighted[at + width] + im * weighted[at];
        out[k * stride + a * area + entry] += real;
        out[(width + k) * stride + a * area + entry] += imaginary;
        sum +=
            real * tile[a * area * 2 * width + at]
                + imaginary * tile[a * area * 2 * width + at + width];
      }
    }
    return sum / 2;
  }

  /** The floor costs (white/2d_c) Σₚ Δt/(2p+1) tr(Π cₐₚ Π cᵦₚ), which is local in time. */
  private void addFloor(TogglingFrame frame, Batch batch, double[] moments) {
    if (!measure.hasWhite()) {
      return;
    }
    double[] coefficients = new LegendreExpansion(frame).coefficients(batch);
    int length = coefficients.length / frame.rows;
    int stride = Simd.padded(frame.rows);
    for (Correlator correlator : Correlator.of(measure)) {
      Terms terms = frame.frames.segments.terms();
      double[] weighted =
          norm.weighted(
              coefficients, terms.source(correlator.earlier) * frame.area * length, length);
      int offset = terms.source(correlator.later) * frame.area;
      for (int column = 0; column < length; column++) {
        int order = column / batch.count();
        double step = 2 * frame.frames.halfStep(batch.segment(column % batch.count()));
        double factor = correlator.white * step / (2 * order + 1) / norm.levels();
        for (int entry = 0; entry < frame.area; entry++) {
          moments[column * stride + offset + entry] += factor * weighted[entry * length + column];
        }
      }
    }
  }
}
