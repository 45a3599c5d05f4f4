package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.SparseChecks.refused;
import static org.stopband.quantum.SparseChecks.same;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stopband.quantum.Graph.Edge;

class HamiltoniansTest {
  private static final Graph WEIGHTED =
      Graph.of(
          4,
          List.of(new Edge(0, 1), new Edge(3, 1, -0.6), new Edge(2, 3, 1.5), new Edge(0, 2, 0.8)));

  private static double groundEnergy(SparseOperator hamiltonian) {
    return hamiltonian.lowestEigenstates(1).values()[0];
  }

  @Test
  void namedGraphsHaveTheirEdges() {
    assertThat(Graph.chain(1).edges()).isEmpty();
    assertThat(Graph.chain(3).edges()).containsExactly(new Edge(0, 1), new Edge(1, 2));
    assertThat(Graph.ring(3).edges())
        .containsExactly(new Edge(0, 1), new Edge(1, 2), new Edge(2, 0));
    assertThat(Graph.complete(5).edges()).hasSize(10).doesNotHaveDuplicates();
    assertThat(Graph.grid(2, 3).edges())
        .containsExactly(
            new Edge(0, 1),
            new Edge(0, 3),
            new Edge(1, 2),
            new Edge(1, 4),
            new Edge(2, 5),
            new Edge(3, 4),
            new Edge(4, 5));
    assertThat(Graph.grid(4, 1)).isEqualTo(Graph.chain(4)).hasSameHashCodeAs(Graph.chain(4));
  }

  @Test
  void isingIsItsPauliStrings() {
    Operator field = Pauli.of("XII").plus(Pauli.of("IXI")).plus(Pauli.of("IIX"));
    same(
        Hamiltonians.ising(Graph.of(3, List.of(new Edge(2, 0, 0.7))), 0.4),
        Pauli.of("ZIZ").times(-0.7).minus(field.times(0.4)));
  }

  /** Free fermions with k = (2m + 1)π/n. */
  @Test
  void isingRingHasItsExactEnergy() {
    for (double h : new double[] {0.2, 1, 1.7}) {
      double exact =
          -IntStream.range(0, 10)
              .mapToDouble(m -> Math.sqrt(1 + h * h - 2 * h * Math.cos((2 * m + 1) * Math.PI / 10)))
              .sum();
      assertThat(groundEnergy(Hamiltonians.ising(Graph.ring(10), h)))
          .isCloseTo(exact, within(1e-12));
    }
  }

  /** The energies are from QuTiP 4.7.1, with jmat(1) and eigenenergies. */
  @Test
  void heisenbergOfSpinOneAgreesWithQutip() {
    SparseOperator model =
        Hamiltonians.heisenberg(
            WEIGHTED, 3, CouplingTensor.diagonal(0.7, -1.1, 0.4), 0.3, -0.5, 0.2);
    assertThat(model.lowestEigenstates(4).values())
        .containsExactly(
            new double[] {
              -5.155401969181398, -4.407351100104534, -3.933731576743565, -3.6250840401698685
            },
            within(1e-12));
  }

  @Test
  void heisenbergKeepsTheSignOfTheFieldAndTheDirectionOfAnEdge() {
    var tensor = CouplingTensor.of(new double[][] {{0, 4, 0}, {0, 0, 0}, {0, 0, 0}});
    same(
        Hamiltonians.heisenberg(Graph.of(2, List.of(new Edge(1, 0))), 2, tensor, 0, 0, 2),
        Pauli.of("YX").minus(Pauli.of("ZI")).minus(Pauli.of("IZ")));
  }

  @Test
  void maxCutCountsTheWeightOfEachCut() {
    SparseOperator cuts = Hamiltonians.maxCut(WEIGHTED);
    assertThat(cuts.expectation(Ket.of("1000"))).isCloseTo(1.8, within(1e-15));
    assertThat(cuts.expectation(Ket.of("0011"))).isCloseTo(0.2, within(1e-15));
  }

  /** On a complete graph of even n the optimum is any total singlet, with n(n + 2)/8. */
  @Test
  void quantumMaxCutCountsSinglets() {
    same(
        Hamiltonians.quantumMaxCut(Graph.chain(2)),
        Ket.of("01").minus(Ket.of("10")).normalized().density());
    assertThat(groundEnergy(Hamiltonians.quantumMaxCut(Graph.complete(8)).times(-1)))
        .isCloseTo(-10, within(1e-12));
  }

  @Test
  void edgeCostExpandsTheTermOfTheEdge() {
    for (Edge edge : WEIGHTED.edges()) {
      for (int weight = 1; weight <= 3; weight++) {
        List<String> strings = Pauli.upToWeight(4, weight);
        double[][] cost = Hamiltonians.edgeCost(4, edge, weight);
        assertThat(cost).hasDimensions(strings.size(), strings.size());
        assertThat(Operator.of(cost).isHermitian()).isTrue();
        Operator sum = Operator.zero(2, 2, 2, 2);
        for (int a = 0; a < cost.length; a++) {
          for (int b = 0; b < cost.length; b++) {
            if (cost[a][b] != 0) {
              sum =
                  sum.plus(
                      Pauli.of(strings.get(a)).times(Pauli.of(strings.get(b))).times(cost[a][b]));
            }
          }
        }
        same(Hamiltonians.quantumMaxCut(Graph.of(4, List.of(edge))), sum);
      }
    }
  }

  @Test
  void refusesBadInput() {
    refused(() -> new Edge(1, 1), "different", "1 and 1");
    refused(() -> new Edge(-1, 1), "-1");
    refused(() -> new Edge(0, 1, Double.NaN), "finite");
    refused(() -> Graph.of(2, List.of(new Edge(0, 2))), "0 to 1", "2");
    refused(() -> Graph.of(2, List.of(new Edge(0, 1), new Edge(1, 0))), "1 and 0");
    refused(() -> Graph.chain(0), "sites");
    refused(() -> Graph.ring(2), "ring");
    refused(() -> Graph.grid(-1, -1), "rows");
    refused(() -> Graph.complete(100_000), "100000");
    refused(() -> Hamiltonians.ising(Graph.chain(2), Double.NaN), "field");
    refused(() -> Hamiltonians.heisenberg(Graph.chain(40)), "more levels");
    refused(() -> Hamiltonians.heisenberg(Graph.chain(30)), "heap");
    refused(() -> Hamiltonians.edgeCost(3, new Edge(0, 3), 1), "0 to 2");
    refused(() -> Hamiltonians.edgeCost(3, new Edge(0, 1), 0), "Pauli weight");
    refused(() -> Hamiltonians.edgeCost(20, new Edge(0, 1), 3), "heap");
  }
}
