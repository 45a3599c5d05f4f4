package org.stopband.filterfunc.internal.transform;

import static org.stopband.kernels.simd.Strided.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SphericalBessel;

/**
 * How some blocks of frequencies read the grid of a {@link GriddedSum}. The grid holds the
 * transform Z of cₚ + i cₚ₊₁ for each even p, so
 *
 * <pre>jₚ Sₚ + i jₚ₊₁ Sₚ₊₁ = (jₚ + jₚ₊₁) Z(u)/2 + (jₚ − jₚ₊₁) conj Z(−u)/2</pre>
 *
 * <p>and each frequency has two probes, at u and at −u. Neighbours on the grid share one matrix
 * product. Nobody changes it once it is made.
 */
final class GridProbes {
  /** The rows of a tile of the product. */
  private static final int TOGETHER = 4;

  /**
   * A frequency or its negative, with the first point of its window, and a factor for each pair of
   * terms.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Probe(
      int block, int column, boolean negative, int first, double[] window, double[] factors) {}

  /** Probes that read these points, with their weights by probe, point and pair of terms. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Cluster(Probe[] probes, int first, int points, double[] weights) {}

  private final TogglingFrame frame;
  private final int pairs;
  private final List<Cluster> clusters = new ArrayList<>();

  /** For the blocks from first up to end. */
  GridProbes(TogglingFrame frame, GridWindow window, int firstBlock, int endBlock) {
    this.frame = frame;
    pairs = (frame.mostTerms + 1) / 2;
    int count = 0;
    var probes = new Probe[2 * (endBlock - firstBlock) * FrequencyBlocks.WIDTH];
    double[][] table = new double[2 * pairs][FrequencyBlocks.WIDTH];
    var bessel = new SphericalBessel(frame.simd, FrequencyBlocks.WIDTH);
    for (int block = firstBlock; block < endBlock; block++) {
      double[] omega = frame.blocks.omega[block];
      bessel.fill(omega.length, table.length, frame.frames.halfStep(0), omega, table);
      for (int column = 0; column < omega.length; column++) {
        double turns = omega[column] * frame.frames.halfStep(0) / Math.PI;
        double u = (turns - Math.rint(turns)) * window.points;
        int first = (int) Math.floor(u) - window.reach + 1;
        double[] values = new double[2 * window.reach];
        for (int k = 0; k < values.length; k++) {
          values[k] = window.value(u - (first + k));
        }
        int mask = window.points - 1;
        probes[count++] =
            new Probe(block, column, false, first & mask, values, factors(table, column, 1));
        probes[count++] =
            new Probe(
                block,
                column,
                true,
                (1 - first - values.length) & mask,
                values,
                factors(table, column, -1));
      }
    }
    long[] order = new long[count];
    Arrays.setAll(order, k -> (long) probes[k].first << 32 | k);
    Arrays.sort(order);
    Probe[] sorted = new Probe[count];
    Arrays.setAll(sorted, k -> probes[(int) order[k]]);
    for (int first = 0, end = 0; first < count; first = end) {
      while (end < Math.min(count, first + TOGETHER)
          && sorted[end].first - sorted[first].first <= 4 * window.reach) {
        end++;
      }
      clusters.add(cluster(Arrays.copyOfRange(sorted, first, end)));
    }
  }

  /** iᵖ (jₚ ± jₚ₊₁)/2 for each even p. */
  private double[] factors(double[][] bessel, int column, double sign) {
    double[] factors = new double[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      factors[pair] =
          (0.5 - (pair & 1)) * (bessel[2 * pair][column] + sign * bessel[2 * pair + 1][column]);
    }
    return factors;
  }

  private Cluster cluster(Probe[] probes) {
    int width = probes[0].window.length;
    int points = probes[probes.length - 1].first - probes[0].first + width;
    double[] weights = new double[probes.length * points * pairs];
    for (int row = 0; row < probes.length; row++) {
      Probe probe = probes[row];
      for (int k = 0, at = (row * points + probe.first - probes[0].first) * pairs; k < width; k++) {
        double value = probe.window[probe.negative ? width - 1 - k : k];
        for (double factor : probe.factors) {
          weights[at++] = value * factor;
        }
      }
    }
    return new Cluster(probes, probes[0].first, points, weights);
  }

  /**
   * Adds to some rows of the tiles.
   *
   * @param grid by point, with one window more from its start; then by pair of terms; then {@code
   *     length} numbers as a {@link LaneFourier} has them
   */
  void read(double[] grid, int length, int firstRow, int rows, double[][] tiles) {
    double[] sums = new double[TOGETHER * length];
    for (Cluster cluster : clusters) {
      int depth = cluster.points * pairs;
      Arrays.fill(sums, 0);
      frame.simd.multiplyAdd(
          cluster.probes.length,
          length,
          depth,
          rows(cluster.weights, 0, depth),
          rows(grid, cluster.first * pairs * length, length),
          rows(sums, 0, length));
      for (int k = 0; k < cluster.probes.length; k++) {
        Probe probe = cluster.probes[k];
        double[] tile = tiles[probe.block];
        int width = frame.blocks.width(probe.block);
        double sign = probe.negative ? -1 : 1;
        for (int row = 0, to = 2 * firstRow * width + probe.column;
            row < rows;
            row++, to += 2 * width) {
          int from = k * length + GriddedSum.column(row);
          tile[to] += sums[from];
          tile[to + width] += sign * sums[from + Simd.LANES];
        }
      }
    }
  }
}
