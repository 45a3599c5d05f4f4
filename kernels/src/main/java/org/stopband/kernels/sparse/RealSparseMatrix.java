package org.stopband.kernels.sparse;

import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.exponential.LinearMap;

/**
 * Real values on a pattern, which may change between products. A product takes four columns at a
 * time, so that the sums stay in registers.
 */
public final class RealSparseMatrix extends SparsePattern
    implements LinearMap.Differentiable<RealMatrix> {
  public final double[] values;

  /** The derivative by each value, to which {@link #pullBack} adds cotangent · inᵀ. */
  public final double[] derivatives;

  public RealSparseMatrix(SparsePattern pattern, double[] values, boolean differentiable) {
    super(pattern.rowStarts, pattern.columns);
    this.values = values;
    derivatives = new double[differentiable ? values.length : 0];
  }

  @Override
  public void multiply(RealMatrix in, RealMatrix out) {
    int first = 0;
    for (; first + 4 <= in.columns; first += 4) {
      multiplyFour(first, in.columns, in.re, out.re);
    }
    for (; first < in.columns; first++) {
      multiplyOne(first, in.columns, in.re, out.re);
    }
  }

  private void multiplyFour(int first, int width, double[] in, double[] out) {
    for (int row = 1, at = 0, to = first; row < rowStarts.length; row++, to += width) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int end = rowStarts[row]; at < end; at++) {
        double value = values[at];
        int from = columns[at] * width + first;
        sum0 += value * in[from];
        sum1 += value * in[from + 1];
        sum2 += value * in[from + 2];
        sum3 += value * in[from + 3];
      }
      out[to] = sum0;
      out[to + 1] = sum1;
      out[to + 2] = sum2;
      out[to + 3] = sum3;
    }
  }

  void multiplyOne(int first, int width, double[] in, double[] out) {
    for (int row = 1, at = 0, to = first; row < rowStarts.length; row++, to += width) {
      double sum = 0;
      for (int end = rowStarts[row]; at < end; at++) {
        sum += values[at] * in[columns[at] * width + first];
      }
      out[to] = sum;
    }
  }

  @Override
  public void pullBack(RealMatrix in, RealMatrix cotangent, RealMatrix out) {
    int column = 0;
    for (; column + 4 <= in.columns; column += 4) {
      pullBackFour(column, in.columns, in.re, cotangent.re, out.re);
    }
    for (; column < in.columns; column++) {
      pullBackOne(column, in.columns, in.re, cotangent.re, out.re);
    }
  }

  private void pullBackFour(int first, int width, double[] in, double[] cotangent, double[] out) {
    for (int row = 1, at = 0, from = first; row < rowStarts.length; row++, from += width) {
      double weight0 = cotangent[from];
      double weight1 = cotangent[from + 1];
      double weight2 = cotangent[from + 2];
      double weight3 = cotangent[from + 3];
      for (int end = rowStarts[row]; at < end; at++) {
        double value = values[at];
        int to = columns[at] * width + first;
        derivatives[at] +=
            weight0 * in[to] + weight1 * in[to + 1] + (weight2 * in[to + 2] + weight3 * in[to + 3]);
        out[to] += value * weight0;
        out[to + 1] += value * weight1;
        out[to + 2] += value * weight2;
        out[to + 3] += value * weight3;
      }
    }
  }

  private void pullBackOne(int first, int width, double[] in, double[] cotangent, double[] out) {
    for (int row = 1, at = 0, from = first; row < rowStarts.length; row++, from += width) {
      double weight = cotangent[from];
      for (int end = rowStarts[row]; at < end; at++) {
        int to = columns[at] * width + first;
        derivatives[at] += weight * in[to];
        out[to] += values[at] * weight;
      }
    }
  }
}
