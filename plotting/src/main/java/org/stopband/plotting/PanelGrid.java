package org.stopband.plotting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.stopband.filterfunc.PulseCorrelations;
import org.stopband.plotting.Drawing.Curve;
import org.stopband.plotting.Drawing.Panel;
import org.stopband.plotting.Drawing.Pen;
import org.stopband.plotting.Drawing.Scale;
import org.stopband.plotting.Drawing.Trace;
import org.stopband.plotting.Drawing.Unit;
import org.stopband.quantum.Complex;

/** A square of panels, row by row, that share both axes. Each is named after its one curve. */
record PanelGrid(Scale horizontal, int side, List<Panel> panels) implements Subject {
  private static final int MOST_PARTS = 6;

  /** Leaves room for a panel's name above its curve. */
  private static final double MARGIN = 0.1;

  private static final double HEADROOM = 0.2;

  /** Parts whose peaks differ by more than this factor need a logarithmic axis. */
  private static final double UNEQUAL = 30;

  private static final double DEEPEST = 1e-4;
  private static final int PANEL_WIDTH = 76;
  private static final int LEAST_PANEL_SIDE = 44;
  private static final int AXIS_WIDTH = 56;

  static PanelGrid of(PulseCorrelations correlations, String source) {
    int parts = correlations.size();
    if (parts > MOST_PARTS) {
      throw new IllegalArgumentException(
          "a grid of pulse correlations shows up to "
              + MOST_PARTS
              + " parts, but the sequence has "
              + parts
              + "; group them into longer ones, or plot their correlationInfidelities");
    }
    double[] all = correlations.frequencies().values();
    double[] omega = Arrays.stream(all).filter(value -> value > 0).toArray();
    if (omega.length == 0) {
      throw new IllegalArgumentException(
          "a grid of pulse correlations needs a frequency above zero, but got none");
    }
    List<Curve> curves = new ArrayList<>();
    for (int g = 0; g < parts; g++) {
      for (int h = 0; h < parts; h++) {
        double[] real =
            Arrays.stream(correlations.values(g, h, source))
                .skip(all.length - omega.length)
                .mapToDouble(Complex::real)
                .toArray();
        curves.add(new Curve(g + ", " + h, Pen.number(g == h ? 0 : 1), omega, real));
      }
    }
    Scale vertical = vertical(curves, parts);
    return new PanelGrid(
        Axis.logarithmic("Angular frequency ω").in(Unit.RATE).scale(omega, 0),
        parts,
        curves.stream()
            .map(curve -> new Panel(vertical, Trace.LINE, List.of(curve), 1, ""))
            .toList());
  }

  private static Scale vertical(List<Curve> curves, int parts) {
    String label = "Re F(ω) of parts g, h";
    double[] peaks =
        IntStream.range(0, parts).mapToDouble(g -> curves.get(g * (parts + 1)).peak()).toArray();
    double highest = Arrays.stream(peaks).max().orElseThrow();
    double lowest =
        Arrays.stream(peaks).filter(peak -> peak > 1e-20 * highest).min().orElse(highest);
    double linearBelow =
        Math.pow(10, Math.floor(Math.log10(Math.max(lowest / 3, DEEPEST * highest))));
    Axis axis =
        highest > UNEQUAL * lowest
            ? Axis.symmetricLogarithmic(label, linearBelow)
            : Axis.linear(label);
    Scale scale =
        axis.scale(DoubleStream.concat(DoubleStream.of(0), Spans.edges(curves)).toArray(), MARGIN);
    double low = scale.position(scale.span().low());
    double high = scale.position(scale.span().high());
    return scale.over(
        new Drawing.Span(scale.span().low(), scale.value(high + HEADROOM * (high - low))));
  }

  @Override
  public JFreeChart chart(String title, String timeUnit) {
    return Charts.around(new GridPlot(this, timeUnit), title);
  }

  @Override
  public Page page(JFreeChart chart, @Nullable Size wanted) {
    int width = Math.max(Page.WIDTH, AXIS_WIDTH + side * PANEL_WIDTH);
    int least = Math.max(3, side) * LEAST_PANEL_SIDE;
    return Page.of(
        chart,
        wanted,
        new Size(width, Page.TRIM + (width - AXIS_WIDTH) * 4 / 5),
        new Size(AXIS_WIDTH + least, Page.TRIM + least));
  }

  @Override
  public Subject in(Cycles cycles) {
    return new PanelGrid(
        cycles.scale(horizontal),
        side,
        panels.stream().map(panel -> cycles.panel(horizontal, panel)).toList());
  }

  @Override
  public String description(JFreeChart chart) {
    return Charts.description(chart);
  }
}
