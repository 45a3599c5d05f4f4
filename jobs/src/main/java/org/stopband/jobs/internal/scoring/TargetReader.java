package org.stopband.jobs.internal.scoring;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.stopband.grape.Target;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.pulse.Hamiltonian;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;

/**
 * Reads a target in any of its forms.
 *
 * @param parameters the names that may hide a gate
 */
record TargetReader(Values values, Hamiltonian hamiltonian, Set<String> parameters) {
  private static final List<String> FORMS =
      List.of("gate", "to", "transfers", "maximize", "minimize", "observable", "matrix");

  Target read(Entry entry) {
    return entry.attempt(() -> target(entry));
  }

  private Target target(Entry entry) {
    entry.allowing(FORMS, "phase", "from", "value");
    String form =
        entry
            .oneAtMost(FORMS)
            .orElseThrow(
                () ->
                    entry.error(
                        "give either a gate, or the states from and to, or one of "
                            + String.join(", ", FORMS.subList(2, FORMS.size()))));
    Entry given = entry.require(form);
    only(entry, "phase", form.equals("gate") || form.equals("transfers"), form);
    only(entry, "value", form.equals("observable"), form);
    only(entry, "from", !List.of("gate", "transfers", "matrix").contains(form), form);
    int[] dims = hamiltonian.dims;
    return switch (form) {
      case "gate" -> gate(given, entry);
      case "matrix" -> Target.matrix(values.matrix(given, dims));
      case "to" -> fromTo(entry, given);
      case "transfers" ->
          hasCommonPhase(entry)
              ? Target.transfersWithCommonPhase(kets(given, "from"), kets(given, "to"))
              : Target.transfers(kets(given, "from"), kets(given, "to"));
      case "maximize" ->
          Target.maximum(density(entry.require("from")), values.hermitian(given, dims).assembled());
      case "minimize" ->
          Target.minimum(density(entry.require("from")), values.hermitian(given, dims).assembled());
      default ->
          Target.expectation(
              density(entry.require("from")),
              values.hermitian(given, dims).assembled(),
              values.real(entry.require("value")));
    };
  }

  private Target fromTo(Entry entry, Entry to) {
    int[] dims = hamiltonian.dims;
    Entry from = entry.require("from");
    if (hamiltonian.linear.isPresent()) {
      return Target.vector(values.vector(from, dims), values.vector(to, dims));
    }
    if (Values.isDensity(to)) {
      return Target.density(density(from), density(to));
    }
    if (Values.isDensity(from)) {
      throw to.error(
          "from is a density, so this must be one too, such as {density: ket(0)*dag(ket(0))}; for a population, use maximize");
    }
    return Target.transfer(values.ket(from, dims), values.ket(to, dims));
  }

  private static boolean hasCommonPhase(Entry transfers) {
    return transfers.option("phase", "free", "common").equals("common");
  }

  /** Whether a target has several transfers, each with a phase of its own. */
  static boolean leavesPhasesFree(Entry target) {
    return target.get("transfers").filter(list -> list.children().size() > 1).isPresent()
        && !hasCommonPhase(target);
  }

  private static void only(Entry target, String key, boolean applies, String form) {
    if (!applies) {
      target.refuse(key, "this does not apply to a target that has the key " + form);
    }
  }

  private Target gate(Entry entry, Entry target) {
    values.requireNoHiddenGate(entry, parameters);
    int levels = hamiltonian.subspace.length;
    Operator gate =
        values
            .labelled()
            .matrix(
                entry,
                levels == Dims.product(hamiltonian.dims) ? hamiltonian.dims : new int[] {levels});
    return entry.attempt(
        () ->
            switch (target.option("phase", "free", "fixed", "local-z")) {
              case "fixed" -> Target.gateWithPhase(gate);
              case "local-z" -> Target.gateUpToLocalZ(gate);
              default -> Target.gate(gate);
            });
  }

  private List<Ket> kets(Entry transfers, String side) {
    return transfers.items("a list of {from, to}").stream()
        .map(item -> values.ket(item.allowing("from", "to").require(side), hamiltonian.dims))
        .toList();
  }

  private Operator density(Entry state) {
    return Values.isDensity(state)
        ? values.matrix(state.allowing("density").require("density"), hamiltonian.dims)
        : values.ket(state, hamiltonian.dims).density();
  }

  static boolean isExpectation(Entry target) {
    return Stream.of("maximize", "minimize", "observable").anyMatch(target::has);
  }
}
