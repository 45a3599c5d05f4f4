package org.stopband.grape.internal.squares;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.dynamics.internal.unitary.ToggledMoments;
import org.stopband.kernels.Activity;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;

/**
 * The part of the infidelity that a few {@link NoiseModes} cause, as a sum of squares. A mode L
 * turns the system by Σ L ∫ s U†BU dt, over sources and segments, and the residuals are the {@link
 * Variance} coordinates of that.
 *
 * <p>An amplitude turns all later noise by i[K, ·], with K = ∫ U† (∂H/∂u) U dt over its segment. On
 * that segment itself, with the Legendre coefficients Kₚ of that integrand and Bₚ of U†BU, both
 * times Δt, it adds i s ([K₀, B₀]/2 + Σₚ ([Kₚ, Bₚ₊₁] − [Kₚ₊₁, Bₚ])/(2 (2p+1)(2p+3))). The series is
 * cut early, since only the curvature of a cost comes from here, and never its gradient.
 */
public final class NoiseResiduals {
  private static final int MOST_ORDERS = 6;

  private final Segments segments;
  private final Variance variance;
  private final List<double[]> modes;
  private final int length;
  private final Residuals residuals;

  /** By source or operator, by segment, then by order. */
  private final ComplexMatrix[][][] noise;

  private final ComplexMatrix[][][] turns;

  private NoiseResiduals(
      Eigenframes frames, Variance variance, List<double[]> modes, boolean withSlopes) {
    segments = frames.segments;
    this.variance = variance;
    this.modes = modes;
    length = frames.count();
    double halfAngle = IntStream.range(0, length).mapToDouble(frames::halfAngle).max().orElse(0);
    int orders = withSlopes ? (int) Math.min(MOST_ORDERS, 2 + 2 * Math.floor(1.5 * halfAngle)) : 1;
    var moments = new ToggledMoments(frames, orders, variance.basis);
    noise = moments(frames, moments, segments.terms().sources);
    turns = moments(frames, moments, withSlopes ? segments.terms().operators : List.of());
    residuals = new Residuals(modes.size() * variance.count(), turns.length * length);
  }

  public static Residuals of(
      Eigenframes frames, Variance variance, List<double[]> modes, boolean withSlopes) {
    return new NoiseResiduals(frames, variance, modes, withSlopes).sweep();
  }

  private ComplexMatrix[][][] moments(
      Eigenframes frames, ToggledMoments moments, List<Terms.Term> terms) {
    ComplexMatrix[][][] found = new ComplexMatrix[terms.size()][length][];
    List<MatrixLanes> operators =
        terms.stream().map(term -> MatrixLanes.of(term.matrix(), frames.batches.lanes)).toList();
    for (int batch = 0; batch < frames.batches.count && !terms.isEmpty(); batch++) {
      moments.select(batch);
      for (int k = 0; k < found.length; k++) {
        MatrixLanes series = moments.of(operators.get(k));
        for (int lane = 0; lane < series.lanes; lane++) {
          int segment = frames.batches.segment(batch, lane);
          if (segment >= 0) {
            found[k][segment] = new ComplexMatrix[series.count];
            for (int order = 0; order < series.count; order++) {
              ComplexMatrix moment =
                  PackedHermitian.unpack(
                      series.size, series.data, 2 * order * series.plane + lane, series.lanes);
              moment.set(segments.durations[segment], moment);
              found[k][segment][order] = moment;
            }
          }
        }
      }
    }
    return found;
  }

  /** Goes backwards, with each mode's sum over the later segments. */
  private Residuals sweep() {
    int size = segments.terms().dimension;
    ComplexMatrix[] later = new ComplexMatrix[modes.size()];
    Arrays.setAll(later, mode -> new ComplexMatrix(size, size));
    double[][][] sensitivitySlopes = new double[noise.length][turns.length][length];
    double[] ones = DoubleStream.generate(() -> 1).limit(length).toArray();
    for (int source = 0; source < noise.length && turns.length > 0; source++) {
      segments.pullBack(source, ones, sensitivitySlopes[source]);
    }
    for (int segment = length - 1; segment >= 0; segment--) {
      Activity.check();
      for (int operator = 0; operator < turns.length; operator++) {
        writeColumn(operator, segment, later, sensitivitySlopes);
      }
      for (int mode = 0; mode < later.length; mode++) {
        for (int source = 0; source < noise.length; source++) {
          double factor = modes.get(mode)[source * length + segment];
          if (factor != 0) {
            later[mode].add(
                factor * segments.sensitivities[source][segment], noise[source][segment][0]);
          }
        }
      }
    }
    for (int mode = 0; mode < later.length; mode++) {
      variance.write(
          1, PackedHermitian.pack(later[mode]), 0, 1, residuals.values, mode * variance.count());
    }
    return residuals.byAmplitude(segments);
  }

  private void writeColumn(
      int operator, int segment, ComplexMatrix[] later, double[][][] sensitivitySlopes) {
    ComplexMatrix[] turn = turns[operator][segment];
    ComplexMatrix product = turn[0].blank();
    double[][] own = new double[noise.length][product.re.length];
    for (int source = 0; source < noise.length; source++) {
      ComplexMatrix[] series = noise[source][segment];
      double half = segments.sensitivities[source][segment] / 2;
      addCommutator(half, turn[0], series[0], product, own[source]);
      for (int p = 0; p + 1 < series.length; p++) {
        double factor = half / ((2 * p + 1) * (2 * p + 3));
        addCommutator(factor, turn[p], series[p + 1], product, own[source]);
        addCommutator(-factor, turn[p + 1], series[p], product, own[source]);
      }
      DenseMatrix.add(
          own[source],
          sensitivitySlopes[source][operator][segment],
          PackedHermitian.pack(series[0]));
    }
    double[] change = new double[product.re.length];
    for (int mode = 0; mode < later.length; mode++) {
      Arrays.fill(change, 0);
      addCommutator(1, turn[0], later[mode], product, change);
      for (int source = 0; source < noise.length; source++) {
        DenseMatrix.add(change, modes.get(mode)[source * length + segment], own[source]);
      }
      variance.write(
          1,
          change,
          0,
          1,
          residuals.slopes,
          (operator * length + segment) * residuals.stride + mode * variance.count());
    }
  }

  /** packed += factor · i[A, B], which for Hermitian A and B is i(AB − (AB)†). */
  private static void addCommutator(
      double factor,
      ComplexMatrix left,
      ComplexMatrix right,
      ComplexMatrix product,
      double[] packed) {
    left.multiply(right, product);
    int size = product.rows;
    for (int m = 0; m < size; m++) {
      for (int n = 0; n < size; n++) {
        int at = m * size + n;
        int mirror = n * size + m;
        packed[at] +=
            factor * (product.re[at] - product.re[mirror] - product.im[at] - product.im[mirror]);
      }
    }
  }
}
