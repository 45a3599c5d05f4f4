package org.stopband.kernels;

import java.util.Locale;

/** Refuses work that cannot fit in memory before it starts. */
public final class Heap {
  private Heap() {}

  /** The most bytes that the heap can grow to. */
  static double capacity() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  /** Throws if even an empty heap could not hold so many bytes. */
  public static void require(String what, double bytes) {
    if (bytes > capacity()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s needs at least %.0f MB, but the heap (-Xmx) holds %.0f MB",
              what,
              Math.ceil(bytes / 0x1p20),
              Math.floor(capacity() / 0x1p20)));
    }
  }
}
