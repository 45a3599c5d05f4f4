package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.ChannelTest.assertRefused;
import static org.stopband.quantum.Pauli.I;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.quantum.internal.diamond.DiamondBracket;

class DistanceTest {
  private final Random random = new Random(2);

  /** The slack covers the rounding of the channels' own entries. */
  private static void assertDiamond(Channel first, Channel second, double expected) {
    DiamondDistance distance = tight(first, second);
    assertThat(expected).isBetween(distance.lower() - 2e-15, distance.upper() + 2e-15);
  }

  private static DiamondDistance tight(Channel first, Channel second) {
    DiamondDistance distance = Distance.diamond(first, second);
    assertThat(distance.warnings()).isEmpty();
    assertThat(distance.upper() - distance.lower()).isLessThanOrEqualTo(1e-8 * distance.upper());
    assertThat(distance.value()).isBetween(distance.lower(), distance.upper());
    return distance;
  }

  @Test
  void traceDistanceHasItsClosedForms() {
    assertThat(Distance.trace(Ket.of("0"), Ket.of("+"))).isCloseTo(Math.sqrt(0.5), within(1e-15));
    assertThat(Distance.trace(Ket.of("0"), Gates.rx(2e-12).times(Ket.of("0"))))
        .isCloseTo(1e-12, within(1e-24));
    assertThat(Distance.trace(Ket.of("0").density(), Ket.of("+").density()))
        .isCloseTo(Math.sqrt(0.5), within(1e-15));
    assertThat(Distance.trace(Operator.diagonal(1, 0), Operator.diagonal(0.5, 0))).isEqualTo(0.25);
  }

