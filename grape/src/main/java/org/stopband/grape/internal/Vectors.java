package org.stopband.grape.internal;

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

  /** Adds factor × term to sum. */
  public static void addScaled(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** The index of the first NaN or infinity, or −1. */
  public static int firstNonFinite(double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      if (!Double.isFinite(vector[i])) {
        return i;
      }
    }
    return -1;
  }

  public static double[] scaled(double factor, double[] vector) {
    double[] scaled = new double[vector.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = factor * vector[i];
    }
    return scaled;
  }

  /** Entry by entry. */
  public static double[] product(double[] left, double[] right) {
    double[] product = new double[left.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = left[i] * right[i];
    }
    return product;
  }

  /** The largest magnitude. */
  public static double largest(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).max().orElse(0);
  }
}
