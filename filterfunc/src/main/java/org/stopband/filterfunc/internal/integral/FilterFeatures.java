package org.stopband.filterfunc.internal.integral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.stopband.dynamics.internal.unitary.PropagatorTree;
import org.stopband.filterfunc.internal.columns.ColumnTransform;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.Conjugation;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Structure;

/**
 * Where a filter function can have structure, read off the sequence without computing it.
 *
 * <p>F varies on the scale 2π/τ everywhere. But a long repetition puts nearly all of its weight
 * into the teeth of a comb, at ωT = θⱼ − θₖ mod 2π for the period T and the eigenphases θ of its
 * propagator. Between them, only the envelope must be resolved.
 */
final class FilterFeatures {
  /** More repeats than this are treated as a comb. */
  private static final int FEW_REPEATS = 256;

  /** Irrational enough that the panels around a tooth do not all alias its side lobes alike. */
  private static final double GRADING = 3.7320508;

  /** The teeth are at (phase + 2πm)/period. */
  private static final class Comb {
    final double period;
    final double lobe;
    final double[] phases;

    Comb(Structure.Repetition repetition) {
      period = repetition.part().duration();
      lobe = 2 * Math.PI / (period * repetition.count());
      phases = phaseGaps(PropagatorTree.of(repetition.part()).propagator, 1.0 / repetition.count());
    }
  }

  private final List<Comb> combs = new ArrayList<>();
  private final IdentityHashMap<PulseSequence, Double> envelopes = new IdentityHashMap<>();

  /** No segment has a larger gap between two levels. */
  double fastestRate;

  double flopsPerFrequency;

  /** The duration with each comb cut to a few periods. The envelope of F varies on 2π over this. */
  final double envelopeDuration;

  FilterFeatures(PulseSequence pulse) {
    envelopeDuration = pulse.sources().isEmpty() ? pulse.duration() : visit(pulse);
  }

  /** The columns know which transitions the subspace reaches. F has no structure at the others. */
  void narrowTo(ColumnTransform columns) {
    fastestRate = Math.min(fastestRate, columns.fastestRate);
    flopsPerFrequency = Math.min(flopsPerFrequency, columns.flopsPerFrequency());
  }

  private double visit(PulseSequence pulse) {
    Double known = envelopes.get(pulse);
    if (known != null) {
      return known;
    }
    Structure structure = PulseAccess.structure(pulse);
    int size = pulse.dimension();
    double join =
        2 * pulse.sources().size() * (Conjugation.flopsPerLane(size) + 40.0 * size * size) + 200;
    double duration = 0;
    if (structure instanceof Segments segments) {
      duration = pulse.duration();
      flopsPerFrequency += segments.count() * (48.0 * pulse.sources().size() * size * size + 400);
      noteRates(segments);
    } else if (structure instanceof Structure.Repetition repetition) {
      boolean comb = repetition.count() > FEW_REPEATS && pulse.duration() > 0;
      duration = visit(repetition.part()) * (comb ? 4 : repetition.count());
      flopsPerFrequency += 3 * join * (Long.SIZE - Long.numberOfLeadingZeros(repetition.count()));
      if (comb) {
        combs.add(new Comb(repetition));
      }
    } else {
      boolean beside = structure instanceof Structure.SideBySide;
      for (PulseSequence part : beside ? structure.children() : pulse.parts()) {
        duration = beside ? Math.max(duration, visit(part)) : duration + visit(part);
        flopsPerFrequency += join;
      }
    }
    envelopes.put(pulse, duration);
    return duration;
  }

  private void noteRates(Segments segments) {
    for (int segment = 0; segment < segments.count(); segment++) {
      if (segments.durations[segment] > 0) {
        fastestRate =
            Math.max(
                fastestRate, Math.sqrt(2) * segments.hamiltonian(segment).tracelessPart().norm());
      }
    }
  }

  /** The distinct differences of a unitary's eigenphases, from 0 to 2π. */
  private static double[] phaseGaps(ComplexMatrix unitary, double resolution) {
    // Its eigenvalues are cos(θ + α), which for a generic α differ wherever the θ do.
    ComplexMatrix vectors =
        HermitianEigen.of(unitary.scaled(Math.cos(0.739085), Math.sin(0.739085)).hermitianPart())
            .vectors;
    ComplexMatrix diagonal = unitary.conjugatedBy(vectors);
    double[] phases = new double[unitary.rows];
    Arrays.setAll(
        phases,
        k ->
            Math.atan2(diagonal.im[k * (phases.length + 1)], diagonal.re[k * (phases.length + 1)]));
    double[] gaps =
        Arrays.stream(phases)
            .flatMap(
                one ->
                    Arrays.stream(phases)
                        .map(other -> one - other + (one < other ? 2 * Math.PI : 0)))
            .sorted()
            .toArray();
    DoubleStream.Builder distinct = DoubleStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (double gap : gaps) {
      if (gap - last > resolution && (gap == 0 || 2 * Math.PI - gap > resolution)) {
        distinct.add(gap);
        last = gap;
      }
    }
    return distinct.build().toArray();
  }

  boolean hasCombs() {
    return !combs.isEmpty();
  }

  /** About how many edges {@link #edgesAroundTeeth} gives. */
  double edgeCount(double from, double to) {
    return combs.stream()
        .mapToDouble(
            comb ->
                comb.phases.length
                    * ((to - from) * comb.period / (2 * Math.PI) + 1)
                    * 2
                    * Math.log(2 * Math.PI / (comb.period * comb.lobe))
                    / Math.log(GRADING))
        .sum();
  }

  /** Edges at growing distances from each tooth in or next to a range. */
  void edgesAroundTeeth(double from, double to, DoubleConsumer edges) {
    for (Comb comb : combs) {
      double spacing = 2 * Math.PI / comb.period;
      for (double phase : comb.phases) {
        for (double turn = Math.floor(from / spacing) - 1; turn * spacing < to + spacing; turn++) {
          double tooth = phase / comb.period + turn * spacing;
          for (double distance = 1.3 * comb.lobe; distance < spacing / 2; distance *= GRADING) {
            edges.accept(tooth - distance);
            edges.accept(tooth + distance);
          }
        }
      }
    }
  }
}
