package org.stopband.kernels.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stopband.kernels.ComplexMatrix;

/** A vector that {@link Lanczos} changes in place. A real one stores no imaginary parts. */
final class KrylovVector {
  private static final int BLOCK = 512;

  /** The real parts, and then the imaginary parts if there are any. */
  private final double[][] parts;

  KrylovVector(int size, boolean real) {
    parts = new double[real ? 1 : 2][size];
  }

  void randomize(RandomGenerator random) {
    for (double[] part : parts) {
      Arrays.setAll(part, k -> random.nextDouble() - 0.5);
    }
  }

  /** this = factor · A · in. */
  void setProduct(double factor, SparseMatrix matrix, KrylovVector in) {
    if (parts.length == 1) {
      matrix.multiplyReal(in.parts[0], parts[0]);
    } else {
      matrix.multiply(in.parts[0], in.parts[1], parts[0], parts[1]);
    }
    scale(factor);
  }

  void scale(double factor) {
    for (double[] part : parts) {
      for (int k = 0; k < part.length; k++) {
        part[k] *= factor;
      }
    }
  }

  /** this += factor · other. */
  void add(double factor, KrylovVector other) {
    for (int p = 0; p < parts.length; p++) {
      add(parts[p], factor, other.parts[p]);
    }
  }

  private static void add(double[] to, double factor, double[] from) {
    for (int k = 0; k < to.length; k++) {
      to[k] += factor * from[k];
    }
  }

  /** Re ⟨this|other⟩. */
  double realInner(KrylovVector other) {
    double sum = dot(parts[0], other.parts[0]);
    return parts.length == 1 ? sum : sum + dot(parts[1], other.parts[1]);
  }

  double norm() {
    return Math.sqrt(realInner(this));
  }

  /** One pass of modified Gram–Schmidt against orthonormal vectors. */
  void removeComponents(List<KrylovVector> units) {
    for (KrylovVector unit : units) {
      add(-unit.realInner(this), unit);
      if (parts.length == 2) {
        double imaginary = dot(unit.parts[0], parts[1]) - dot(unit.parts[1], parts[0]);
        add(parts[0], imaginary, unit.parts[1]);
        add(parts[1], -imaginary, unit.parts[0]);
      }
    }
  }

  /** Replaces vector j by Σᵢ vᵢ Re Wᵢⱼ for j below {@code count}, a block of entries at a time. */
  static void combine(List<KrylovVector> vectors, ComplexMatrix weights, int count) {
    double[][] shape = vectors.get(0).parts;
    double[] block = new double[BLOCK];
    double[][] sums = new double[count][BLOCK];
    for (int p = 0; p < shape.length; p++) {
      for (int start = 0; start < shape[p].length; start += BLOCK) {
        int length = Math.min(BLOCK, shape[p].length - start);
        for (int i = 0; i < weights.rows; i++) {
          System.arraycopy(vectors.get(i).parts[p], start, block, 0, length);
          for (int j = 0; j < count; j++) {
            add(sums[j], weights.re[i * weights.columns + j], block);
          }
        }
        for (int j = 0; j < count; j++) {
          System.arraycopy(sums[j], 0, vectors.get(j).parts[p], start, length);
          Arrays.fill(sums[j], 0);
        }
      }
    }
  }

  ComplexMatrix column() {
    var column = new ComplexMatrix(parts[0].length, 1);
    for (int p = 0; p < parts.length; p++) {
      System.arraycopy(parts[p], 0, p == 0 ? column.re : column.im, 0, column.rows);
    }
    return column;
  }

  /** Four sums side by side, because one would wait for each addition. */
  private static double dot(double[] left, double[] right) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int k = 0;
    for (; k + 3 < left.length; k += 4) {
      first += left[k] * right[k];
      second += left[k + 1] * right[k + 1];
      third += left[k + 2] * right[k + 2];
      fourth += left[k + 3] * right[k + 3];
    }
    for (; k < left.length; k++) {
      first += left[k] * right[k];
    }
    return (first + second) + (third + fourth);
  }
}
