package org.stopband.plotting.internal.quantity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.axis.Scale.Unit;
import org.stopband.plotting.internal.chart.Drawing;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.chart.Drawing.Trace;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;

/** Lays out a pulse train. */
public final class PulseDrawing {
  private static final Scale AMPLITUDE = Scale.linear("Amplitude u").in(Unit.RATE);
  private static final int CONTROLS_PER_PANEL = 4;
  private static final int MOST_PANELS = 4;

  /** A curve that travels its own height this often covers whatever lies behind it. */
  private static final double BUSY_TRAVEL = 60;

  /** Ideal gates that lie within this share of the duration share a line. */
  private static final double GATE_SPACING = 1e-3;

  private PulseDrawing() {}

  public static Drawing of(PulseSequence pulse) {
    PulseSequence flat = pulse.flattened();
    List<Curve> curves = steps(flat);
    double duration = pulse.duration() > 0 ? pulse.duration() : 1;
    Scale time = Scale.TIME.over(-0.02 * duration, 1.02 * duration);
    List<Panel> panels = panels(pulse, curves);
    List<LegendEntry> legend = new ArrayList<>();
    curves.forEach(curve -> legend.add(new LegendEntry(curve.name(), "", curve.pen())));
    List<Double> gates = pulse.duration() > 0 ? gateTimes(flat) : List.of();
    if (!gates.isEmpty()) {
      legend.add(new LegendEntry("ideal gate", "", Pen.INSTANT));
    }
    return new Drawing(time, panels, legend, gates);
  }

  /** A control that acts only through terms may be a phase or a flux, so its axis has no unit. */
  private static List<Panel> panels(PulseSequence pulse, List<Curve> curves) {
    Map<Boolean, List<Curve>> byIndirect =
        curves.stream()
            .collect(
                Collectors.partitioningBy(
                    curve ->
                        !pulse.termNames().isEmpty()
                            && pulse.controlOperator(curve.name()).norm() == 0));
    List<Curve> direct = byIndirect.getOrDefault(false, List.of());
    List<Curve> indirect = byIndirect.getOrDefault(true, List.of());
    String emptyMessage =
        pulse.controls().isEmpty() ? "The pulse has no controls" : "The pulse has zero duration";
    List<Panel> panels = new ArrayList<>();
    if (!direct.isEmpty() || indirect.isEmpty()) {
      int perPanel = direct.stream().anyMatch(PulseDrawing::isBusy) ? 1 : CONTROLS_PER_PANEL;
      groups(direct, perPanel, MOST_PANELS - Math.min(1, indirect.size()))
          .forEach(
              group -> panels.add(Panel.aroundZero(AMPLITUDE, Trace.STEPS, group, emptyMessage)));
    }
    if (!indirect.isEmpty()) {
      groups(indirect, 1, MOST_PANELS - panels.size())
          .forEach(
              group ->
                  panels.add(
                      Panel.aroundZero(
                          Scale.linear(group.size() == 1 ? group.get(0).name() : "Controls"),
                          Trace.STEPS,
                          group,
                          emptyMessage)));
    }
    return panels;
  }

  /** At least one, of about equal size. */
  private static List<List<Curve>> groups(List<Curve> curves, int perGroup, int most) {
    int count = Math.max(1, Math.min(most, (curves.size() + perGroup - 1) / perGroup));
    return IntStream.range(0, count)
        .mapToObj(k -> curves.subList(k * curves.size() / count, (k + 1) * curves.size() / count))
        .toList();
  }

  private static List<Double> gateTimes(PulseSequence pulse) {
    Segments segments = Flattening.of(pulse);
    double[] times = pulse.times();
    List<Double> gates = new ArrayList<>();
    double free = 0;
    for (int k = 0; k < segments.count(); k++) {
      if (segments.gate(k) != null && times[k] >= free) {
        gates.add(times[k]);
        free = times[k] + GATE_SPACING * pulse.duration();
      }
    }
    return gates;
  }

  /** A point at the start of each segment that has a length, and one at the end of the last. */
  private static List<Curve> steps(PulseSequence pulse) {
    double[] times = pulse.times();
    double[] lengths = pulse.durations();
    int[] kept = IntStream.range(0, lengths.length).filter(k -> lengths[k] > 0).toArray();
    if (kept.length == 0) {
      return List.of();
    }
    double[] edges = new double[kept.length + 1];
    Arrays.setAll(edges, k -> times[k < kept.length ? kept[k] : lengths.length]);
    List<Curve> curves = new ArrayList<>();
    for (String control : pulse.controls()) {
      double[] amplitudes = pulse.amplitudes(control);
      double[] heights = new double[edges.length];
      Arrays.setAll(heights, k -> amplitudes[kept[Math.min(k, kept.length - 1)]]);
      curves.add(new Curve(control, Pen.number(curves.size()), edges, heights));
    }
    return curves;
  }

  private static boolean isBusy(Curve curve) {
    double[] y = curve.y();
    double travel = IntStream.range(1, y.length).mapToDouble(k -> Math.abs(y[k] - y[k - 1])).sum();
    return travel > BUSY_TRAVEL * Arrays.stream(y).map(Math::abs).max().orElse(0);
  }
}
