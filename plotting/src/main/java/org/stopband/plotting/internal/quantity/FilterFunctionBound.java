package org.stopband.plotting.internal.quantity;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.stopband.pulse.PulseSequence;

/**
 * The bound F(ω) ≤ (‖B‖ ∫|s| dt)². Rounding errors in F are relative to it, so it tells a source
 * that is zero to rounding from one that is small because of its unit.
 */
final class FilterFunctionBound {
  private FilterFunctionBound() {}

  /** Visits each distinct part once, without recursion: sequences can be long and deeply nested. */
  static double of(PulseSequence pulse, String source) {
    IdentityHashMap<PulseSequence, Double> areas = new IdentityHashMap<>();
    Deque<PulseSequence> pending = new ArrayDeque<>(List.of(pulse));
    while (!pending.isEmpty()) {
      PulseSequence next = pending.pop();
      if (areas.containsKey(next)) {
        continue;
      }
      List<PulseSequence> parts = next.parts();
      List<PulseSequence> unknown =
          parts.stream().filter(part -> !areas.containsKey(part)).toList();
      if (parts.isEmpty()) {
        areas.put(next, area(next, source));
      } else if (unknown.isEmpty()) {
        areas.put(next, next.repeats() * parts.stream().mapToDouble(areas::get).sum());
      } else {
        pending.push(next);
        unknown.forEach(pending::push);
      }
    }
    return Math.pow(
        pulse.noiseOperator(source).norm() * Objects.requireNonNull(areas.get(pulse)), 2);
  }

  private static double area(PulseSequence segments, String source) {
    if (!segments.sources().contains(source)) {
      return 0;
    }
    double[] lengths = segments.durations();
    double[] sensitivities = segments.sensitivities(source);
    return IntStream.range(0, lengths.length)
        .mapToDouble(k -> Math.abs(sensitivities[k]) * lengths[k])
        .sum();
  }
}
