package org.stopband.grape.internal.squares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;
import org.stopband.pulse.internal.Segments;

/**
 * Numbers r whose squares add up to a cost, and perhaps their Jacobian J. Its columns stand one
 * after another, each padded with zeros; for a pulse they go by control and then by segment.
 */
public final class Residuals {
  /** What is left of a direction, as a share of its length, if the others span it. */
  private static final double DEPENDENT = 1e-7;

  public final int count;
  public final int stride;

  /** 0 without a Jacobian. */
  public final int columns;

  /** Padded as a column is. */
  public final double[] values;

  public final double[] slopes;

  /** Zeros. */
  public Residuals(int count, int columns) {
    this.count = count;
    this.columns = columns;
    stride = Simd.padded(count);
    values = new double[stride];
    slopes = new double[Math.multiplyExact(stride, columns)];
  }

  /** The rows of all, which have the same columns. */
  public static Residuals stacked(List<Residuals> blocks) {
    if (blocks.size() == 1) {
      return blocks.get(0);
    }
    var all =
        new Residuals(blocks.stream().mapToInt(block -> block.count).sum(), blocks.get(0).columns);
    int first = 0;
    for (Residuals block : blocks) {
      System.arraycopy(block.values, 0, all.values, first, block.count);
      for (int column = 0; column < all.columns; column++) {
        System.arraycopy(
            block.slopes,
            column * block.stride,
            all.slopes,
            column * all.stride + first,
            block.count);
      }
      first += block.count;
    }
    return all;
  }

  /** The same values, with room for other columns. */
  public Residuals withColumns(int others) {
    var copy = new Residuals(count, others);
    System.arraycopy(values, 0, copy.values, 0, count);
    return copy;
  }

  /** Makes the cost so many times as large. */
  public Residuals weigh(double weight) {
    if (weight != 1) {
      MathArrays.scaleInPlace(Math.sqrt(weight), values);
      MathArrays.scaleInPlace(Math.sqrt(weight), slopes);
    }
    return this;
  }

  public void scaleColumn(int column, double factor) {
    for (int at = column * stride; at < (column + 1) * stride; at++) {
      slopes[at] *= factor;
    }
  }

  /** Takes columns by the weights of a pulse to those by its amplitudes. */
  Residuals byAmplitude(Segments segments) {
    if (columns == 0 || segments.modulations.isEmpty()) {
      return this;
    }
    int length = segments.count();
    Residuals chained = withColumns(segments.amplitudes.length * length);
    System.arraycopy(slopes, 0, chained.slopes, 0, chained.slopes.length);
    for (int term = segments.amplitudes.length; term < segments.weights.length; term++) {
      double[][] unit = new double[segments.weights.length][length];
      Arrays.fill(unit[term], 1);
      double[][] factors = segments.byAmplitude(unit);
      for (int column = 0; column < chained.columns; column++) {
        double factor = factors[column / length][column % length];
        int from = (term * length + column % length) * stride;
        for (int row = 0; row < count && factor != 0; row++) {
          chained.slopes[column * stride + row] += factor * slopes[from + row];
        }
      }
    }
    return chained;
  }

  /**
   * Takes from each column its part along directions in which a change is free. It overwrites them.
   */
  public void projectOut(List<double[]> directions) {
    List<double[]> units = new ArrayList<>();
    for (double[] direction : directions) {
      double before = Math.sqrt(Vectors.dot(direction, direction));
      units.forEach(unit -> DenseMatrix.add(direction, -Vectors.dot(unit, direction), unit));
      double length = Math.sqrt(Vectors.dot(direction, direction));
      if (length > DEPENDENT * before) {
        MathArrays.scaleInPlace(1 / length, direction);
        units.add(direction);
        double[] parts = transposedTimes(direction);
        for (int column = 0; column < columns; column++) {
          for (int row = 0; row < count; row++) {
            slopes[column * stride + row] -= parts[column] * direction[row];
          }
        }
      }
    }
  }

  /** J x, padded. */
  public double[] times(double[] byColumn) {
    double[] product = new double[stride];
    SimdProvider.forWork(2.0 * slopes.length)
        .multiplyAdd(
            1,
            stride,
            columns,
            Strided.rows(byColumn, 0, 0),
            Strided.rows(slopes, 0, stride),
            Strided.rows(product, 0, stride));
    return product;
  }

  /** Jᵀ y, for a y that may cover only the first rows. */
  public double[] transposedTimes(double[] byRow) {
    double[] product = new double[columns];
    for (int column = 0; column < columns; column++) {
      product[column] =
          Vectors.dot(slopes, column * stride, byRow, 0, Math.min(count, byRow.length));
    }
    return product;
  }
}
