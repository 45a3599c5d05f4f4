package org.stopband.filterfunc.internal.transform;

import static org.stopband.kernels.simd.Strided.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stopband.filterfunc.internal.transform.TogglingFrame.Group;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;

/**
 * Sums the segments of a toggling frame into its {@link Transform}, or has a {@link GriddedSum} do
 * that. Threads share out either the frequency blocks or a fixed number of strands of segments, so
 * the sum does not depend on how many they are.
 *
 * <p>With the coefficients fₚ of a segment and bₚ of its mirror image, fₚ + (−1)ᵖ bₚ meets the real
 * part of the segment's weights, and fₚ − (−1)ᵖ bₚ the imaginary part.
 */
public final class ForwardTransform {
  /** How many Legendre coefficients are held at once, whatever the number of segments. */
  private static final long COEFFICIENTS_PER_WAVE = 1 << 20;

  /** The most rows of a tile that one thread takes. */
  private static final int ROWS_PER_TASK = 192;

  /** A transform of this many numbers stays in one core's cache, beside a group's series. */
  private static final int SMALL_TRANSFORM = 1 << 16;

  private static final int LEAST_STRANDS = 4;
  private static final int MOST_STRANDS = 32;

  private final TogglingFrame frame;
  private final double[][] tiles;

  private ForwardTransform(TogglingFrame frame) {
    this.frame = frame;
    tiles = frame.blocks.newTiles(frame.rows);
  }

  public static Transform of(TogglingFrame frame) {
    var sum = new ForwardTransform(frame);
    if (GriddedSum.cost(frame) < frame.directCost()) {
      GriddedSum.addTo(frame, sum.tiles);
    } else if (frame.groups.size() >= LEAST_STRANDS
        && 2L * frame.rows * frame.blocks.size <= SMALL_TRANSFORM) {
      sum.addInStrands();
    } else {
      waves(frame).forEach(sum::addWave);
      Parallel.forEach(
          sum.tiles.length,
          frame.mirrored ? 50.0 * frame.rows * FrequencyBlocks.WIDTH : 1,
          sum::complete);
    }
    if (!frame.closedForm.isEmpty()) {
      sum.addClosedForm();
    }
    return new Transform(
        frame.frames.segments.terms(),
        frame.blocks,
        sum.tiles,
        frame.frames.propagator,
        frame.frames.duration());
  }

  public static List<List<Group>> waves(TogglingFrame frame) {
    List<List<Group>> waves = new ArrayList<>();
    for (int first = 0, end = 0; first < frame.groups.size(); first = end) {
      for (long held = 0; end < frame.groups.size() && held < COEFFICIENTS_PER_WAVE; end++) {
        held += (long) frame.rows * frame.groups.get(end).terms * frame.groups.get(end).slots();
      }
      waves.add(frame.groups.subList(first, end));
    }
    return waves;
  }

  /**
   * Room for each group's real and imaginary series: by row of a tile, then by term, then by slot.
   */
  public static double[][][] newSeries(
      TogglingFrame frame, List<Group> wave, int extraTerms, boolean shared) {
    double[][][] series = new double[wave.size()][][];
    Parallel.forEach(
        series.length,
        FrequencyBlocks.FLOPS_PER_NEW_NUMBER * frame.rows * frame.mostTerms * frame.mostSlots,
        k ->
            series[k] =
                newSeries(frame, (wave.get(k).terms + extraTerms) * wave.get(k).slots(), shared));
    return series;
  }

  private static double[][] newSeries(TogglingFrame frame, int rowLength, boolean shared) {
    double[] real = new double[Math.multiplyExact(frame.rows, rowLength)];
    return new double[][] {real, shared ? real : new double[real.length]};
  }

