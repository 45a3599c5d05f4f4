package org.stopband.jobs.internal.pulse;

import java.util.Map;
import java.util.SplittableRandom;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.sequences.GateSet;
import org.stopband.quantum.Operator;

/** Reads {@code {experiment, gate_set}}. */
record Experiments(Values values, Hamiltonian hamiltonian, MemoryBudget budget) {
  /** The experiment, given the pulses that its gate set names. */
  PulseSequence read(Entry entry, Map<String, PulseSequence> pulses) {
    String name =
        entry.require("experiment").choice("t1", "ramsey", "echo", "tomography", "benchmarking");
    return switch (name) {
      case "tomography" -> tomography(entry, pulses);
      case "benchmarking" -> benchmarking(entry, pulses);
      default -> coherence(entry, name, pulses);
    };
  }

  private PulseSequence coherence(Entry entry, String name, Map<String, PulseSequence> pulses) {
    entry.allowing("experiment", "gate_set", "delay", "sensitivity");
    double delay = values.notNegative(entry.require("delay"));
    GateSet gates = gateSet(entry, hamiltonian.atRest(entry), pulses);
    return entry
        .require("gate_set")
        .attempt(
            () ->
                switch (name) {
                  case "t1" -> gates.t1(delay);
                  case "ramsey" -> gates.ramsey(delay);
                  default -> gates.echo(delay);
                });
  }

  private PulseSequence tomography(Entry entry, Map<String, PulseSequence> pulses) {
    Entry setting = entry.allowing("experiment", "gate_set", "setting").require("setting");
    GateSet gates = gateSet(entry, hamiltonian.nothing(), pulses);
    Map<String, PulseSequence> settings = entry.require("gate_set").attempt(gates::tomography);
    PulseSequence chosen = settings.get(setting.text("a Pauli letter for each qubit"));
    if (chosen == null) {
      throw setting.mismatch("one of " + String.join(", ", settings.keySet()));
    }
    return chosen;
  }

  private PulseSequence benchmarking(Entry entry, Map<String, PulseSequence> pulses) {
    Entry length = entry.allowing("experiment", "gate_set", "length", "seed").require("length");
    int count = (int) values.whole(length, 0, Limits.SEGMENTS);
    long seed = entry.get("seed").map(values::seed).orElse(0L);
    GateSet gates = gateSet(entry, hamiltonian.nothing(), pulses);
    // Of n draws from a group of g, about n²/g recur, and only those are held.
    double group = hamiltonian.subspace.length == 2 ? 24 : 11520;
    budget.add(length, count, Math.min(group, (double) count * count / group));
    return entry
        .require("gate_set")
        .attempt(() -> gates.benchmarking(count, new SplittableRandom(seed)));
  }

  private GateSet gateSet(Entry entry, PulseSequence system, Map<String, PulseSequence> pulses) {
    Entry members = entry.require("gate_set");
    GateSet gates = members.attempt(() -> GateSet.of(system));
    int[] qubits = hamiltonian.subspace.length == 2 ? new int[] {2} : new int[] {2, 2};
    for (Map.Entry<String, PulseSequence> pulse : pulses.entrySet()) {
      Entry member = members.require(pulse.getKey());
      // X0 and X1 mean the qubits, also where these are the lowest levels of larger subsystems.
      Operator gate =
          new Values(values.scope().withDims(qubits), values.files()).matrix(member, qubits);
      GateSet earlier = gates;
      gates = member.attempt(() -> earlier.with(pulse.getKey(), pulse.getValue(), gate));
    }
    return gates;
  }
}
