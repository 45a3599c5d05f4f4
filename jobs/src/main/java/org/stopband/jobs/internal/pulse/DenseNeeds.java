package org.stopband.jobs.internal.pulse;

import java.util.Optional;
import java.util.stream.Stream;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.Node;

/** Finds what in a job needs dense matrices on its whole space, before any operator is read. */
final class DenseNeeds {
  private DenseNeeds() {}

  /** The first such thing, unless the job works on kets alone. */
  static Optional<String> first(Entry root, int levels) {
    Stream<String> ofSystem =
        Stream.of(
                Stream.of("noise", "collapse", "generator")
                    .filter(key -> at(root, key).anyMatch(entry -> !entry.children().isEmpty())),
                Stream.of("dressed", "basis")
                    .filter(key -> at(root, key).anyMatch(entry -> !isWord(entry, "false"))))
            .flatMap(keys -> keys)
            .map(key -> "the key " + key);
    Stream<String> ofTargets =
        Stream.of(Stream.of(root), items(root, "pulses"), items(root, "ensemble"))
            .flatMap(owners -> owners)
            .flatMap(owner -> at(owner, "target"))
            .flatMap(target -> ofTarget(target, items(root, "subspace").count(), levels).stream());
    return Stream.of(ofSystem, ofTargets, at(root, "simulate").flatMap(DenseNeeds::ofSimulation))
        .flatMap(needs -> needs)
        .findFirst();
  }

  /** Kets are propagated one by one only while they span at most a third of the space. */
  private static Optional<String> ofTarget(Entry target, long subspace, int levels) {
    if (at(target, "gate").findAny().isPresent() && (subspace == 0 || 3 * subspace > levels)) {
      return Optional.of("a gate on more than a third of the levels");
    }
    if (3 * items(target, "transfers").count() > levels) {
      return Optional.of("a list of transfers for more than a third of the levels");
    }
    if (at(target, "from").anyMatch(Values::isDensity)) {
      return Optional.of("a target that starts from a density");
    }
    return Stream.of("maximize", "minimize", "observable", "matrix")
        .filter(key -> at(target, key).findAny().isPresent())
        .map(key -> "a target with the key " + key)
        .findFirst();
  }

  private static Stream<String> ofSimulation(Entry simulate) {
    return Stream.concat(
        at(simulate, "initial").filter(Values::isDensity).map(entry -> "an initial density"),
        at(simulate, "method")
            .filter(method -> !isWord(method, "exact") && !isWord(method, "ode"))
            .map(entry -> "a method of simulation other than exact and ode"));
  }

  private static boolean isWord(Entry entry, String word) {
    return entry.node() instanceof Node.Scalar scalar && scalar.text().equals(word);
  }

  /** An entry of the wrong shape is left for its reader to refuse. */
  private static Stream<Entry> at(Entry parent, String key) {
    return parent.isMapping() ? parent.get(key).stream() : Stream.empty();
  }

  private static Stream<Entry> items(Entry parent, String key) {
    return at(parent, key).flatMap(list -> list.children().stream());
  }
}
