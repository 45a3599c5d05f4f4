package org.stopband.pulse.sequences;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.quantum.Clifford;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;
import org.stopband.quantum.internal.Arguments;

/**
 * A user's pulses on one or two qubits, each with the Clifford gate that it stands for, and the
 * experiments made of them. A gate that an experiment needs is made from as few pulses as possible.
 * Nothing checks that a pulse makes its gate.
 *
 * <p>Delays are in the system's unit of time. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * var gates = GateSet.of(drive.idle(1))
 *     .with("x90", drive.rotation(PI / 2, 0), Gates.rx(PI / 2))
 *     .with("y90", drive.rotation(PI / 2, PI / 2), Gates.ry(PI / 2));
 * PulseSequence sequence = gates.benchmarking(100, new Random(1));
 * }</pre>
 */
public final class GateSet {
  private record Member(String name, PulseSequence pulse, int element) {}

  private final PulseSequence system;
  private final Clifford group;
  private final List<Member> members;

  private GateSet(PulseSequence system, Clifford group, List<Member> members) {
    this.system = system;
    this.group = group;
    this.members = members;
  }

  /**
   * An empty set for a system with two or four computational levels. Waits are that system {@link
   * PulseSequence#idle at rest}.
   */
  public static GateSet of(PulseSequence system) {
    int levels = system.subspace().length;
    if (levels != 2 && levels != 4) {
      throw new IllegalArgumentException(
          "a gate set needs 2 or 4 computational levels, but the system has " + levels);
    }
    return new GateSet(system, levels == 2 ? Clifford.oneQubit() : Clifford.twoQubits(), List.of());
  }

  /** The set with one more pulse, and the Clifford gate it makes on the computational levels. */
  public GateSet with(String name, PulseSequence pulse, Operator gate) {
    if (names().contains(name)) {
      throw new IllegalArgumentException("there is already a gate '" + name + "'");
    }
    var terms = PulseAccess.structure(system).terms();
    terms.mergedWith("gate '" + name + "'", PulseAccess.structure(pulse).terms());
    int element = Names.inContext("gate '" + name + "'", () -> group.indexOf(gate));
    var added = new Member(name, pulse, element);
    return new GateSet(system, group, Stream.concat(members.stream(), Stream.of(added)).toList());
  }

  /** The fewest pulses that make a Clifford gate. The identity is a wait of zero length. */
  public PulseSequence compile(Operator gate) {
    return compile("the gate", gate);
  }

  /** Relaxation of one qubit: rx(π), then the delay. The net gate is X. */
  public PulseSequence t1(double delay) {
    return PulseSequence.concatenate(List.of(aboutX(false), system.idle(delay)));
  }

  /** Free decay of one qubit: rx(π/2), the delay, rx(π/2). The net gate is X. */
  public PulseSequence ramsey(double delay) {
    PulseSequence half = aboutX(true);
    return PulseSequence.concatenate(List.of(half, system.idle(delay), half));
  }

  /** {@link #ramsey} with rx(π) between the halves of the delay. The net gate is the identity. */
  public PulseSequence echo(double delay) {
    PulseSequence half = aboutX(true);
    PulseSequence wait = system.idle(Arguments.notNegative("the delay", delay) / 2);
    return PulseSequence.concatenate(List.of(half, wait, aboutX(false), wait, half));
  }

  /**
   * The settings of state tomography, to be run after the state is prepared: "XX", "XY", … "ZZ" on
   * two qubits, and "X", "Y", "Z" on one. After a setting, measuring Z on qubit k measures the
   * Pauli operator of letter k. The gates for X, Y and Z are ry(−π/2), rx(π/2) and none.
   */
  public Map<String, PulseSequence> tomography() {
    Map<String, Operator> single = new LinkedHashMap<>();
    single.put("X", Gates.ry(-Math.PI / 2));
    single.put("Y", Gates.rx(Math.PI / 2));
    single.put("Z", Pauli.I);
    Map<String, Operator> pairs = new LinkedHashMap<>();
    single.forEach(
        (first, left) ->
            single.forEach((second, right) -> pairs.put(first + second, left.tensor(right))));
    Map<String, PulseSequence> settings = new LinkedHashMap<>();
    (isOneQubit() ? single : pairs)
        .forEach((label, gate) -> settings.put(label, compile("the setting " + label, gate)));
    return Collections.unmodifiableMap(settings);
  }

  /**
   * Randomised benchmarking: {@code length} uniformly drawn Clifford gates and the one that undoes
   * them. Each is one of the {@link PulseSequence#parts parts}, and equal gates are the same part.
   * The set must generate the whole group. The net gate is the identity.
   */
  public PulseSequence benchmarking(int length, RandomGenerator random) {
    Arguments.within("the number of random gates", length, 0, Flattening.MOST_SEGMENTS);
    int[][] words = group.words(members.stream().map(member -> group.get(member.element)).toList());
    Map<Integer, PulseSequence> compiled = new HashMap<>();
    List<PulseSequence> parts = new ArrayList<>();
    int net = 0;
    for (int k = 0; k <= length; k++) {
      int element = k < length ? group.random(random) : group.inverse(net);
      net = group.product(element, net);
      parts.add(
          compiled.computeIfAbsent(
              element, key -> spelt(Arrays.stream(words[key]).boxed().toList())));
    }
    return PulseSequence.concatenate(parts);
  }

  private PulseSequence aboutX(boolean half) {
    if (!isOneQubit()) {
      throw new IllegalArgumentException(
          "T1, Ramsey and echo need a gate set on one qubit, but this one is on two");
    }
    return half ? compile("rx(π/2)", Gates.rx(Math.PI / 2)) : compile("rx(π)", Pauli.X);
  }

  /** A search that stops at the gate, so that the set need not generate the whole group. */
  private PulseSequence compile(String what, Operator gate) {
    int goal = group.indexOf(gate);
    Map<Integer, List<Integer>> words = new HashMap<>(Map.of(0, List.of()));
    Deque<Integer> queue = new ArrayDeque<>(List.of(0));
    while (!words.containsKey(goal) && !queue.isEmpty()) {
      int reached = queue.remove();
      for (int k = 0; k < members.size(); k++) {
        int next = group.product(members.get(k).element, reached);
        if (!words.containsKey(next)) {
          List<Integer> word = new ArrayList<>(Objects.requireNonNull(words.get(reached)));
          word.add(k);
          words.put(next, word);
          queue.add(next);
        }
      }
    }
    List<Integer> word = words.get(goal);
    if (word == null) {
      throw new IllegalArgumentException(what + " cannot be made from the gates " + names());
    }
    return spelt(word);
  }

  private PulseSequence spelt(List<Integer> word) {
    return word.isEmpty()
        ? system.idle(0)
        : PulseSequence.concatenate(word.stream().map(k -> members.get(k).pulse).toList());
  }

  private boolean isOneQubit() {
    return system.subspace().length == 2;
  }

  private List<String> names() {
    return members.stream().map(Member::name).toList();
  }
}
