package org.stopband.grape.internal.marquardt;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.squares.Residuals;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.dense.Cholesky;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;

/**
 * Solves (JᵀJ + λ) x = b on the columns of J that are free. With more of those than rows, it
 * factors the smaller matrix JJᵀ + λ, by Woodbury's identity. It belongs to one thread.
 */
final class NormalEquations {
  /** The rows of a Gram matrix that one thread takes at a time. */
  private static final int BAND = 24;

  private final Residuals model;

  /**
   * Upper triangles, made when needed: JᵀJ, and JJᵀ over the columns that are {@link #included}.
   */
  private double @Nullable [] ofColumns;

  private double @Nullable [] ofRows;
  private final boolean[] included;

  private int[] free = new int[0];
  private double damping;
  private @Nullable Cholesky factor;

  NormalEquations(Residuals model) {
    this.model = model;
    included = new boolean[model.columns];
  }

  /** False if rounding has left the matrix without a factor. */
  boolean factor(boolean[] held, double damping) {
    this.damping = damping;
    free = IntStream.range(0, held.length).filter(k -> !held[k]).toArray();
    int size = Math.min(free.length, model.count);
    double[] matrix = byRows() ? rowProducts(held) : columnProducts();
    for (int k = 0; k < size; k++) {
      matrix[k * (Simd.padded(size) + 1)] += damping;
    }
    factor = Cholesky.of(size, matrix);
    return factor != null;
  }

  private boolean byRows() {
    return free.length > model.count;
  }

  private double[] columnProducts() {
    int width = Simd.padded(model.columns);
    if (ofColumns == null) {
      double[] rows = new double[model.count * width];
      for (int column = 0; column < model.columns; column++) {
        for (int row = 0; row < model.count; row++) {
          rows[row * width + column] = model.slopes[column * model.stride + row];
        }
      }
      ofColumns = new double[model.columns * width];
      addGram(model.columns, model.count, rows, rows, ofColumns);
    }
    int stride = Simd.padded(free.length);
    double[] matrix = new double[free.length * stride];
    for (int i = 0; i < free.length; i++) {
      for (int j = i; j < free.length; j++) {
        matrix[i * stride + j] = ofColumns[free[i] * width + free[j]];
      }
    }
    return matrix;
  }

  /** Adds or takes out the columns that have changed since the last time. */
  private double[] rowProducts(boolean[] held) {
    double[] gram = ofRows == null ? new double[model.count * model.stride] : ofRows;
    ofRows = gram;
    int[] changed = IntStream.range(0, held.length).filter(k -> included[k] == held[k]).toArray();
    if (changed.length == held.length && free.length == held.length) {
      addGram(model.count, model.columns, model.slopes, model.slopes, gram);
    } else {
      double[] columns = new double[changed.length * model.stride];
      double[] signed = new double[columns.length];
      for (int k = 0; k < changed.length; k++) {
        System.arraycopy(
            model.slopes, changed[k] * model.stride, columns, k * model.stride, model.stride);
        double sign = held[changed[k]] ? -1 : 1;
        for (int at = k * model.stride; at < (k + 1) * model.stride; at++) {
          signed[at] = sign * columns[at];
        }
      }
      addGram(model.count, changed.length, signed, columns, gram);
    }
    for (int k : changed) {
      included[k] = !held[k];
    }
    return gram.clone();
  }

  /** Adds the upper triangle of leftᵀ right, for matrices of {@code depth} padded rows. */
  private static void addGram(int size, int depth, double[] left, double[] right, double[] gram) {
    int stride = Simd.padded(size);
    Simd simd = SimdProvider.forWork((double) size * size * depth);
    int bands = (stride + BAND - 1) / BAND;
    // The widest comes first, so that the threads end together.
    Parallel.forEach(
        bands,
        (double) BAND * size * depth,
        band -> {
          int end = stride - band * BAND;
          int first = Math.max(0, end - BAND);
          simd.multiplyAdd(
              Math.min(size, end),
              end - first,
              depth,
              Strided.columns(left, 0, stride),
              Strided.rows(right, first, stride),
              Strided.rows(gram, first, stride));
        });
  }

  /** x, which is 0 where it is held. */
  double[] solve(double[] right) {
    double[] solution = new double[right.length];
    if (byRows()) {
      for (int k : free) {
        solution[k] = right[k];
      }
      double[] image = model.times(solution);
      Objects.requireNonNull(factor).solve(image);
      double[] taken = model.transposedTimes(image);
      for (int k : free) {
        solution[k] = (right[k] - taken[k]) / damping;
      }
    } else {
      double[] packed = new double[free.length];
      Arrays.setAll(packed, k -> right[free[k]]);
      Objects.requireNonNull(factor).solve(packed);
      for (int k = 0; k < free.length; k++) {
        solution[free[k]] = packed[k];
      }
    }
    return solution;
  }
}
