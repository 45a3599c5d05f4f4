package org.stopband.grape.internal.squares;

import java.util.ArrayList;
import java.util.List;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.dynamics.internal.unitary.ToggledMoments;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;

/**
 * The error of a propagator as a sum of squares. With δU = −iUM, each column of J holds the {@link
 * Variance} coordinates of the M that one amplitude causes, ∫ U† (∂H/∂u) U dt over its segment. The
 * residuals are those for which 2Jᵀr is the exact gradient, so near the target r · r is the error.
 */
public final class TargetResiduals {
  private TargetResiduals() {}

  /** The error changes by tr(M torque) + curvature × the variance of M. */
  public static Residuals of(
      Eigenframes frames,
      Variance variance,
      ComplexMatrix torque,
      double curvature,
      boolean withSlopes) {
    Segments segments = frames.segments;
    var residuals =
        new Residuals(variance.count(), withSlopes ? segments.weights.length * frames.count() : 0);
    double root = Math.sqrt(curvature);
    variance.writeDual(1 / root, torque, residuals.values);
    if (withSlopes) {
      List<Terms.Term> operators = segments.terms().operators;
      double[] scales =
          operators.stream().mapToDouble(term -> term.matrix().normalizer()).toArray();
      List<MatrixLanes> pairs = inPairs(operators, scales, frames.batches.lanes);
      Parallel.forEachWithWorkspace(
          frames.batches.count,
          5 * pairs.size() * frames.flopsPerProduct(),
          () -> {
            var moments = new ToggledMoments(frames, 1, variance.basis);
            return batch -> {
              moments.select(batch);
              for (int pair = 0; pair < pairs.size(); pair++) {
                MatrixLanes packed = moments.of(pairs.get(pair));
                for (int lane = 0; lane < packed.lanes; lane++) {
                  int segment = frames.batches.segment(batch, lane);
                  for (int k = 2 * pair;
                      segment >= 0 && k < Math.min(scales.length, 2 * pair + 2);
                      k++) {
                    variance.write(
                        root * segments.durations[segment] / scales[k],
                        packed.data,
                        2 * (k % 2) * packed.plane + lane,
                        packed.lanes,
                        residuals.slopes,
                        (k * frames.count() + segment) * residuals.stride);
                  }
                }
              }
            };
          });
    }
    return residuals.byAmplitude(segments);
  }

  /**
   * Each two as X + iY, so that one product serves both. Each is scaled, or its partner's rounding
   * could swamp it.
   */
  private static List<MatrixLanes> inPairs(List<Terms.Term> terms, double[] scales, int lanes) {
    List<MatrixLanes> pairs = new ArrayList<>();
    for (int k = 0; k < terms.size(); k += 2) {
      ComplexMatrix pair = terms.get(k).matrix().scaled(scales[k], 0);
      if (k + 1 < terms.size()) {
        pair.add(1, terms.get(k + 1).matrix().scaled(0, scales[k + 1]));
      }
      pairs.add(MatrixLanes.of(pair, lanes));
    }
    return pairs;
  }
}
