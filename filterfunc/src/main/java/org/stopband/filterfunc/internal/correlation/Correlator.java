package org.stopband.filterfunc.internal.correlation;

import static org.stopband.kernels.simd.Strided.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stopband.filterfunc.internal.transform.FrequencyBlocks;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;

/**
 * One correlation function ⟨b_later(t) b_earlier(t′)⟩, in the form of a {@link DiscreteSpectrum} on
 * a run of frequencies, and the output to which it contributes.
 *
 * @param first the index of the frequency of the first weight
 */
@SuppressWarnings("ArrayRecordComponent")
public record Correlator(
    int output, String later, String earlier, int first, double[] re, double[] im, double white) {

  /** Every term of Σₐᵦ, into output 0. */
  public static List<Correlator> of(DiscreteSpectrum spectrum) {
    List<Correlator> all = new ArrayList<>();
    for (int k = 0; k < spectrum.pairs().size(); k++) {
      Pair pair = spectrum.pairs().get(k);
      double[] re = spectrum.weights().re[k];
      double[] im = spectrum.weights().im[k];
      all.add(new Correlator(0, pair.nameA(), pair.nameB(), 0, re, im, spectrum.white()[k]));
      if (pair.isCross()) {
        double[] minusIm = Arrays.stream(im).map(part -> -part).toArray();
        all.add(new Correlator(0, pair.nameB(), pair.nameA(), 0, re, minusIm, spectrum.white()[k]));
      }
    }
    return all;
  }

  /** The white floor alone. */
  public Correlator floor() {
    return new Correlator(output, later, earlier, 0, new double[0], new double[0], white);
  }

  Correlator between(String otherLater, String otherEarlier) {
    return new Correlator(output, otherLater, otherEarlier, first, re, im, white);
  }

  /**
   * matrix[k, l] += Σ_ω Re(w conj(Lₖ) Eₗ), for the packed entries of two transforms under the same
   * terms.
   */
  public void addProducts(Transform ofLater, Transform ofEarlier, double[] matrix) {
    int a = ofLater.terms().sourceNames.indexOf(later);
    int b = ofLater.terms().sourceNames.indexOf(earlier);
    if (a < 0 || b < 0 || re.length == 0) {
      return;
    }
    int area = ofLater.terms().dimension * ofLater.terms().dimension;
    Simd simd = SimdProvider.forWork(4.0 * area * area * re.length);
    int longest = Math.min(re.length, FrequencyBlocks.WIDTH);
    double[] weightedRe = new double[longest * area];
    double[] weightedIm = new double[longest * area];
    for (int done = 0; done < re.length; ) {
      int block = (first + done) / FrequencyBlocks.WIDTH;
      int start = (first + done) % FrequencyBlocks.WIDTH;
      int count = Math.min(re.length - done, FrequencyBlocks.WIDTH - start);
      int width = ofLater.blocks().width(block);
      double[] right = ofEarlier.tiles()[block];
      for (int k = 0; k < count; k++) {
        double weightRe = re[done + k];
        double weightIm = im[done + k];
        for (int entry = 0, at = b * area * 2 * width + start + k;
            entry < area;
            entry++, at += 2 * width) {
          weightedRe[k * area + entry] = weightRe * right[at] - weightIm * right[at + width];
          weightedIm[k * area + entry] = weightRe * right[at + width] + weightIm * right[at];
        }
      }
      for (int part = 0; part < 2; part++) {
        Strided left =
            rows(ofLater.tiles()[block], (2 * a * area + part) * width + start, 2 * width);
        Strided weighted = rows(part == 0 ? weightedRe : weightedIm, 0, area);
        simd.multiplyAdd(area, area, count, left, weighted, rows(matrix, 0, area));
      }
      done += count;
    }
  }
}
