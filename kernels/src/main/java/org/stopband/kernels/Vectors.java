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
    return dot(left, from, right, from, to - from);
  }

  /** The same over stretches that start at different places. */
  public static double dot(
      double[] left, int leftStart, double[] right, int rightStart, int length) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      first += left[leftStart + i] * right[rightStart + i];
      second += left[leftStart + i + 1] * right[rightStart + i + 1];
      third += left[leftStart + i + 2] * right[rightStart + i + 2];
      fourth += left[leftStart + i + 3] * right[rightStart + i + 3];
    }
    for (; i < length; i++) {
      first += left[leftStart + i] * right[rightStart + i];
    }
    return (first + second) + (third + fourth);
  }

  /** The largest magnitude. */
  public static double largest(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).max().orElse(0);
  }
}
