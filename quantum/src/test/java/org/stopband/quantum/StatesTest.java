package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.AlgebraTest.assertClose;
import static org.stopband.quantum.AlgebraTest.refuses;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatesTest {
  private final Random random = new Random(4);

  @Test
  void namedStatesPrintAsTheyAreWritten() {
    assertThat(IntStream.range(0, 4).mapToObj(k -> States.bell(k).toString()))
        .containsExactly(
            "0.7071|00⟩ + 0.7071|11⟩",
            "0.7071|00⟩ - 0.7071|11⟩",
            "0.7071|01⟩ + 0.7071|10⟩",
            "0.7071|01⟩ - 0.7071|10⟩");
    assertThat(States.w(3)).hasToString("0.5774|001⟩ + 0.5774|010⟩ + 0.5774|100⟩");
    assertThat(Ket.of("l")).hasToString("0.7071|0⟩ - 0.7071i|1⟩");
    assertThat(Ket.basisState(new int[] {2, 12}, 1, 10).times(new Complex(-1, 2e-3)))
        .hasToString("(-1 + 0.002i)|1,10⟩");
    assertThat(Ket.of("u").times(new Complex(0, -1))).hasToString("-i|0⟩");
    assertThat(Ket.of("u").times(0)).hasToString("0");
    assertThat(Ket.of("+").tensorPower(7).toString()).endsWith("… (128 terms)");
  }

  @Test
  void symmetricStatesHaveTheirSymmetryAndWeight() {
    Operator unitary = Gates.randomUnitary(random, 3);
    Operator werner = States.werner(3, 0.8);
    assertClose(werner.inBasis(unitary.tensor(unitary)), werner);
    assertThat(Gates.swap(3).expectation(werner)).isCloseTo(-0.6, within(1e-15));
    assertClose(States.werner(2, 1), States.bell(3).density());
    Operator isotropic = States.isotropic(3, 0.4);
    assertClose(isotropic.inBasis(unitary.tensor(unitary.conjugate())), isotropic);
    assertThat(isotropic.expectation(States.maximallyEntangled(3))).isCloseTo(0.4, within(1e-15));
    assertClose(isotropic.reducedTo(0), States.maximallyMixed(3));
  }

  @Test
  void oscillatorsAgreeWithQutipAndClosedForms() {
    // From QuTiP 4.7.1.
    assertThat(
            Ladder.squeezing(6, new Complex(0.3, 0.2))
                .get(2, 0)
                .minus(new Complex(-0.1964073872925894, -0.13093825819505964))
                .abs())
        .isLessThan(1e-14);
    assertThat(
            Ladder.displacement(6, new Complex(0.3, 0.2))
                .get(3, 1)
                .minus(new Complex(0.054897569046972565, 0.13175416571273416))
                .abs())
        .isLessThan(1e-14);
    assertThat(
            States.coherent(6, new Complex(0.3, 0.9))
                .get(2)
                .minus(new Complex(-0.3246830249919536, 0.2435122687439652))
                .abs())
        .isLessThan(1e-14);
    assertThat(States.thermal(5, 0.7).get(2, 2).real())
        .isCloseTo(0.10093011653184132, within(1e-15));
    Ket bright = States.coherent(3000, new Complex(0, 45));
    assertThat(
            IntStream.range(0, 3000).mapToDouble(n -> n * Math.pow(bright.get(n).abs(), 2)).sum())
        .isCloseTo(2025, within(1e-9));
    assertThat(States.coherent(4, new Complex(0, 0))).isEqualTo(States.fock(4, 0));
    assertThat(Ladder.momentum(40).expectation(States.coherent(40, new Complex(1, 2))))
        .isCloseTo(2 * Math.sqrt(2), within(1e-13));
    Ket squeezed = Ladder.squeezing(80, new Complex(0.5, 0)).times(States.fock(80, 0));
    assertThat(Ladder.position(80).power(2).expectation(squeezed))
        .isCloseTo(Math.exp(-1) / 2, within(1e-13));
    assertClose(
        States.thermal(Ladder.number(5).times(1e9), 1e-9 * Math.log(1.7 / 0.7)),
        States.thermal(5, 0.7));
  }

  @Test
  void blochVectorsGoBothWays() {
    for (int k = 0; k < 6; k++) {
      double[] expected = new double[3];
      expected[k / 2] = k % 2 == 0 ? 1 : -1;
      assertThat(States.blochVector(States.axes().get(k))).containsExactly(expected, within(1e-15));
    }
    assertThat(States.blochVector(Gates.rx(Math.PI / 2).times(Ket.of("0"))))
        .containsExactly(new double[] {0, -1, 0}, within(1e-15));
    assertClose(
        States.qubit(1, 2).density(),
        States.ofBlochVector(Math.sin(1) * Math.cos(2), Math.sin(1) * Math.sin(2), Math.cos(1)));
  }

  @Test
  void randomObjectsHaveTheMomentsOfTheirMeasures() {
    int samples = 20_000;
    double[] sums = new double[4];
    for (int k = 0; k < samples; k++) {
      Operator unitary = Gates.randomUnitary(random, 3);
      sums[0] += Math.pow(unitary.trace().abs(), 2) / samples;
      sums[1] += unitary.get(0, 0).real() / samples;
      sums[2] += Math.pow(States.randomKet(random, 3).get(1).abs(), 4) / samples;
      sums[3] += Math.pow(States.randomDensity(random, 2, 3).norm(), 2) / samples;
    }
    // Each within about four standard errors. The mean purity is (d + k)/(dk + 1).
    assertThat(sums[0]).isCloseTo(1, within(0.03));
    assertThat(sums[1]).isCloseTo(0, within(0.012));
    assertThat(sums[2]).isCloseTo(1.0 / 6, within(0.006));
    assertThat(sums[3]).isCloseTo(5.0 / 7, within(0.004));
    assertThat(Gates.randomUnitary(new Random(1), 2, 3))
        .isEqualTo(Gates.randomUnitary(new Random(1), 2, 3))
        .matches(Operator::isUnitary);
  }

  @Test
  void aMeasurementCollapsesKetsAndDensitiesAlike() {
    Ket state = States.randomKet(random, 2, 3, 2);
    Operator weak = Operator.diagonal(0.6, 0.8);
    for (Measurement measurement :
        List.of(
            Measurement.ofLevels(),
            Measurement.ofLevels().on(2, 1),
            Measurement.of(Pauli.of("XY")).on(2, 0),
            Measurement.ofKraus(List.of(weak, X.times(weak).times(X))).on(0))) {
      double[] probabilities = measurement.probabilities(state);
      assertThat(Arrays.stream(probabilities).sum()).isCloseTo(1, within(1e-14));
      assertThat(measurement.probabilities(state.density()))
          .containsExactly(probabilities, within(1e-14));
      assertClose(
          measurement.select(1, state).state().density(),
          measurement.select(1, state.density()).state());
    }
    Measurement.Outcome<Ket> parity =
        Measurement.of(Pauli.of("ZZ").times(1e-20)).select(0, Ket.of("++"));
    assertThat(parity.value()).isEqualTo(-1e-20);
    assertClose(parity.state().density(), States.bell(2).density());
    long ones =
        IntStream.range(0, 4000)
            .filter(k -> Measurement.ofLevels().on(1).sample(random, States.w(4)).index() == 1)
            .count();
    assertThat(ones).isBetween(890L, 1110L);
    assertThat(Measurement.of(Z).sample(random, Ket.of("0").density()).value()).isEqualTo(1);
  }

  @Test
  void refusalsSayWhatWasExpectedAndWhatCame() {
    refuses(() -> States.bell(4), "0 to 3", "is 4");
    refuses(() -> States.werner(2, 1.5), "0 to 1", "1.5");
    refuses(() -> States.ofBlochVector(1, 1, 0), "at most 1");
    refuses(() -> States.blochVector(Operator.diagonal(1.5, -0.5)), "positive", "-0.5");
    refuses(() -> States.blochVector(States.bell(0)), "[2, 2]", "reduce");
    refuses(() -> States.randomDensity(random, 3, 2), "rank", "1 to 2");
    refuses(() -> Measurement.ofLevels().select(1, Ket.of("0")), "cannot occur");
    refuses(() -> Measurement.of(Z).probabilities(States.bell(0)), "[2, 2]", "[2]");
    refuses(() -> Measurement.ofKraus(List.of(Z.times(0.5))), "M†M = 1");
    refuses(() -> Measurement.ofLevels().probabilities(Ket.of("0").times(2)), "norm 1");
  }
}
