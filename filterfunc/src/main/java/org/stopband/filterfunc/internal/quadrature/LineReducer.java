package org.stopband.filterfunc.internal.quadrature;

import java.util.ArrayList;
import java.util.List;
import org.stopband.filterfunc.internal.quadrature.MomentRule.Ray;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;

/**
 * Collects the lines of one range of frequencies and gives back few. Weights may have either sign,
 * so the positive and the negative part each get a {@link MomentRule}.
 */
final class LineReducer {
  /** A table of many rows is reduced in runs of this many lines, to bound the memory. */
  private static final int RUN = 4096;

  /** A smaller eigenvalue of weights with entries up to 1 is rounding error. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Noise at one frequency, with the Hermitian matrix of its weights among some sources. */
  record SpectralLine(double omega, ComplexMatrix weights) {}

  private final double duration;
  private final double tolerance;
  private final Part positive = new Part();
  private final Part negative = new Part();

  LineReducer(double duration, double tolerance) {
    this.duration = duration;
    this.tolerance = tolerance;
  }

  private final class Part {
    private final List<Ray> reduced = new ArrayList<>();
    private final List<Ray> run = new ArrayList<>();

    void add(Ray ray) {
      run.add(ray);
      if (run.size() == RUN) {
        reduced.addAll(MomentRule.reduce(run, duration, tolerance));
        run.clear();
      }
    }

    void finish(double sign, List<SpectralLine> lines) {
      reduced.addAll(run);
      for (Ray ray : MomentRule.reduce(reduced, duration, tolerance)) {
        lines.add(new SpectralLine(ray.omega(), ray.row().adjointTimes(ray.row()).scaled(sign, 0)));
      }
    }
  }

  /**
   * Adds a line.
   *
   * @param scales by source, such that no weight exceeds the product of its two; they take out the
   *     units, in which sources may differ
   */
  void add(SpectralLine line, double[] scales) {
    int sources = scales.length;
    ComplexMatrix scaled = line.weights().copy();
    for (int entry = 0; entry < sources * sources; entry++) {
      double unit = scales[entry / sources] * scales[entry % sources];
      scaled.re[entry] = unit == 0 ? 0 : scaled.re[entry] / unit;
      scaled.im[entry] = unit == 0 ? 0 : scaled.im[entry] / unit;
    }
    HermitianEigen eigen = HermitianEigen.of(scaled.hermitianPart());
    for (int k = 0; k < sources; k++) {
      double size = Math.abs(eigen.values[k]);
      if (size > NEGLIGIBLE) {
        var row = new ComplexMatrix(1, sources);
        for (int source = 0; source < sources; source++) {
          double factor = Math.sqrt(size) * scales[source];
          row.re[source] = factor * eigen.vectors.re[source * sources + k];
          row.im[source] = -factor * eigen.vectors.im[source * sources + k];
        }
        (eigen.values[k] > 0 ? positive : negative).add(new Ray(line.omega(), row));
      }
    }
  }

  /** Call it once, after everything was added. */
  List<SpectralLine> finish() {
    List<SpectralLine> lines = new ArrayList<>();
    positive.finish(1, lines);
    negative.finish(-1, lines);
    return lines;
  }
}
