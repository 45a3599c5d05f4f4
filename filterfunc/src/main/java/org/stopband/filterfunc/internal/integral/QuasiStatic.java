package org.stopband.filterfunc.internal.integral;

import java.util.Arrays;
import org.stopband.filterfunc.internal.transform.ErrorNorm;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.filterfunc.internal.transform.TransformEvaluator;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.SpectralMatrix.Pair;

/** The line at zero frequency, which counts under every rule: (1/d_c) ⟨bₐ bᵦ⟩ Fₐᵦ(0). */
final class QuasiStatic {
  private QuasiStatic() {}

  static void add(PulseSequence pulse, Integral integral) {
    double[] covariances = integral.spectra.staticCovariances();
    if (Arrays.stream(covariances).allMatch(covariance -> covariance == 0)) {
      return;
    }
    Transform transform = TransformEvaluator.of(pulse, new double[1]);
    var norm = new ErrorNorm(transform.terms);
    for (int k = 0; k < covariances.length; k++) {
      Pair pair = integral.spectra.pairs.get(k);
      ErrorNorm.Overlap overlap = norm.overlap(transform, pair.a(), transform, pair.b());
      // What a pulse cancels to rounding error stays cancelled, however strong the noise.
      if (Math.abs(overlap.re[0])
          <= PanelSampler.SILENT
              * Math.sqrt(integral.sensitivityIntegrals.ceiling(pair.a()))
              * Math.sqrt(integral.sensitivityIntegrals.ceiling(pair.b()))) {
        continue;
      }
      double factor = pair.multiplicity() * covariances[k] / norm.levels();
      integral.values[k] += factor * overlap.re[0];
      integral.leakage[k] += factor * overlap.leakageRe[0];
    }
  }
}
