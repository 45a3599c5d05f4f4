package org.stopband.dynamics.internal;

import java.util.function.ObjIntConsumer;
import org.stopband.kernels.Monitor;

/** Takes a state through one segment. Safe to share between threads. */
public interface Stepper {
  /**
   * Advances the state in place.
   *
   * @param length above zero
   * @param longestStep what the segment's curves allow
   * @param offsets ascending times since the start of the segment, up to its length
   * @param output gets the state at each of those with its index, and must neither keep nor change
   *     it
   */
  void advance(
      Equation equation,
      Generator generator,
      double length,
      double longestStep,
      double[] state,
      double[] offsets,
      ObjIntConsumer<double[]> output,
      Monitor monitor);
}
