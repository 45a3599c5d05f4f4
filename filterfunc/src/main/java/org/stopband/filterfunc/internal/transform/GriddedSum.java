package org.stopband.filterfunc.internal.transform;

import java.util.Arrays;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.simd.LaneFourier;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;

/**
 * The Legendre route for equal steps, as a non-uniform fast Fourier transform. Each term needs Sₚ =
 * Σₙ cₚₙ exp(iωnΔt) over the segments n, counted from the middle one. The FFT of cₚₙ/φ̂(n) gives
 * that on a grid in ωΔt, and a {@link GridWindow} φ takes it from there to any frequency. So a term
 * costs G log G + N instead of G N.
 */
final class GriddedSum {
  /** Bounds the coefficients, which are all held at once, and each thread's grid. */
  private static final double MOST_NUMBERS = 1 << 23;

  /** Bounds the memory of the probes. */
  private static final int BLOCKS_AT_ONCE = 64;

  private final TogglingFrame frame;
  private final GridWindow window;
  private final int middle;

  /** The rows of a tile that are transformed together. */
  private final int height;

  private final int pairs;

  /** By batch; then by term, by row of a tile and by lane. */
  private final double[][] coefficients;

  private GriddedSum(TogglingFrame frame) {
    this.frame = frame;
    window = new GridWindow(frame.frames.count());
    middle = frame.frames.count() / 2;
    height = height(frame);
    pairs = (frame.mostTerms + 1) / 2;
    coefficients = new double[frame.frames.batches.count][];
  }

  private static int height(TogglingFrame frame) {
    // Three vectors suit the product, if that leaves several tasks.
    return (frame.rows >= 48 ? 3 : 1) * Simd.LANES;
  }

  /**
   * In multiplications of a matrix product, or infinite if this route is closed. A stage costs more
   * as the grid outgrows the caches.
   */
  static double cost(TogglingFrame frame) {
    int count = frame.frames.count();
    double terms = frame.mostTerms + 1;
    if (!frame.equalSteps
        || frame.groups.isEmpty()
        || terms * count * Math.max(frame.rows, 16 * height(frame)) > MOST_NUMBERS) {
      return Double.POSITIVE_INFINITY;
    }
    int points = new GridWindow(count).points;
    int stages = Integer.numberOfTrailingZeros(points);
    double passes = Math.ceil((double) frame.blocks.count() / BLOCKS_AT_ONCE);
    double perSeries =
        passes * (12.0 * count + 0.4 * points * stages * stages) + 45.0 * frame.blocks.size;
    return Simd.padded(frame.rows) * terms * perSeries + 8000.0 * frame.blocks.size;
  }

  /** Adds to tiles of zeros. */
  static void addTo(TogglingFrame frame, double[][] tiles) {
    var sum = new GriddedSum(frame);
    for (int first = 0; first < tiles.length; first += BLOCKS_AT_ONCE) {
      sum.add(sum.prepare(first, Math.min(tiles.length, first + BLOCKS_AT_ONCE)), tiles);
    }
    Parallel.forEach(
        tiles.length,
        50.0 * frame.rows * FrequencyBlocks.WIDTH,
        block ->
            frame.blocks.delay(frame.simd, block, frame.frames.midpoint(sum.middle), tiles[block]));
  }

  /**
   * One thread makes the probes while the others begin on the coefficients, if those are still to
   * be made.
   */
  private GridProbes prepare(int firstBlock, int endBlock) {
    var probes = new GridProbes[1];
    Parallel.forEachWithWorkspace(
        firstBlock == 0 ? 1 + coefficients.length : 1,
        frame.sources * 2.0 * frame.mostTerms * frame.frames.flopsPerProduct(),
        () -> {
          var series = new SeriesBatch(frame);
          return task -> {
            if (task == 0) {
              probes[0] = new GridProbes(frame, window, firstBlock, endBlock);
            } else {
              coefficients[task - 1] = expand(series, task - 1);
            }
          };
        });
    return probes[0];
  }

  private double[] expand(SeriesBatch series, int batch) {
    int terms = frame.termsOf(batch);
    int lanes = frame.lanes;
    double[] all = new double[terms * frame.rows * lanes];
    double[] steps = new double[lanes];
    double[] factors = new double[lanes];
    series.select(batch);
    for (int lane = 0; lane < lanes; lane++) {
      steps[lane] =
          series.steps[lane] == 0
              ? 0
              : series.steps[lane] / window.transform(series.segment(lane) - middle);
    }
    for (int source = 0; source < frame.sources && terms > 0; source++) {
      MatrixLanes unscaled = series.coefficients(source, terms);
      series.sensitivities(source, steps, factors);
      int width = lanes == 1 ? frame.area : lanes;
      Strided scales = new Strided(factors, 0, 0, lanes == 1 ? 0 : 1);
      for (int p = 0; p < terms; p++) {
        Strided out = Strided.rows(all, (p * frame.rows + source * frame.area) * lanes, lanes);
        frame.simd.product(unscaled.plane / width, width, 1, scales, unscaled.entries(p), out);
      }
    }
    return all;
  }

  private void add(GridProbes probes, double[][] tiles) {
    var fourier = new LaneFourier(frame.simd, window.points, 2 * pairs * height);
    int wrapped = 2 * window.reach * fourier.length;
    Parallel.forEachWithWorkspace(
        (frame.rows + height - 1) / height,
        fourier.length * 100.0 * (window.points + frame.blocks.size),
        () -> {
          double[] grid = new double[window.points * fourier.length + wrapped];
          return task -> {
            int rows = Math.min(height, frame.rows - task * height);
            Arrays.fill(grid, 0);
            for (int batch = 0; batch < coefficients.length; batch++) {
              place(batch, task * height, rows, fourier, grid);
            }
            fourier.transform(grid);
            System.arraycopy(grid, 0, grid, grid.length - wrapped, wrapped);
            probes.read(grid, 2 * height, task * height, rows, tiles);
          };
        });
  }

  /**
   * Copies some rows of a batch's coefficients to the grid, each odd term as the imaginary part of
   * the one before.
   */
  private void place(int batch, int firstRow, int rows, LaneFourier fourier, double[] grid) {
    double[] from = coefficients[batch];
    int lanes = frame.lanes;
    int terms = frame.termsOf(batch);
    for (int lane = 0; lane < lanes; lane++) {
      int segment = frame.frames.batches.segment(batch, lane);
      int point = fourier.rowOf(segment - middle) * fourier.length;
      for (int p = 0; p < terms && segment >= 0; p++) {
        int to = point + (p & ~1) * height + (p & 1) * Simd.LANES;
        for (int row = 0, at = (p * frame.rows + firstRow) * lanes + lane;
            row < rows;
            row++, at += lanes) {
          grid[to + column(row)] = from[at];
        }
      }
    }
  }

  /** Where the real part of one of the rows of a task stands among those of a pair of terms. */
  static int column(int row) {
    return row + (row & -Simd.LANES);
  }
}
