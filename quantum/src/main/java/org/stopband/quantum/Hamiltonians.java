package org.stopband.quantum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.stopband.kernels.Heap;
import org.stopband.kernels.sparse.SparseMatrix;
import org.stopband.kernels.sparse.SparseRow;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.sparse.SparseSubsystems;

/**
 * Spin models on a {@link Graph}. Site k is subsystem k, and w is the weight of the edge (i, j).
 *
 * <p>With ħ = 1, fields and the products of weights and couplings are angular frequencies, in any
 * one unit. Stateless, so any thread may call it.
 */
public final class Hamiltonians {
  private Hamiltonians() {}

  /** −Σ w ZᵢZⱼ − field Σ Xᵢ, in Pauli operators. A positive weight is ferromagnetic. */
  public static SparseOperator ising(Graph graph, double field) {
    return assembled(
        graph, Pauli.of("ZZ").times(-1), Pauli.X.times(-Arguments.finite("the field", field)));
  }

  /**
   * Σ w Sᵢ · Sⱼ for spins of ½, so S is half a Pauli operator. A positive weight is
   * antiferromagnetic.
   */
  public static SparseOperator heisenberg(Graph graph) {
    return heisenberg(graph, 2, CouplingTensor.isotropic(1), 0, 0, 0);
  }

  /**
   * Σ w Sᵢ · J · Sⱼ − Σ b · Sᵢ for spins of this many levels, in the field b. The XYZ model has J =
   * {@link CouplingTensor#diagonal}.
   */
  public static SparseOperator heisenberg(
      Graph graph,
      int levels,
      CouplingTensor coupling,
      double fieldX,
      double fieldY,
      double fieldZ) {
    double[] field = {fieldX, fieldY, fieldZ};
    Arrays.setAll(field, k -> -Arguments.finite("the field", field[k]));
    return assembled(graph, Spin.coupling(levels, coupling, levels), Spin.dot(levels, field));
  }

  /** Σ w (1 − ZᵢZⱼ)/2, which is diagonal and holds the weight of each cut. */
  public static SparseOperator maxCut(Graph graph) {
    return assembled(graph, Operator.diagonal(0, 1, 1, 0), Operator.zero(2));
  }

  /**
   * Σ w (1 − XᵢXⱼ − YᵢYⱼ − ZᵢZⱼ)/4, a projector on the singlet for each edge. The optimum is its
   * highest eigenvalue, so the ground state of its negative.
   */
  public static SparseOperator quantumMaxCut(Graph graph) {
    Operator exchange = Spin.coupling(2, CouplingTensor.isotropic(1), 2);
    return assembled(graph, Operator.identity(2, 2).times(0.25).minus(exchange), Operator.zero(2));
  }

  /**
   * The symmetric C for which one edge's term of {@link #quantumMaxCut} is Σ C_ab P_a P_b, over the
   * strings P of {@link Pauli#upToWeight}. The edge's energy is then Σ C_ab M_ab for the moment
   * matrix M_ab = ⟨P_a P_b⟩. Many C do that above weight 1; this one has w/4 between identities,
   * and −w/8 between a letter alone on one of the sites and the same letter alone on the other.
   */
  public static double[][] edgeCost(int qubits, Graph.Edge edge, int pauliWeight) {
    Arguments.within("the number of qubits", qubits, 2, Integer.MAX_VALUE);
    Arguments.within("a site of the edge", Math.max(edge.first(), edge.second()), 0, qubits - 1);
    List<String> strings =
        Pauli.upToWeight(qubits, Arguments.within("the Pauli weight", pauliWeight, 1, qubits));
    int size = strings.size();
    Heap.require("a cost matrix over " + size + " Pauli strings", 8.0 * size * size);
    double[][] cost = new double[size][size];
    int identity = strings.indexOf("I".repeat(qubits));
    cost[identity][identity] = edge.weight() / 4;
    for (char letter = 'X'; letter <= 'Z'; letter++) {
      int first = strings.indexOf(Pauli.string(qubits, Map.of(edge.first(), letter)));
      int second = strings.indexOf(Pauli.string(qubits, Map.of(edge.second(), letter)));
      cost[first][second] = -edge.weight() / 8;
      cost[second][first] = -edge.weight() / 8;
    }
    return cost;
  }

  /** Writes all terms into each row at once, so that none is ever held on the whole space. */
  private static SparseOperator assembled(Graph graph, Operator onEdge, Operator onSite) {
    int[] dims = new int[graph.sites()];
    Arrays.fill(dims, onSite.dimension());
    int size = Dims.product(dims);
    SparseMatrix bond = onEdge.matrix.sparse();
    SparseMatrix field = onSite.matrix.sparse();
    List<SparseRow.Source> terms = new ArrayList<>();
    for (Graph.Edge edge : graph.edges()) {
      var place = new SparseSubsystems(dims, new int[] {edge.first(), edge.second()});
      terms.add(place.embedded(bond.scaled(edge.weight(), 0)));
    }
    for (int site = 0; site < dims.length && field.columns.length > 0; site++) {
      terms.add(new SparseSubsystems(dims, new int[] {site}).embedded(field));
    }
    return new SparseOperator(
        SparseMatrix.of(size, (row, out) -> terms.forEach(term -> term.write(row, out))), dims);
  }
}
