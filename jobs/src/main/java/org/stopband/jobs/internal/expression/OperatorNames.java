package org.stopband.jobs.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stopband.jobs.internal.DenseLevels;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;
import org.stopband.quantum.Spin;
import org.stopband.quantum.internal.operators.OperatorSum;

/** The operators that have names. */
final class OperatorNames {
  private static final Map<String, Operator> FIXED =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("H", Gates.H),
              Map.entry("S", Gates.S),
              Map.entry("T", Gates.T),
              Map.entry("SQRT_X", Gates.SQRT_X),
              Map.entry("SQRT_Y", Gates.SQRT_Y),
              Map.entry("CNOT", Gates.CNOT),
              Map.entry("CY", Gates.CY),
              Map.entry("CZ", Gates.CZ),
              Map.entry("SWAP", Gates.SWAP),
              Map.entry("ISWAP", Gates.ISWAP),
              Map.entry("SQRT_SWAP", Gates.SQRT_SWAP),
              Map.entry("SQRT_ISWAP", Gates.SQRT_ISWAP),
              Map.entry("TOFFOLI", Gates.TOFFOLI),
              Map.entry("CCZ", Gates.CCZ),
              Map.entry("FREDKIN", Gates.FREDKIN)));
  private static final List<String> GATES =
      Stream.concat(Stream.of("Id", "QFT"), FIXED.keySet().stream()).toList();
  private static final List<String> LOCAL_KINDS =
      List.of("X", "Y", "Z", "a", "n", "Sx", "Sy", "Sz", "Sp", "Sm");
  private static final Pattern LOCAL =
      Pattern.compile("(" + String.join("|", LOCAL_KINDS) + ")([0-9]{1,9})");
  private static final Pattern PAULI_STRING = Pattern.compile("[IXYZ]+");

  private OperatorNames() {}

  static boolean contains(String name) {
    return GATES.contains(name)
        || PAULI_STRING.matcher(name).matches()
        || LOCAL.matcher(name).matches();
  }

  /** Names to suggest for a misspelt one. */
  static List<String> examples(Scope scope) {
    List<String> names = new ArrayList<>(List.of("I", "X", "Y", "Z"));
    int subsystems = scope.dims().length;
    for (int subsystem = 0; subsystem < subsystems; subsystem++) {
      for (String kind : LOCAL_KINDS) {
        names.add(kind + subsystem);
      }
    }
    names.addAll(GATES);
    return names;
  }

  /** The operator of a name that this class {@link #contains}. */
  static OperatorSum operator(String name, Scope scope) {
    Matcher local = LOCAL.matcher(name);
    if (local.matches()) {
      return onSubsystem(local.group(1), Integer.parseInt(local.group(2)), scope.dims());
    }
    Operator gate = FIXED.get(name);
    if (gate != null) {
      return OperatorSum.of(gate);
    }
    return switch (name) {
      case "Id" -> OperatorSum.identity(scope.gateDims());
      case "QFT" -> {
        DenseLevels.require(name, OperatorSum.levels(scope.gateDims()));
        yield OperatorSum.of(Gates.qft(scope.gateDims()));
      }
      default -> {
        scope.requireRoom(
            "a Pauli string of " + name.length() + " letters", Math.pow(2, name.length()));
        yield name.chars()
            .mapToObj(
                letter ->
                    letter == 'I'
                        ? OperatorSum.identity(2)
                        : OperatorSum.of(Pauli.of(Character.toString(letter))))
            .reduce(OperatorSum::tensor)
            .orElseThrow();
      }
    };
  }

  private static OperatorSum onSubsystem(String kind, int subsystem, int[] dims) {
    String name = kind + subsystem;
    if (subsystem >= dims.length) {
      throw new IllegalArgumentException(
          "%s acts on subsystem %s, but subsystems count from 0 and the last is %s"
              .formatted(name, subsystem, dims.length - 1));
    }
    int levels = dims[subsystem];
    Operator local =
        switch (kind) {
          case "a" -> Ladder.annihilation(levels);
          case "n" -> Ladder.number(levels);
          case "Sx" -> Spin.x(levels);
          case "Sy" -> Spin.y(levels);
          case "Sz" -> Spin.z(levels);
          case "Sp" -> Spin.raising(levels);
          case "Sm" -> Spin.lowering(levels);
          default -> Pauli.of(kind);
        };
    if (local.dimension() != levels) {
      throw new IllegalArgumentException(
          "%s needs 2 levels, but subsystem %s has %s%s"
              .formatted(
                  name,
                  subsystem,
                  levels,
                  "; use a#, n#, Sx#, Sy# or Sz#".replace("#", Integer.toString(subsystem))));
    }
    return OperatorSum.of(local).onSubsystems(new int[] {subsystem}, dims);
  }
}
