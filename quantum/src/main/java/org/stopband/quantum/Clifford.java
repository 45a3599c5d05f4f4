package org.stopband.quantum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.basis.PauliAction;

/**
 * The gates that take Pauli strings to Pauli strings, as a group up to a global phase. Elements are
 * named by their index, and products and inverses of indices are exact.
 *
 * <p>The order is fixed. Write each element as a shortest word in the group's standard gates,
 * earliest gate first, and of several such words take the first in dictionary order. Elements are
 * sorted by the length of that word and then in dictionary order. So element 0 is the identity, and
 * the standard gates follow it.
 *
 * <p>Nothing here has units. Immutable, and safe to share between threads.
 */
public final class Clifford {
  private final int[] dims;
  private final List<ComplexMatrix> paulis;
  private final List<Operator> standardGates;
  private final List<Element> elements = new ArrayList<>();
  private final Map<Integer, Integer> indexByKey = new HashMap<>();

  /** The element at index {@code prefix}, followed by a standard gate. */
  private record Element(PauliAction action, int prefix, int lastGate) {}

  private static final class OneQubit {
    static final Clifford GROUP = new Clifford(1, List.of(Gates.H, Gates.S));
  }

  private static final class TwoQubits {
    static final Clifford GROUP =
        new Clifford(
            2,
            List.of(
                Gates.H.tensor(Pauli.I),
                Gates.S.tensor(Pauli.I),
                Pauli.I.tensor(Gates.H),
                Pauli.I.tensor(Gates.S),
                Gates.CNOT));
  }

  /** A breadth-first search meets the elements in the documented order. */
  private Clifford(int qubits, List<Operator> standardGates) {
    Basis basis = Basis.pauli(qubits);
    this.dims = basis.dims();
    this.paulis = IntStream.range(0, basis.size()).mapToObj(k -> basis.get(k).dense()).toList();
    this.standardGates = standardGates;
    List<PauliAction> steps =
        standardGates.stream().map(gate -> actionOf("a standard gate", gate)).toList();
    addIfNew(new Element(actionOf("the identity", Operator.identity(dims)), 0, 0));
    for (int prefix = 0; prefix < elements.size(); prefix++) {
      for (int gate = 0; gate < steps.size(); gate++) {
        addIfNew(new Element(action(prefix).then(steps.get(gate)), prefix, gate));
      }
    }
  }

  /** The 24 elements on one qubit. The standard gates are H and S, in that order. */
  public static Clifford oneQubit() {
    return OneQubit.GROUP;
  }

  /**
   * The 11520 elements on two qubits, built on first use. The standard gates are H ⊗ 1, S ⊗ 1, 1 ⊗
   * H, 1 ⊗ S and CNOT, in that order.
   */
  public static Clifford twoQubits() {
    return TwoQubits.GROUP;
  }

  /** The number of elements. */
  public int size() {
    return elements.size();
  }

  /** The element as a gate, with the phase that the product of its word has. */
  public Operator get(int index) {
    ComplexMatrix product = ComplexMatrix.identity(Dims.product(dims));
    for (int at = Objects.checkIndex(index, size()); at != 0; at = elements.get(at).prefix()) {
      product = product.times(standardGates.get(elements.get(at).lastGate()).dense());
    }
    removeRounding(product.re);
    removeRounding(product.im);
    return new Operator(product, dims);
  }

  /** The index of a gate, whatever its phase. It must be a Clifford gate to within 1e-10. */
  public int indexOf(Operator gate) {
    return find(actionOf("the gate", gate));
  }

  /** The index of {@code get(later).times(get(earlier))}. */
  public int product(int later, int earlier) {
    return find(action(earlier).then(action(later)));
  }

  /** The index of the element that undoes this one. */
  public int inverse(int index) {
    return find(action(index).inverse());
  }

  /** The index of an element drawn uniformly. */
  public int random(RandomGenerator random) {
    return random.nextInt(size());
  }

  /**
   * For each element, a shortest list of indices into {@code generators} that makes it, earliest
   * gate first. Of several it is the first in dictionary order, and the identity's is empty. The
   * generators must be Clifford gates that reach the whole group.
   */
  public int[][] words(List<Operator> generators) {
    int[] steps = new int[generators.size()];
    Arrays.setAll(steps, k -> find(actionOf("generator " + k, generators.get(k))));
    int[][] words = new int[size()][0];
    int[] queue = new int[size()];
    int reached = 1;
    for (int head = 0; head < reached; head++) {
      for (int k = 0; k < steps.length; k++) {
        int next = product(steps[k], queue[head]);
        if (next != 0 && words[next].length == 0) {
          int[] prefix = words[queue[head]];
          words[next] = Arrays.copyOf(prefix, prefix.length + 1);
          words[next][prefix.length] = k;
          queue[reached++] = next;
        }
      }
    }
    if (reached < size()) {
      throw new IllegalArgumentException(
          "the generators must reach all %s elements of the Clifford group, but reach %s"
              .formatted(size(), reached));
    }
    return words;
  }

  /** On up to two qubits, the square of each real or imaginary part is a multiple of 1/8. */
  private static void removeRounding(double[] parts) {
    for (int k = 0; k < parts.length; k++) {
      parts[k] = Math.copySign(Math.sqrt(Math.rint(8 * parts[k] * parts[k]) / 8), parts[k]);
    }
  }

  private void addIfNew(Element element) {
    if (indexByKey.putIfAbsent(element.action().key(), elements.size()) == null) {
      elements.add(element);
    }
  }

  private PauliAction actionOf(String what, Operator gate) {
    Dims.common(what, dims, gate.dims());
    return PauliAction.of(what, gate, paulis);
  }

  private PauliAction action(int index) {
    return elements.get(index).action();
  }

  private int find(PauliAction action) {
    return Objects.requireNonNull(indexByKey.get(action.key()));
  }
}
