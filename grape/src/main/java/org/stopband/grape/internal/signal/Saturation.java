package org.stopband.grape.internal.signal;

/** A smooth function that leaves small values alone, and never exceeds a limit. */
interface Saturation {
  double value(double free);

  double slope(double free);

  /** The least free value that gives this one. */
  double inverse(double limited);
}
