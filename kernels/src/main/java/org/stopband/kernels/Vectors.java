package org.stopband.kernels;

import java.util.Arrays;

/** Arithmetic on real vectors, summed in a fixed order. */
public final class Vectors {
  /** The spacing of doubles at 1. */
  public static final double EPSILON = Math.ulp(1.0);

  private Vectors() {}

  public static double dot(double[] left, double[] right) {
    return dot(left, right, 0, left.length);
  }

  /** Sums over [from, to), in four parts so that an addition need not wait for the last. */
  public static double dot(double[] left, double[] right, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += left[i] * right[i];
      second += left[i + 1] * right[i + 1];
      third += left[i + 2] * right[i + 2];
      fourth += left[i + 3] * right[i + 3];
    }
    for (; i < to; i++) {
      first += left[i] * right[i];
    }
    return (first + second) + (third + fourth);
  }

  /** The largest magnitude. */
  public static double largest(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).max().orElse(0);
  }
}
