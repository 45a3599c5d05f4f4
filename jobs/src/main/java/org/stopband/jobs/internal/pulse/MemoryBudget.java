package org.stopband.jobs.internal.pulse;

import org.jspecify.annotations.Nullable;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.kernels.Heap;

/** The size of a job so far. A pulse that has no {@code dt} adds its own before it is built. */
final class MemoryBudget {
  private final int furtherOperators;
  private MemoryEstimate size;

  /** Where the job first outgrew the heap for filter functions, which not every command needs. */
  private @Nullable JobException tooLargeToAnalyze;

  /** {@code furtherOperators} are the collapse operators and observables. */
  MemoryBudget(Entry dims, MemoryEstimate listed, int furtherOperators) {
    size = listed;
    this.furtherOperators = furtherOperators;
    check(dims);
  }

  private void check(Entry entry) {
    size.require(entry, size.bytesToSimulate(furtherOperators), false);
    if (tooLargeToAnalyze == null && !Heap.holds(size.bytesToAnalyze())) {
      tooLargeToAnalyze = size.refusal(entry, size.bytesToAnalyze(), true);
    }
  }

  void requireRoomToAnalyze() {
    if (tooLargeToAnalyze != null) {
      throw tooLargeToAnalyze;
    }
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
            size.onKets(),
            size.segments() + segments,
            size.pulses() + sharedParts,
            size.controls(),
            size.sources(),
            size.frequencies());
    check(entry);
  }
}
