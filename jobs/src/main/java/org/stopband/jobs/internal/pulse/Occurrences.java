package org.stopband.jobs.internal.pulse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;

/** Where the segments of a job's pulses occur in the whole, to sum derivatives over them. */
final class Occurrences {
  /**
   * A pulse whose amplitudes went into one that does not keep it as a part.
   *
   * @param segment gives its segment for each of the other's, or −1
   */
  record Origin(Entry entry, PulseSequence pulse, IntUnaryOperator segment) {}

  private final IdentityHashMap<PulseSequence, List<Origin>> origins = new IdentityHashMap<>();

  /** Each comes before all that it is made of. */
  private final Deque<PulseSequence> newestFirst = new ArrayDeque<>();

  /** Notes a pulse after all that it is made of. Without origins, it is made of its parts. */
  void add(PulseSequence pulse, List<Origin> madeOf) {
    if (origins.putIfAbsent(pulse, madeOf) == null) {
      newestFirst.push(pulse);
    }
  }

  /** The derivative by the segments of each noted pulse that occurs, by the chain rule. */
  IdentityHashMap<PulseSequence, double[]> sums(PulseSequence whole, double[] bySegment) {
    IdentityHashMap<PulseSequence, double[]> sums = new IdentityHashMap<>();
    collect(whole, bySegment, 0, sums);
    for (PulseSequence pulse : newestFirst) {
      double[] sum = sums.get(pulse);
      if (sum != null) {
        collectParts(pulse, sum, 0, sums);
        for (Origin origin : origins.getOrDefault(pulse, List.of())) {
          collect(origin.pulse, pulledBack(origin, sum), 0, sums);
        }
      }
    }
    return sums;
  }

  private static double[] pulledBack(Origin origin, double[] sum) {
    long count = origin.pulse.segmentCount();
    if (count > Limits.SEGMENTS) {
      throw origin.entry.error(
          "a gradient lists every segment of this pulse, which works up to "
              + Limits.SEGMENTS
              + ", but it has "
              + count);
    }
    double[] own = new double[(int) count];
    for (int k = 0; k < sum.length; k++) {
      int segment = origin.segment.applyAsInt(k);
      if (segment >= 0) {
        own[segment] += sum[k];
      }
    }
    return own;
  }

  private void collect(
      PulseSequence pulse,
      double[] values,
      int start,
      IdentityHashMap<PulseSequence, double[]> sums) {
    if (!origins.containsKey(pulse)) {
      collectParts(pulse, values, start, sums);
      return;
    }
    double[] sum = sums.computeIfAbsent(pulse, key -> new double[(int) key.segmentCount()]);
    for (int k = 0; k < sum.length; k++) {
      sum[k] += values[start + k];
    }
  }

  private void collectParts(
      PulseSequence pulse,
      double[] values,
      int start,
      IdentityHashMap<PulseSequence, double[]> sums) {
    // A slice keeps some parts of its origin, which must not count twice.
    if (!origins.getOrDefault(pulse, List.of()).isEmpty()) {
      return;
    }
    int at = start;
    for (long copy = 0; copy < pulse.repeats(); copy++) {
      for (PulseSequence part : PulseAccess.structure(pulse).children()) {
        collect(part, values, at, sums);
        at += (int) part.segmentCount();
      }
    }
  }
}
