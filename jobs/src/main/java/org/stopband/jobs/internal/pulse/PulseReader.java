package org.stopband.jobs.internal.pulse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.IdealGates;
import org.stopband.pulse.internal.Occurrences;

/** Reads pulses of every {@link PulseForm}, and sequences of those that it has read. */
final class PulseReader {
  private static final int DEEPEST = 200;

  /**
   * A pulse, and what the limits ask about all that it is made of.
   *
   * @param repeats the largest product of nested repeats
   * @param ownSensitivity the name of a pulse in it that departs from the job's sensitivities
   */
  private record Part(
      PulseSequence pulse, double repeats, int depth, Optional<String> ownSensitivity) {
    Part(PulseSequence pulse) {
      this(pulse, (double) pulse.repeats(), 0, Optional.empty());
    }
  }

  final Occurrences occurrences = new Occurrences();
  private final Values values;
  private final Hamiltonian hamiltonian;
  private final MemoryBudget budget;
  private final Set<String> allNames;
  private final Map<String, Part> known = new LinkedHashMap<>();

  PulseReader(Values values, Hamiltonian hamiltonian, MemoryBudget budget, Set<String> allNames) {
    this.values = values;
    this.hamiltonian = hamiltonian;
    this.budget = budget;
    this.allNames = allNames;
  }

  /** Reads a pulse, which later ones may name. {@code kind} is what messages call it. */
  PulseSequence define(String kind, String name, Entry entry) {
    String label = kind + " '" + name + "'";
    Part part =
        switch (PulseForm.of(entry)) {
          case LISTED -> new Part(hamiltonian.listed(label, entry));
          case GATE -> gate(entry);
          case ROTATION -> new Part(new DrivenPulses(values, hamiltonian, budget).rotation(entry));
          case DECOUPLING ->
              new Part(new DrivenPulses(values, hamiltonian, budget).decoupling(entry));
          case EXPERIMENT -> experiment(entry);
          case SEQUENCE -> repetition(entry, 1);
          case PARALLEL -> parallel(label, entry);
          case SLICE -> slice(entry);
        };
    known.putIfAbsent(
        name,
        entry.named("sensitivity").isEmpty()
            ? part
            : new Part(part.pulse, part.repeats, part.depth, Optional.of(name)));
    occurrences.add(part.pulse, List.of());
    return part.pulse;
  }

  /** A list whose items are the parts of the result. */
  PulseSequence sequence(Entry list) {
    return row(list, 1).pulse;
  }

  private Part gate(Entry entry) {
    budget.add(entry, 1, 1);
    return new Part(hamiltonian.gate(entry.require("gate")));
  }

  private Part experiment(Entry entry) {
    List<Part> members = new ArrayList<>();
    Map<String, PulseSequence> pulses = new LinkedHashMap<>();
    entry
        .require("gate_set")
        .named()
        .forEach(
            (name, member) -> {
              Part part = lookUp(member, name, 1);
              members.add(part);
              pulses.put(name, part.pulse);
            });
    return madeOf(entry, new Experiments(values, hamiltonian, budget).read(entry, pulses), members);
  }

  private Part row(Entry list, double enclosingRepeats) {
    List<Part> parts = items(list, enclosingRepeats);
    return madeOf(list, list.attempt(() -> PulseSequence.concatenate(pulses(parts))), parts);
  }

  private List<Part> items(Entry list, double enclosingRepeats) {
    List<Part> parts = new ArrayList<>();
    for (Entry item : list.items("a list of pulse names, {repeat, sequence} and {parallel}")) {
      if (!item.isMapping()) {
        String name = item.text("a pulse's name, {repeat, sequence} or {parallel}");
        parts.add(lookUp(item, name, enclosingRepeats));
      } else if (item.allowing("repeat", "sequence", "parallel").has("parallel")) {
        parts.add(parallel("a parallel entry", item.allowing("parallel")));
      } else {
        parts.add(repetition(item, enclosingRepeats));
      }
    }
    if (parts.isEmpty()) {
      throw list.error("must run at least one pulse");
    }
    return parts;
  }

  private Part repetition(Entry item, double enclosingRepeats) {
    Optional<Entry> repeat = item.get("repeat");
    if (repeat.isEmpty()) {
      return row(item.require("sequence"), enclosingRepeats);
    }
    long count = values.whole(repeat.get(), 0, Limits.REPEATS);
    checkRepeats(repeat.get(), count * enclosingRepeats);
    Part body = row(item.require("sequence"), count * enclosingRepeats);
    return count == 0
        ? new Part(hamiltonian.nothing())
        : new Part(
            repeat.get().attempt(() -> body.pulse.repeat(count)),
            count * body.repeats,
            body.depth,
            body.ownSensitivity);
  }