  /** Each strand of groups has tiles of its own, and uses each series while it is in the cache. */
  private void addInStrands() {
    int count = frame.groups.size();
    double[][][] strands = new double[Math.min(MOST_STRANDS, LEAST_STRANDS * (1 + count / 40))][][];
    Parallel.forEachWithWorkspace(
        strands.length,
        2.0
            * count
            / strands.length
            * frame.mostSlots
            * frame.flopsPerSegment(frame.blocks.size + 100),
        () -> {
          var expansion = new Expansion();
          LegendreWeights weights = newWeights();
          double[][] series = newSeries(frame, frame.mostTerms * frame.mostSlots, !frame.mirrored);
          return strand -> {
            strands[strand] = strand == 0 ? tiles : frame.blocks.newTiles(frame.rows);
            for (int index = strand; index < count; index += strands.length) {
              Group group = frame.groups.get(index);
              for (int batch = 0; batch < group.batches; batch++) {
                expansion.write(group, batch, 0, frame.sources, series);
              }
              for (int block = 0; block < tiles.length; block++) {
                add(group, series, block, 0, frame.rows, weights, strands[strand][block]);
              }
            }
          };
        });
    double[] ones = new double[Simd.LANES];
    Arrays.fill(ones, 1);
    // Reading what another core wrote is slow enough to share out.
    Parallel.forEach(
        tiles.length,
        100.0 * strands.length * frame.rows * FrequencyBlocks.WIDTH,
        block -> {
          Strided sum = rows(tiles[block], 0, ones.length);
          for (int strand = 1; strand < strands.length; strand++) {
            frame.simd.combine(
                tiles[block].length / ones.length,
                ones.length,
                ones,
                sum,
                ones,
                rows(strands[strand][block], 0, ones.length),
                sum);
          }
          complete(block);
        });
  }

  /**
   * Fills in the entries that were skipped, and moves the phases from the frame's origin to the
   * start of the pulse.
   */
  private void complete(int block) {
    int length = 2 * frame.blocks.width(block);
    if (skipsTraces()) {
      frame.simd.product(
          frame.sources,
          length,
          -1,
          new Strided(new double[] {1}, 0, 0, 0),
          rows(tiles[block], 0, 4 * length),
          rows(tiles[block], 3 * length, 4 * length));
    }

    if (frame.mirrored) {
      frame.blocks.delay(frame.simd, block, frame.origin, tiles[block]);
    }
  }

  private LegendreWeights newWeights() {
    return new LegendreWeights(
        frame.simd, frame.mostSlots, frame.blocks.widest(), frame.mostTerms, false);
  }

