package org.stopband.grape.internal.squares;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.quantum.internal.Matrices;

/**
 * Coordinates of a Hermitian M whose squares add up to its variance in a state, tr(ρM²) − (tr ρM)².
 * That is the error that a small rotation exp(−iM) causes, for the mean ρ of the initial states. In
 * the eigenbasis of ρ, with the eigenvalues p, they are the packed entries of M − tr ρM times √((pₘ
 * + pₙ)/2). Immutable.
 */
public final class Variance {
  /** The eigenvectors of ρ, or null if it is diagonal. */
  final @Nullable ComplexMatrix basis;

  private final int size;

  /** The packed entries that count, with the diagonal ones first, and their weights. */
  private final int[] entries;

  private final double[] weights;

  /** Those of the diagonal entries in the mean that is taken off. */
  private final double[] populations;

  /** If the phase counts, the mean stays, and the error is half of tr(ρM²). */
  public Variance(ComplexMatrix state, boolean phaseCounts) {
    size = state.rows;
    HermitianEigen eigen = state.isDiagonal() ? null : HermitianEigen.of(state);
    basis = eigen == null ? null : eigen.vectors;
    double[] p = new double[size];
    Arrays.setAll(p, k -> eigen == null ? state.re[k * (size + 1)] : eigen.values[k]);
    Arrays.setAll(p, k -> p[k] > Matrices.TOLERANCE / size ? p[k] : 0);
    int[] occupied = IntStream.range(0, size).filter(k -> p[k] > 0).toArray();
    entries =
        IntStream.concat(
                Arrays.stream(occupied).map(k -> k * (size + 1)),
                IntStream.range(0, size * size)
                    .filter(k -> k / size != k % size && p[k / size] + p[k % size] > 0))
            .toArray();
    weights =
        Arrays.stream(entries)
            .mapToDouble(k -> Math.sqrt((p[k / size] + p[k % size]) / (phaseCounts ? 4 : 2)))
            .toArray();
    populations = Arrays.stream(occupied).mapToDouble(k -> phaseCounts ? 0 : p[k]).toArray();
  }

  /** The number of coordinates, for a state of this rank. */
  public static double count(int levels, int rank) {
    return rank * (2.0 * levels - rank);
  }

  public int count() {
    return entries.length;
  }

  /**
   * Writes those of factor × a packed matrix in the {@link #basis}, whose entry k is at {@code from
   * + k · step}.
   */
  void write(double factor, double[] packed, int from, int step, double[] out, int to) {
    double mean = 0;
    for (int k = 0; k < populations.length; k++) {
      mean += populations[k] * packed[from + entries[k] * step];
    }
    for (int k = 0; k < populations.length; k++) {
      out[to + k] = factor * weights[k] * (packed[from + entries[k] * step] - mean);
    }
    for (int k = populations.length; k < entries.length; k++) {
      out[to + k] = factor * weights[k] * packed[from + entries[k] * step];
    }
  }

  /** Writes those of factor × a matrix in the pulse's own basis. */
  public void write(double factor, ComplexMatrix hermitian, double[] out, int to) {
    write(factor, packed(hermitian), 0, 1, out, to);
  }

  /**
   * Writes factor × the r for which a cost that changes by tr(M torque) does so by 2 r ·
   * (coordinates of M).
   */
  void writeDual(double factor, ComplexMatrix torque, double[] out) {
    double[] packed = packed(torque);
    for (int k = 0; k < entries.length; k++) {
      out[k] = factor * packed[entries[k]] / (2 * weights[k]);
    }
  }

  private double[] packed(ComplexMatrix hermitian) {
    return PackedHermitian.pack(basis == null ? hermitian : hermitian.conjugatedBy(basis));
  }
}
