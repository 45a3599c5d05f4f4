package org.stopband.kernels.dense;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;

/**
 * X → W† X W on many {@link PackedHermitian} matrices at once. With W = P + iQ that is R → Pᵀ(R P +
 * Rᵀ Q) + Qᵀ(R Q − Rᵀ P), at 6 d³ multiplications. Up to d = 4 one product with the d² × d² matrix
 * of that map is faster.
 *
 * <p>An instance is the workspace of one thread.
 */
public final class Conjugation {
  public static final int LARGEST_AS_ONE_MATRIX = 4;

  private final Simd simd;
  private final int size;

  /** The d² × d² matrix; or the rows of (P, Q), followed by the rows of (Q, −P). */
  private final double[] factors;

  private double[] halfway = new double[0];

  public Conjugation(Simd simd, int size) {
    this.simd = simd;
    this.size = size;
    factors = new double[size * size * (size <= LARGEST_AS_ONE_MATRIX ? size * size : 4)];
  }

  /** About how many floating-point operations one lane costs. */
  public static double flopsPerLane(int size) {
    return 2.0 * size * size * size * Math.min(size, 6);
  }

  /** Sets W. */
  public void setFrame(ComplexMatrix frame) {
    double[] p = frame.re;
    double[] q = frame.im;
    int area = size * size;
    if (size > LARGEST_AS_ONE_MATRIX) {
      for (int m = 0; m < size; m++) {
        for (int n = 0, from = m * size, to = 2 * from; n < size; n++, from++, to++) {
          factors[to] = p[from];
          factors[to + size] = q[from];
          factors[2 * area + to] = q[from];
          factors[2 * area + to + size] = -p[from];
        }
      }
      return;
    }
    writeMatrix(frame, factors, 0);
  }

  /** Writes the d² × d² matrix of the map by columns. */
  public static void writeMatrix(ComplexMatrix frame, double[] factors, int offset) {
    double[] p = frame.re;
    double[] q = frame.im;
    int size = frame.rows;
    int area = size * size;
    for (int m = 0, at = offset; m < area; m += size) {
      for (int n = 0; n < area; n += size) {
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < size; j++) {
            factors[at++] = entry(p, q, m, n, i, j);
          }
        }
      }
    }
  }

  /**
   * The same for the first three entries of a traceless 2 × 2 matrix, whose last is minus its
   * first.
   */
  public static void writeTracelessQubitMatrix(ComplexMatrix frame, double[] factors, int offset) {
    double[] p = frame.re;
    double[] q = frame.im;
    writeQubitColumn(p, q, 0, 2, factors, offset + 3);
    writeQubitColumn(p, q, 2, 0, factors, offset + 6);
    factors[offset] = entry(p, q, 0, 0, 0, 0) - entry(p, q, 2, 2, 0, 0);
    factors[offset + 1] = entry(p, q, 0, 0, 0, 1) - entry(p, q, 2, 2, 0, 1);
    factors[offset + 2] = entry(p, q, 0, 0, 1, 0) - entry(p, q, 2, 2, 1, 0);
  }

  private static void writeQubitColumn(
      double[] p, double[] q, int m, int n, double[] factors, int offset) {
    factors[offset] = entry(p, q, m, n, 0, 0);
    factors[offset + 1] = entry(p, q, m, n, 0, 1);
    factors[offset + 2] = entry(p, q, m, n, 1, 0);
  }

  /** The map's factor for entry (i, j), from the entry whose rows of W start at m and n. */
  private static double entry(double[] p, double[] q, int m, int n, int i, int j) {
    return p[m + i] * p[n + j] + q[m + i] * q[n + j] + p[n + i] * q[m + j] - q[n + i] * p[m + j];
  }

  /**
   * Conjugates the lanes that start at {@code offset} of {@code in}, into the start of {@code out}.
   */
  public void apply(int lanes, double[] in, int offset, double[] out) {
    int area = size * size;
    Arrays.fill(out, 0, area * lanes, 0);
    if (size <= LARGEST_AS_ONE_MATRIX) {
      Strided matrix = columns(factors, 0, area);
      simd.multiplyAdd(area, lanes, area, matrix, rows(in, offset, lanes), rows(out, 0, lanes));
      return;
    }
    int row = size * lanes;
    if (halfway.length < 2 * area * lanes) {
      halfway = new double[2 * area * lanes];
    }
    Arrays.fill(halfway, 0, 2 * area * lanes, 0);
    Strided onRows = columns(factors, 0, 2 * size);
    Strided onColumns = columns(factors, 2 * area, 2 * size);
    for (int m = 0; m < size; m++) {
      Strided sum = rows(halfway, 2 * m * row, lanes);
      simd.multiplyAdd(2 * size, lanes, size, onRows, rows(in, offset + m * row, lanes), sum);
      simd.multiplyAdd(2 * size, lanes, size, onColumns, rows(in, offset + m * lanes, row), sum);
    }
    simd.multiplyAdd(
        size, row, 2 * size, columns(factors, 0, size), rows(halfway, 0, row), rows(out, 0, row));
  }
}
