package org.stopband.pulse;

import java.util.List;

/** A sensitivity with one value per segment, whatever the amplitudes. */
final class FixedSensitivity implements Sensitivity {
  private final double[] values;

  FixedSensitivity(double[] values) {
    this.values = values;
  }

  @Override
  public List<String> controls() {
    return List.of();
  }

  @Override
  public double value(int segment, double[] amplitudes) {
    return values[segment];
  }

  @Override
  public double derivative(int segment, double[] amplitudes, int control) {
    return 0;
  }
}
