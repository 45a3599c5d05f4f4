package org.stopband.grape.internal.cost;

import org.ejml.data.Complex_F64;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.Interleaved;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.internal.Matrices;

/** Traceless controls cannot change det U, which limits a gate whose global phase counts. */
public final class PhaseReach {
  private PhaseReach() {}

  /**
   * The highest Re tr(V†U)/d that the determinant allows: cos(δ/d), for det V†U = exp(iδ). It is 1
   * if a control has a trace, or if the gate leaves some levels free.
   */
  public static double of(Isometry gate, Segments segments) {
    int size = gate.from().rows;
    if (gate.from().columns < size
        || segments.terms().controls.stream()
            .map(Terms.Term::matrix)
            .anyMatch(
                control -> Math.abs(control.realTrace()) > Matrices.TOLERANCE * control.norm())) {
      return 1;
    }
    ComplexMatrix overlap =
        gate.to().adjointTimes(new Eigenframes(segments).propagator).times(gate.from());
    Complex_F64 determinant = CommonOps_ZDRM.det(Interleaved.of(overlap));
    return Math.cos(Math.atan2(determinant.imaginary, determinant.real) / size);
  }
}
