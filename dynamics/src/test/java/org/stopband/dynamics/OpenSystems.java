package org.stopband.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;

/** Systems and checks that the tests of all unravellings share. */
final class OpenSystems {
  static final Operator LOWER = Ladder.annihilation(2);
  static final Operator MIXTURE = Operator.diagonal(0.3, 0.7).plus(Y.times(0.2)).plus(X.times(0.1));

  private OpenSystems() {}

  static Simulation idle(int levels, double duration) {
    return Simulation.of(
        PulseSequence.builder().durations(duration).drift(Operator.zero(levels)).build());
  }

  /** With ideal gates, a complex non-normal collapse operator, and unsorted and repeated times. */
  static Simulation drivenQubit(double scale) {
    var drive =
        PulseSequence.builder()
            .durations(0.25 / scale, 0, 0.5 / scale)
            .drift(Z.times(0.4 * scale))
            .control("x", X.times(scale), 1, 5, -0.7)
            .build();
    PulseSequence gate = PulseSequence.gate(Gates.rx(1));
    return Simulation.of(drive.then(gate).then(drive).then(gate))
        .withCollapse("decay", LOWER.times(Math.sqrt(0.8 * scale)))
        .withCollapse("skew", LOWER.adjoint().plus(Z.times(Complex.I)).times(Math.sqrt(scale) / 2))
        .withObservable("x", X)
        .withObservable("y", Y)
        .withObservable("z", Z)
        .withTimes(1.5 / scale, 0.75 / scale, 0, 0.4 / scale, 1.1 / scale, 0.4 / scale);
  }

  static void agree(Expectations sampled, Expectations exact) {
    for (String name : exact.names()) {
      for (int k = 0; k < exact.times().length; k++) {
        assertThat(sampled.values(name)[k])
            .as("%s at t = %s", name, exact.times()[k])
            .isCloseTo(exact.values(name)[k], within(4 * sampled.standardErrors(name)[k] + 1e-12));
      }
    }
  }

  static <T> T onThreads(int threads, Supplier<T> run) {
    var pool = new ForkJoinPool(threads);
    try {
      return pool.submit(run::get).join();
    } finally {
      pool.shutdown();
    }
  }
}
