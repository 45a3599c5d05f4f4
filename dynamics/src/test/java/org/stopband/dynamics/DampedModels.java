package org.stopband.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.quantum.Pauli.X;

import java.util.Random;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.SmoothPulse;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;

/** Models with constant generators. */
final class DampedModels {
  static final Operator LOWER = Ladder.annihilation(2);
  static final Operator RAISE = Ladder.creation(2);

  private DampedModels() {}

  static Simulation constant(Operator hamiltonian, Operator... collapse) {
    return damped(
        Simulation.of(PulseSequence.builder().durations(200).drift(hamiltonian).build()), collapse);
  }

  private static Simulation damped(Simulation simulation, Operator... collapse) {
    for (int k = 0; k < collapse.length; k++) {
      simulation = simulation.withCollapse("L" + k, collapse[k]);
    }
    return simulation;
  }

  /** Resonance fluorescence. */
  static Simulation atom(double rabi, double decay) {
    return constant(X.times(rabi / 2), LOWER.times(Math.sqrt(decay)));
  }

  static Simulation thermal(int levels, double frequency, double decay, double photons) {
    return constant(
        Ladder.number(levels).times(frequency),
        Ladder.annihilation(levels).times(Math.sqrt(decay * (photons + 1))),
        Ladder.creation(levels).times(Math.sqrt(decay * photons)));
  }

  /** Five levels with complex, non-normal operators, perhaps driven by sin 2t. */
  static Simulation kerr(boolean modulated) {
    Operator a = Ladder.annihilation(5);
    Operator n = Ladder.number(5);
    Operator drive = a.times(new Complex(0.5, 0.2));
    PulseSequence pulse =
        PulseSequence.builder()
            .durations(1, 2)
            .drift(n.times(0.3).plus(n.times(n).times(0.4)).plus(drive).plus(drive.adjoint()))
            .control("x", a.plus(a.adjoint()), 0, 0)
            .build();
    return damped(
        modulated
            ? Simulation.of(SmoothPulse.of(pulse).withAmplitude("x", t -> Math.sin(2 * t)))
            : Simulation.of(pulse),
        a.times(0.8).plus(n.times(new Complex(0, 0.2))),
        a.adjoint().times(0.3));
  }

  static Operator random(Random random, int levels) {
    double[][][] parts = new double[2][levels][];
    for (int k = 0; k < 2 * levels; k++) {
      parts[k % 2][k / 2] = random.doubles(levels, -1, 1).toArray();
    }
    return Operator.of(parts[0], parts[1]);
  }

  static void assertClose(Complex actual, Complex expected, double tolerance) {
    assertThat(actual.minus(expected).abs())
        .as("%s against %s", actual, expected)
        .isLessThan(tolerance);
  }

  static void assertClose(Operator actual, Operator expected, double tolerance) {
    assertThat(actual.minus(expected).norm()).isLessThan(tolerance);
  }
}
