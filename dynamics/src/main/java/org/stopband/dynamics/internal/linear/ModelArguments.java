package org.stopband.dynamics.internal.linear;

import static org.stopband.quantum.internal.Arguments.refusal;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.internal.NotFiniteException;

/** What a {@link LinearModel} asks of its arguments and results. */
final class ModelArguments {
  private ModelArguments() {}

  /** A bound on the rates of a generator. */
  static double rate(double bound) {
    if (!Double.isFinite(bound)) {
      throw new IllegalArgumentException("the rates of a generator overflow; use other units");
    }
    return bound;
  }

  static ComplexMatrix matrix(String what, ComplexMatrix matrix, int size) {
    if (matrix.rows != size || matrix.columns != size) {
      throw refusal(
          "%s must be %d × %d, but is %d × %d", what, size, size, matrix.rows, matrix.columns);
    }
    if (!Double.isFinite(matrix.largestPart())) {
      throw refusal("%s must be finite, but has the entry %s", what, matrix.largestPart());
    }
    return matrix;
  }

  /** Returns a copy. */
  static double[] durations(double[] durations) {
    for (int segment = 0; segment < durations.length; segment++) {
      if (!Double.isFinite(durations[segment]) || durations[segment] < 0) {
        throw refusal(
            "a duration must be finite and not negative, but is %s on segment %d",
            durations[segment], segment);
      }
    }
    return durations.clone();
  }

  static void amplitudes(double[][] amplitudes, int controls, int segments) {
    if (amplitudes.length != controls) {
      throw refusal("expected amplitudes of %d controls, but got %d", controls, amplitudes.length);
    }
    for (double[] series : amplitudes) {
      if (series.length != segments) {
        throw refusal("expected amplitudes on %d segments, but got %d", segments, series.length);
      }
    }
    series("the amplitude of control ", amplitudes);
  }

  /** Each control's series must be finite. Its number completes {@code what}. */
  static void series(String what, double[][] byControl) {
    for (int control = 0; control < byControl.length; control++) {
      NotFiniteException.check(what + control, byControl[control]);
    }
  }

  static void state(String what, double[] state, int size, int columns) {
    if (columns < 1) {
      throw refusal("%s needs at least one column, but has %d", what, columns);
    }
    if (state.length != (long) size * columns) {
      throw refusal("%s must have %d × %d entries, but has %d", what, size, columns, state.length);
    }
    for (double entry : state) {
      if (!Double.isFinite(entry)) {
        throw new NotFiniteException(what + " must be finite, but has the entry " + entry);
      }
    }
  }
}
