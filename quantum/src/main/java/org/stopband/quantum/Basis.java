package org.stopband.quantum;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.basis.BasisElements;
import org.stopband.quantum.internal.dense.DenseEntries;

/**
 * An orthonormal basis of d² Hermitian operators: tr(Cⱼ Cₖ) = δⱼₖ. In the Pauli and Gell-Mann bases
 * element 0 is the identity over √d, and elements are made when asked for, so they take no memory.
 * In a basis made from a list, element 0 need not be the identity.
 *
 * <p>Its elements have no units. Immutable, and safe to share between threads.
 */
public final class Basis {
  private final int[] dims;
  private final int size;
  private final IntFunction<Operator> elements;
  private final IntFunction<String> labels;

  private Basis(int[] dims, IntFunction<Operator> elements, IntFunction<String> labels) {
    int dimension = Dims.product(dims);
    this.dims = dims;
    this.size = Math.multiplyExact(dimension, dimension);
    this.elements = elements;
    this.labels = labels;
  }

  /**
   * The basis of these d² operators, in order, labelled C0, C1, …. They must be Hermitian and
   * orthonormal to within 1e-10.
   */
  public static Basis of(List<Operator> elements) {
    int[] dims = Dims.shared("basis element", elements);
    return listing(BasisElements.checked(elements, dims), dims);
  }

  /**
   * A basis that starts with these orthogonal Hermitian operators, normalised and in order. If all
   * are traceless, the identity over √d goes in front of them. The rest comes from {@link
   * #defaultFor} by Gram–Schmidt, in its order. The labels are C0, C1, ….
   */
  public static Basis completing(List<Operator> elements) {
    int[] dims = Dims.shared("basis element", elements);
    return listing(BasisElements.completed(elements, dims), dims);
  }

  private static Basis listing(List<ComplexMatrix> matrices, int[] dims) {
    List<Operator> elements = matrices.stream().map(matrix -> new Operator(matrix, dims)).toList();
    return new Basis(dims, elements::get, index -> "C" + index);
  }

  /** The Pauli basis if every subsystem is a qubit, and otherwise the Gell-Mann basis. */
  public static Basis defaultFor(int... dims) {
    boolean qubits = Arrays.stream(dims).allMatch(levels -> levels == 2);
    return qubits ? pauli(dims.length) : gellMann(dims);
  }

  /** Pauli strings over √d, in the order I, X, Y, Z with subsystem 0 slowest. */
  public static Basis pauli(int qubits) {
    if (qubits < 1 || qubits > 15) {
      throw new IllegalArgumentException("a Pauli basis needs 1 to 15 qubits, but got " + qubits);
    }
    int[] dims = new int[qubits];
    Arrays.fill(dims, 2);
    IntFunction<String> labels =
        index -> {
          var letters = new StringBuilder();
          for (int shift = 2 * qubits - 2; shift >= 0; shift -= 2) {
            letters.append("IXYZ".charAt((index >> shift) & 3));
          }
          return letters.toString();
        };
    return new Basis(
        dims, index -> Pauli.of(labels.apply(index)).times(Math.pow(2, -qubits / 2.0)), labels);
  }

  /**
   * The generalised Gell-Mann matrices of the whole space: the identity, then the symmetric and the
   * antisymmetric ones for the pairs j &lt; k by rows, then the diagonal ones.
   */
  public static Basis gellMann(int... dims) {
    int[] copy = dims.clone();
    int dimension = Dims.operatorSize(copy);
    return new Basis(
        copy, index -> new Operator(gellMannMatrix(dimension, index), copy), index -> "λ" + index);
  }

  private static ComplexMatrix gellMannMatrix(int dimension, int index) {
    if (index == 0) {
      return ComplexMatrix.identity(dimension).scaled(1 / Math.sqrt(dimension), 0);
    }
    var matrix = new ComplexMatrix(dimension, dimension);
    int pairs = dimension * (dimension - 1) / 2;
    if (index > 2 * pairs) {
      int last = index - 2 * pairs;
      for (int k = 0; k <= last; k++) {
        matrix.re[k * dimension + k] = (k < last ? 1 : -last) / Math.sqrt(last * (last + 1.0));
      }
      return matrix;
    }
    int row = 0;
    int column = (index - 1) % pairs + 1;
    while (column >= dimension) {
      row++;
      column -= dimension - 1 - row;
    }
    double[] part = index <= pairs ? matrix.re : matrix.im;
    part[row * dimension + column] = index <= pairs ? Math.sqrt(0.5) : -Math.sqrt(0.5);
    part[column * dimension + row] = Math.sqrt(0.5);
    return matrix;
  }

  /** The number of levels of each subsystem. */
  public int[] dims() {
    return dims.clone();
  }

  /** The number of elements, d². */
  public int size() {
    return size;
  }

  /** The element Cₖ. */
  public Operator get(int index) {
    return elements.apply(Objects.checkIndex(index, size));
  }

  /** A short name of the element, such as {@code XZ} or {@code λ3}. */
  public String label(int index) {
    return labels.apply(Objects.checkIndex(index, size));
  }

  /** The same elements with these labels, one for each and all different. */
  public Basis withLabels(List<String> labels) {
    List<String> copy = List.copyOf(labels);
    if (copy.size() != size) {
      throw new IllegalArgumentException(
          "a basis of " + size + " elements needs as many labels, but got " + copy.size());
    }
    var seen = new HashSet<String>();
    for (String label : copy) {
      if (!seen.add(label)) {
        throw new IllegalArgumentException(
            "the labels of a basis must differ, but '" + label + "' occurs twice");
      }
    }
    return new Basis(dims, elements, copy::get);
  }

  /** The coefficients tr(A Cₖ) of A = Σ cₖ Cₖ. They are real if A is Hermitian. */
  public Complex[] expand(Operator operator) {
    Dims.common("the operator to expand", dims, operator.dims());
    Complex[] coefficients = new Complex[size];
    Arrays.setAll(coefficients, index -> DenseEntries.inner(get(index).dense(), operator.dense()));
    return coefficients;
  }

  @Override
  public String toString() {
    return "Basis of " + size() + " operators with dims " + Arrays.toString(dims());
  }
}
