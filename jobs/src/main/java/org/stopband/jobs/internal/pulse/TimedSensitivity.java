package org.stopband.jobs.internal.pulse;

import java.util.List;
import org.stopband.pulse.Sensitivity;

/** A law that is 0 on segments of zero length, where an ideal gate has no amplitude to follow. */
final class TimedSensitivity implements Sensitivity {
  private final Sensitivity law;
  private final double[] steps;

  TimedSensitivity(Sensitivity law, double[] steps) {
    this.law = law;
    this.steps = steps;
  }

  @Override
  public List<String> controls() {
    return law.controls();
  }

  @Override
  public double value(int segment, double[] amplitudes) {
    return steps[segment] > 0 ? law.value(segment, amplitudes) : 0;
  }

  @Override
  public double derivative(int segment, double[] amplitudes, int control) {
    return steps[segment] > 0 ? law.derivative(segment, amplitudes, control) : 0;
  }
}
