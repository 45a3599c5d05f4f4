package org.stopband.dynamics.internal.trajectories;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.equations.OpenSystem;
import org.stopband.dynamics.internal.simulation.OutputSchedule;
import org.stopband.kernels.ComplexMatrix;

/**
 * A stretch of a segment with no output time inside it. Its length may be zero.
 *
 * @param gate the ideal gate at its start, if any
 * @param output the caller's index of the time at its end, or {@link #NO_OUTPUT}
 */
record Interval(
    int segment, double start, double length, @Nullable ComplexMatrix gate, int output) {
  static final int NO_OUTPUT = -1;

  /** The whole pulse, cut at its edges and at the times. Cuts that differ by rounding are one. */
  static List<Interval> of(OpenSystem system, double[] times) {
    var schedule = new OutputSchedule(system, times);
    List<Interval> intervals = new ArrayList<>();
    for (int segment = 0; segment < system.segments.count(); segment++) {
      double start = system.curves.times[segment];
      double length = system.segments.durations[segment];
      ComplexMatrix gate = system.segments.gate(segment);
      if (gate != null) {
        intervals.add(new Interval(segment, start, 0, gate, NO_OUTPUT));
      }
      double[] offsets = schedule.offsets(segment);
      double reached = 0;
      for (int k = 0; k < offsets.length; k++) {
        double slack = 4 * Math.ulp(start + offsets[k]);
        double next = length - offsets[k] <= slack ? length : offsets[k];
        double span = offsets[k] - reached <= slack ? 0 : next - reached;
        intervals.add(
            new Interval(segment, start + reached, span, null, schedule.index(segment, k)));
        reached = span == 0 ? reached : next;
      }
      if (reached < length) {
        intervals.add(new Interval(segment, start + reached, length - reached, null, NO_OUTPUT));
      }
    }
    return intervals;
  }

  /** The fewest equal steps that are no longer than this, give or take rounding. */
  long steps(double longest) {
    return Math.max(1, (long) Math.ceil(length / longest * (1 - 1e-9)));
  }
}
