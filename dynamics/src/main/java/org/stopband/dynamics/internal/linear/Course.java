package org.stopband.dynamics.internal.linear;

import java.util.Map;
import org.stopband.kernels.ComplexMatrix;

/**
 * What acts on each segment. The parts of the generators are the controls, then what is common to
 * all segments, then the distinct drifts. Nobody changes the arrays.
 */
final class Course {
  final Generators generators;
  final int controls;
  final double[] durations;

  /** The ideal gates, by the segment of zero length that stands for each. */
  final Map<Integer, ComplexMatrix> gates;

  /** The part that is each segment's drift. */
  private final int[] drifts;

  Course(
      Generators generators,
      int controls,
      double[] durations,
      int[] drifts,
      Map<Integer, ComplexMatrix> gates) {
    this.generators = generators;
    this.controls = controls;
    this.durations = durations;
    this.drifts = drifts;
    this.gates = gates;
  }

  /** A bound on ‖G‖Δt. */
  double norm(double[][] amplitudes, int segment) {
    double duration = durations[segment];
    double norm =
        duration * generators.norm(controls) + duration * generators.norm(drifts[segment]);
    for (int control = 0; control < controls; control++) {
      norm += Math.abs(duration * amplitudes[control][segment]) * generators.norm(control);
    }
    return norm;
  }

  /** values += G · step. */
  void addGenerator(double[][] amplitudes, int segment, double step, double[] values) {
    generators.add(drifts[segment], step, values);
    for (int control = 0; control < controls; control++) {
      generators.add(control, step * amplitudes[control][segment], values);
    }
    generators.add(controls, step, values);
  }
}
