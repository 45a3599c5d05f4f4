package org.stopband.dynamics.internal.simulation;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.equations.Equation;
import org.stopband.dynamics.internal.equations.Generator;
import org.stopband.dynamics.internal.equations.OpenSystem;
import org.stopband.dynamics.internal.equations.Stepper;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.SortOrder;

/**
 * The times at which output is wanted, in any order, sorted into segments. A time belongs to the
 * last segment that has begun, so an ideal gate at that time has acted.
 */
public final class OutputSchedule {
  /** A caller's own sum of the segment lengths may miss τ by about this fraction. */
  private static final double SLACK = 1e-10;

  private final OpenSystem system;
  private final double[] times;

  /** The indices of the times in ascending order, and where each segment's begin among them. */
  private final int[] order;

  private final int[] firsts;

  public OutputSchedule(OpenSystem system, double[] times) {
    this.system = system;
    this.times = times;
    order = SortOrder.of(times.length, k -> times[k]);
    int count = system.segments.count();
    firsts = new int[count + 1];
    for (int segment = 1, next = 0; segment < count; segment++) {
      double start = system.curves.times[segment];
      while (next < order.length && times[order[next]] < start - 4 * Math.ulp(start)) {
        next++;
      }
      firsts[segment] = next;
    }
    firsts[count] = order.length;
  }

  /** The time, moved onto the pulse if it misses that by rounding. */
  public static double checked(double time, double duration) {
    if (!(time >= -SLACK * duration && time <= duration + SLACK * duration)) {
      throw new IllegalArgumentException(
          "the time must lie within the pulse, from 0 to " + duration + ", but is " + time);
    }
    return Math.max(0, Math.min(duration, time));
  }

  /** The ascending times on a segment, since its start. */
  public double[] offsets(int segment) {
    double length = system.segments.durations[segment];
    double start = system.curves.times[segment];
    double end = system.curves.times[segment + 1];
    return Arrays.stream(order, firsts[segment], firsts[segment + 1])
        .mapToDouble(
            k -> times[k] >= end ? length : Math.max(0, Math.min(length, times[k] - start)))
        .toArray();
  }

  /** The caller's index of one of a segment's {@link #offsets}. */
  public int index(int segment, int offset) {
    return order[firsts[segment] + offset];
  }

  /** Whether any time lies on this segment or after it. */
  public boolean reaches(int segment) {
    return segment < system.segments.count() && firsts[segment] < order.length;
  }

  /**
   * Takes a state through the pulse, and shows it with the caller's index of each time.
   *
   * @param resumed whether the state is that at the earliest of the times, and not at time 0
   */
  public void run(
      Stepper stepper,
      Equation equation,
      double[] state,
      boolean resumed,
      ObjIntConsumer<double[]> output,
      Monitor monitor) {
    for (int k = 0; reaches(k); k++) {
      int segment = k;
      double[] offsets = offsets(segment);
      boolean begun = !resumed || firsts[segment] > 0;
      if (!begun && offsets.length == 0) {
        continue;
      }
      ComplexMatrix gate = system.segments.gate(segment);
      if (gate != null && begun) {
        equation.applyGate(gate, state);
      }
      double skipped = begun ? 0 : offsets[0];
      double length =
          (reaches(segment + 1) ? system.segments.durations[segment] : offsets[offsets.length - 1])
              - skipped;
      Arrays.setAll(offsets, j -> offsets[j] - skipped);
      ObjIntConsumer<double[]> show = (shown, j) -> output.accept(shown, index(segment, j));
      if (length > 0) {
        Generator generator = system.generator(segment, skipped);
        var span =
            new Stepper.Span(generator, length, system.curves.longestStep(segment), offsets, show);
        stepper.advance(equation, span, state, monitor);
      } else {
        IntStream.range(0, offsets.length).forEach(j -> show.accept(state, j));
      }
    }
  }
}
