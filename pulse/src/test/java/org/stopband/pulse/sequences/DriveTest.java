package org.stopband.pulse.sequences;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.pulse.sequences.SequenceChecks.IDEAL;
import static org.stopband.pulse.sequences.SequenceChecks.assertMakes;
import static org.stopband.pulse.sequences.SequenceChecks.rotation;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Fidelity;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;

class DriveTest {
  private static final List<Shape> SHAPES =
      List.of(Shape.square(), Shape.gaussian(0.2), Shape.cosine(), Shape.flatTop(0.25));

  private static PulseBuilder system(Operator x, Operator y) {
    return PulseSequence.builder().duration(1).control("u", x).control("v", y);
  }

  private static Drive drive(PulseBuilder system) {
    return Drive.of(system.build(), "u", "v");
  }

  private static PulseBuilder transmon(double anharmonicity) {
    Operator a = Ladder.annihilation(3);
    return system(a.plus(a.adjoint()).times(0.5), a.adjoint().minus(a).times(new Complex(0, 0.5)))
        .drift(Operator.diagonal(0, 0, anharmonicity));
  }

  @Test
  void shapesHaveTheirAreaAndTheirForm() {
    for (Shape shape : SHAPES) {
      for (int segments : new int[] {1, 2, 7, 100}) {
        assertThat(DoubleStream.of(shape.amplitudes(-2, 3e-9, segments)).sum() * 3e-9 / segments)
            .isCloseTo(-2, within(1e-14));
      }
    }
    assertThat(Shape.cosine().amplitudes(1, 1, 3))
        .containsExactly(new double[] {0.5, 2, 0.5}, within(1e-15));
    assertThat(Shape.flatTop(0.25).amplitudes(3, 4, 4))
        .containsExactly(new double[] {0.5, 1, 1, 0.5}, within(1e-15));
    double[] gaussian = Shape.gaussian(1.0 / 3).amplitudes(1, 1, 3);
    double floor = Math.exp(-9.0 / 8);
    assertThat(gaussian[0] / gaussian[1])
        .isCloseTo((Math.exp(-0.5) - floor) / (1 - floor), within(1e-15));
    // Ω = 1 − cos πt, at the edges 0, 2 and 0.
    assertThat(Shape.cosine().withDrag(3).quadrature(2, 2, 2))
        .containsExactly(new double[] {-6, 6}, within(1e-14));
  }

  @Test
  void theAngleIsRightWhateverTheSizeOfTheControls() {
    for (double angle : new double[] {0, 0.3, -2, 9}) {
      Operator gate = rotation(angle, 0.7);
      for (double size : new double[] {0.5, 1, 1e-15, 1e12}) {
        Drive ideal = drive(system(X.plus(I).times(size), Y.times(3 * size)));
        assertMakes(gate, ideal.rotation(angle, 0.7));
        for (Shape shape : SHAPES) {
          assertMakes(gate, ideal.withPulses(shape, 2 / size, 6).rotation(angle, 0.7));
        }
      }
      assertMakes(gate, drive(transmon(-2).subspace(0, 1)).rotation(angle, 0.7));
      Drive second = drive(system(I.tensor(X), I.tensor(Y)));
      assertMakes(I.tensor(gate), second.withPulses(Shape.square(), 1, 1).rotation(angle, 0.7));
      Drive both = drive(system(I.tensor(X).plus(X.tensor(I)), I.tensor(Y).plus(Y.tensor(I))));
      assertMakes(gate.tensor(gate), both.rotation(angle, 0.7));
    }
  }

  @Test
  void dragLowersATransmonsLeakage() {
    double alpha = -2 * PI * 0.25;
    Drive drive = drive(transmon(alpha).subspace(0, 1));
    DoubleFunction<PulseSequence> flip =
        beta -> drive.withPulses(Shape.gaussian(0.25).withDrag(beta), 10, 200).rotation(PI, 1);
    DoubleFunction<Double> leakage =
        beta -> Fidelity.leakage(SequenceChecks.propagator(flip.apply(beta)), new int[] {0, 1});
    assertThat(leakage.apply(1 / alpha)).isLessThan(leakage.apply(0) / 5);
  }

  @Test
  void halfThatDragCancelsThePhaseErrorOfOrderOneOverAlpha() {
    for (int order = 1; order <= 2; order++) {
      double[] errors = new double[2];
      for (int k = 0; k < 2; k++) {
        double alpha = -100 * (k + 1);
        Shape shape = Shape.cosine().withDrag(order == 1 ? 0 : 0.5 / alpha);
        Drive drive = drive(transmon(alpha).subspace(0, 1)).withPulses(shape, 1, 2000);
        errors[k] = SequenceChecks.distance(rotation(PI, 1), drive.rotation(PI, 1));
      }
      assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(order, within(0.05));
    }
  }

