package org.stopband.kernels.simd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;

/**
 * Diagonalises the Hermitian matrices in {@link Simd#LANES} lanes at once: small ones by cyclic
 * Jacobi rotations, and the rest as {@link LaneTridiagonal}. Errors are of rounding size relative
 * to each lane's ‖H‖, and the eigenvalues come in no particular order.
 *
 * <p>An instance is the workspace of one thread.
 */
public final class LaneEigen {
  private static final int LANES = Simd.LANES;
  private static final int MOST_SWEEPS = 60;

  /** Up to here, rotations alone are as quick. */
  private static final int MOST_JACOBI_LEVELS = 4;

  private final Simd simd;
  private final @Nullable LaneTridiagonal tridiagonal;
  private final int size;

  /** The pairs of a round share no level, so the processor overlaps their square roots. */
  private final int[][] rounds;

  private final double[] rotations;
  private final int[] pending;
  private final double[] normalizers = new double[LANES];

  public LaneEigen(Simd simd, int size) {
    this.simd = simd;
    this.size = size;
    tridiagonal = size > MOST_JACOBI_LEVELS ? new LaneTridiagonal(simd, size) : null;
    int seats = size - 1 + size % 2;
    rounds = new int[size == 1 || tridiagonal != null ? 0 : seats][size / 2 * 2];
    for (int round = 0; round < rounds.length; round++) {
      for (int table = size % 2, at = 0; at < rounds[round].length; table++) {
        int one = (round + table) % seats;
        int other = table == 0 ? seats : (round + seats - table) % seats;
        rounds[round][at++] = Math.min(one, other);
        rounds[round][at++] = Math.max(one, other);
      }
    }
    rotations = new double[3 * LANES * (size / 2)];
    pending = new int[size / 2];
  }

  /**
   * Overwrites {@code hermitian}, whose entries must be finite.
   *
   * @param largest the largest real or imaginary part in each lane
   * @param values receives the eigenvalues, by level and then by lane
   * @param vectors must be zero, and receives the eigenvectors as columns
   */
  public void solve(MatrixLanes hermitian, double[] largest, double[] values, MatrixLanes vectors) {
    for (int lane = 0; lane < LANES; lane++) {
      normalizers[lane] = ComplexMatrix.normalizer(largest[lane]);
    }
    Strided entries = hermitian.entries(0);
    simd.product(2 * size * size, LANES, 1, Strided.rows(normalizers, 0, 0), entries, entries);
    for (int level = 0; level < size; level++) {
      Arrays.fill(vectors.data, level * (size + 1) * LANES, (level * (size + 1) + 1) * LANES, 1);
    }
    if (!(tridiagonal == null
        ? rotate(hermitian, values, vectors)
        : tridiagonal.solve(hermitian, values, vectors))) {
      throw new ArithmeticException(
          "the eigenvalues of a " + size + "-level operator did not converge");
    }
    for (int at = 0; at < size * LANES; at++) {
      values[at] /= normalizers[at % LANES];
    }
  }

  /** Returns whether it converged. */
  private boolean rotate(MatrixLanes hermitian, double[] values, MatrixLanes vectors) {
    for (int sweep = 0; sweep(hermitian, vectors); sweep++) {
      if (sweep == MOST_SWEEPS) {
        return false;
      }
    }
    for (int level = 0; level < size; level++) {
      System.arraycopy(hermitian.data, level * (size + 1) * LANES, values, level * LANES, LANES);
    }
    return true;
  }

  private boolean sweep(MatrixLanes hermitian, MatrixLanes vectors) {
    EigenSimd kernels = simd.lanes().eigen();
    int row = size * LANES;
    boolean rotated = false;
    for (int[] pairs : rounds) {
      int found = 0;
      for (int at = 0; at < pairs.length; at += 2) {
        if (kernels.pivot(hermitian, pairs[at], pairs[at + 1], rotations, 3 * LANES * found)) {
          pending[found++] = at;
        }
      }
      for (int k = 0; k < found; k++) {
        int p = pairs[pending[k]];
        int q = pairs[pending[k] + 1];
        int offset = 3 * LANES * k;
        kernels.mix(vectors, size, p * LANES, row, q * LANES, row, rotations, offset);
        // Only the upper triangle is kept, in which the two columns turn into rows at the diagonal.
        if (p > 0) {
          kernels.mix(hermitian, p, p * LANES, row, q * LANES, row, rotations, offset);
        }
        if (q > p + 1) {
          int across = p * row + (p + 1) * LANES;
          int down = (p + 1) * row + q * LANES;
          kernels.mix(hermitian, q - p - 1, across, LANES, down, row, rotations, offset);
        }
        if (q + 1 < size) {
          int upper = p * row + (q + 1) * LANES;
          int lower = q * row + (q + 1) * LANES;
          kernels.mix(hermitian, size - q - 1, upper, LANES, lower, LANES, rotations, offset);
        }
      }
      rotated |= found > 0;
    }
    return rotated;
  }
}
