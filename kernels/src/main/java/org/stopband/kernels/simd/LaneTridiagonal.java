package org.stopband.kernels.simd;

import java.util.Arrays;

/**
 * {@link LaneEigen} for all but the smallest matrices. Reflections 1 − v v† make H = Q D T D† Q†,
 * with phases D and a real tridiagonal T, and QL steps diagonalise T. That takes far fewer
 * operations than Jacobi's rotations.
 *
 * <p>An instance is the workspace of one thread.
 */
final class LaneTridiagonal {
  private static final int LANES = Simd.LANES;
  private static final int MOST_STEPS_PER_LEVEL = 40;

  private final LaneSimd lanes;
  private final EigenSimd kernels;
  private final int size;

  /** Each v, which is zero above the level below its column; and three vectors to work in. */
  private final double[][] reflections;

  private final double[] row;
  private final double[] column;
  private final double[] adjoint;

  /** By level and then by lane: the couplings of T, and D. */
  private final double[] couplings;

  private final double[] cos;
  private final double[] sin;
  private final double[] shifts = new double[LANES];

  /** By lane: how many eigenvalues are found. */
  private final int[] found = new int[LANES];

  LaneTridiagonal(Simd simd, int size) {
    lanes = simd.lanes();
    kernels = lanes.eigen();
    this.size = size;
    reflections = new double[size - 1][2 * size * LANES];
    row = new double[2 * size * LANES];
    column = new double[row.length];
    adjoint = new double[row.length];
    couplings = new double[size * LANES];
    cos = new double[couplings.length];
    sin = new double[couplings.length];
    Arrays.fill(cos, 0, LANES, 1);
  }

  /**
   * For entries of about 1, and vectors that start as the identity. Returns whether it converged.
   */
  boolean solve(MatrixLanes hermitian, double[] values, MatrixLanes vectors) {
    for (int level = 0; level < size - 1; level++) {
      for (int lane = 0; lane < LANES; lane++) {
        findReflection(hermitian, level, lane);
      }
      if (level < size - 2) {
        reflect(hermitian, level + 1, reflections[level]);
      }
    }
    for (int level = 0; level < size; level++) {
      System.arraycopy(hermitian.data, level * (size + 1) * LANES, values, level * LANES, LANES);
    }
    Arrays.fill(found, 0);
    for (int step = 0, first = chooseShifts(values);
        first < size - 1;
        first = chooseShifts(values)) {
      if (++step > MOST_STEPS_PER_LEVEL * size) {
        return false;
      }
      kernels.stepQl(first, shifts, values, couplings, vectors);
    }
    lanes.turn(1, vectors, true, 1, cos, sin, vectors);
    for (int level = size - 3; level >= 0; level--) {
      kernels.project(vectors, level + 1, 0, reflections[level], row);
      kernels.subtractOuter(vectors, level + 1, 0, reflections[level], row);
    }
    return true;
  }

  /**
   * For the column x below a level, with x₀ = |x₀| s, the vector v ∝ x + s ‖x‖ e₀ leaves the
   * coupling −s ‖x‖. If only x₀ is above rounding error, v is zero.
   */
  private void findReflection(MatrixLanes hermitian, int level, int lane) {
    double[] a = hermitian.data;
    double[] v = reflections[level];
    // The row is the column's conjugate.
    int first = (level * size + level + 1) * LANES + lane;
    int end = (level + 1) * size * LANES;
    double tail = 0;
    for (int at = first + LANES; at < end; at += LANES) {
      tail += a[at] * a[at] + a[at + hermitian.plane] * a[at + hermitian.plane];
    }
    double square = a[first] * a[first] + a[first + hermitian.plane] * a[first + hermitian.plane];
    boolean hasHead = square > PlainEigen.LEAST_GAP;
    boolean reflects = tail > PlainEigen.NEGLIGIBLE;
    double head = hasHead ? Math.sqrt(square) : 0;
    double re = hasHead ? a[first] / head : 1;
    double im = hasHead ? -a[first + hermitian.plane] / head : 0;
    double norm = reflects ? Math.sqrt(square + tail) : head;
    double scale = reflects ? 1 / Math.sqrt(norm * (norm + head)) : 0;
    int to = 2 * (level + 1) * LANES + lane;
    v[to] = re * (norm + head) * scale;
    v[to + LANES] = im * (norm + head) * scale;
    for (int at = first + LANES; at < end; at += LANES) {
      to += 2 * LANES;
      v[to] = a[at] * scale;
      v[to + LANES] = -a[at + hermitian.plane] * scale;
    }
    int at = level * LANES + lane;
    couplings[at] = reflects ? -norm : norm;
    cos[at + LANES] = cos[at] * re - sin[at] * im;
    sin[at + LANES] = cos[at] * im + sin[at] * re;
  }

  /** A −= v w† + w v† from this level on, with w = A v − (v† A v/2) v. */
  private void reflect(MatrixLanes hermitian, int first, double[] v) {
    kernels.project(hermitian, first, first, v, row);
    for (int lane = 0; lane < LANES; lane++) {
      double half = 0;
      for (int at = 2 * first * LANES + lane; at < row.length; at += 2 * LANES) {
        half += (row[at] * v[at] - row[at + LANES] * v[at + LANES]) * 0.5;
      }
      for (int at = 2 * first * LANES + lane; at < row.length; at += 2 * LANES) {
        row[at] -= half * v[at];
        row[at + LANES] += half * v[at + LANES];
        column[at] = row[at];
        column[at + LANES] = -row[at + LANES];
        adjoint[at] = v[at];
        adjoint[at + LANES] = -v[at + LANES];
      }
    }
    kernels.subtractOuter(hermitian, first, first, v, row);
    kernels.subtractOuter(hermitian, first, first, column, adjoint);
  }

  /**
   * Wilkinson's, for each lane's first level that is still coupled. Returns the first such level of
   * any lane.
   */
  private int chooseShifts(double[] diagonal) {
    int first = size;
    for (int lane = 0; lane < LANES; lane++) {
      int at = found[lane] * LANES + lane;
      for (; found[lane] < size - 1 && hasSplit(diagonal, at); found[lane]++, at += LANES) {
        couplings[at] = 0;
      }
      shifts[lane] = 0;
      if (found[lane] < size - 1) {
        double gap = (diagonal[at + LANES] - diagonal[at]) / 2;
        double square = couplings[at] * couplings[at];
        shifts[lane] =
            diagonal[at] - square / (gap + Math.copySign(Math.sqrt(gap * gap + square), gap));
      }
      first = Math.min(first, found[lane]);
    }
    return first;
  }

  /** A shift cannot resolve a coupling below the rounding of its levels. */
  private boolean hasSplit(double[] diagonal, int at) {
    return Math.abs(couplings[at])
        <= PlainEigen.NO_COUPLING
            + 0x1p-53 * (Math.abs(diagonal[at]) + Math.abs(diagonal[at + LANES]));
  }
}
