package org.stopband.dynamics.internal.equations;

import java.util.function.ObjIntConsumer;
import org.stopband.kernels.Monitor;

/** Takes a state through one segment. Safe to share between threads. */
public interface Stepper {
  /**
   * The part of a segment to cross, and what to show on the way.
   *
   * @param length above zero
   * @param longestStep what the segment's curves allow
   * @param offsets ascending times on the generator's clock, up to the length
   * @param output gets the state at each of those with its index, and must neither keep nor change
   *     it
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Span(
      Generator generator,
      double length,
      double longestStep,
      double[] offsets,
      ObjIntConsumer<double[]> output) {}

  /** Advances the state in place. */
  void advance(Equation equation, Span span, double[] state, Monitor monitor);
}
