package org.stopband.filterfunc;

import java.util.List;
import org.stopband.filterfunc.internal.PartShares;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.integral.Integral;
import org.stopband.filterfunc.internal.transform.ErrorNorm;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.kernels.Heap;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Complex;
import org.stopband.quantum.internal.Matrices;

/**
 * How the {@link PulseSequence#parts() parts} of a sequence interfere. Part g adds B̃ᵍ(ω) to the
 * control matrix, in the frame and with the phase of its start, so that
 *
 * <pre>Fₐᵦ = Σ_gh Fₐᵦᵍʰ,    Fₐᵦᵍʰ = tr(B̃ₐᵍ† B̃ᵦʰ)</pre>
 *
 * <p>Each repeat of a repetition counts as a part, up to 4096 in all. Fᵍʰ has the unit of the
 * {@link FilterFunction}, and infidelities have none. Immutable, and safe to share between threads.
 */
public final class PulseCorrelations {
  private final PulseSequence pulse;
  private final Frequencies omega;
  private final List<Transform> shares;

  private PulseCorrelations(PulseSequence pulse, Frequencies omega) {
    this.pulse = pulse;
    this.omega = omega;
    shares = new PartShares(pulse, omega.values()).shares;
  }

  /**
   * Computes each part's share of the control matrix.
   *
   * @throws IllegalArgumentException if they would not fit the heap
   */
  public static PulseCorrelations of(PulseSequence pulse, Frequencies omega) {
    int count = PartShares.parts(pulse).size();
    Heap.require(
        "correlating " + count + " parts at " + omega.size() + " frequencies",
        count * ControlMatrix.bytes(pulse, omega));
    return new PulseCorrelations(pulse, omega);
  }

  /**
   * The infidelity of each pair of parts, under any rule. The matrix is symmetric and sums to the
   * total. A negative entry is noise that one part cancels of another. A part feels slow noise even
   * if the whole does not, so 1/f noise needs a lowest frequency.
   */
  public static double[][] infidelities(PulseSequence pulse, NoiseModel noise, FrequencyRule rule) {
    int count = PartShares.parts(pulse).size();
    double[] matrix = new double[count * count];
    for (DiscreteSpectrum chunk :
        Integral.discretize(pulse, noise, rule, true)
            .chunks(2L * count * pulse.sources().size() * pulse.dimension() * pulse.dimension())) {
      new PartShares(pulse, chunk.omega()).addInfidelities(chunk, matrix);
    }
    return Matrices.rows(matrix, count);
  }

  /** The infidelity of each pair of parts, on this grid. */
  public double[][] infidelities(NoiseModel noise) {
    return infidelities(pulse, noise, omega);
  }

  /** The number of parts. */
  public int size() {
    return shares.size();
  }

  /** The grid. */
  public Frequencies frequencies() {
    return omega;
  }

  /** Fᵍʰ of one source at each frequency. */
  public Complex[] values(int g, int h, String source) {
    return values(g, h, source, source);
  }

  /** Fₐᵦᵍʰ at each frequency. */
  public Complex[] values(int g, int h, String a, String b) {
    Transform left = shares.get(g);
    return FilterFunction.complex(
        new ErrorNorm(left.terms())
            .overlap(left, left.terms().source(a), shares.get(h), left.terms().source(b)));
  }

  /** tr(B̃ᵍ(ω) Cₖ) of one part and source, by basis element and then by frequency. */
  public Complex[][] coefficients(int g, String source, Basis basis) {
    return ControlMatrix.coefficients(shares.get(g), source, basis);
  }
}
