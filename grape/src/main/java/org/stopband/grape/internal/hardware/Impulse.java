package org.stopband.grape.internal.hardware;

/** An immutable impulse response h of unit area. */
public interface Impulse {
  /** h = δ. */
  Impulse INSTANTANEOUS = (steps, factor) -> new HeldResponse(factor);

  /** The response on steps of these positive lengths, each cut into {@code factor} fine steps. */
  Response on(double[] steps, int factor);
}
