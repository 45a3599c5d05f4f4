package org.stopband.plotting.internal.quantity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.dynamics.Expectations;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Drawing;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.chart.Drawing.Trace;
import org.stopband.plotting.internal.chart.DrawingOrder;

/** Lays out observables against time. */
public final class ExpectationDrawing {
  /** Of more observables than this, only one for each hue is drawn. */
  private static final int MOST_CURVES = 10;

  private static final int MOST_DOTS = 25;
  private static final double HORIZONTAL_MARGIN = 0.02;

  private ExpectationDrawing() {}

  public static Drawing of(Expectations result) {
    double[] given = result.times();
    int[] order = DrawingOrder.ascendingWithoutRepeats(given);
    double[] times = DrawingOrder.pick(given, order);
    List<Curve> curves = new ArrayList<>();
    List<LegendEntry> legend = new ArrayList<>();
    for (String name : shown(result)) {
      Pen pen = Pen.number(curves.size());
      double[] errors = DrawingOrder.pick(result.standardErrors(name), order);
      boolean banded = Arrays.stream(errors).anyMatch(error -> error > 0);
      double[] values = DrawingOrder.pick(result.values(name), order);
      curves.add(new Curve(name, pen, times, values, banded ? errors : null));
      legend.add(new LegendEntry(name, "", pen));
    }
    if (curves.stream().anyMatch(curve -> curve.errors() != null)) {
      legend.add(new LegendEntry("±1 standard error", result.samples() + " samples", Pen.BAND));
    }
    if (curves.size() < result.names().size()) {
      String note = "the " + curves.size() + " largest of " + result.names().size();
      legend.add(new LegendEntry(note, "", Pen.BLANK));
    }
    return draw(Scale.TIME, times, "Expectation value", curves, "There are no observables", legend);
  }

  /** Curves that share their x, on linear axes, with dots if they have few points. */
  static Drawing draw(
      Scale horizontal,
      double[] x,
      String quantity,
      List<Curve> curves,
      String emptyMessage,
      List<LegendEntry> legend) {
    Scale vertical = Scale.linear(quantity).holding(Curve.edges(curves), Scale.MARGIN);
    Trace trace = x.length <= MOST_DOTS ? Trace.LINE_WITH_DOTS : Trace.LINE;
    return new Drawing(
        horizontal.holding(Arrays.stream(x), HORIZONTAL_MARGIN),
        List.of(new Panel(vertical, trace, curves, 1, emptyMessage)),
        legend);
  }

  /** All the observables, or those that reach the largest magnitudes, in the caller's order. */
  private static List<String> shown(Expectations result) {
    List<String> names = result.names();
    if (names.size() <= MOST_CURVES) {
      return names;
    }
    double[] peaks =
        names.stream()
            .mapToDouble(name -> Arrays.stream(result.values(name)).map(Math::abs).max().orElse(0))
            .toArray();
    return IntStream.range(0, peaks.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -peaks[k]))
        .limit(Pen.HUES)
        .sorted()
        .map(names::get)
        .toList();
  }
}
