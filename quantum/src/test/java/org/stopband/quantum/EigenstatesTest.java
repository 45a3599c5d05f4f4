package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.SparseChecks.refused;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EigenstatesTest {
  /** Against the dense solver, and by the residuals and overlaps of the states. */
  private static void check(SparseOperator operator, int count) {
    double[] all = operator.dense().eigensystem().values();
    double scale = Math.max(-all[0], all[all.length - 1]);
    Eigenstates lowest = operator.lowestEigenstates(count);
    assertThat(lowest.values()).containsExactly(Arrays.copyOf(all, count), within(1e-12 * scale));
    for (int i = 0; i < count; i++) {
      Ket state = lowest.state(i);
      assertThat(state.dims()).isEqualTo(operator.dims());
      assertThat(operator.times(state).minus(state.times(all[i])).norm())
          .isLessThanOrEqualTo(1e-11 * scale);
      for (int j = 0; j <= i; j++) {
        assertThat(state.overlap(lowest.state(j)).abs()).isCloseTo(i == j ? 1 : 0, within(1e-13));
      }
    }
  }

  @Test
  void findsTheLowestStatesOfRandomOperators() {
    for (int levels : new int[] {1, 2, 3, 23, 24, 25, 26, 90}) {
      check(
          SparseOperator.of(new RandomOperators(levels, levels).hermitian()), Math.min(levels, 25));
    }
  }

  @Test
  void findsEveryStateOfADegenerateLevel() {
    check(Hamiltonians.heisenberg(Graph.ring(7)).times(-1), 12);
    check(Hamiltonians.heisenberg(Graph.complete(6)), 20);
    check(
        SparseOperator.of(new RandomOperators(1, 30).hermitian().tensor(Operator.identity(3))), 7);
    check(SparseOperator.pauli("XYZIY"), 32);
    check(SparseOperator.identity(40), 3);
    check(SparseOperator.zero(40), 3);
  }

  @Test
  void resolvesClustersOfCloseEigenvalues() {
    for (double field : new double[] {1e-9, 1e-5, 0.1}) {
      check(Hamiltonians.ising(Graph.ring(8), field), 5);
    }
    double[] entries = new double[300];
    Arrays.setAll(entries, k -> k < 40 ? 1e-9 * k : k / 300.0);
    check(SparseOperator.of(Operator.diagonal(entries)), 2);
  }

  @Test
  void worksAtAnyScaleAndOffset() {
    SparseOperator chain = Hamiltonians.heisenberg(Graph.chain(6));
    check(chain.times(1e-200), 4);
    check(chain.times(1e200), 4);
    check(chain.plus(SparseOperator.identity(64).times(1e8)), 4);
  }

  @Test
  void toleratesRoundingInTheSymmetry() {
    var random = new RandomOperators(3, 40);
    check(SparseOperator.of(random.hermitian().plus(random.general().times(1e-13))), 2);
  }

  @Test
  void repeatsBitForBit() {
    SparseOperator ring = Hamiltonians.heisenberg(Graph.ring(7));
    assertThat(ring.groundState()).isEqualTo(ring.groundState());
  }

  /** The energy is from SciPy's eigsh, on the operator as QuTiP 4.7.1 builds it. */
  @Test
  void findsTheGroundStateOfSixteenSpins() {
    SparseOperator chain = Hamiltonians.heisenberg(Graph.chain(16));
    assertThat(chain.expectation(chain.groundState())).isCloseTo(-6.911737145575115, within(1e-11));
  }

  @Test
  void refusesBadInput() {
    SparseOperator z = SparseOperator.pauli("Z");
    refused(() -> z.lowestEigenstates(0), "1 to 2", "0");
    refused(() -> z.lowestEigenstates(3), "1 to 2", "3");
    refused(() -> z.lowestEigenstates(1).state(1), "0 to 0");
    refused(() -> z.times(Complex.I).groundState(), "Hermitian");
    refused(() -> SparseOperator.identity(1 << 18).lowestEigenstates(1 << 18), "heap");
  }
}
