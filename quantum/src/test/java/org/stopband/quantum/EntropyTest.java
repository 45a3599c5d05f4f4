package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.ChannelTest.assertRefused;
import static org.stopband.quantum.Pauli.I;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EntropyTest {
  private static final double BIT = Math.log(2);

  private final Random random = new Random(3);

  private static double binary(double p) {
    return -p * Math.log(p) - (1 - p) * Math.log(1 - p);
  }

  /** From QuTiP 4.7.1: fidelity squared, tracedist and the entropy_ functions. */
  @Test
  void measuresMatchQutip() {
    Operator first =
        Operator.of(
                new double[][] {{4, 1, 0, 0}, {1, 3, 1, 0}, {0, 1, 2, 0}, {0, 0, 0, 3}},
                new double[][] {{0, 1, 0, 1}, {-1, 0, 0, 0}, {0, 0, 0, -1}, {-1, 0, 1, 0}})
            .times(1.0 / 12)
            .withDims(2, 2);
    Operator second =
        Operator.of(
                new double[][] {{2, 0, 0, 1}, {0, 2, 0, 0}, {0, 0, 3, 1}, {1, 0, 1, 3}},
                new double[][] {{0, 1, 0, 0}, {-1, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, -1, 0}})
            .times(0.1)
            .withDims(2, 2);
    assertThat(Fidelity.state(first, second)).isCloseTo(0.8016153688880231, within(1e-13));
    assertThat(Distance.trace(first, second)).isCloseTo(0.3646737476301686, within(1e-13));
    assertThat(Entropy.vonNeumann(first)).isCloseTo(1.2091354512934371, within(1e-13));
    assertThat(Entropy.linear(first)).isCloseTo(0.6666666666666665, within(1e-13));
    assertThat(Entropy.relative(first, second)).isCloseTo(0.4344514220005804, within(1e-13));
    assertThat(Entropy.conditional(second, 0)).isCloseTo(0.5203375383880846, within(1e-13));
    assertThat(Entropy.conditional(second, 1)).isCloseTo(0.6038347196622927, within(1e-13));
    assertThat(Entropy.mutualInformation(second, 0)).isCloseTo(0.06917694734696367, within(1e-13));
  }

  @Test
  void renyiEntropyIsAccurateAtEveryOrder() {
    Operator state = Channel.random(random, 1, 4).apply(Operator.diagonal(0.5, 0.25, 0.25, 0));
    double[] orders = {
      0, 1e-14, 0.5, 1 - 1e-13, 1, 1 + 1e-13, 2, 1e15, Double.MAX_VALUE, Double.POSITIVE_INFINITY
    };
    double[] expected = {
      Math.log(3),
      Math.log(3),
      2 * Math.log(1 + Math.sqrt(0.5)),
      1.5 * BIT,
      1.5 * BIT,
      1.5 * BIT,
      -Math.log(0.375),
      BIT,
      BIT,
      BIT
    };
    assertThat(Arrays.stream(orders).map(order -> Entropy.renyi(state, order)).toArray())
        .containsExactly(expected, within(1e-13));
    for (int trial = 0; trial < 50; trial++) {
      Operator pure = States.randomKet(random, 2 + trial % 7).density();
      for (double order : orders) {
        assertThat(Entropy.renyi(pure, order)).isBetween(0.0, 1e-14);
      }
    }
  }

  @Test
  void relativeEntropyIsInfiniteOnlyOutsideTheSupport() {
    for (int trial = 0; trial < 50; trial++) {
      Channel frame = Channel.random(random, 1, 4);
      Operator narrow = frame.apply(Operator.diagonal(1, 0, 0, 0));
      Operator wide = frame.apply(Operator.diagonal(0.25, 0.75, 0, 0));
      assertThat(Entropy.relative(narrow, wide)).isCloseTo(2 * BIT, within(1e-13));
      assertThat(Entropy.relative(wide, wide)).isBetween(0.0, 1e-13);
      assertThat(Entropy.relative(wide, narrow)).isEqualTo(Double.POSITIVE_INFINITY);
      assertThat(Entropy.relative(frame.apply(Operator.diagonal(1, 0, 1e-11, 0)), wide))
          .isInfinite();
    }
    assertThat(Entropy.relative(I.times(0.5), Operator.diagonal(1, 0))).isInfinite();
    assertThat(Entropy.relative(I.times(0.5), Operator.diagonal(1, 1e-40)))
        .isCloseTo(20 * Math.log(10) - BIT, within(1e-13));
  }

  @Test
  void informationHasItsClosedForms() {
    Operator bell = States.bell(0).density();
    assertThat(Entropy.conditional(bell, 1)).isCloseTo(-BIT, within(1e-14));
    assertThat(Entropy.mutualInformation(bell, 0)).isCloseTo(2 * BIT, within(1e-14));
    Channel damping = Channel.amplitudeDamping(0.2);
    assertThat(Entropy.coherentInformation(damping, Operator.diagonal(0.6, 0.4)))
        .isCloseTo(binary(0.32) - binary(0.08), within(1e-14));
    assertThat(
            Entropy.holevoInformation(
                new double[] {0.5, 0.5}, List.of(Ket.of("0").density(), Ket.of("+").density())))
        .isCloseTo(binary((1 + Math.sqrt(0.5)) / 2), within(1e-14));
  }

  @Test
  void randomStatesObeyTheInequalities() {
    for (int trial = 0; trial < 36; trial++) {
      Operator state = States.randomDensity(random, 1 + trial % 12, 2, 3, 2);
      // Strong subadditivity.
      assertThat(Entropy.conditional(state, 1, 2))
          .isLessThan(Entropy.conditional(state.reducedTo(0, 1), 1) + 1e-13);
      Operator reference = States.randomDensity(random, 12, 2, 3, 2);
      double relative = Entropy.relative(state, reference);
      // Pinsker's inequality, then data processing.
      assertThat(relative)
          .isFinite()
          .isGreaterThan(2 * Math.pow(Distance.trace(state, reference), 2));
      Channel channel = Channel.random(random, 2 + trial % 3, 3);
      assertThat(Entropy.relative(channel.apply(state, 1), channel.apply(reference, 1)))
          .isLessThan(relative);
      assertThat(Entropy.mutualInformation(channel.apply(state, 1), 1))
          .isLessThan(Entropy.mutualInformation(state, 1));
      Ket purified = States.randomKet(random, 3, 3);
      assertThat(Entropy.coherentInformation(channel, purified.reducedTo(0)))
          .isCloseTo(Entropy.coherentInformation(channel.apply(purified, 0), 0), within(1e-12));
    }
  }

  @Test
  void noMeasurementBeatsHolevosBound() {
    double[] priors = {0.5, 0.3, 0.2};
    for (int trial = 0; trial < 20; trial++) {
      List<Operator> states =
          IntStream.of(1, 2, 3).mapToObj(rank -> States.randomDensity(random, rank, 3)).toList();
      Operator joint = Operator.zero(3, 3);
      for (int k = 0; k < 3; k++) {
        joint = joint.plus(Ket.basisState(3, k).density().tensor(states.get(k)).times(priors[k]));
      }
      double holevo = Entropy.holevoInformation(priors, states);
      assertThat(holevo).isCloseTo(Entropy.mutualInformation(joint, 0), within(1e-13));
      Channel measurement = Channel.random(random, 1, 3).then(Channel.dephasing(1, 3));
      assertThat(Entropy.mutualInformation(measurement.apply(joint, 1), 0)).isLessThan(holevo);
    }
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    Operator mixed = I.times(0.5);
    Operator negative = Operator.diagonal(1.5, -0.5);
    Operator bell = States.bell(0).density();
    assertRefused(() -> Entropy.vonNeumann(negative), "positive", "-0.5");
    assertRefused(() -> Entropy.linear(I), "trace 1", "2.0");
    assertRefused(() -> Entropy.renyi(mixed, -1), "at least 0", "-1");
    assertRefused(() -> Entropy.renyi(mixed, Double.NaN), "NaN");
    assertRefused(() -> Entropy.relative(mixed, negative), "reference state", "positive");
    assertRefused(() -> Entropy.relative(mixed, bell), "dims [2]");
    assertRefused(() -> Entropy.conditional(bell, 2), "0 to 1", "[2]");
    assertRefused(() -> Entropy.mutualInformation(bell, 0, 1), "leave out");
    assertRefused(() -> Entropy.coherentInformation(bell), "one or more");
    assertRefused(
        () -> Entropy.coherentInformation(Channel.ofKraus(List.of(mixed)), mixed),
        "output",
        "0.25");
    assertRefused(
        () -> Entropy.coherentInformation(Channel.ofChoi(Gates.SWAP), mixed),
        "completely positive");
    assertRefused(
        () -> Entropy.holevoInformation(new double[] {0.5}, List.of(mixed)), "add up to 0.5");
    assertRefused(
        () -> Entropy.holevoInformation(new double[] {0.5, 0.5}, List.of(mixed, negative)),
        "state 1");
  }
}