  private static void checkRepeats(Entry entry, double repeats) {
    if (repeats > Limits.REPEATS) {
      throw entry.error(
          "with the repeats around it, this makes more than " + Limits.REPEATS + " repeats");
    }
  }

  private Part parallel(String label, Entry entry) {
    Entry list = entry.require("parallel");
    List<Part> parts = items(list, 1);
    List<Entry> items = list.items("a list");
    for (int k = 0; k < parts.size(); k++) {
      Optional<String> own = parts.get(k).ownSensitivity;
      if (own.isPresent()) {
        throw items
            .get(k)
            .error(
                "pulse '"
                    + own.get()
                    + "' has its own sensitivity, but parts in parallel share one; give it to a pulse {parallel, sensitivity}");
      }
    }
    budget.add(
        list, parts.stream().mapToDouble(part -> (double) part.pulse.segmentCount()).sum(), 1);
    var merged = new ParallelParts(items, pulses(parts));
    var steps = merged.steps;
    PulseSequence pulse =
        IdealGates.inserted(
            hamiltonian.pulse(label, entry, steps.durations, merged.amplitudes()), merged.gates());
    occurrences.add(
        pulse,
        IntStream.range(0, parts.size())
            .mapToObj(
                k -> origin(items.get(k), parts.get(k).pulse, common -> steps.segmentOf(k, common)))
            .toList());
    return new Part(pulse, 1, madeOf(list, pulse, parts).depth, Optional.empty());
  }

  private Part slice(Entry entry) {
    Entry name = entry.require("slice");
    Part origin = lookUp(name, name.text("a pulse's name"), 1);
    PulseSequence source = origin.pulse;
    double from = entry.get("from").map(values::notNegative).orElse(0.0);
    double to = entry.get("to").map(values::notNegative).orElse(source.duration());
    // The concatenation makes a slice of everything a pulse of its own.
    PulseSequence slice =
        entry.attempt(() -> PulseSequence.concatenate(List.of(source.slice(from, to))));
    long skipped =
        source.segmentCount()
            - entry.attempt(() -> source.slice(from, source.duration())).segmentCount();
    budget.add(entry, (double) cutSegments(slice, source), 1);
    occurrences.add(slice, List.of(origin(name, source, segment -> (int) skipped + segment)));
    return madeOf(entry, slice, List.of(origin));
  }

  private static Occurrences.Origin origin(
      Entry entry, PulseSequence pulse, IntUnaryOperator segment) {
    return new Occurrences.Origin(
        pulse,
        segment,
        () -> {
          if (pulse.segmentCount() > Limits.SEGMENTS) {
            throw entry.error(
                "a gradient lists every segment of this pulse, which works up to %s, but it has %s"
                    .formatted(Limits.SEGMENTS, pulse.segmentCount()));
          }
          return new double[(int) pulse.segmentCount()];
        });
  }

  /** A slice copies the segments of a listed pulse, and shares most of any other. */
  private static long cutSegments(PulseSequence slice, PulseSequence source) {
    return source.parts().isEmpty() ? slice.segmentCount() : 2;
  }

  private Part lookUp(Entry item, String name, double enclosingRepeats) {
    Part part = known.get(name);
    if (part == null) {
      throw item.error(
          allNames.contains(name)
              ? "a pulse can use only those above it, and '" + name + "' is not one of them"
              : Entry.unknown("pulse", name, known.keySet()));
    }
    checkRepeats(item, part.repeats * enclosingRepeats);
    return part;
  }

  private static Part madeOf(Entry entry, PulseSequence pulse, List<Part> parts) {
    int depth = 1 + parts.stream().mapToInt(Part::depth).max().orElse(0);
    if (depth > DEEPEST) {
      throw entry.error("pulses may be nested at most " + DEEPEST + " deep");
    }
    return new Part(
        pulse,
        parts.stream().mapToDouble(Part::repeats).max().orElse(1),
        depth,
        parts.stream().flatMap(part -> part.ownSensitivity.stream()).findFirst());
  }

  private static List<PulseSequence> pulses(List<Part> parts) {
    return parts.stream().map(Part::pulse).toList();
  }
}
