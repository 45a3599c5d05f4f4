package org.stopband.filterfunc.internal;

import java.util.Arrays;
import org.stopband.kernels.Simd;
import org.stopband.pulse.internal.NotFiniteException;

/**
 * The quadratic form that turns B̃(ω) into F(ω). With the projector P on the subspace and Q = 1 −
 * P,
 *
 * <pre>F = ‖P B̃ P − P tr(P B̃)/d_c‖² + (‖Q B̃ P‖² + ‖P B̃ Q‖²)/2</pre>
 *
 * <p>and the second term is leakage. Packing keeps these blocks apart, so each is a sum of squares.
 */
public final class ErrorNorm {
  private final Transform transform;
  private final int size;
  private final int[] subspace;
  private final boolean[] inside;

  /** F and its leakage part, by source and then by frequency. */
  public final double[][] values;

  public final double[][] leakage;

  public ErrorNorm(Transform transform) {
    this.transform = transform;
    size = transform.terms.dimension;
    subspace = transform.terms.subspace;
    inside = new boolean[size];
    for (int level : subspace) {
      inside[level] = true;
    }
    values = new double[transform.terms.sources.size()][transform.blocks.size];
    leakage = new double[values.length][transform.blocks.size];
    for (int source = 0; source < values.length; source++) {
      for (int block = 0; block < transform.tiles.length; block++) {
        sumSquares(source, block);
      }
    }
  }

  private void sumSquares(int source, int block) {
    int width = transform.blocks.width(block);
    double[] within = new double[2 * width];
    double[] across = new double[2 * width];
    forEachRow(
        source,
        block,
        (entry, leaks, row) -> {
          double[] sum = leaks ? across : within;
          for (int k = 0; k < row.length; k++) {
            sum[k] += row[k] * row[k];
          }
        });
    for (int k = 0, at = block * FrequencyBlocks.WIDTH;
        k < transform.blocks.used(block);
        k++, at++) {
      leakage[source][at] = (across[k] + across[width + k]) / 2;
      values[source][at] = within[k] + within[width + k] + leakage[source][at];
      if (!Double.isFinite(values[source][at])) {
        throw new NotFiniteException(
            "the filter function of noise source '"
                + transform.terms.sourceNames.get(source)
                + "' overflows at omega = "
                + transform.blocks.omega[block][k]
                + "; use units in which times and rates are nearer 1");
      }
    }
  }

  /**
   * The derivative of Σ weights[a][ω] Fₐ(ω) by each number of each tile, transposed: a row for each
   * column of the tile, padded to whole vectors.
   */
  double[][] derivative(double[][] weights) {
    int stride = Simd.padded(values.length * size * size);
    double[][] transposed = transform.blocks.newTiles(stride);
    for (int block = 0; block < transposed.length; block++) {
      double[] out = transposed[block];
      int width = transform.blocks.width(block);
      int used = transform.blocks.used(block);
      int first = block * FrequencyBlocks.WIDTH;
      for (int source = 0; source < values.length; source++) {
        double[] weight = weights[source];
        int offset = source * size * size;
        forEachRow(
            source,
            block,
            (entry, leaks, row) -> {
              for (int k = 0; k < used; k++) {
                double factor = (leaks ? 1 : 2) * weight[first + k];
                out[k * stride + offset + entry] = factor * row[k];
                out[(width + k) * stride + offset + entry] = factor * row[width + k];
              }
            });
      }
    }
    return transposed;
  }

  private interface RowAction {
    void accept(int entry, boolean leaks, double[] row);
  }

  /** Visits the rows that touch the subspace, with the subspace's trace removed. */
  private void forEachRow(int source, int block, RowAction action) {
    double[] tile = transform.tiles[block];
    int length = 2 * transform.blocks.width(block);
    int offset = source * size * size * length;
    double[] trace = new double[length];
    for (int level : subspace) {
      for (int k = 0; k < length; k++) {
        trace[k] += tile[offset + level * (size + 1) * length + k];
      }
    }
    Arrays.setAll(trace, k -> trace[k] / subspace.length);
    double[] row = new double[length];
    for (int m = 0; m < size; m++) {
      for (int n = 0; n < size; n++) {
        if (inside[m] || inside[n]) {
          System.arraycopy(tile, offset + (m * size + n) * length, row, 0, length);
          for (int k = 0; m == n && k < length; k++) {
            row[k] -= trace[k];
          }
          action.accept(m * size + n, inside[m] != inside[n], row);
        }
      }
    }
  }
}
