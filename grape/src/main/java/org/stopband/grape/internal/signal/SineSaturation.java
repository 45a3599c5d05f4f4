package org.stopband.grape.internal.signal;

/**
 * A limit that is touched and left again: the value is unchanged up to half of the limit, and then
 * follows a sine. No range of values is without slope, so none can get stuck beyond the limit.
 */
record SineSaturation(double limit) implements Saturation {
  /** The free value that touches the limit. */
  double apex() {
    return limit / 2 * (1 + Math.PI / 2);
  }

  @Override
  public double value(double free) {
    return free <= limit / 2 ? free : limit / 2 * (1 + Math.sin(2 * free / limit - 1));
  }

  @Override
  public double slope(double free) {
    return free <= limit / 2 ? 1 : Math.cos(2 * free / limit - 1);
  }

  @Override
  public double inverse(double limited) {
    return limited <= limit / 2
        ? limited
        : limit / 2 * (1 + Math.asin(Math.min(1, 2 * limited / limit - 1)));
  }
}
