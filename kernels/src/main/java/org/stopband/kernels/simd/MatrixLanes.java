package org.stopband.kernels.simd;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;

/**
 * A row of complex square matrices, each in several lanes that hold independent problems. Lanes are
 * the fastest index, so small matrices fill whole vectors: the real part of entry k of matrix m is
 * at {@code 2 m · plane + k · lanes + lane}, and its imaginary part a plane further.
 *
 * <p>There are {@link Simd#LANES} lanes, or one for matrices that are large enough to fill vectors
 * by themselves. As an operand, a row of one matrix stands for every matrix of the others.
 */
public final class MatrixLanes {
  public final int size;
  public final int lanes;
  public final int count;

  /** The length of the real parts of one matrix. */
  public final int plane;

  public final double[] data;

  /** Zeros. */
  public MatrixLanes(int size, int lanes, int count) {
    this.size = size;
    this.lanes = lanes;
    this.count = count;
    plane = Math.multiplyExact(size * size, lanes);
    data = new double[Math.multiplyExact(2 * count, plane)];
  }

  /** Zeros of the same size and lanes. */
  public MatrixLanes blank(int matrices) {
    return new MatrixLanes(size, lanes, matrices);
  }

  /** How far apart the matrices are, for an operand. */
  int step() {
    return count == 1 ? 0 : 2 * plane;
  }

  /** The entries of one matrix as rows of lanes: its real parts, and then its imaginary parts. */
  public Strided entries(int matrix) {
    return Strided.rows(data, 2 * matrix * plane, lanes);
  }

  /** Each matrix as one row. */
  public Strided flat() {
    return Strided.rows(data, 0, 2 * plane);
  }

  public ComplexMatrix get(int matrix, int lane) {
    var copy = new ComplexMatrix(size, size);
    for (int k = 0, at = 2 * matrix * plane + lane; k < copy.re.length; k++, at += lanes) {
      copy.re[k] = data[at];
      copy.im[k] = data[at + plane];
    }
    return copy;
  }

  public void set(int matrix, int lane, ComplexMatrix value) {
    for (int k = 0, at = 2 * matrix * plane + lane; k < value.re.length; k++, at += lanes) {
      data[at] = value.re[k];
      data[at + plane] = value.im[k];
    }
  }

  /** Adds to one lane of the first matrix. */
  public void add(int lane, ComplexMatrix value) {
    for (int k = 0, at = lane; k < value.re.length; k++, at += lanes) {
      data[at] += value.re[k];
      data[at + plane] += value.im[k];
    }
  }

  /** Adds the first matrix of another row to the first of this. */
  public void add(MatrixLanes other) {
    for (int k = 0; k < 2 * plane; k++) {
      data[k] += other.data[k];
    }
  }

  /** One matrix, the same in every lane. */
  public static MatrixLanes of(ComplexMatrix value, int lanes) {
    var all = new MatrixLanes(value.rows, lanes, 1);
    for (int lane = 0; lane < lanes; lane++) {
      all.set(0, lane, value);
    }
    return all;
  }

  public void clear() {
    Arrays.fill(data, 0);
  }
}
