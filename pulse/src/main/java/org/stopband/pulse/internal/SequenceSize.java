package org.stopband.pulse.internal;

import org.stopband.kernels.RunningSum;
import org.stopband.pulse.PulseSequence;

/**
 * The size of a sequence, from those of its parts.
 *
 * @param segments those of all parts together
 * @param overlaid whether parts run side by side, so that flattening may give fewer segments
 * @param shortestStep the length of the shortest segment that has one, or infinity
 */
public record SequenceSize(double duration, long segments, boolean overlaid, double shortestStep) {
  public static SequenceSize of(Structure structure) {
    var total = new RunningSum();
    double longest = 0;
    long count = 0;
    boolean beside = structure instanceof Structure.SideBySide;
    boolean overlaid = beside && structure.children().size() > 1;
    double shortest = Double.POSITIVE_INFINITY;
    if (structure instanceof Segments listed) {
      count = listed.count();
      for (double step : listed.durations) {
        total.add(step);
        shortest = step > 0 ? Math.min(shortest, step) : shortest;
      }
    }
    long repeats = structure instanceof Structure.Repetition repetition ? repetition.count() : 1;
    for (PulseSequence child : structure.children()) {
      SequenceSize part = PulseAccess.size(child);
      if (part.segments > (Long.MAX_VALUE - count) / repeats) {
        throw new IllegalArgumentException("a sequence can have at most 2^63 - 1 segments");
      }
      count += part.segments * repeats;
      total.add(part.duration * repeats);
      longest = Math.max(longest, part.duration);
      overlaid |= part.overlaid;
      shortest = Math.min(shortest, part.shortestStep);
    }
    if (!Double.isFinite(total.value())) {
      throw new IllegalArgumentException("the total duration must be finite, but overflows");
    }
    return new SequenceSize(beside ? longest : total.value(), count, overlaid, shortest);
  }
}
