package org.stopband.jobs.internal.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;

/** The pulses of a job: {@code dt}, or {@code pulses} and {@code sequence}; and {@code compare}. */
public final class Pulses {
  private final Values values;
  private final Map<String, PulseSequence> named = new LinkedHashMap<>();
  private final Map<String, PulseSequence> compared = new LinkedHashMap<>();
  private final PulseSequence whole;

  Pulses(Entry root, Values values, Hamiltonian hamiltonian, Limits.Size listed) {
    this.values = values;
    if (root.get("dt").isEmpty() && !hamiltonian.ownAmplitudes().isEmpty()) {
      throw hamiltonian
          .ownAmplitudes()
          .values()
          .iterator()
          .next()
          .error("with a sequence, each pulse gives its own amplitudes; move this under pulses");
    }
    root.named("pulses").forEach((name, entry) -> named.put(name, hamiltonian.pulse(entry)));
    root.named("compare").forEach((name, entry) -> compared.put(name, hamiltonian.pulse(entry)));
    whole =
        root.get("dt")
            .map(dt -> hamiltonian.ownPulse(dt))
            .orElseGet(
                () ->
                    sequence(root.require("sequence"), 1)
                        .orElseThrow(
                            () ->
                                root.require("sequence")
                                    .error("the sequence must run at least one pulse")));
  }

  /** Every {@code dt} of the job, once its timing keys are known to fit together. */
  static List<Entry> timings(Entry root) {
    List<Entry> timings = new ArrayList<>();
    root.get("dt").ifPresent(timings::add);
    Optional<Entry> structured = root.get("sequence").or(() -> root.get("pulses"));
    if (structured.isPresent() && !timings.isEmpty()) {
      throw structured
          .get()
          .error("pulses and sequence stand in place of dt; give one or the other");
    }
    if (structured.isEmpty() && timings.isEmpty()) {
      throw root.error("the job needs dt, or pulses and sequence");
    }
    for (String key : List.of("pulses", "compare")) {
      root.named(key)
          .values()
          .forEach(
              pulse -> timings.add(pulse.allowing("dt", "amplitude", "sensitivity").require("dt")));
    }
    return timings;
  }

  /** Empty if nothing runs, as under {@code repeat: 0}. */
  private Optional<PulseSequence> sequence(Entry list, double enclosingRepeats) {
    List<PulseSequence> parts = new ArrayList<>();
    for (Entry item : list.items("a list of pulse names and {repeat, sequence}")) {
      (item.isMapping() ? repetition(item, enclosingRepeats) : Optional.of(lookUp(item)))
          .ifPresent(parts::add);
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(list.attempt(() -> PulseSequence.concatenate(parts)));
  }

  private Optional<PulseSequence> repetition(Entry item, double enclosingRepeats) {
    Entry repeat = item.allowing("repeat", "sequence").require("repeat");
    long count = values.whole(repeat, 0, Limits.REPEATS);
    if (count * enclosingRepeats > Limits.REPEATS) {
      throw repeat.error(
          "with the repeats around it, this makes more than " + Limits.REPEATS + " repeats");
    }
    return sequence(item.require("sequence"), count * enclosingRepeats)
        .filter(body -> count > 0)
        .map(body -> repeat.attempt(() -> body.repeat(count)));
  }

  private PulseSequence lookUp(Entry item) {
    String name = item.text("a pulse's name, or {repeat, sequence}");
    PulseSequence pulse = named.get(name);
    if (pulse == null) {
      throw item.error(Entry.unknown("pulse", name, named.keySet()));
    }
    return pulse;
  }

  /** What the job runs. */
  public PulseSequence whole() {
    return whole;
  }

  /** The entries of {@code pulses}, which are the leaves of the whole. */
  public Map<String, PulseSequence> named() {
    return named;
  }

  /** The entries of {@code compare}. */
  public Map<String, PulseSequence> compared() {
    return compared;
  }
}
