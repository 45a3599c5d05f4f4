package org.stopband.pulse.internal.sensitivity;

import java.util.List;

/** s = u, for one control. */
public final class ProportionalSensitivity implements KnownSensitivity {
  private final List<String> controls;

  public ProportionalSensitivity(String control) {
    controls = List.of(control);
  }

  @Override
  public List<String> controls() {
    return controls;
  }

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
