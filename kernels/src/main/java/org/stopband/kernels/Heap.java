package org.stopband.kernels;

import java.util.Locale;

/**
 * Refuses work that cannot fit in memory before it starts. Sizes are in bytes of the whole heap, so
 * work that may fill only a share of it divides by that share.
 */
public final class Heap {
  /** The most entries that any JVM allows an array. */
  public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private static final double CAPACITY = (double) Runtime.getRuntime().maxMemory();

  private Heap() {}

  /** The most bytes that the heap can grow to. */
  public static double capacity() {
    return CAPACITY;
  }

  public static boolean holds(double bytes) {
    return bytes <= CAPACITY;
  }

  /** Throws if even an empty heap could not hold so many bytes. */
  public static void require(String what, double bytes) {
    require(what, bytes, "make the problem smaller");
  }

  /** The same, with what else than a larger heap would help. */
  public static void require(String what, double bytes, String remedy) {
    if (!holds(bytes)) {
      throw new IllegalArgumentException(shortfall(what, bytes, remedy));
    }
  }

  /** The message, for callers that throw an exception of their own. */
  public static String shortfall(String what, double bytes, String remedy) {
    return String.format(
        Locale.ROOT,
        "%s needs a heap of at least %.0f MB, but Java has %.0f MB of memory; %s, or raise -Xmx (for the command, in STOPBAND_OPTS)",
        what,
        Math.ceil(bytes / 0x1p20),
        Math.floor(CAPACITY / 0x1p20),
        remedy);
  }
}