  @Test
  void statesObeyFuchsVanDeGraafAndDataProcessing() {
    for (int trial = 0; trial < 64; trial++) {
      Operator first = States.randomDensity(random, 1 + trial % 4, 4);
      Operator second = States.randomDensity(random, 1 + trial / 4 % 4, 4);
      double distance = Distance.trace(first, second);
      double fidelity = Fidelity.state(first, second);
      assertThat(distance).isBetween(1 - Math.sqrt(fidelity), Math.sqrt(1 - fidelity) + 1e-13);
      Channel channel = Channel.random(random, 1 + trial % 3, 4);
      assertThat(Distance.trace(channel.apply(first), channel.apply(second)))
          .isLessThan(distance + 1e-13);
      assertThat(Fidelity.state(channel.apply(first), channel.apply(second)))
          .isGreaterThan(fidelity - 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.3, 1e-3, 1e-8})
  void diamondDistanceHasItsClosedForms(double size) {
    Channel qubit = Channel.identity(2);
    Channel pair = Channel.identity(2, 2);
    assertDiamond(qubit, Channel.of(Gates.rz(size)), Math.sin(size / 2));
    assertDiamond(qubit, Channel.amplitudeDamping(size), size);
    assertDiamond(pair, Channel.amplitudeDamping(size).tensor(qubit), size);
    assertDiamond(pair, Channel.depolarizing(size, 2, 2), size * 15 / 16);
    assertDiamond(pair, Channel.pauli(Map.of("XY", size / 2, "ZI", size / 4)), 0.75 * size);
    // Unitaries differ by the sine of half the arc that the eigenvalues of V†U cover.
    Operator frame = Gates.randomUnitary(random, 2, 2);
    Operator error =
        frame
            .times(Operator.diagonal(0, 0.3, 0.4, 1).times(Complex.I.times(size)).exp())
            .times(frame.adjoint());
    assertDiamond(Channel.of(Gates.CNOT), Channel.of(Gates.CNOT.times(error)), Math.sin(size / 2));
    assertDiamond(
        pair,
        Channel.ofKraus(List.of(Operator.identity(2, 2).times(Math.sqrt(1 - size)))),
        size / 2);
  }

  @Test
  void equalOrthogonalAndUnphysicalMapsAreBracketed() {
    Channel channel = Channel.random(random, 2, 3);
    assertThat(tight(channel, channel).upper()).isZero();
    assertDiamond(Channel.identity(2, 2), Channel.of(Gates.CNOT), 1);
    assertDiamond(Channel.identity(1), Channel.ofKraus(List.of(Operator.diagonal(0.5))), 0.375);
    // The transpose has the diamond norm d.
    Channel zero = Channel.ofChoi(Operator.zero(2, 2));
    for (double scale : new double[] {1e-200, 1, 1e200}) {
      assertThat(tight(Channel.ofChoi(Gates.SWAP.times(scale)), zero).value() / scale)
          .isCloseTo(1, within(1e-8));
    }
  }

  @Test
  void threeQubitsAreBracketed() {
    Channel damping = Channel.amplitudeDamping(0.1);
    assertDiamond(
        Channel.identity(2, 2, 2), damping.tensor(damping).tensor(damping), 1 - 0.9 * 0.9 * 0.9);
  }

  @Test
  void randomPairsAreBracketedAndObeyTheInequalities() {
    for (int trial = 0; trial < 36; trial++) {
      int dimension = 2 + trial % 3;
      Channel first = Channel.random(random, 1 + random.nextInt(4), dimension);
      Channel other = Channel.random(random, 1 + random.nextInt(dimension * dimension), dimension);
      if (trial % 4 == 0) {
        other = Channel.ofKraus(other.kraus().subList(0, 1));
      }
      double share = trial % 5 == 0 ? 1e-8 : 1;
      Channel second = Channel.ofMixture(new double[] {1 - share, share}, List.of(first, other));
      DiamondDistance distance = tight(first, second);
      Ket worst = distance.worstInput();
      assertThat(Distance.trace(first.apply(worst, 0), second.apply(worst, 0)))
          .isCloseTo(distance.value(), within(1e-13));
      double choi =
          Distance.trace(first.choi().times(1.0 / dimension), second.choi().times(1.0 / dimension));
      assertThat(distance.value()).isBetween(choi - 1e-14, dimension * choi);
      Ket probe = States.randomKet(random, dimension, dimension);
      assertThat(Distance.trace(first.apply(probe, 0), second.apply(probe, 0)))
          .isLessThan(distance.upper());
      Channel after = Channel.random(random, 2, dimension);
      assertThat(tight(first.then(after), second.then(after)).lower()).isLessThan(distance.upper());
      Operator gate = Gates.randomUnitary(random, dimension);
      double infidelity = 1 - Fidelity.entanglement(gate, first);
      assertThat(tight(Channel.of(gate), first).value())
          .isBetween(infidelity, dimension * Math.sqrt(infidelity));
    }
  }

  @Test
  void theUpperBoundHoldsForAnInfeasibleProposal() {
    Operator choi = Channel.identity(2).minus(Channel.amplitudeDamping(0.3)).choi();
    var proposals = new RandomOperators(1, 2, 2);
    for (int trial = 0; trial < 20; trial++) {
      assertThat(
              DiamondBracket.bound(
                  choi.dense(), proposals.hermitian().times(0.01 * trial).dense(), 2, 0))
          .isGreaterThan(0.3);
    }
  }

  @Test
  void aBracketWiderThanAskedSaysSoAndStillHolds() {
    DiamondDistance distance =
        Distance.diamond(Channel.identity(2), Channel.amplitudeDamping(0.25), 1e-17);
    assertThat(distance.warnings()).singleElement().asString().contains("wider than", "1.0e-17");
    assertThat(distance.toString()).contains("wider than");
    assertThat(0.25).isBetween(distance.lower(), distance.upper());
    assertThat(distance.upper() - distance.lower()).isLessThan(1e-9);
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    Channel qubit = Channel.identity(2);
    Operator mixed = I.times(0.5);
    assertRefused(
        () -> Distance.diamond(qubit, Channel.identity(3)), "second channel", "[2]", "[3]");
    assertRefused(() -> Distance.diamond(qubit, qubit, 0), "tolerance", "0.0");
    assertRefused(() -> Distance.diamond(qubit, qubit, Double.NaN), "tolerance", "NaN");
    assertRefused(
        () -> Distance.trace(mixed, Operator.diagonal(1.5, -0.5)),
        "second state",
        "positive",
        "-0.5");
    assertRefused(() -> Distance.trace(I, mixed), "first state", "trace 2.0");
    assertRefused(() -> Distance.trace(mixed, Operator.diagonal(1, 0, 0)), "dims [2]");
    assertRefused(() -> Distance.trace(Ket.of("0"), Ket.of("0").times(2)), "norm 2");
  }
}
