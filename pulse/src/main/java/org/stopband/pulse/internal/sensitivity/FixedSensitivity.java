package org.stopband.pulse.internal.sensitivity;

import java.util.List;
import org.stopband.pulse.Sensitivity;

/** A sensitivity with one value per segment or one for all, whatever the amplitudes. */
@SuppressWarnings("ArrayRecordComponent")
public record FixedSensitivity(double[] values) implements Sensitivity {
  /** That of a source where it does not act. */
  public static final Sensitivity ZERO = new FixedSensitivity(new double[1]);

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
