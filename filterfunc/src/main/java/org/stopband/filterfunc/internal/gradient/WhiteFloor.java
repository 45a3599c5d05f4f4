package org.stopband.filterfunc.internal.gradient;

import static org.stopband.kernels.simd.Strided.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.unitary.AmplitudeGradient;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.transform.ErrorNorm;
import org.stopband.filterfunc.internal.transform.SeriesBatch;
import org.stopband.filterfunc.internal.transform.TogglingFrame;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.Trigonometry;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;
import org.stopband.quantum.internal.Matrices;

/**
 * The infidelity from the white floor of a {@link DiscreteSpectrum}, which is local in time:
 *
 * <pre>Σₐᵦ κₐᵦ ∫ dt tr(Π B̃ₐ(t) Π B̃ᵦ(t)),    κ = white/2d_c</pre>
 *
 * <p>Each method returns a part of it, and adds {@code weight} times that part's derivative.
 */
final class WhiteFloor {
  /** A term of Σₐᵦ: κₐᵦ, and tr(Bₐ Bᵦ) without the traces. */
  private record Coupling(int a, int b, double strength, double overlap) {}

  /** Only with a subspace does the floor depend on the propagator. */
  final boolean needsFrames;

  private final List<Coupling> couplings = new ArrayList<>();
  private final int[] sources;
  private final ErrorNorm norm;
  private final ComplexMatrix projector;

  WhiteFloor(Terms terms, DiscreteSpectrum spectrum) {
    norm = new ErrorNorm(terms);
    needsFrames = norm.levels() < terms.dimension;
    ComplexMatrix inside = Matrices.isometry(terms.dimension, terms.subspace);
    projector = inside.times(inside.adjoint());
    for (int k = 0; k < spectrum.white().length; k++) {
      if (spectrum.white()[k] != 0) {
        Pair pair = spectrum.pairs().get(k);
        double strength = spectrum.white()[k] / (2 * norm.levels());
        ComplexMatrix first = terms.sources.get(pair.a()).matrix().tracelessPart();
        double overlap = first.realInner(terms.sources.get(pair.b()).matrix().tracelessPart());
        couplings.add(new Coupling(pair.a(), pair.b(), strength, overlap));
        if (pair.isCross()) {
          couplings.add(new Coupling(pair.b(), pair.a(), strength, overlap));
        }
      }
    }
    sources = couplings.stream().mapToInt(Coupling::a).distinct().toArray();
  }

  /** All of it, if there is no subspace: κ tr(Bₐ Bᵦ) ∫ sₐ sᵦ dt. */
  double onWholeSpace(Eigenframes frames, double weight, double[][] bySensitivity) {
    double[][] sensitivities = frames.segments.sensitivities;
    var total = new RunningSum();
    for (Coupling coupling : couplings) {
      for (int segment = 0; segment < frames.count(); segment++) {
        double area = sensitivities[coupling.b][segment] * frames.segments.durations[segment];
        double slope = coupling.strength * coupling.overlap * area;
        total.add(slope * sensitivities[coupling.a][segment]);
        bySensitivity[coupling.a][segment] += 2 * weight * slope;
      }
    }
    return total.value();
  }

  /** The part from all segments of the Legendre route, without a derivative. */
  double onBatches(TogglingFrame frame) {
    if (frame.groups.isEmpty()) {
      return 0;
    }
    double[] parts = new double[frame.frames.batches.count];
    Parallel.forEachWithWorkspace(
        parts.length,
        4 * frame.sources * frame.mostTerms * frame.frames.flopsPerProduct(),
        () -> {
          var series = new SeriesBatch(frame);
          return batch -> {
            series.select(batch);
            parts[batch] = onBatch(frame, series, frame.termsOf(batch), 0, null);
          };
        });
    return Arrays.stream(parts).sum();
  }

