package org.stopband.pulse.internal.sensitivity;

import java.util.List;
import org.stopband.pulse.Sensitivity;

/** A sensitivity with one value per segment or one for all, whatever the amplitudes. */
public final class FixedSensitivity implements Sensitivity {
  private final double[] values;

  public FixedSensitivity(double[] values) {
    this.values = values;
  }

  @Override
  public List<String> controls() {
    return List.of();
  }

  @Override
  public double value(int segment, double[] amplitudes) {
    return values[values.length == 1 ? 0 : segment];
  }

  @Override
  public double derivative(int segment, double[] amplitudes, int control) {
    return 0;
  }
}
