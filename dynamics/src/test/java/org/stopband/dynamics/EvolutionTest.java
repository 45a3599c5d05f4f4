package org.stopband.dynamics;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

class EvolutionTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 9})
  void agreesWithTheOracleAtAnyTime(int dimension) {
    var random = new RandomPulses(dimension, dimension);
    PulseSequence drifting = random.builder(3, 2).drift(random.hermitian(dimension)).build();
    PulseSequence instant = random.builder(1, 1).durations(0).build();
    PulseSequence pulse =
        instant.then(drifting).then(random.pulse(2, 1).then(instant).repeat(5)).then(drifting);
    Evolution evolution = Evolution.of(pulse);
    for (int k = 0; k <= 23; k++) {
      double time = pulse.duration() * k / 23;
      assertThat(evolution.propagatorAt(time).minus(Oracle.propagator(pulse, time)).norm())
          .isLessThan(1e-13);
    }
  }

  @Test
  void amplitudesAreSegmentsAndNotInterpolationPoints() {
    var pulse =
        PulseSequence.builder().durations(1, 1, 1).control("x", X.times(0.5), 0, PI, 0).build();
    assertThat(Z.expectation(Evolution.of(pulse).stateAt(3, Ket.of("0"))))
        .isCloseTo(-1, within(1e-15));
  }

  @Test
  void aLargeAngleIsExact() {
    var pulse = PulseSequence.builder().durations(1).control("x", X, 1000).build();
    assertThat(Evolution.of(pulse).propagator().get(0, 0).real())
        .isCloseTo(0.5623790763, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1e12})
  void unitsDoNotMatter(double scale) {
    assertThat(scaled(scale).minus(scaled(1)).norm()).isLessThan(1e-14);
  }

  private static Operator scaled(double scale) {
    var pulse =
        PulseSequence.builder()
            .durations(1 / scale, 2 / scale)
            .drift(Z.tensor(Z).times(scale))
            .control("y", Y.tensor(X), 0.3 * scale, 0)
            .build();
    return Evolution.of(pulse).propagatorAt(2.5 / scale);
  }

  @Test
  void theCallersOwnSumOfStepsIsTheEnd() {
    double[] steps = new double[10];
    Arrays.fill(steps, 0.1);
    Evolution evolution = Evolution.of(PulseSequence.builder().durations(steps).drift(X).build());
    for (double end : new double[] {1, Math.nextUp(1.0), Math.nextDown(1.0)}) {
      assertThat(evolution.propagatorAt(end).minus(Gates.rx(2)).norm()).isLessThan(1e-14);
    }
  }

  @Test
  void aTrillionRepeatsStayUnitaryAndCanBeEntered() {
    var step = PulseSequence.builder().durations(1).drift(X.times(0.5)).build();
    Evolution evolution = Evolution.of(step.repeat(1_000_000_000_000L));
    assertThat(evolution.propagator().isUnitary()).isTrue();
    assertThat(evolution.propagatorAt(12_345.5).minus(Gates.rx(12_345.5)).norm()).isLessThan(1e-11);
  }

  @Test
  void refusalsNameTheirCause() {
    Evolution evolution = Evolution.of(PulseSequence.builder().durations(1e-9).drift(X).build());
    for (double time : new double[] {-1e-12, 1.001e-9, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> evolution.propagatorAt(time))
          .withMessageContaining("from 0 to 1.0E-9");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> evolution.stateAt(0, Ket.of("0").times(2)))
        .withMessageContaining("norm");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Evolution.of(
                    PulseSequence.builder().durations(1e200).drift(X.times(1e200)).build()))
        .withMessageContaining("overflows");
  }
}
