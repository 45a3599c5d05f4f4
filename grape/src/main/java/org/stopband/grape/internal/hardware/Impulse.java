package org.stopband.grape.internal.hardware;

import java.util.stream.IntStream;

/** An immutable impulse response h of unit area. */
public interface Impulse {
  /** h = δ, which repeats each value on its fine steps. */
  Impulse INSTANTANEOUS =
      (steps, factor) ->
          new BandedResponse(
              new double[][] {{1}}, IntStream.range(0, steps.length).toArray(), factor);

  /** The response on steps of these positive lengths, each cut into {@code factor} fine steps. */
  Response on(double[] steps, int factor);
}
