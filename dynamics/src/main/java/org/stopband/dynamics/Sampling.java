package org.stopband.dynamics;

/**
 * How many random runs to average. A seed gives the same result on any number of threads.
 *
 * <p>Nothing here has units. Immutable, and safe to share between threads.
 */
public final class Sampling {
  final int samples;
  final long seed;
  final int kept;

  private Sampling(int samples, long seed, int kept) {
    this.samples = samples;
    this.seed = seed;
    this.kept = kept;
  }

  /** This many samples, with seed 0, of which none is kept. */
  public static Sampling of(int samples) {
    if (samples < 2) {
      throw new IllegalArgumentException(
          "a standard error needs at least 2 samples, but got " + samples);
    }
    return new Sampling(samples, 0, 0);
  }

  /** Another seed. */
  public Sampling withSeed(long other) {
    return new Sampling(samples, other, kept);
  }

  /** Keeps the first samples with their records. Memory grows only with these. */
  public Sampling withKept(int count) {
    if (count < 0 || count > samples) {
      throw new IllegalArgumentException(
          "the number of samples to keep must lie from 0 to " + samples + ", but is " + count);
    }
    return new Sampling(samples, seed, count);
  }
}
