package org.stopband.filterfunc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Simd;
import org.stopband.kernels.SimdProvider;

/**
 * The noise operators sₐ U† Bₐ U of a list of segments, and the route that each segment takes to
 * the frequency domain.
 *
 * <p>While a segment turns through a few radians, the operator is a short Legendre series in time,
 * which costs d² per term and frequency. Otherwise it takes the closed form, at d³ per frequency
 * for any angle. Segments of zero length take neither.
 */
final class TogglingFrame {
  /** The largest (Eₘ − Eₙ) Δt/2 on the Legendre route, where it needs about 40 terms. */
  static final double LARGEST_HALF_ANGLE = 12;

  /** Segments on the Legendre route that share matrix products, and their extremes. */
  record Batch(List<Integer> segments, double halfAngle, double halfStep) {
    int count() {
      return segments.size();
    }

    int segment(int slot) {
      return segments.get(slot);
    }

    /** The number of Legendre terms that reaches rounding error. */
    int terms() {
      return LegendreWeights.terms(halfAngle, Double.POSITIVE_INFINITY);
    }
  }

  final Eigenframes frames;
  final FrequencyBlocks blocks;
  final Simd simd;

  /** d, d², the number of sources, and the rows of a tile. */
  final int size;

  final int area;
  final int sources;
  final int rows;

  final List<Batch> batches = new ArrayList<>();
  final List<Integer> closedForm = new ArrayList<>();

  /** The largest half angle of any batch. */
  final double halfAngle;

  private final ComplexMatrix[] operators;

  TogglingFrame(Eigenframes frames, FrequencyBlocks blocks, double largestHalfAngle) {
    this.frames = frames;
    this.blocks = blocks;
    size = frames.dimension;
    area = size * size;
    sources = frames.segments.terms().sources.size();
    rows = Math.multiplyExact(sources, area);
    operators = new ComplexMatrix[sources];
    // A global phase is no error, and a large trace would only cost digits.
    Arrays.setAll(
        operators, source -> frames.segments.terms().sources.get(source).matrix().tracelessPart());
    simd = SimdProvider.forWork(frames.count() * flopsPerSegment(blocks.size));

    List<Integer> legendre = new ArrayList<>();
    for (int segment = 0; segment < frames.count(); segment++) {
      if (frames.halfStep(segment) > 0 && sources > 0) {
        (frames.halfAngle(segment) <= largestHalfAngle ? legendre : closedForm).add(segment);
      }
    }
    int batchSize = size <= 4 ? 16 : size <= 32 ? 8 : 1;
    double largest = 0;
    for (int first = 0; first < legendre.size(); first += batchSize) {
      Batch batch = batch(legendre.subList(first, Math.min(first + batchSize, legendre.size())));
      batches.add(batch);
      largest = Math.max(largest, batch.halfAngle);
    }
    halfAngle = largest;
  }

  private Batch batch(List<Integer> segments) {
    double angle = 0;
    double step = 0;
    for (int segment : segments) {
      angle = Math.max(angle, frames.halfAngle(segment));
      step = Math.max(step, frames.halfStep(segment));
    }
    return new Batch(segments, angle, step);
  }

  /** A rough cost of one segment at this many frequencies. */
  double flopsPerSegment(int frequencies) {
    return (48.0 * rows + 400) * frequencies;
  }

  /** Bₐ in the eigenbasis of a segment, without its sensitivity. */
  ComplexMatrix operator(int source, int segment) {
    return operators[source].conjugatedBy(frames.eigen[segment].vectors);
  }

  double sensitivity(int source, int segment) {
    return frames.segments.sensitivities[source][segment];
  }

  /** Eₘ − Eₙ on a segment. */
  double gap(int segment, int m, int n) {
    double[] energies = frames.eigen[segment].values;
    return energies[m] - energies[n];
  }
}
