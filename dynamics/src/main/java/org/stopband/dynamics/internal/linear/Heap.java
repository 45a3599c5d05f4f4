package org.stopband.dynamics.internal.linear;

import java.util.Locale;

/** How much one model or one sweep may allocate, counted in doubles. */
final class Heap {
  /** The rest is for the caller and the collector. */
  private static final double SHARE = 0.6;

  private static final double BYTES = Runtime.getRuntime().maxMemory();

  private Heap() {}

  static double capacity() {
    return SHARE * BYTES / Double.BYTES;
  }

  /** Whether there is room for all the entries, and the longest of their arrays can exist. */
  static boolean holds(double entries, double longestArray) {
    return entries <= capacity() && longestArray < Integer.MAX_VALUE - 8;
  }

  static IllegalArgumentException refusal(String what, double entries) {
    return new IllegalArgumentException(
        entries <= capacity()
            ? what + " would need a longer array than Java allows; use fewer levels"
            : String.format(
                Locale.ROOT,
                "%s would need a heap of at least %.0f MB, but there are %.0f MB; raise -Xmx, or make the problem smaller",
                what,
                Math.ceil(entries * Double.BYTES / SHARE / 0x1p20),
                BYTES / 0x1p20));
  }
}
