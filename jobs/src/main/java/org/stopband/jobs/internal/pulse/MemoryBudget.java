package org.stopband.jobs.internal.pulse;

import org.stopband.jobs.internal.yaml.Entry;

/** The size of a job so far. A pulse that has no {@code dt} adds its own before it is built. */
final class MemoryBudget {
  private MemoryEstimate size;

  MemoryBudget(MemoryEstimate listed) {
    size = listed;
  }

  /** Adds listed segments, and parts whose control matrices may be held at the same time. */
  void add(Entry entry, double segments, double sharedParts) {
    if (size.segments() + segments > Limits.SEGMENTS) {
      throw entry.error(
          "with the pulses before it, this lists more than " + Limits.SEGMENTS + " segments");
    }
    size =
        new MemoryEstimate(
            size.levels(),
            size.segments() + segments,
            size.pulses() + sharedParts,
            size.controls(),
            size.sources(),
            size.frequencies());
    size.require(entry, size.bytesToAnalyze());
  }
}
