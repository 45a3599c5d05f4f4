package org.stopband.filterfunc.internal;

import static org.stopband.kernels.Strided.rows;

import java.util.List;
import org.stopband.filterfunc.internal.TogglingFrame.Batch;
import org.stopband.kernels.Conjugation;
import org.stopband.kernels.Parallel;

/**
 * Sums the segments of a toggling frame into its {@link Transform}. One thread takes a frequency
 * block through the segments in order, so the sum does not depend on the number of threads.
 */
final class ForwardTransform {
  /** How many Legendre coefficients are held at once, whatever the number of segments. */
  private static final long COEFFICIENTS_PER_WAVE = 1 << 21;

  private ForwardTransform() {}

  static Transform of(TogglingFrame frame) {
    double[][] tiles = frame.blocks.newTiles(frame.rows);
    for (int first = 0, end = 0; first < frame.batches.size(); first = end) {
      for (long held = 0; end < frame.batches.size() && held < COEFFICIENTS_PER_WAVE; end++) {
        held += (long) frame.rows * frame.batches.get(end).terms() * frame.batches.get(end).count();
      }
      addLegendre(frame, frame.batches.subList(first, end), tiles);
    }
    if (!frame.closedForm.isEmpty()) {
      addClosedForm(frame, tiles);
    }
    return new Transform(
        frame.frames.segments.terms(),
        frame.blocks,
        tiles,
        frame.frames.propagator,
        frame.frames.duration());
  }

  private static void addLegendre(TogglingFrame frame, List<Batch> wave, double[][] tiles) {
    double[][] coefficients = new double[wave.size()][];
    int count = wave.get(0).count();
    Parallel.forEachWithWorkspace(
        wave.size(),
        count * frame.sources * (1e4 + 20 * Conjugation.flopsPerLane(frame.size)),
        () -> {
          var expansion = new LegendreExpansion(frame);
          return index -> coefficients[index] = expansion.coefficients(wave.get(index));
        });
    Parallel.forEachWithWorkspace(
        tiles.length,
        wave.size() * count * frame.flopsPerSegment(FrequencyBlocks.WIDTH),
        () -> {
          double[] buffer = LegendreWeights.newBuffer(frame);
          // High frequencies need the most terms, so they go first.
          return index ->
              addToBlock(frame, wave, coefficients, tiles.length - 1 - index, buffer, tiles);
        });
  }

  private static void addToBlock(
      TogglingFrame frame,
      List<Batch> wave,
      double[][] coefficients,
      int block,
      double[] buffer,
      double[][] tiles) {
    var weights = new LegendreWeights(frame, block, 0);
    int columns = 2 * frame.blocks.width(block);
    for (int index = 0; index < wave.size(); index++) {
      int depth = weights.fill(wave.get(index), buffer);
      frame.simd.multiplyAdd(
          frame.rows,
          columns,
          depth,
          rows(coefficients[index], 0, coefficients[index].length / frame.rows),
          rows(buffer, 0, columns),
          rows(tiles[block], 0, columns));
    }
  }

  private static void addClosedForm(TogglingFrame frame, double[][] tiles) {
    Parallel.forEachWithWorkspace(
        tiles.length,
        4 * frame.closedForm.size() * frame.flopsPerSegment(FrequencyBlocks.WIDTH),
        () -> {
          var closedForm = new ClosedForm(frame);
          return block ->
              frame.closedForm.forEach(segment -> closedForm.add(segment, block, tiles[block]));
        });
  }
}
