package org.stopband.jobs.internal.scoring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stopband.grape.EnsembleMember;
import org.stopband.grape.Target;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.document.DataFiles;
import org.stopband.jobs.internal.document.Parameters;
import org.stopband.jobs.internal.document.Range;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.expression.Expression;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.sweep.Grid;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.Node;
import org.stopband.kernels.Activity;

/**
 * The key {@code ensemble}. An entry with {@code over} is one member for each point of its grid.
 */
final class EnsembleKeys {
  private static final int MOST_MEMBERS = 100_000;

  /** A member's complex drift is held by the job and by each problem that is made of it. */
  private static final int COPIES_OF_A_DRIFT = 4;

  private final PulseModel model;
  private final BuilderCalls calls;
  private final List<Double> weights = new ArrayList<>();
  private final List<Entry> items;

  EnsembleKeys(PulseModel model, BuilderCalls calls) {
    this.model = model;
    this.calls = calls;
    items =
        model
            .root
            .get("ensemble")
            .map(list -> list.items("a list of {weight, drift, scale, target, over}"))
            .orElse(List.of());
    model.root.get("ensemble").ifPresent(this::read);
  }

  private void read(Entry list) {
    for (Entry item : items) {
      item.allowing("weight", "drift", "scale", "target", "over");
      if (item.has("over")) {
        addGrid(item, grid(item.require("over")));
      } else {
        add(item, Map.of(), new HashMap<>());
      }
    }
    if (weights.stream().allMatch(weight -> weight == 0)) {
      throw list.error("needs a member whose weight is above zero");
    }
    if (!model.root.has("target") && hasOwnTargets()) {
      for (Entry item : items) {
        if (!item.has("target")) {
          throw item.error(
              "this member has no target, and the job has none for it; give either one");
        }
      }
    }
  }

  /** The targets that some member aims at, or without an ensemble the job's. */
  List<Entry> targets() {
    Optional<Entry> shared = model.root.get("target");
    return items.isEmpty()
        ? shared.stream().toList()
        : items.stream().flatMap(item -> item.get("target").or(() -> shared).stream()).toList();
  }

  boolean hasOwnTargets() {
    return items.stream().anyMatch(item -> item.has("target"));
  }

  private Grid grid(Entry over) {
    if (over.named().isEmpty()) {
      throw over.error("must have at least one name, as in {offset: [-0.1, 0, 0.1]}");
    }
    Grid grid = Grid.EMPTY;
    for (var axis : over.named().entrySet()) {
      Entry given = axis.getValue();
      checkName(given, axis.getKey());
      double[] points = Range.axis(given, model.values, MOST_MEMBERS, false);
      long members = weights.size() + (long) grid.size() * points.length;
      if (members > MOST_MEMBERS) {
        throw given.error(
            "a grid may bring the ensemble to %s members at most, but with this it has %s"
                .formatted(MOST_MEMBERS, members));
      }
      Grid earlier = grid;
      grid = given.attempt(() -> earlier.with(axis.getKey(), points));
    }
    int members = weights.size() + grid.size();
    model.checkRoom(
        "an ensemble of " + members + " members",
        COPIES_OF_A_DRIFT * model.operatorBytes() * members);
    return grid;
  }

  private void checkName(Entry axis, String name) {
    Parameters.checkIdentifier(axis, name);
    boolean isParameter = model.job.parameters().containsKey(name);
    if (isParameter || model.hamiltonian.controls().contains(name)) {
      throw axis.error(
          "'%s' is a %s already; choose another name, which only this member's keys can use"
              .formatted(name, isParameter ? "parameter" : "control"));
    }
  }

  private void addGrid(Entry item, Grid grid) {
    Map<Map<String, Double>, Target> targets = new HashMap<>();
    for (int index = 0; index < grid.size(); index++) {
      Activity.check();
      Map<String, Double> point = grid.at(index);
      try {
        add(item, point, targets);
      } catch (JobException refused) {
        String place =
            point.entrySet().stream()
                .map(axis -> axis.getKey() + " = " + axis.getValue())
                .collect(Collectors.joining(", "));
        throw new JobException(refused.getMessage() + " (for " + place + ")");
      }
    }
    item.named("over")
        .forEach(
            (name, axis) -> {
              if (!uses(item.without("over"), name)) {
                model.job.warn(
                    axis,
                    "no key of this member uses '"
                        + name
                        + "', so its values only repeat the member");
              }
            });
  }

  private static boolean uses(Entry entry, String name) {
    if (!(entry.node() instanceof Node.Scalar scalar)) {
      return !DataFiles.namesFile(entry)
          && entry.children().stream().anyMatch(child -> uses(child, name));
    }
    return Expression.parse(scalar.text()).names().contains(name);
  }

  /** {@code targets} has those of the entry so far, by the names that they use. */
  private void add(
      Entry item, Map<String, Double> point, Map<Map<String, Double>, Target> targets) {
    Values values = model.values;
    for (var axis : point.entrySet()) {
      values = values.with(axis.getKey(), axis.getValue());
    }
    double weight = item.get("weight").map(values::notNegative).orElse(1.0);
    weights.add(weight);
    EnsembleMember member = EnsembleMember.nominal().withWeight(weight);
    if (item.has("drift")) {
      member = member.withDrift(values.matrix(item.require("drift"), model.hamiltonian.dims));
    }
    for (var scale : item.named("scale", "control", model.hamiltonian.controls()).entrySet()) {
      member = member.withScale(scale.getKey(), values.real(scale.getValue()));
    }
    if (item.has("target")) {
      Entry own = item.require("target");
      Set<String> names = new HashSet<>(model.job.parameters().keySet());
      names.addAll(point.keySet());
      var reader = new TargetReader(values, model.hamiltonian, names);
      // Members share their local phases only if their target is one object.
      Map<String, Double> used = new HashMap<>(point);
      used.keySet().removeIf(name -> !uses(own, name));
      member = member.withTarget(targets.computeIfAbsent(used, unread -> reader.read(own)));
    }
    EnsembleMember complete = member;
    calls.add(
        item.has("target") ? item : item.get("drift").orElse(item),
        builder -> builder.member(complete));
  }

  /** The highest of the members' errors, among those that have a weight. */
  double worst(double[] errors) {
    return IntStream.range(0, weights.size())
        .filter(member -> weights.get(member) > 0)
        .mapToDouble(member -> errors[member])
        .max()
        .orElseThrow();
  }
}
