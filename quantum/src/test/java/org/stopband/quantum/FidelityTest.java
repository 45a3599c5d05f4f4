package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.ChannelTest.assertRefused;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.Random;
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
  void pureAndRankDeficientStatesLoseNoAccuracy() {
    var random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      Ket pure = States.randomKet(random, 5);
      Operator mixed = States.randomDensity(random, 1 + trial % 5, 5);
      assertThat(Fidelity.state(pure.density(), mixed))
          .isCloseTo(mixed.expectation(pure), within(1e-14));
      assertThat(Fidelity.state(mixed, pure.density().times(0.5)))
          .isCloseTo(mixed.expectation(pure) / 2, within(1e-14));
      assertThat(Fidelity.state(mixed, mixed)).isBetween(1 - 1e-14, 1.0);
      Channel frame = Channel.random(random, 1, 4);
      assertThat(
              Fidelity.state(
                  frame.apply(Operator.diagonal(0.5, 0.5, 0, 0)),
                  frame.apply(Operator.diagonal(0, 0.2, 0.8, 0))))
          .isCloseTo(0.1, within(1e-14));
    }
  }

  @Test
  void aChannelOnASubspaceScoresAsItsUnitariesDo() {
    var random = new RandomOperators(2, 4);
    Operator first = random.unitary();
    Operator second = random.unitary();
    Operator target = new RandomOperators(3, 2).unitary();
    int[] subspace = {3, 1};
    Channel mixture =
        Channel.ofMixture(
            new double[] {0.25, 0.75}, List.of(Channel.of(first), Channel.of(second)));
    assertThat(Fidelity.leakage(mixture, subspace))
        .isCloseTo(
            0.25 * Fidelity.leakage(first, subspace) + 0.75 * Fidelity.leakage(second, subspace),
            within(1e-14));
    assertThat(Fidelity.entanglement(target, Channel.of(first), subspace))
        .isCloseTo(Fidelity.entanglement(target, first, subspace), within(1e-14));
    assertThat(Fidelity.averageGate(target, Channel.of(first), subspace))
        .isCloseTo(Fidelity.averageGate(target, first, subspace), within(1e-14));
    assertThat(Fidelity.entanglement(second, Channel.of(first)))
        .isCloseTo(Fidelity.entanglement(second, first), within(1e-14));
    assertThat(Fidelity.leakage(Channel.amplitudeDamping(0.2), new int[] {1}))
        .isCloseTo(0.2, within(1e-15));
  }

  @Test
  void refusesWhatIsNotPositiveOrDoesNotFit() {
    Operator negative = Operator.diagonal(1.5, -0.5);
    Channel qutrit = Channel.identity(3);
    assertRefused(() -> Fidelity.state(Ket.of("0"), negative), "positive", "-0.5");
    assertRefused(() -> Fidelity.state(negative, I.times(0.5)), "target state", "positive");
    assertRefused(() -> Fidelity.state(I.times(0.5), negative), "actual state", "positive");
    assertRefused(() -> Fidelity.averageGate(X, qutrit), "dims [2]", "[3]");
    assertRefused(() -> Fidelity.averageGate(X.times(2), Channel.identity(2)), "target", "unitary");
    assertRefused(() -> Fidelity.entanglement(X, qutrit, new int[] {0, 1, 2}), "3 levels");
    assertRefused(() -> Fidelity.leakage(qutrit, new int[] {3}), "0 to 2");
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
