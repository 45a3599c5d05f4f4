package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import org.junit.jupiter.api.Test;

class FidelityTest {
  @Test
  void eachDefinitionHasItsValue() {
    assertThat(Fidelity.state(Ket.of("0"), Ket.of("+"))).isCloseTo(0.5, within(1e-15));
    assertThat(Fidelity.entanglement(I, X)).isZero();
    assertThat(Fidelity.averageGate(I, X)).isCloseTo(1.0 / 3, within(1e-15));
    assertThat(Fidelity.entanglement(I, Gates.rz(0.6)))
        .isCloseTo(Math.pow(Math.cos(0.3), 2), within(1e-15));
  }

  @Test
  void aRelativePhaseCountsAndAGlobalOneDoesNot() {
    assertThat(Fidelity.entanglement(I, Z)).isZero();
    assertThat(Fidelity.entanglement(X, Gates.rx(Math.PI))).isEqualTo(1);
  }

  @Test
  void aSubspaceIsScoredWithItsOwnDimension() {
    Operator swap = Operator.of(new double[][] {{1, 0, 0}, {0, 0, 1}, {0, 1, 0}});
    for (int[] subspace : new int[][] {{0, 1}, {0, 2}}) {
      assertThat(Fidelity.entanglement(I, swap, subspace)).isEqualTo(0.25);
      assertThat(Fidelity.leakage(swap, subspace)).isEqualTo(0.5);
      // The mean of |⟨0|ψ⟩|⁴ over the Bloch sphere.
      assertThat(Fidelity.averageGate(I, swap, subspace)).isCloseTo(1.0 / 3, within(1e-15));
    }
  }

  @Test
  void refusesWhatIsNoGateOrState() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fidelity.entanglement(X.times(2), X))
        .withMessageContainingAll("target", "unitary");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fidelity.state(Ket.of("0"), Ket.of("0").times(2)))
        .withMessageContaining("norm 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fidelity.entanglement(X, Gates.CZ, new int[] {0, 1, 2}))
        .withMessageContaining("3 levels");
  }
}