  /**
   * κ Σₚ Δt/(2p+1) tr(Π cₐₚ Π cᵦₚ) for the Legendre coefficients c of the selected batch. The
   * derivative by those goes to the moments of a {@link LegendreTorque}.
   */
  double onBatch(
      TogglingFrame frame,
      SeriesBatch series,
      int terms,
      double weight,
      double @Nullable [][] moments) {
    if (terms == 0) {
      return 0;
    }
    int plane = frame.area * frame.lanes;
    double[][] coefficients = new double[frame.sources][terms * plane];
    double[] sensitivities = new double[frame.lanes];
    for (int source : sources) {
      MatrixLanes unscaled = series.coefficients(source, terms);
      series.sensitivities(source, series.active, sensitivities);
      for (int p = 0; p < terms; p++) {
        frame.simd.product(
            frame.area,
            frame.lanes,
            1,
            rows(sensitivities, 0, 0),
            unscaled.entries(p),
            rows(coefficients[source], p * plane, frame.lanes));
      }
    }
    double total = 0;
    for (Coupling coupling : couplings) {
      for (int p = 0, at = 0; p < terms; p++) {
        double[] weighted = norm.weighted(coefficients[coupling.b], p * plane, frame.lanes);
        double factor = coupling.strength / (2 * p + 1);
        for (int k = 0; k < plane; k++, at++) {
          double slope = factor * series.steps[k & (frame.lanes - 1)] * weighted[k];
          total += slope * coefficients[coupling.a][at];
          if (moments != null) {
            moments[coupling.a][at] += 2 * weight * slope;
          }
        }
      }
    }
    return total;
  }

  /** The part from the segments of the closed form, at any angle. */
  double onLongSegments(
      TogglingFrame frame,
      double weight,
      @Nullable AmplitudeGradient gradient,
      double[][] bySensitivity) {
    double[] parts = new double[frame.closedForm.size()];
    Parallel.forEach(
        parts.length,
        100 * frame.flopsPerSegment(frame.area),
        index ->
            parts[index] =
                onLongSegment(frame, frame.closedForm.get(index), weight, gradient, bySensitivity));
    return Arrays.stream(parts).sum();
  }

  /**
   * tr(Π B Π D) = Re tr(P B D) − tr(P B) tr(P D)/d_c, with D = Σᵦ κₐᵦ sᵦ Bᵦ. The first term is a
   * line at ω = 0 on the operator B D, and tr(P D(t)) is a sum of lines at the gaps Eₖ − Eₗ.
   */
  private double onLongSegment(
      TogglingFrame frame,
      int segment,
      double weight,
      @Nullable AmplitudeGradient gradient,
      double[][] bySensitivity) {
    double[] arguments = new double[frame.area];
    double[] sincs = new double[frame.area];
    var torque = new LineTorque(frame, segment, arguments, sincs);
    ComplexMatrix inside = projector.conjugatedBy(frame.frames.frame(segment).adjoint());
    double total = 0;
    for (int source : sources) {
      double sensitivity = frame.sensitivity(source, segment);
      ComplexMatrix operator = frame.operator(source, segment);
      ComplexMatrix partner = partner(frame, source, segment);
      ComplexMatrix product = operator.times(partner).hermitianPart();
      tabulate(frame, segment, 0, arguments, sincs);
      double slope = torque.integral(product, inside, 0, 1);
      if (gradient != null) {
        torque.add(product.scaled(weight * sensitivity, 0), inside, 0, 1);
      }
      ComplexMatrix scaled = operator.scaled(2 * weight * sensitivity, 0);
      for (int k = 0; k < frame.size; k++) {
        for (int l = 0, at = k * frame.size; l <= k; l++, at++) {
          double factor = (k == l ? -1.0 : -2.0) / norm.levels();
          ComplexMatrix y =
              inside.scaled(
                  factor * (inside.re[at] * partner.re[at] + inside.im[at] * partner.im[at]),
                  factor * (inside.re[at] * partner.im[at] - inside.im[at] * partner.re[at]));
          tabulate(frame, segment, frame.gap(segment, k, l), arguments, sincs);
          slope += torque.integral(operator, y, 0, 1);
          if (gradient != null) {
            torque.add(scaled, y, 0, 1);
          }
        }
      }
      total += sensitivity * slope;
      bySensitivity[source][segment] += 2 * weight * slope;
    }
    if (gradient != null) {
      gradient.addOnSegment(segment, torque.torque(), torque.ownPart());
    }
    return total;
  }

  /** D in the segment's eigenbasis. */
  private ComplexMatrix partner(TogglingFrame frame, int source, int segment) {
    var sum = new ComplexMatrix(frame.size, frame.size);
    for (Coupling coupling : couplings) {
      if (coupling.a == source) {
        sum.add(
            coupling.strength * frame.sensitivity(coupling.b, segment),
            frame.operator(coupling.b, segment));
      }
    }
    return sum;
  }

  private static void tabulate(
      TogglingFrame frame, int segment, double omega, double[] arguments, double[] sincs) {
    for (int entry = 0; entry < frame.area; entry++) {
      double gap = frame.gap(segment, entry / frame.size, entry % frame.size);
      arguments[entry] = (omega + gap) * frame.frames.halfStep(segment);
      sincs[entry] = Trigonometry.sinc(arguments[entry]);
    }
  }
}
