package org.stopband.filterfunc.internal.correlation;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import java.util.List;
import org.stopband.filterfunc.internal.transform.FrequencyBlocks;
import org.stopband.filterfunc.internal.transform.SeriesBatch;
import org.stopband.filterfunc.internal.transform.TogglingFrame;
import org.stopband.kernels.Activity;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;
import org.stopband.pulse.internal.Segments;

/**
 * The {@link OrderedIntegral} over equal, short segments, in the time domain. With the Legendre
 * coefficients c of each segment it is Σ_{g ≥ h} cₐ(g)ᵀ T(g − h) cᵦ(h). T depends on the lag alone,
 * so the frequencies are summed once for each lag and not for each entry of the operators:
 *
 * <pre>Tₚₚ′(l) = Δt² Σ_ω Re(w exp(−iωlΔt) i^(p′−p)) jₚ(ωΔt/2) jₚ′(ωΔt/2), for l > 0</pre>
 */
final class EqualSteps {
  /** Bounds the memory of the coefficients, and that of the kernels. */
  private static final double MOST_NUMBERS = 1 << 22;

  /** What it costs to set up one segment by itself, in multiplications. */
  private static final double PER_SEGMENT = 5e5;

  private final TogglingFrame frame;
  private final double[] omega;
  private final int count;
  private final int terms;
  private final SegmentKernel within;

  /** By source; then by term, by segment and by entry. */
  private final double[][] coefficients;

  /**
   * The frame's segments are equal, and turn by half angles up to {@link
   * SegmentKernel#LARGEST_HALF_ANGLE}.
   */
  EqualSteps(TogglingFrame frame, double[] omega) {
    this.frame = frame;
    this.omega = omega;
    count = frame.frames.count();
    terms = frame.mostTerms;
    within = new SegmentKernel(omega, frame.frames.halfStep(0));
    coefficients = new double[frame.sources][terms * count * frame.area];
    Parallel.forEachWithWorkspace(
        frame.frames.batches.count,
        frame.sources * terms * frame.frames.flopsPerProduct(),
        () -> {
          var series = new SeriesBatch(frame);
          return batch -> expand(series, batch);
        });
  }

  /**
   * Whether it applies and beats the sum segment by segment, if each segment is first halved so
   * often.
   */
  static boolean pays(
      Segments segments, int halvings, List<Correlator> correlators, int frequencies) {
    double step = segments.durations[0];
    int sources = segments.sensitivities.length;
    if (step == 0
        || sources == 0
        || segments.count() == 1
        || Arrays.stream(segments.durations).anyMatch(other -> other != step)) {
      return false;
    }
    int levels = segments.terms().dimension;
    double area = (double) levels * levels;
    double count = Math.scalb((double) segments.count(), halvings);
    double terms = SegmentKernel.TERMS;
    double byLag = count * sources * terms * area * 4 * levels;
    double byParts = PER_SEGMENT + 6 * sources * area * frequencies * (terms + 16.0 * levels);
    for (Correlator correlator : correlators) {
      int lines = correlator.re().length;
      byLag +=
          count
              * terms
              * (area * area + terms * (2.0 * lines + (lines == 0 ? 1 : count / 2) * area));
      byParts += area * area * (2.0 * lines + terms + 16.0 * levels);
    }
    return count * terms * Math.max(sources * area, terms) <= MOST_NUMBERS
        && byLag < segments.count() * (1 + halvings / 2.0) * byParts;
  }

  private void expand(SeriesBatch series, int batch) {
    series.select(batch);
    for (int source = 0; source < frame.sources; source++) {
      MatrixLanes unscaled = series.coefficients(source, terms);
      for (int lane = 0; lane < frame.lanes; lane++) {
        int segment = series.segment(lane);
        for (int p = 0; p < terms && segment >= 0; p++) {
          double sensitivity = frame.sensitivity(source, segment);
          int to = (p * count + segment) * frame.area;
          for (int entry = 0, from = 2 * p * unscaled.plane + lane;
              entry < frame.area;
              entry++, from += frame.lanes) {
            coefficients[source][to + entry] = sensitivity * unscaled.data[from];
          }
        }
      }
    }
  }

  /** M by rows, for each output. Each thread takes one correlator at a time. */
  double[][] integrate(List<Correlator> correlators, int outputs) {
    double[][] matrices = new double[outputs][frame.area * frame.area];
    double flops = (double) count * terms * frame.area * (count * terms + 2 * frame.area);
    for (int first = 0; first < correlators.size(); first += Parallel.threads()) {
      List<Correlator> some =
          correlators.subList(first, Math.min(correlators.size(), first + Parallel.threads()));
      double[][] parts = new double[some.size()][];
      Parallel.forEach(parts.length, flops, k -> parts[k] = integrate(some.get(k)));
      for (int k = 0; k < parts.length; k++) {
        DenseMatrix.add(matrices[some.get(k).output()], 1, parts[k]);
      }
    }
    return matrices;
  }

  private double[] integrate(Correlator correlator) {
    List<String> sources = frame.frames.segments.terms().sourceNames;
    int a = sources.indexOf(correlator.later());
    int b = sources.indexOf(correlator.earlier());
    if (a < 0 || b < 0) {
      return new double[0];
    }
    int area = frame.area;
    int length = count * area;
    double[] felt = new double[terms * length];
    Strided earlier = rows(coefficients[b], 0, length);
    frame.simd.multiplyAdd(
        terms,
        length,
        terms,
        rows(within.of(correlator), 0, SegmentKernel.TERMS),
        earlier,
        rows(felt, 0, length));
    if (correlator.re().length > 0) {
      double[] kernels = kernels(correlator);
      for (int lag = 1; lag < count; lag++) {
        Activity.check();
        frame.simd.multiplyAdd(
            terms,
            length - lag * area,
            terms,
            rows(kernels, lag * Simd.padded(terms * terms), terms),
            earlier,
            rows(felt, lag * area, length));
      }
    }
    double[] matrix = new double[area * area];
    frame.simd.multiplyAdd(
        area,
        area,
        terms * count,
        columns(coefficients[a], 0, area),
        rows(felt, 0, area),
        rows(matrix, 0, area));
    return matrix;
  }

  /** T by lag, each by rows and padded. That of lag 0 means nothing. */
  private double[] kernels(Correlator correlator) {
    int size = Simd.padded(terms * terms);
    double[] kernels = new double[count * size];
    double[] cos = new double[count];
    double[] sin = new double[count];
    double[] phases = new double[2 * count * FrequencyBlocks.WIDTH];
    double[] products = new double[2 * FrequencyBlocks.WIDTH * size];
    for (int first = 0; first < correlator.re().length; first += FrequencyBlocks.WIDTH) {
      Activity.check();
      int lines = Math.min(FrequencyBlocks.WIDTH, correlator.re().length - first);
      for (int k = 0; k < lines; k++) {
        int line = correlator.first() + first + k;
        frame.simd.cosSin(count, omega[line], frame.frames.times, cos, sin);
        System.arraycopy(cos, 0, phases, 2 * k * count, count);
        System.arraycopy(sin, 0, phases, (2 * k + 1) * count, count);
        within.writeProducts(
            line,
            correlator.re()[first + k],
            correlator.im()[first + k],
            terms,
            products,
            2 * k * size,
            (2 * k + 1) * size);
      }
      frame.simd.multiplyAdd(
          count,
          size,
          2 * lines,
          columns(phases, 0, count),
          rows(products, 0, size),
          rows(kernels, 0, size));
    }
    return kernels;
  }
}
