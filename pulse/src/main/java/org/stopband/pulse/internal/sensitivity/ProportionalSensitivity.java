package org.stopband.pulse.internal.sensitivity;

import java.util.List;

/** s = u, for the one control of the list. */
public record ProportionalSensitivity(List<String> controls) implements KnownSensitivity {
  @Override
  public double value(int segment, double[] amplitudes) {
    return amplitudes[0];
  }

  @Override
  public double derivative(int segment, double[] amplitudes, int control) {
    return 1;
  }

  @Override
  public boolean isLinearOn(int segment) {
    return true;
  }
}
