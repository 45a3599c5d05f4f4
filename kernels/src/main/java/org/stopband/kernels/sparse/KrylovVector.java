package org.stopband.kernels.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;

/** A vector that {@link Lanczos} changes in place. A real one stores no imaginary parts. */
final class KrylovVector extends DenseMatrix<KrylovVector> {
  private static final int BLOCK = 512;

  KrylovVector(int size, boolean real) {
    super(size, 1, new double[size], real);
  }

  @Override
  public KrylovVector blank() {
    return new KrylovVector(rows, im.length == 0);
  }

  void randomize(RandomGenerator random) {
    Arrays.setAll(re, k -> random.nextDouble() - 0.5);
    Arrays.setAll(im, k -> random.nextDouble() - 0.5);
  }

  /** Re ⟨this|other⟩. */
  double realInner(KrylovVector other) {
    return dot(re, other.re) + dot(im, other.im);
  }

  double norm() {
    return Math.sqrt(realInner(this));
  }

  /** One pass of modified Gram–Schmidt against orthonormal vectors. */
  void removeComponents(List<KrylovVector> units) {
    for (KrylovVector unit : units) {
      add(-unit.realInner(this), unit);
      if (im.length > 0) {
        double imaginary = dot(unit.re, im) - dot(unit.im, re);
        add(re, imaginary, unit.im);
        add(im, -imaginary, unit.re);
      }
    }
  }

  /** Replaces vector j by Σᵢ vᵢ Re Wᵢⱼ for j below {@code count}, a block of entries at a time. */
  static void combine(List<KrylovVector> vectors, ComplexMatrix weights, int count) {
    combine(vectors.stream().map(vector -> vector.re).toArray(double[][]::new), weights, count);
    combine(vectors.stream().map(vector -> vector.im).toArray(double[][]::new), weights, count);
  }

  private static void combine(double[][] parts, ComplexMatrix weights, int count) {
    double[] block = new double[BLOCK];
    double[][] sums = new double[count][BLOCK];
    for (int start = 0; start < parts[0].length; start += BLOCK) {
      int length = Math.min(BLOCK, parts[0].length - start);
      for (int i = 0; i < weights.rows; i++) {
        System.arraycopy(parts[i], start, block, 0, length);
        for (int j = 0; j < count; j++) {
          add(sums[j], weights.re[i * weights.columns + j], block);
        }
      }
      for (int j = 0; j < count; j++) {
        System.arraycopy(sums[j], 0, parts[j], start, length);
        Arrays.fill(sums[j], 0);
      }
    }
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
