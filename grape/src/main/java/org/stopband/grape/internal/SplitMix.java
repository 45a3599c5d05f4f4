package org.stopband.grape.internal;

import java.util.Arrays;

/**
 * The SplitMix64 generator of Steele, Lea and Flood (2014). A resumed run draws its guesses again,
 * so a seed must give the same numbers on every JDK, which {@code SplittableRandom} does not
 * promise. An instance belongs to one thread.
 */
public final class SplitMix {
  private long state;

  public SplitMix(long seed) {
    state = seed;
  }

  public long nextLong() {
    state += 0x9e3779b97f4a7c15L;
    long mixed = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** Uniform from low to high. */
  public double uniform(double low, double high) {
    return (nextLong() >>> 11) * 0x1p-53 * (high - low) + low;
  }

  public double[] uniform(int count, double low, double high) {
    double[] values = new double[count];
    Arrays.setAll(values, k -> uniform(low, high));
    return values;
  }
}
