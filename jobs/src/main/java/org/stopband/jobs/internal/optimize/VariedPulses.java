package org.stopband.jobs.internal.optimize;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.ProblemBuilder;
import org.stopband.grape.Solution;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.scoring.BuilderCalls;
import org.stopband.jobs.internal.scoring.TargetKeys;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Occurrences;

/** The key {@code optimize.vary}: the named pulses that vary, each alike wherever it occurs. */
final class VariedPulses {
  /** Empty if the job's pulse is flattened. */
  final Map<String, PulseSequence> byName = new LinkedHashMap<>();

  private final PulseModel model;

  VariedPulses(PulseModel model) {
    this.model = model;
    model.root.orEmpty("optimize").get("vary").ifPresent(this::read);
  }

  private void read(Entry list) {
    if (!model.root.has("sequence")) {
      throw list.error(
          "this names pulses of a sequence, but the job has dt; to hold a control, give it fixed: true");
    }
    List<Entry> items = list.items("a list of the names of pulses");
    if (items.isEmpty()) {
      throw list.error("must name at least one pulse");
    }
    for (Entry item : items) {
      String name = item.known("pulse", model.pulses.named().keySet());
      PulseSequence part = Objects.requireNonNull(model.pulses.named().get(name));
      fault(name, part)
          .ifPresent(
              problem -> {
                throw item.error("pulse '" + name + "' " + problem);
              });
      byName.put(name, part);
    }
  }

  private Optional<String> fault(String name, PulseSequence part) {
    if (byName.containsKey(name)) {
      return Optional.of("is named twice");
    }
    if (model.pulses.isCopied(part)) {
      return Optional.of(
          "runs inside a parallel or a slice, where it cannot be tied; give that a name under pulses, and vary it instead");
    }
    if (!Occurrences.runsIn(model.pulses.template(), part)) {
      return Optional.of("never runs in the sequence");
    }
    if (part.duration() == 0) {
      return Optional.of("takes no time, so it has nothing to vary");
    }
    return byName.entrySet().stream()
        .filter(
            other ->
                Occurrences.runsIn(other.getValue(), part)
                    || Occurrences.runsIn(part, other.getValue()))
        .map(
            other ->
                "and pulse '"
                    + other.getKey()
                    + "' lie one within the other; vary only one of them")
        .findFirst();
  }

  /**
   * Reads what a job says of each control's signal: once for each varied pulse, or for the whole.
   */
  void forEach(BuilderCalls calls, Consumer<Part> reader) {
    if (byName.isEmpty()) {
      reader.accept(new Part("", model.pulses.template(), 0, 1));
      return;
    }
    int index = 0;
    for (var varied : byName.entrySet()) {
      calls.add(model.root, builder -> builder.forParts(varied.getValue()));
      reader.accept(new Part(varied.getKey(), varied.getValue(), index++, byName.size()));
    }
  }

  /** One of {@code count} varied pulses; or the whole, which has no name. */
  record Part(String name, PulseSequence pulse, int index, int count) {
    /** A varied pulse that has any amplitude is the guess as it stands, zeros included. */
    boolean isOwnGuess() {
      return !name.isEmpty()
          && pulse.controls().stream()
              .flatMapToDouble(control -> Arrays.stream(pulse.amplitudes(control)))
              .anyMatch(amplitude -> amplitude != 0);
    }
  }

  /** The problem of the job's pulse with its terms and all its targets. */
  ProblemBuilder builder(TargetKeys target) {
    PulseSequence template = model.pulses.template();
    ProblemBuilder builder =
        byName.isEmpty()
            ? target.builder(template)
            : target.applyTo(ControlProblem.builder(template, List.copyOf(byName.values())));
    model
        .pulses
        .terms()
        .all
        .forEach(
            term -> builder.term(term.name(), term.operator().assembled(), term.coefficient()));
    target.ofPulses.forEach(
        (name, aim) -> {
          Entry entry = model.root.require("pulses").require(name).require("target");
          PulseSequence part = Objects.requireNonNull(model.pulses.named().get(name));
          if (byName.isEmpty() || !Occurrences.runsIn(template, part)) {
            throw entry.error(
                byName.isEmpty()
                    ? "without optimize.vary the sequence is flattened, so no pulse can keep a target of its own"
                    : "this pulse never runs in the sequence as itself, so its target cannot count");
          }
          entry.attempt(() -> builder.target(part, aim));
        });
    return builder;
  }

  /** What became of each. */
  Map<String, PulseSequence> in(Solution solution) {
    Map<String, PulseSequence> found = new LinkedHashMap<>();
    byName.forEach((name, part) -> found.put(name, solution.pulse(part)));
    return found;
  }
}
