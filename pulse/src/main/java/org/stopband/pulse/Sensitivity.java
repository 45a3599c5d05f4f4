package org.stopband.pulse;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.stopband.pulse.internal.sensitivity.ProportionalSensitivity;

/**
 * The factor s of a noise term b(t) s B, as a function of the control amplitudes on a segment.
 * Gradients and optimisers follow this dependence. An implementation must be a pure function, since
 * several threads call it.
 *
 * <p>Its units make b s B an angular frequency.
 */
public interface Sensitivity {
  /** The names of the controls that s depends on. */
  List<String> controls();

  /**
   * s on a segment.
   *
   * @param segment the index in the pulse that was given this sensitivity
   * @param amplitudes those of {@link #controls()}, in that order
   */
  double value(int segment, double[] amplitudes);

  /** The derivative of {@link #value} by {@code amplitudes[control]}. */
  double derivative(int segment, double[] amplitudes, int control);

  /** s = u: relative noise on the amplitude of a control. */
  static Sensitivity proportionalTo(String control) {
    return new ProportionalSensitivity(List.of(control));
  }

  /** s = value(u) for the amplitude u of one control. */
  static Sensitivity of(String control, DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
    List<String> controls = List.of(control);
    return new Sensitivity() {
      @Override
      public List<String> controls() {
        return controls;
      }

      @Override
      public double value(int segment, double[] amplitudes) {
        return value.applyAsDouble(amplitudes[0]);
      }

      @Override
      public double derivative(int segment, double[] amplitudes, int index) {
        return derivative.applyAsDouble(amplitudes[0]);
      }
    };
  }
}
