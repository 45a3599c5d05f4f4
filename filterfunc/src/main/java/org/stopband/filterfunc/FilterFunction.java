package org.stopband.filterfunc;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stopband.filterfunc.internal.ErrorNorm;
import org.stopband.filterfunc.internal.Quadrature;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Terms;

/**
 * How strongly noise of each frequency spoils a pulse: Fₐ(ω) = tr(B̃ₐ(ω)† B̃ₐ(ω)), with B̃ from the
 * {@link ControlMatrix}. With the projector P on a computational subspace of d_c levels, and Q = 1
 * − P,
 *
 * <pre>F = ‖P B̃ P − P tr(P B̃)/d_c‖² + (‖Q B̃ P‖² + ‖P B̃ Q‖²)/2</pre>
 *
 * <p>where the second term is leakage. F has the unit of (s B t)², and no factor ω². Immutable.
 */
public final class FilterFunction {
  private final ControlMatrix controlMatrix;
  private final Terms terms;
  private final ErrorNorm norm;

  FilterFunction(ControlMatrix controlMatrix) {
    this.controlMatrix = controlMatrix;
    terms = controlMatrix.transform.terms;
    norm = new ErrorNorm(controlMatrix.transform);
  }

  /** Computes F(ω) for every noise source of a pulse. */
  public static FilterFunction of(PulseSequence pulse, Frequencies omega) {
    return ControlMatrix.of(pulse, omega).filterFunction();
  }

  /** The control matrix that F came from. */
  public ControlMatrix controlMatrix() {
    return controlMatrix;
  }

  /** The pulse. */
  public PulseSequence pulse() {
    return controlMatrix.pulse();
  }

  /** The grid. */
  public Frequencies frequencies() {
    return controlMatrix.frequencies();
  }

  /** The names of the noise sources, in the pulse's order. */
  public List<String> sources() {
    return terms.sourceNames;
  }

  /** F of a source at each frequency. */
  public double[] values(String source) {
    return norm.values[terms.source(source)].clone();
  }

  /** The part of {@link #values} that is leakage out of the subspace. */
  public double[] leakage(String source) {
    return norm.leakage[terms.source(source)].clone();
  }

  /** The infidelity under this noise, by the trapezoid rule on the grid. */
  public Infidelity infidelity(NoiseModel noise) {
    var quadrature = new Quadrature(terms, noise, frequencies());
    Map<String, Infidelity.Share> shares = new LinkedHashMap<>();
    for (int source = 0; source < terms.sources.size(); source++) {
      if (noise.sources().contains(sources().get(source))) {
        shares.put(
            sources().get(source),
            new Infidelity.Share(
                quadrature.integral(source, norm.values[source]),
                quadrature.integral(source, norm.leakage[source]),
                quadrature.uncertainty(source, norm.values[source])));
      }
    }
    return new Infidelity(shares, frequencies().min(), frequencies().max());
  }
}
