package org.stopband.pulse.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.kernels.RunningSum;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.register.Overlay;
import org.stopband.pulse.internal.register.Placement;

/**
 * Cuts a time window out of a sequence. Parts and repeats that lie inside it are kept as they are.
 *
 * @param closed whether the window reaches the end of the whole, and so takes what is instantaneous
 */
public record Slicing(double slack, boolean closed) {
  public static PulseSequence slice(PulseSequence pulse, double from, double to) {
    double slack = Overlay.SAME_TIME * pulse.duration();
    if (!(from >= -slack && to - from > 2 * slack && to <= pulse.duration() * (1 + 1e-10))) {
      throw new IllegalArgumentException(
          "a slice must have 0 <= from < to <= %s, but runs from %s to %s"
              .formatted(pulse.duration(), from, to));
    }
    List<PulseSequence> pieces = new ArrayList<>();
    new Slicing(slack, to >= pulse.duration() - slack).collect(pulse, from, to, pieces);
    return under(pulse, pieces);
  }

  /**
   * The last segment that has a length, with its amplitudes at zero, for another length of time.
   */
  public static PulseSequence idle(PulseSequence pulse, double duration) {
    Structure last = PulseAccess.structure(pulse);
    while (!(last instanceof Segments || last instanceof Structure.SideBySide)) {
      List<PulseSequence> parts = last.children();
      last =
          PulseAccess.structure(
              parts.get(lastTimed(parts.stream().mapToDouble(PulseSequence::duration).toArray())));
    }
    Structure resting = last;
    if (last instanceof Segments segments) {
      resting =
          segments
              .select(new int[] {lastTimed(segments.durations)}, new double[] {duration})
              .atRest();
    } else if (last instanceof Structure.SideBySide beside) {
      resting =
          new Structure.SideBySide(
              beside.terms(),
              beside.placements().stream()
                  .map(placement -> placement.with(placement.pulse().idle(duration)))
                  .toList());
    }
    return under(pulse, List.of(PulseAccess.pulse(resting)));
  }

  private static int lastTimed(double[] durations) {
    return IntStream.range(0, durations.length)
        .filter(k -> durations[k] > 0)
        .max()
        .orElse(durations.length - 1);
  }

  /** The pieces in a row, with all the names of the sequence that they came from. */
  private static PulseSequence under(PulseSequence whole, List<PulseSequence> pieces) {
    Terms terms = PulseAccess.structure(whole).terms();
    return pieces.size() == 1 && PulseAccess.structure(pieces.get(0)).terms().equals(terms)
        ? pieces.get(0)
        : PulseAccess.pulse(new Structure.Concatenation(terms, List.copyOf(pieces), false));
  }

  /** Adds what lies in the window, whose ends count from the start of this pulse. */
  private void collect(PulseSequence pulse, double from, double to, List<PulseSequence> pieces) {
    double duration = pulse.duration();
    if (duration < from - slack || !isBefore(0, to)) {
      return;
    }
    Structure structure = PulseAccess.structure(pulse);
    if (from <= slack && isBefore(duration, to)) {
      pieces.add(pulse);
    } else if (structure instanceof Segments segments) {
      collectSegments(segments, from, to, pieces);
    } else if (structure instanceof Structure.Repetition repetition) {
      collectRepeats(repetition.part(), repetition.count(), from, to, pieces);
    } else if (structure instanceof Structure.SideBySide beside) {
      collectBeside(beside, from, to, pieces);
    } else {
      var start = new RunningSum();
      for (PulseSequence part : pulse.parts()) {
        collect(part, from - start.value(), to - start.value(), pieces);
        start.add(part.duration());
      }
    }
  }

  private boolean isBefore(double time, double to) {
    return closed || time < to - slack;
  }

  private void collectSegments(
      Segments segments, double from, double to, List<PulseSequence> pieces) {
    double[] edges = RunningSum.partialSums(segments.durations);
    int[] kept =
        IntStream.range(0, segments.count())
            .filter(
                k ->
                    (edges[k] >= from - slack || edges[k + 1] > from + slack)
                        && isBefore(edges[k], to))
            .toArray();
    double[] lengths =
        Arrays.stream(kept)
            .mapToDouble(
                k ->
                    edges[k] >= from - slack && edges[k + 1] <= to + slack
                        ? segments.durations[k]
                        : Math.min(to, edges[k + 1]) - Math.max(from, edges[k]))
            .toArray();
    if (kept.length > 0) {
      pieces.add(PulseAccess.pulse(segments.select(kept, lengths)));
    }
  }

  /** Only the copies next to each end can be cut; those between stay one repetition. */
  private void collectRepeats(
      PulseSequence part, long count, double from, double to, List<PulseSequence> pieces) {
    double period = part.duration();
    long first = Math.max(0, (long) ((from - slack) / period) - 1);
    long last = Math.min(count - 1, (long) ((to + slack) / period));
    for (long copy = first; copy <= last; copy++) {
      if (copy == first + 3 && copy < last - 1) {
        pieces.add(part.repeat(last - 1 - copy));
        copy = last - 1;
      }
      collect(part, from - copy * period, to - copy * period, pieces);
    }
  }

  private void collectBeside(
      Structure.SideBySide beside, double from, double to, List<PulseSequence> pieces) {
    List<Placement> placements = new ArrayList<>();
    for (Placement placement : beside.placements()) {
      List<PulseSequence> own = new ArrayList<>();
      collect(placement.pulse(), from, to, own);
      if (!own.isEmpty()) {
        placements.add(placement.with(under(placement.pulse(), own)));
      }
    }
    if (!placements.isEmpty()) {
      pieces.add(
          PulseAccess.pulse(new Structure.SideBySide(beside.terms(), List.copyOf(placements))));
    }
  }
}
