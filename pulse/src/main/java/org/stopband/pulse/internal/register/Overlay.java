package org.stopband.pulse.internal.register;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RunningSum;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.sensitivity.FixedSensitivity;
import org.stopband.pulse.internal.sensitivity.MappedSensitivity;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * Parts that run at the same time, as one list of segments that is cut at the edges of all of them.
 */
public final class Overlay {
  /** Edges this close, relative to the duration, differ only by rounding. */
  public static final double SAME_TIME = 1e-14;

  private final List<Placement> placements;
  private final List<Segments> parts;
  final double[] durations;

  /** By part, then by merged segment: that part's segment, or −1 after its end. */
  final int[][] running;

  Overlay(List<Placement> placements) {
    this.placements = placements;
    parts = placements.stream().map(placement -> Flattening.of(placement.pulse())).toList();
    double[][] edges =
        parts.stream().map(part -> RunningSum.partialSums(part.durations)).toArray(double[][]::new);
    double slack = SAME_TIME * Placement.longest(placements);
    int most = parts.stream().mapToInt(Segments::count).sum();
    double[] steps = new double[most];
    running = new int[parts.size()][most];
    int[] cursor = new int[parts.size()];
    int count = 0;
    for (double now = 0; ; count++) {
      int first = firstToEnd(edges, cursor);
      if (first < 0) {
        break;
      }
      double end = edges[first][cursor[first] + 1];
      boolean uncut = edges[first][cursor[first]] >= now - slack;
      steps[count] = uncut ? parts.get(first).durations[cursor[first]] : Math.max(0, end - now);
      for (int k = 0; k < cursor.length; k++) {
        running[k][count] = cursor[k] < parts.get(k).count() ? cursor[k] : -1;
        if (running[k][count] >= 0 && edges[k][cursor[k] + 1] <= end + slack) {
          cursor[k]++;
        }
      }
      now = end;
    }
    durations = Arrays.copyOf(steps, count);
  }

  public static Segments of(Structure.SideBySide structure) {
    return new Overlay(structure.placements()).merged(structure.terms());
  }

  private static int firstToEnd(double[][] edges, int[] cursor) {
    int first = -1;
    for (int k = 0; k < cursor.length; k++) {
      if (cursor[k] + 1 < edges[k].length
          && (first < 0 || edges[k][cursor[k] + 1] < edges[first][cursor[first] + 1])) {
        first = k;
      }
    }
    return first;
  }

  private Segments merged(Terms terms) {
    double[][] amplitudes = new double[terms.controls.size()][durations.length];
    Sensitivity[] laws = new Sensitivity[terms.sources.size()];
    Arrays.fill(laws, FixedSensitivity.ZERO);
    CoefficientSeries[] modulations = new CoefficientSeries[terms.modulated.size()];
    Map<Integer, ComplexMatrix> gates = new HashMap<>();
    for (int k = 0; k < parts.size(); k++) {
      Segments part = parts.get(k);
      Placement placement = placements.get(k);
      int[] own = running[k];
      for (int control = 0; control < part.amplitudes.length; control++) {
        double[] series = part.amplitudes[control];
        Arrays.setAll(
            amplitudes[terms.control(placement.control(part.terms().controlNames.get(control)))],
            segment -> own[segment] < 0 ? 0 : series[own[segment]]);
      }
      for (int term = 0; term < part.modulations.size(); term++) {
        String name = placement.control(part.terms().modulatedNames.get(term));
        modulations[terms.modulated(name)] =
            part.modulations
                .get(term)
                .select(Arrays.copyOf(own, durations.length), segment -> 0)
                .renamed(name, placement.controls());
      }
      for (int source = 0; source < part.laws.size(); source++) {
        laws[terms.source(placement.source(part.terms().sourceNames.get(source)))] =
            new MappedSensitivity(
                part.laws.get(source), segment -> own[segment], placement::control);
      }
      for (int segment = 0; segment < durations.length; segment++) {
        ComplexMatrix gate = part.gate(own[segment]);
        if (gate != null && (segment == 0 || own[segment - 1] != own[segment])) {
          gates.merge(segment, placement.embedding().embedded(gate), ComplexMatrix::times);
        }
      }
    }
    return new Segments(
        terms,
        durations,
        drifts(terms.dimension),
        gates,
        amplitudes,
        List.of(modulations),
        List.of(laws));
  }

  /** Segments on which the same drifts meet share one sum. */
  private List<OperatorMatrix> drifts(int dimension) {
    Map<List<OperatorMatrix>, OperatorMatrix> sums = new HashMap<>();
    List<OperatorMatrix> ended =
        parts.stream().map(part -> OperatorMatrix.zero(part.terms().dimension)).toList();
    List<OperatorMatrix> drifts = new ArrayList<>(durations.length);
    for (int segment = 0; segment < durations.length; segment++) {
      List<OperatorMatrix> meeting = new ArrayList<>();
      for (int k = 0; k < parts.size(); k++) {
        meeting.add(
            running[k][segment] < 0 ? ended.get(k) : parts.get(k).drifts.get(running[k][segment]));
      }
      drifts.add(sums.computeIfAbsent(meeting, key -> sum(key, dimension)));
    }
    return drifts;
  }

  private OperatorMatrix sum(List<OperatorMatrix> meeting, int dimension) {
    OperatorMatrix sum = OperatorMatrix.zero(dimension);
    for (int k = 0; k < meeting.size(); k++) {
      sum = sum.plus(1, placements.get(k).embedding().embedded(meeting.get(k)));
    }
    return sum;
  }
}
