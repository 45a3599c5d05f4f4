package org.stopband.filterfunc.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import org.stopband.dynamics.Evolution;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.sequences.Drive;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

/** What the tests of named sequences measure. */
final class Measures {
  static final Drive IDEAL = Drive.qubit().withNoise("z", Pauli.Z.times(0.5));

  private Measures() {}

  static Operator rotation(double angle, double phase) {
    return Gates.rz(phase).times(Gates.rx(angle)).times(Gates.rz(-phase));
  }

  /** ‖traceless part of V†U‖ on the subspace: about the root of the infidelity, yet linear. */
  static double distance(Operator gate, PulseSequence pulse) {
    Operator actual = Evolution.of(pulse).propagator().restrictedTo(pulse.subspace());
    Operator error = gate.withDims(actual.dims()).adjoint().times(actual);
    Operator identity = Operator.identity(error.dims());
    return error.minus(identity.times(error.trace().times(1.0 / error.dimension()))).norm();
  }

  static void assertMakes(Operator gate, PulseSequence pulse) {
    assertThat(distance(gate, pulse)).isLessThan(1e-11);
  }

  static double filter(PulseSequence pulse, String source, double omega) {
    return FilterFunction.of(pulse, Frequencies.of(omega)).values(source)[0];
  }

  /** p in F ∝ ω^(2p), between ω and 2ω. */
  static double order(PulseSequence pulse, String source, double omega) {
    return Math.log(filter(pulse, source, 2 * omega) / filter(pulse, source, omega)) / Math.log(4);
  }
}
