package org.stopband.pulse.internal;

import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.internal.Matrices;

/**
 * The span of some initial states. Its infidelity is that of the first levels of a pulse that
 * begins with an ideal gate, which takes those levels to the span.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Span(ComplexMatrix preparation, int[] levels) {
  /** Of normalised columns. The lowest eigenvectors of −Σ |ψ⟩⟨ψ| span them. */
  public static Span of(ComplexMatrix states) {
    HermitianEigen eigen =
        HermitianEigen.of(states.times(states.adjoint()).scaled(-1, 0).hermitianPart());
    return new Span(
        eigen.vectors,
        IntStream.range(0, states.rows)
            .filter(k -> eigen.values[k] < -Matrices.TOLERANCE)
            .toArray());
  }

  /** The pulse whose infidelity is that of the span under the given one. */
  public PulseSequence before(PulseSequence pulse) {
    return PulseSequence.gate(Matrices.toOperator(preparation, pulse.dims()))
        .then(pulse)
        .withSubspace(levels);
  }

  /** The even mixture of its states. */
  public ComplexMatrix density() {
    ComplexMatrix states = preparation.times(Matrices.isometry(preparation.rows, levels));
    return states.times(states.adjoint()).scaled(1.0 / levels.length, 0);
  }
}
