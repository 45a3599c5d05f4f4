package org.stopband.jobs.internal.pulse;

import java.util.Arrays;
import java.util.List;
import org.stopband.jobs.internal.expression.RealFunction;
import org.stopband.pulse.Sensitivity;

/** A sensitivity given by a function of some controls and, last, of the time. */
final class ExpressionSensitivity implements Sensitivity {
  private final List<String> controls;
  private final RealFunction function;
  private final double[] midpoints;

  ExpressionSensitivity(List<String> controls, RealFunction function, double[] midpoints) {
    this.controls = controls;
    this.function = function;
    this.midpoints = midpoints;
  }

  @Override
  public List<String> controls() {
    return controls;
  }

  @Override
  public double value(int segment, double[] amplitudes) {
    return function.value(arguments(segment, amplitudes));
  }

  @Override
  public double derivative(int segment, double[] amplitudes, int control) {
    return function.derivative(arguments(segment, amplitudes), control);
  }

  private double[] arguments(int segment, double[] amplitudes) {
    double[] arguments = Arrays.copyOf(amplitudes, amplitudes.length + 1);
    arguments[amplitudes.length] = midpoints[segment];
    return arguments;
  }
}
