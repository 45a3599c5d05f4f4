package org.stopband.quantum;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stopband.quantum.internal.Arguments;

/**
 * The Pauli operators, and their tensor products.
 *
 * <p>They have no units. Stateless, so any thread may call it.
 */
public final class Pauli {
  /** The identity on a qubit. */
  public static final Operator I = Operator.identity(2);

  /** |0⟩⟨1| + |1⟩⟨0|. */
  public static final Operator X = Operator.of(new double[][] {{0, 1}, {1, 0}});

  /** −i|0⟩⟨1| + i|1⟩⟨0|. */
  public static final Operator Y = Operator.of(new double[2][2], new double[][] {{0, -1}, {1, 0}});

  /** diag(1, −1). */
  public static final Operator Z = Operator.diagonal(1, -1);

  private static final double MOST_LETTERS = 1e8;

  private Pauli() {}

  /** A Pauli string such as {@code "ZIX"}, whose first letter acts on subsystem 0. */
  public static Operator of(String letters) {
    if (!letters.matches("[IXYZ]{1,15}")) {
      throw Arguments.refusal(
          "a Pauli string must have 1 to 15 of the letters I, X, Y and Z, but is '%s'", letters);
    }
    Operator[] factors = {I, X, Y, Z};
    Stream<Operator> each = letters.chars().mapToObj(letter -> factors["IXYZ".indexOf(letter)]);
    return each.reduce(Operator::tensor).orElseThrow();
  }

  /** The string on this many qubits with these letters at their sites, and I elsewhere. */
  public static String string(int qubits, Map<Integer, Character> letters) {
    Arguments.within("the number of qubits", qubits, 1, Integer.MAX_VALUE);
    char[] string = "I".repeat(qubits).toCharArray();
    letters.forEach(
        (site, letter) -> {
          if ("IXYZ".indexOf(letter) < 0) {
            throw new IllegalArgumentException(
                "a Pauli letter must be I, X, Y or Z, but is '" + letter + "'");
          }
          string[Arguments.within("a site", site, 0, qubits - 1)] = letter;
        });
    return new String(string);
  }

  /** The operator of that {@link #string}. */
  public static Operator of(int qubits, Map<Integer, Character> letters) {
    return of(string(qubits, letters));
  }

  /**
   * All strings with at most this many letters other than I: by that weight, then by their sites,
   * then by their letters.
   */
  public static List<String> upToWeight(int qubits, int weight) {
    Arguments.within("the number of qubits", qubits, 1, Integer.MAX_VALUE);
    Arguments.within("the weight", weight, 0, qubits);
    double count = 1;
    double ofWeight = 1;
    for (int k = 1; k <= weight; k++) {
      ofWeight *= 3.0 * (qubits - k + 1) / k;
      count += ofWeight;
    }
    if (count * qubits > MOST_LETTERS) {
      throw Arguments.refusal(
          "there are %.3g such strings of %d letters, too many to list", count, qubits);
    }
    List<String> strings = new ArrayList<>();
    for (int k = 0; k <= weight; k++) {
      addStrings(qubits, new int[k], 0, strings);
    }
    return List.copyOf(strings);
  }

  /** Chooses the sites after the first {@code chosen}. */
  private static void addStrings(int qubits, int[] sites, int chosen, List<String> strings) {
    if (chosen < sites.length) {
      for (int site = chosen == 0 ? 0 : sites[chosen - 1] + 1; site < qubits; site++) {
        sites[chosen] = site;
        addStrings(qubits, sites, chosen + 1, strings);
      }
      return;
    }
    char[] string = "I".repeat(qubits).toCharArray();
    for (int code = 0; code < Math.pow(3, sites.length); code++) {
      for (int k = sites.length - 1, rest = code; k >= 0; k--, rest /= 3) {
        string[sites[k]] = "XYZ".charAt(rest % 3);
      }
      strings.add(new String(string));
    }
  }
}
