package org.stopband.filterfunc.internal;

import static org.stopband.kernels.simd.Strided.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.stopband.filterfunc.internal.correlation.Correlator;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.transform.ErrorNorm;
import org.stopband.filterfunc.internal.transform.FrequencyBlocks;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.filterfunc.internal.transform.TransformChain;
import org.stopband.filterfunc.internal.transform.TransformEvaluator;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;
import org.stopband.quantum.internal.Matrices;

/** B̃(ω) = Σ_g B̃ᵍ(ω): what each top-level part of a sequence adds to its transform. */
public final class PartShares {
  /** The result has an entry for each two parts. */
  private static final int MOST_PARTS = 4096;

  public final List<Transform> shares = new ArrayList<>();
  private final List<PulseSequence> parts;
  private final Terms terms;
  private final FrequencyBlocks blocks;

  public PartShares(PulseSequence pulse, double[] omega) {
    parts = parts(pulse);
    terms = PulseAccess.structure(pulse).terms();
    blocks = new FrequencyBlocks(omega);
    var evaluator = new TransformEvaluator(blocks);
    var chain = new TransformChain(terms, blocks);
    IdentityHashMap<PulseSequence, Transform> known = new IdentityHashMap<>();
    for (PulseSequence part : parts) {
      Transform own = known.computeIfAbsent(part, evaluator::evaluate);
      Transform share = chain.share(own);
      chain.include(share, own);
      shares.add(share);
    }
  }

  /** Each repeat counts as a part, and so does a pulse that has none. */
  public static List<PulseSequence> parts(PulseSequence pulse) {
    List<PulseSequence> parts = pulse.parts().isEmpty() ? List.of(pulse) : pulse.parts();
    if (pulse.repeats() * parts.size() > MOST_PARTS) {
      throw new IllegalArgumentException(
          "correlations work for up to %s parts, but the sequence has %s; group them into longer ones"
              .formatted(MOST_PARTS, pulse.repeats() * parts.size()));
    }
    return pulse.repeats() > 1 ? Collections.nCopies((int) pulse.repeats(), parts.get(0)) : parts;
  }

  /**
   * infidelities[g · parts + h] += (1/d_c) Σₐᵦ Σ_ω Re(w tr((Π B̃ₐᵍ)† Π B̃ᵦʰ)), for a spectrum on
   * these frequencies.
   */
  public void addInfidelities(DiscreteSpectrum spectrum, double[] infidelities) {
    var norm = new ErrorNorm(terms);
    for (Correlator correlator : Correlator.of(spectrum)) {
      for (int block = 0; block < blocks.count(); block++) {
        addBlock(norm, correlator, block, infidelities);
      }
    }
    for (int part = 0; part < parts.size() && spectrum.hasWhite(); part++) {
      // White noise correlates no two times, so only the frame that the part starts in matters.
      PulseSequence before =
          PulseSequence.gate(Matrices.toOperator(shares.get(part).propagator(), terms.dims));
      var weight =
          new FilterArea(
              PulseAccess.pulse(
                  new Structure.Concatenation(terms, List.of(before, parts.get(part)), false)),
              spectrum.pairs());
      for (int k = 0; k < spectrum.pairs().size(); k++) {
        Pair pair = spectrum.pairs().get(k);
        infidelities[part * parts.size() + part] +=
            pair.multiplicity() * spectrum.white()[k] * weight.total[k] / norm.levels();
      }
    }
  }

  private void addBlock(ErrorNorm norm, Correlator correlator, int block, double[] infidelities) {
    int count = parts.size();
    int width = blocks.width(block);
    int depth = terms.dimension * terms.dimension * 2 * width;
    double[] left = new double[Math.multiplyExact(count, depth)];
    double[] right = new double[left.length];
    for (int part = 0; part < count; part++) {
      System.arraycopy(
          norm.projected(shares.get(part), terms.source(correlator.later()), block),
          0,
          left,
          part * depth,
          depth);
      double[] other = norm.projected(shares.get(part), terms.source(correlator.earlier()), block);
      for (int k = 0; k < blocks.used(block); k++) {
        double re = correlator.re()[block * FrequencyBlocks.WIDTH + k] / norm.levels();
        double im = correlator.im()[block * FrequencyBlocks.WIDTH + k] / norm.levels();
        for (int at = k; at < depth; at += 2 * width) {
          right[at * count + part] = re * other[at] - im * other[at + width];
          right[(at + width) * count + part] = re * other[at + width] + im * other[at];
        }
      }
    }
    Simd simd = SimdProvider.forWork(2.0 * count * count * depth);
    simd.multiplyAdd(
        count,
        count,
        depth,
        rows(left, 0, depth),
        rows(right, 0, count),
        rows(infidelities, 0, count));
  }
}
