package org.stopband.quantum;

import java.util.Arrays;
import org.stopband.quantum.internal.Subsystems;

/** A cut of a space into two sides, neither of which is empty. */
final class Bipartition {
  private Bipartition() {}

  /** The subsystems on the other side, ascending. */
  static int[] rest(String what, int[] dims, int[] side) {
    int[] rest = Subsystems.rest(dims, Subsystems.checked(dims, side));
    if (rest.length == 0) {
      throw new IllegalArgumentException(
          what
              + " must leave out at least one subsystem of dims "
              + Arrays.toString(dims)
              + ", but is "
              + Arrays.toString(side)
              + (dims.length == 1 ? "; withDims divides a space" : ""));
    }
    return rest;
  }
}
