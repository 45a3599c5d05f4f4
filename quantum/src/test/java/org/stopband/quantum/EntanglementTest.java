package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EntanglementTest {
  private final Random random = new Random(7);

  @Test
  void schmidtTermsAreOrthonormalAndRebuildTheKet() {
    Ket state = States.randomKet(random, 2, 3, 4, 2);
    int[][] cuts = {{0}, {2, 0}, {3, 1, 2}};
    int[][] orders = {{0, 1, 2, 3}, {2, 0, 1, 3}, {3, 1, 2, 0}};
    for (int cut = 0; cut < cuts.length; cut++) {
      Schmidt<Ket> schmidt = Entanglement.schmidt(state, cuts[cut]);
      Ket rest = state.reordered(orders[cut]);
      for (int k = 0; k < schmidt.rank(); k++) {
        Ket term = schmidt.first(k).tensor(schmidt.second(k));
        rest = rest.minus(term.times(schmidt.coefficients()[k]));
        for (int j = 0; j <= k; j++) {
          double delta = j == k ? 1 : 0;
          assertThat(schmidt.first(j).overlap(schmidt.first(k)).abs())
              .isCloseTo(delta, within(1e-14));
          assertThat(schmidt.second(j).overlap(schmidt.second(k)).abs())
              .isCloseTo(delta, within(1e-14));
        }
      }
      assertThat(rest.norm()).isLessThan(1e-14);
    }
  }

  @Test
  void measuresOfAMaximallyEntangledPairOfQutrits() {
    Ket state = Ket.of(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1}).normalized().withDims(3, 3);
    assertThat(Entanglement.entropy(state)).isCloseTo(Math.log(3), within(1e-14));
    assertThat(Entanglement.participationRatio(state)).isCloseTo(3, within(1e-14));
    assertThat(Entanglement.concurrence(state)).isCloseTo(Math.sqrt(4.0 / 3), within(1e-14));
    assertThat(Entanglement.negativity(state)).isCloseTo(1, within(1e-14));
    assertThat(Entanglement.logarithmicNegativity(state)).isCloseTo(Math.log(3), within(1e-14));
  }

  @Test
  void renyiEntropyHasItsLimits() {
    Schmidt<Ket> schmidt = Entanglement.schmidt(States.w(4), 2);
    double entropy = -0.75 * Math.log(0.75) - 0.25 * Math.log(0.25);
    double[] orders = {0, 1 - 1e-14, 1, 2, 1e18, Double.POSITIVE_INFINITY};
    double[] expected = {
      Math.log(2), entropy, entropy, Math.log(1.6), -Math.log(0.75), -Math.log(0.75)
    };
    assertThat(Arrays.stream(orders).map(schmidt::renyiEntropy).toArray())
        .containsExactly(expected, within(1e-14));
  }

  @Test
  void smallCoefficientsAreAccurateToRounding() {
    Ket state = localUnitary(2, 2).times(Ket.of("00").plus(Ket.of("11").times(1e-12)));
    assertThat(Entanglement.schmidt(state).coefficients())
        .containsExactly(new double[] {1, 1e-12}, within(1e-15));
    assertThat(Entanglement.concurrence(state)).isCloseTo(2e-12, within(2e-15));
    assertThat(Entanglement.concurrence(state.density())).isCloseTo(2e-12, within(2e-15));
    assertThat(Entanglement.negativity(state)).isCloseTo(1e-12, within(1e-15));
  }

  @Test
  void productStatesHaveNoEntanglement() {
    for (int trial = 0; trial < 100; trial++) {
      Ket state = States.randomKet(random, 2).tensor(States.randomKet(random, 2));
      assertThat(Entanglement.schmidt(state).rank()).isOne();
      assertThat(Entanglement.entropy(state)).isZero();
      assertThat(Entanglement.concurrence(state)).isZero();
      assertThat(Entanglement.negativity(state.density())).isZero();
      assertThat(Entanglement.concurrence(state.density())).isBetween(0.0, 1e-14);
      assertThat(Entanglement.formation(state.density())).isBetween(0.0, 1e-26);
    }
  }

  @Test
  void twentyQubitsNeedNoDensityMatrix() {
    int[] even = {0, 2, 4, 6, 8, 10, 12, 14, 16, 18};
    assertThat(Entanglement.entropy(States.ghz(20), even)).isCloseTo(Math.log(2), within(1e-14));
    assertThat(Entanglement.schmidt(States.w(20), 19, 3, 7).coefficients())
        .containsExactly(new double[] {Math.sqrt(0.85), Math.sqrt(0.15)}, within(1e-14));
    Ket product = States.randomKet(random, 2).tensor(Ket.of("+".repeat(19)));
    assertThat(Entanglement.schmidt(product, 0).rank()).isOne();
    assertThat(Entanglement.schmidt(product, 0, 5).second(0).dims()).hasSize(18);
  }

  @Test
  void aLargeRandomKetHasThePurityOfItsReducedState() {
    Ket state = States.randomKet(random, 200, 700);
    double purity = Math.pow(state.reducedTo(0).norm(), 2);
    assertThat(Entanglement.participationRatio(state) * purity).isCloseTo(1, within(1e-13));
  }

  @Test
  void wernerStatesFollowTheirClosedForms() {
    Operator singlet = Ket.of("01").minus(Ket.of("10")).normalized().density();
    for (double weight : new double[] {0, 0.2, 1.0 / 3, 0.5, 0.9, 1}) {
      Operator state = singlet.times(weight).plus(Operator.identity(2, 2).times((1 - weight) / 4));
      double concurrence = Math.max(0, (3 * weight - 1) / 2);
      assertThat(Entanglement.concurrence(state)).isCloseTo(concurrence, within(1e-14));
      assertThat(Entanglement.negativity(state, 1)).isCloseTo(concurrence / 2, within(1e-14));
    }
    assertThat(Entanglement.formation(singlet)).isCloseTo(Math.log(2), within(1e-14));
    assertThat(Entanglement.concurrence(States.w(3).reducedTo(0, 2)))
        .isCloseTo(2.0 / 3, within(1e-14));
  }

  /** From concurrence and negativity of QuTiP 4.7.1, whose logarithm is to base 2. */
  @Test
  void agreesWithQutip() {
    Ket a = Ket.of(new double[] {1, 0, -1, 0.5}, new double[] {0, 2, 1, 0}).normalized();
    Ket b = Ket.of(new double[] {0, 0, 1, 3}, new double[] {1, 0, 0, 0}).normalized();
    Operator state =
        a.density()
            .times(0.63)
            .plus(b.density().times(0.27))
            .plus(Operator.identity(2, 2).times(0.025));
    assertThat(Entanglement.concurrence(state)).isCloseTo(0.33861439368056184, within(1e-13));
    assertThat(Entanglement.negativity(state, 0)).isCloseTo(0.14904533867382086, within(1e-13));
    assertThat(Entanglement.logarithmicNegativity(state, 0) / Math.log(2))
        .isCloseTo(0.376391165456072, within(1e-13));
  }

  @Test
  void ketsAndTheirDensitiesAgree() {
    for (int trial = 0; trial < 50; trial++) {
      Ket pair = States.randomKet(random, 2, 2);
      assertThat(Entanglement.concurrence(pair.density()))
          .isCloseTo(Entanglement.concurrence(pair), within(1e-14));
      assertThat(Entanglement.formation(pair.density()))
          .isCloseTo(Entanglement.formation(pair), within(1e-14));
      Ket triple = States.randomKet(random, 2, 3, 2);
      assertThat(Entanglement.negativity(triple.density(), 2, 0))
          .isCloseTo(Entanglement.negativity(triple, 1), within(1e-13));
    }
  }

  @Test
  void mixedMeasuresAreOrderedAndIgnoreLocalUnitaries() {
    for (int trial = 0; trial < 200; trial++) {
      Operator state = States.randomDensity(random, 1 + trial % 4, 2, 2);
      Operator unitary = localUnitary(2, 2);
      Operator turned = unitary.times(state).times(unitary.adjoint());
      double concurrence = Entanglement.concurrence(state);
      double negativity = Entanglement.negativity(state);
      assertThat(Entanglement.concurrence(turned)).isCloseTo(concurrence, within(1e-12));
      assertThat(Entanglement.negativity(turned)).isCloseTo(negativity, within(1e-13));
      assertThat(negativity).isBetween(0.0, concurrence / 2 + 1e-14);
      assertThat(negativity > 0).isEqualTo(concurrence > 0);
    }
  }

  @Test
  void concurrenceIsMonogamous() {
    for (int trial = 0; trial < 100; trial++) {
      Ket state = States.randomKet(random, 2, 2, 2);
      assertThat(tangle(state, 0)).isPositive().isCloseTo(tangle(state, 1), within(1e-13));
    }
    assertThat(tangle(States.w(3), 0)).isCloseTo(0, within(1e-14));
    assertThat(tangle(States.ghz(3), 0)).isCloseTo(1, within(1e-14));
  }

  @Test
  void refusesBadInput() {
    Ket three = States.ghz(3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.entropy(three))
        .withMessageContaining("some but not all of the 3 subsystems, but is []");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.negativity(three.density(), 0, 1, 2))
        .withMessageContaining("but is [0, 1, 2]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.entropy(three, 3))
        .withMessageContaining("from 0 to 2, but are [3]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.entropy(three, 1, 1))
        .withMessageContaining("distinct");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.entropy(three.withDims(8), 0))
        .withMessageContaining("withDims");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.entropy(three.times(2), 0))
        .withMessageContaining("must have norm 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.concurrence(three.density()))
        .withMessageContaining("must have dims [2, 2], but has [2, 2, 2]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.concurrence(Operator.identity(2, 2)))
        .withMessageContaining("trace");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.negativity(Operator.diagonal(1, 1, -1, 0).withDims(2, 2)))
        .withMessageContaining("positive");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.schmidt(three, 0).second(2))
        .withMessageContaining("rank 2 has no term 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Entanglement.schmidt(three, 0).renyiEntropy(-1))
        .withMessageContaining("at least 0, but is -1.0");
  }

  /** What one qubit shares with the other two together, beyond what it shares with each. */
  private static double tangle(Ket state, int qubit) {
    return Math.pow(Entanglement.concurrence(state, qubit), 2)
        - Math.pow(Entanglement.concurrence(state.reducedTo(qubit, 2)), 2)
        - Math.pow(Entanglement.concurrence(state.reducedTo(0, 1)), 2);
  }

  private Operator localUnitary(int first, int second) {
    return new RandomOperators(random.nextLong(), first)
        .unitary()
        .tensor(new RandomOperators(random.nextLong(), second).unitary());
  }
}
