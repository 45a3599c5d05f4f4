package org.stopband.dynamics.internal.linear;

import java.util.Arrays;

/** Works on the compressed rows, for four columns at a time so that the sums stay in registers. */
final class SparseProduct implements Product {
  private final int[] rowStarts;
  private final int[] columns;
  private final double[] slopes;
  private double[] values = new double[0];

  SparseProduct(Generators generators, boolean reversible) {
    rowStarts = generators.rowStarts;
    columns = generators.columns;
    slopes = new double[reversible ? columns.length : 0];
  }

  /** In scalar multiplications. A column on its own waits for each sum, and so counts twice. */
  static double cost(Generators generators, int width) {
    return (generators.columns.length + 4.0 * generators.size) * (width + width % 4) + 20;
  }

  @Override
  public void load(double[] values) {
    this.values = values;
    Arrays.fill(slopes, 0);
  }

  @Override
  public void multiply(Block in, Block out) {
    int first = 0;
    for (; first + 4 <= in.columns; first += 4) {
      multiplyFour(first, in.columns, in.data, out.data);
    }
    for (; first < in.columns; first++) {
      multiplyOne(first, in.columns, in.data, out.data);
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

  private void multiplyOne(int first, int width, double[] in, double[] out) {
    for (int row = 1, at = 0, to = first; row < rowStarts.length; row++, to += width) {
      double sum = 0;
      for (int end = rowStarts[row]; at < end; at++) {
        sum += values[at] * in[columns[at] * width + first];
      }
      out[to] = sum;
    }
  }

  @Override
  public void pullBack(Block in, Block cotangent, Block out) {
    int column = 0;
    for (; column + 4 <= in.columns; column += 4) {
      pullBackFour(column, in.columns, in.data, cotangent.data, out.data);
    }
    for (; column < in.columns; column++) {
      pullBackOne(column, in.columns, in.data, cotangent.data, out.data);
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
        slopes[at] +=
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
        slopes[at] += weight * in[to];
        out[to] += values[at] * weight;
      }
    }
  }

  @Override
  public double[] slopes() {
    return slopes;
  }
}
