package org.stopband.pulse.internal;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/** Ideal gates among the segments of a pulse, which keeps its controls, noise and subspace. */
public final class IdealGates {
  private IdealGates() {}

  /** The gates of the flattened pulse, by segment. */
  public static SortedMap<Integer, ComplexMatrix> of(PulseSequence pulse) {
    return new TreeMap<>(Flattening.of(pulse).gates);
  }

  /** The flattened pulse with these gates, each on a segment of zero length. */
  public static PulseSequence inserted(PulseSequence pulse, Map<Integer, ComplexMatrix> gates) {
    Segments listed = Flattening.of(pulse);
    return PulseAccess.pulse(
        new Segments(
            listed.terms(),
            listed.durations,
            listed.drifts,
            Map.copyOf(gates),
            listed.amplitudes,
            listed.modulations,
            listed.laws));
  }

  /** A unitary on these levels, extended by the identity on all others. */
  public static ComplexMatrix extended(Operator gate, int[] levels, int dimension) {
    ComplexMatrix small = Matrices.unitary("an ideal gate", gate);
    ComplexMatrix whole = ComplexMatrix.identity(Dims.operatorSize(dimension));
    for (int k = 0; k < small.re.length; k++) {
      int at = levels[k / levels.length] * dimension + levels[k % levels.length];
      whole.re[at] = small.re[k];
      whole.im[at] = small.im[k];
    }
    return whole;
  }
}
