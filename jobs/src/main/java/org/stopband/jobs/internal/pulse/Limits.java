package org.stopband.jobs.internal.pulse;

/** The sizes that a job may have. They are checked before anything of that size is made. */
public final class Limits {
  static final int LEVELS = 10_000_000;
  public static final int SEGMENTS = 10_000_000;
  static final long REPEATS = 1_000_000_000_000L;

  private Limits() {}
}
