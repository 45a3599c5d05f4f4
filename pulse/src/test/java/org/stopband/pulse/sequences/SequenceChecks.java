package org.stopband.pulse.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.MatrixFunctions;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;
import org.stopband.quantum.internal.Matrices;

/** What the tests of named sequences measure. */
final class SequenceChecks {
  static final Drive IDEAL = Drive.qubit().withNoise("z", Pauli.Z.times(0.5));

  private SequenceChecks() {}

  static Operator rotation(double angle, double phase) {
    return Gates.rz(phase).times(Gates.rx(angle)).times(Gates.rz(-phase));
  }

  /** The product of each segment's ideal gate or matrix exponential. */
  static Operator propagator(PulseSequence pulse) {
    Segments segments = Flattening.of(pulse);
    ComplexMatrix product = ComplexMatrix.identity(pulse.dimension());
    for (int k = 0; k < segments.count(); k++) {
      ComplexMatrix gate = segments.gate(k);
      ComplexMatrix exponent = segments.hamiltonian(k).scaled(0, -segments.durations[k]);
      product = (gate != null ? gate : MatrixFunctions.exp(exponent)).times(product);
    }
    return Matrices.toOperator(product, pulse.dims());
  }

  /** ‖traceless part of V†U‖ on the subspace: about the root of the infidelity, yet linear. */
  static double distance(Operator gate, PulseSequence pulse) {
    Operator actual = propagator(pulse).restrictedTo(pulse.subspace());
    Operator error = gate.withDims(actual.dims()).adjoint().times(actual);
    Operator identity = Operator.identity(error.dims());
    return error.minus(identity.times(error.trace().times(1.0 / error.dimension()))).norm();
  }

  static void assertMakes(Operator gate, PulseSequence pulse) {
    assertThat(distance(gate, pulse)).isLessThan(1e-11);
  }
}
