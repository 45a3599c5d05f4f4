package org.stopband.plotting;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.stopband.dynamics.Evolution;
import org.stopband.plotting.internal.bloch.BlochVector;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.States;

class BlochItemTest {
  private static final Ket ZERO = Ket.of("0");

  static PulseSequence aboutX(double angle, double duration) {
    return PulseSequence.builder()
        .durations(duration)
        .control("x", X.times(0.5), angle / duration)
        .build();
  }

  private static BlochVector end(BlochItem item) {
    return item.content.points().get(item.content.points().size() - 1);
  }

  private static void assertAt(BlochVector point, double... expected) {
    assertThat(point.distance(BlochVector.of("expected", expected))).isLessThan(1e-10);
  }

  @Test
  void statesLieAtTheirPauliExpectations() {
    var random = new Random(1);
    for (int k = 0; k < 20; k++) {
      Ket ket = States.randomKet(random, 2);
      Operator mixed = States.randomDensity(random, 2, 2);
      assertAt(end(BlochItem.state(ket)), States.blochVector(ket));
      assertAt(end(BlochItem.state(mixed)), States.blochVector(mixed));
      assertAt(end(BlochItem.points(List.of(mixed))), States.blochVector(mixed));
      assertAt(
          end(BlochItem.trajectoryOfKets(new double[] {0, 1}, List.of(ZERO, ket))),
          States.blochVector(ket));
    }
  }

  @Test
  void manyTurnsInOneSegmentAreSampledFinelyInAnyUnit() {
    for (double duration : new double[] {1e-9, 1, 1e9}) {
      BlochItem item = BlochItem.trajectory(aboutX(8.5 * PI, duration), ZERO);
      for (int k = 1; k < item.content.times().length; k++) {
        double angle = 8.5 * PI * item.content.times()[k] / duration;
        assertAt(item.content.points().get(k), 0, -sin(angle), cos(angle));
        assertThat(item.content.points().get(k).distance(item.content.points().get(k - 1)))
            .isLessThan(0.03);
      }
      assertAt(end(item), 0, -1, 0);
    }
  }

  @Test
  void aGateTakesNoTimeAndTheShortWayWhateverItsPhase() {
    for (double phase : new double[] {0, 1, PI, -2.8}) {
      Operator gate = Gates.rx(PI / 2).times(Complex.polar(1, phase));
      BlochItem item = BlochItem.trajectory(PulseSequence.gate(gate), ZERO);
      assertThat(item.content.times()).hasSizeGreaterThan(50).containsOnly(0);
      assertThat(item.content.points()).allMatch(point -> point.y() < 1e-12 && point.z() > -1e-12);
      assertAt(end(item), 0, -1, 0);
    }
    for (int sense : new int[] {-1, 1}) {
      assertThat(
              BlochItem.trajectory(PulseSequence.gate(Gates.rx(sense * PI)), ZERO).content.points())
          .allMatch(point -> sense * point.y() < 1e-12);
    }
    for (Operator gate : List.of(X, Y, Z, Gates.H, Gates.rx(2 * PI))) {
      Ket start = States.qubit(1, 2);
      assertAt(
          end(BlochItem.trajectory(PulseSequence.gate(gate), start)),
          States.blochVector(gate.times(start)));
    }
  }

  @Test
  void leakageShortensTheVector() {
    PulseSequence pulse = Examples.transmon();
    Ket ground = Ket.basisState(3, 0);
    BlochItem item = BlochItem.trajectory(pulse, ground);
    Evolution evolution = Evolution.of(pulse);
    for (int k = 0; k < item.content.times().length; k += 37) {
      Ket part = evolution.stateAt(item.content.times()[k], ground).restrictedTo(0, 1);
      double[] direction = States.blochVector(part.normalized());
      assertAt(item.content.points().get(k).times(1 / (part.norm() * part.norm())), direction);
    }
    assertThat(item.content.points()).anyMatch(point -> point.length() < 0.99);
    assertAt(
        BlochItem.trajectory(pulse.withSubspace(2, 0), ground).content.points().get(0), 0, 0, -1);
  }

  @Test
  void arraysAreCopied() {
    double[] times = {0, 1};
    double[][] points = {{0, 0, 1}, {1, 0, 0}};
    BlochItem item = BlochItem.trajectory(times, points);
    times[1] = 7;
    points[1][0] = 0;
    assertThat(item.content.times()).containsExactly(0, 1);
    assertAt(end(item), 1, 0, 0);
  }

  static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void refusesBadInputByName() {
    refuses(() -> BlochItem.state(Ket.of("00")), "2 levels", "has 4", "reducedTo");
    refuses(() -> BlochItem.state(ZERO.times(1.5)), "norm", "1.5");
    refuses(() -> BlochItem.state(Operator.diagonal(1.25, -0.25)), "length 1.5");
    refuses(() -> BlochItem.state(Operator.identity(2)), "trace 2.0");
    refuses(() -> BlochItem.state(ZERO.outer(Ket.of("1"))), "Hermitian");
    refuses(() -> BlochItem.vector(0, Double.NaN, 0), "finite", "NaN");
    refuses(() -> BlochItem.vector(0, 30, 0), "within 2", "30");
    refuses(() -> BlochItem.points(new double[3], new double[2]), "point 1", "3 coordinates");
    refuses(() -> BlochItem.trajectory(new double[3], new double[2][3]), "2 states and 3 times");
    refuses(() -> BlochItem.trajectory(new double[] {1, 0}, new double[2][3]), "not decrease");
    refuses(() -> BlochItem.trajectory(new double[] {0, Double.NaN}, new double[2][3]), "time 1");
    refuses(() -> BlochItem.trajectory(Examples.transmon(), ZERO), "3 levels", "has 2");
    refuses(() -> BlochItem.trajectory(PulseSequence.gate(Gates.CZ), Ket.of("00")), "withSubspace");
    refuses(() -> BlochItem.trajectory(aboutX(1e12, 1), ZERO), "rotating frame");
    refuses(() -> BlochItem.trajectory(aboutX(1, 1).repeat(1L << 40), ZERO), "slice");
    refuses(() -> BlochItem.state(ZERO).withColor("reddish"), "#rrggbb", "'reddish'");
    refuses(() -> BlochItem.annotation("a", 0, 0, 0).withName("b"), "annotation", "'b'");
    refuses(() -> BlochSphere.of().withView(0, 91), "elevation", "91");
    refuses(() -> BlochSphere.of().withView(Double.NaN, 0), "azimuth", "NaN");
  }
}