  @Test
  void pulsesAndWaitsInheritTheSystem() {
    Drive drive =
        drive(system(X, Y).control("w", Z, 5).drift(Z.times(PI / 4)).noise("fixed", Z, 3))
            .withNoise("gain", X, Sensitivity.proportionalTo("u"));
    PulseSequence echo = Decoupling.echo(drive.withPulses(Shape.square(), 0.5, 1), 2);
    assertThat(echo.sensitivities("gain")).containsExactly(new double[] {0, PI, 0}, within(1e-14));
    assertThat(echo.sensitivities("fixed")).containsOnly(3);
    assertThat(echo.amplitudes("w")).containsOnly(0);
    assertMakes(Z, drive.idle(2));
    assertMakes(X, Decoupling.echo(drive, 2));
    assertThat(drive.rotation(1, 0).sources()).containsExactly("fixed", "gain");
  }

  @ParameterizedTest
  @EnumSource
  void aCompositeMakesAnyRotation(Composite scheme) {
    Drive drive = IDEAL.withPulses(Shape.cosine(), 1, 3).withComposite(scheme);
    for (double angle : new double[] {0, 1e-200, 1e-7, 1, PI, -PI, 4, 2 * PI, -7, 4 * PI, 50}) {
      assertMakes(rotation(angle, -0.4), drive.rotation(angle, -0.4));
    }
  }

  /** The power of a static error in the distance, which is half of that in the infidelity. */
  private static double errorOrder(Composite scheme, double angle, double gain, double detuning) {
    DoubleFunction<Double> distance =
        error -> {
          PulseSequence pulse =
              drive(system(X, Y).drift(Z.times(detuning * error)))
                  .withPulses(Shape.square(), 1, 1)
                  .withComposite(scheme)
                  .rotation(angle, 0.3);
          for (String control : pulse.controls()) {
            double[] amplitudes = pulse.amplitudes(control);
            pulse =
                pulse.withAmplitudes(
                    control,
                    DoubleStream.of(amplitudes).map(u -> u * (1 + gain * error)).toArray());
          }
          return SequenceChecks.distance(rotation(angle, 0.3), pulse);
        };
    return Math.log(distance.apply(2e-3) / distance.apply(1e-3)) / Math.log(2);
  }

  @ParameterizedTest
  @CsvSource({
    "BB1, 3, 1",
    "SK1, 2, 1",
    "CORPSE, 1, 2",
    "SCROFULOUS, 2, 1",
    "CORPSE_IN_BB1, 3, 2",
    "CORPSE_IN_SK1, 2, 2",
    "CORPSE_IN_SCROFULOUS, 2, 2"
  })
  void aCompositeCancelsItsErrors(Composite scheme, int amplitudeOrder, int detuningOrder) {
    for (double angle : new double[] {PI / 2, PI, -2, 4}) {
      assertThat(errorOrder(scheme, angle, 1, 0)).isCloseTo(amplitudeOrder, within(0.05));
      assertThat(errorOrder(scheme, angle, 0, 1)).isGreaterThan(detuningOrder - 0.05);
    }
  }

  @Test
  void refusesWhatMakesNoRotation() {
    assertThatThrownBy(() -> drive(system(X, X.plus(Y)))).hasMessageContaining("perpendicular");
    assertThatThrownBy(() -> drive(system(X, I))).hasMessageContaining("'u' and 'v'");
    assertThatThrownBy(() -> drive(transmon(1))).hasMessageContaining("subspace");
    assertThatThrownBy(() -> Drive.of(IDEAL.idle(1), "x", "q")).hasMessageContaining("'q'");
    assertThatThrownBy(() -> IDEAL.rotation(Double.NaN, 0)).hasMessageContaining("angle");
    assertThatThrownBy(() -> IDEAL.withPulses(Shape.square(), 0, 1)).hasMessageContaining("above");
    assertThatThrownBy(() -> Shape.square().withDrag(1)).hasMessageContaining("ends at zero");
    assertThatThrownBy(() -> Shape.flatTop(0.6)).hasMessageContaining("0.6");
    assertThatThrownBy(() -> Shape.gaussian(1e-4).amplitudes(1, 1, 2))
        .hasMessageContaining("vanishes");
  }
}
