package org.stopband.pulse.internal;

/** A value that is NaN or infinite. An optimiser that meets one at a trial point steps back. */
public final class NotFiniteException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public NotFiniteException(String message) {
    super(message);
  }

  /** Returns {@code series}, if each segment's value is finite. */
  public static double[] check(String what, double[] series) {
    for (int segment = 0; segment < series.length; segment++) {
      if (!Double.isFinite(series[segment])) {
        throw new NotFiniteException(
            what + " must be finite, but is " + series[segment] + " on segment " + segment);
      }
    }
    return series;
  }
}