  private void addWave(List<Group> wave) {
    double[][][] series = newSeries(frame, wave, 0, !frame.mirrored);
    int perGroup = frame.mostSlots / frame.lanes;
    int sides = frame.mirrored ? 2 : 1;
    Parallel.forEachWithWorkspace(
        ((wave.size() - 1) * perGroup + wave.get(wave.size() - 1).batches) * frame.sources,
        sides * 2.5 * frame.mostTerms * frame.frames.flopsPerProduct(),
        () -> {
          var expansion = new Expansion();
          // Neighbouring batches of one source share cache lines, so threads take different
          // sources.
          return task -> {
            int batch = task / frame.sources;
            int source = task % frame.sources;
            expansion.write(
                wave.get(batch / perGroup),
                batch % perGroup,
                source,
                source + 1,
                series[batch / perGroup]);
          };
        });
    int parts = (frame.rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK;
    Parallel.forEachWithWorkspace(
        tiles.length * parts,
        2.0 * wave.size() * frame.mostSlots * frame.flopsPerSegment(FrequencyBlocks.WIDTH) / parts,
        () -> {
          LegendreWeights weights = newWeights();
          return task -> {
            // High frequencies need the most terms, so they go first.
            int block = tiles.length - 1 - task / parts;
            int first = task % parts * ROWS_PER_TASK;
            for (int index = 0; index < wave.size(); index++) {
              add(
                  wave.get(index),
                  series[index],
                  block,
                  first,
                  Math.min(ROWS_PER_TASK, frame.rows - first),
                  weights,
                  tiles[block]);
            }
          };
        });
  }

  /** The workspace of one thread. */
  private final class Expansion {
    private final SeriesBatch own = new SeriesBatch(frame);
    private final SeriesBatch image = frame.mirrored ? new SeriesBatch(frame) : own;
    private final double[] factors = new double[frame.lanes];

    /** Those of the mirror image, with a plus and with a minus sign. */
    private final double[][] mirrorFactors = new double[2][frame.lanes];

    private int selected = -1;

    void write(Group group, int index, int firstSource, int endSource, double[][] series) {
      int mirror = frame.mirror(group.first + index);
      if (selected != group.first + index) {
        selected = group.first + index;
        own.select(selected);
        if (mirror >= 0) {
          image.select(mirror);
        }
      }
      int stride = group.terms * group.slots();
      for (int source = firstSource; source < endSource; source++) {
        MatrixLanes first = own.coefficients(source, group.terms);
        MatrixLanes second = mirror < 0 ? first : image.coefficients(source, group.terms);
        own.sensitivities(source, own.steps, factors);
        image.sensitivities(
            source, mirror < 0 ? new double[frame.lanes] : image.steps, mirrorFactors[0]);
        for (int lane = 0; lane < frame.lanes; lane++) {
          mirrorFactors[1][lane] = -mirrorFactors[0][lane];
        }
        for (int p = 0; p < group.terms; p++) {
          int offset = source * frame.area * stride + p * group.slots() + index * frame.lanes;
          for (int part = 0; part < (frame.mirrored ? 2 : 1); part++) {
            frame.simd.combine(
                frame.area - (skipsTraces() ? 1 : 0),
                frame.lanes,
                factors,
                first.entries(p),
                mirrorFactors[(p + part) & 1],
                second.entries(p),
                rows(series[part], offset, stride));
          }
        }
      }
    }
  }

  /**
   * A qubit's last entry is minus its first, which saves a quarter where the weights are at hand.
   */
  private boolean skipsTraces() {
    return frame.size == 2 && frame.equalSteps;
  }

  private void add(
      Group group,
      double[][] series,
      int block,
      int firstRow,
      int rows,
      LegendreWeights weights,
      double[] tile) {
    double[] omega = frame.blocks.omega[block];
    int width = omega.length;
    int terms = group.termsUpTo(omega[width - 1]);
    int stride = group.terms * group.slots();
    weights.select(group.times, group.halfSteps, omega, terms);
    int step = skipsTraces() ? frame.area : rows;
    for (int row = firstRow; row < firstRow + rows; row += step) {
      for (int part = 0; part < 2; part++) {
        weights.addSeries(
            terms,
            part == 1,
            skipsTraces() ? step - 1 : step,
            series[part],
            row * stride,
            stride,
            rows(tile, (2 * row + part) * width, 2 * width));
      }
    }
  }

  /** In waves of batches. */
  private void addClosedForm() {
    int[] batches =
        frame.closedForm.stream()
            .mapToInt(frame.frames.batches::batch)
            .sorted()
            .distinct()
            .toArray();
    int terms = 2 * Transitions.mostAngles(frame) + 1;
    int perWave =
        (int) Math.max(2, COEFFICIENTS_PER_WAVE / ((long) terms * frame.rows * frame.lanes));
    for (int first = 0; first < batches.length; first += perWave) {
      addClosedForm(
          Arrays.copyOfRange(batches, first, Math.min(batches.length, first + perWave)), terms);
    }
  }

  private void addClosedForm(int[] batches, int terms) {
    var wave = new Transitions[batches.length];
    Parallel.forEachWithWorkspace(
        wave.length,
        frame.sources * (4.0 + 2 * terms) * frame.frames.flopsPerProduct(),
        () -> {
          var finder = new Transitions.Finder(frame);
          return index -> wave[index] = finder.of(batches[index]);
        });
    Parallel.forEachWithWorkspace(
        tiles.length,
        (4.0 * frame.rows + 50)
            * Math.max(terms, frame.size)
            * wave.length
            * frame.lanes
            * FrequencyBlocks.WIDTH,
        () -> {
          var adder = new Transitions.Adder(frame);
          return block -> {
            for (Transitions transitions : wave) {
              adder.add(transitions, block, tiles[block]);
            }
          };
        });
  }
}
