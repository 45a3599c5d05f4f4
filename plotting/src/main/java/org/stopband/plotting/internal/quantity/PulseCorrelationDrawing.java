package org.stopband.plotting.internal.quantity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.filterfunc.PulseCorrelations;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.chart.Drawing.Trace;
import org.stopband.plotting.internal.chart.PanelGrid;
import org.stopband.quantum.Complex;

/** Lays out the pulse correlation filter function of each pair of parts. */
public final class PulseCorrelationDrawing {
  private static final int MOST_PARTS = 6;

  /** Leaves room for a panel's name above its curve. */
  private static final double MARGIN = 0.1;

  private static final double HEADROOM = 0.2;

  /** Parts whose peaks differ by more than this factor need a logarithmic axis. */
  private static final double UNEQUAL = 30;

  private static final double DEEPEST = 1e-4;

  private PulseCorrelationDrawing() {}

  public static PanelGrid of(PulseCorrelations correlations, String source) {
    int parts = correlations.size();
    if (parts > MOST_PARTS) {
      throw new IllegalArgumentException(
          "a grid of pulse correlations shows up to %s parts, but the sequence has %s; group them into longer ones, or plot their correlationInfidelities"
              .formatted(MOST_PARTS, parts));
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
    List<Panel> panels =
        curves.stream().map(each -> new Panel(vertical, Trace.LINE, List.of(each), 1, "")).toList();
    return new PanelGrid(Scale.FREQUENCY.holding(Arrays.stream(omega), 0), parts, panels);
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
    Scale axis =
        highest > UNEQUAL * lowest
            ? Scale.symmetricLogarithmic(label, linearBelow)
            : Scale.linear(label);
    Scale scale =
        axis.holding(DoubleStream.concat(DoubleStream.of(0), Curve.edges(curves)), MARGIN);
    double low = scale.position(scale.low());
    double high = scale.position(scale.high());
    return scale.over(scale.low(), scale.value(high + HEADROOM * (high - low)));
  }
}
