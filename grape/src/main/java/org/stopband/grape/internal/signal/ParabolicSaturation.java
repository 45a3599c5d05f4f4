package org.stopband.grape.internal.signal;

/**
 * A limit that is met with a continuous slope. The value is unchanged up to a half width below the
 * limit, follows a parabola, and rests on the limit from a half width above it.
 */
record ParabolicSaturation(double limit, double halfWidth) implements Saturation {
  /** The half width, as a share of the distance from the middle of a range to its limit. */
  static final double SHARE = 0.1;

  @Override
  public double value(double free) {
    double excess = free - (limit - halfWidth);
    return !(excess > 0)
        ? free
        : excess >= 2 * halfWidth
            ? limit
            : Math.min(limit, free - excess * (excess / (4 * halfWidth)));
  }

  @Override
  public double slope(double free) {
    double excess = free - (limit - halfWidth);
    return !(excess > 0) ? 1 : Math.max(0, 1 - excess / (2 * halfWidth));
  }

  @Override
  public double inverse(double limited) {
    return limited <= limit - halfWidth
        ? limited
        : limit + halfWidth * (1 - 2 * Math.sqrt(Math.max(0, limit - limited) / halfWidth));
  }
}
