package org.stopband.plotting.internal.quantity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.axis.Scale.Unit;
import org.stopband.plotting.internal.chart.Drawing;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.chart.Drawing.Trace;
import org.stopband.plotting.internal.chart.DrawingOrder;

/** Lays out the history of an optimisation. */
public final class ConvergenceDrawing {
  private static final int MOST_DOTS = 40;

  private ConvergenceDrawing() {}

  /** The history is the least error so far, so once it is zero it stays zero. */
  public static Drawing of(String name, double[] history) {
    double[] iterations = IntStream.range(0, history.length).asDoubleStream().toArray();
    double last = Math.max(1, history.length - 1);
    Scale horizontal = Scale.wholeNumbers("Iteration").over(-0.03 * last, 1.03 * last);
    Pen pen = Pen.number(0);
    // A penalty of the user's own can make the cost negative.
    if (Arrays.stream(history).anyMatch(cost -> cost < 0)) {
      var signed = new Curve(name, pen, iterations, history);
      Panel panel = Panel.aroundZero(Scale.linear(name), Trace.LINE, List.of(signed), "");
      return new Drawing(horizontal, List.of(panel), List.of());
    }
    Curve curve = Curve.positive(name, pen, iterations, history);
    Trace trace = history.length <= MOST_DOTS ? Trace.LINE_WITH_DOTS : Trace.LINE;
    return new Drawing(
        horizontal,
        List.of(Panel.logarithmic(curve, trace, "The total error is 0 from the start")),
        IntStream.range(1, history.length)
            .filter(k -> history[k] <= 0 && history[k - 1] > 0)
            .mapToObj(k -> new LegendEntry(name, "exactly 0 from iteration " + k, pen))
            .toList());
  }

  /** The errors of a search for the shortest duration, whose trials come in any order. */
  public static Drawing ofTrials(double[] durations, double[] errors) {
    if (durations.length == 0) {
      throw new IllegalArgumentException("the search has no finished trial to draw");
    }
    int[] order =
        IntStream.range(0, durations.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> durations[k]))
            .mapToInt(k -> k)
            .toArray();
    double[] times = DrawingOrder.pick(durations, order);
    Curve curve =
        Curve.positive("Total error", Pen.number(0), times, DrawingOrder.pick(errors, order));
    double last = times[times.length - 1];
    double margin = 0.04 * (times.length > 1 ? last - times[0] : last);
    Scale scale = Scale.linear("Duration τ").in(Unit.TIME).over(times[0] - margin, last + margin);
    Panel panel =
        Panel.logarithmic(curve, Trace.LINE_WITH_DOTS, "The total error is 0 at every duration");
    return new Drawing(scale, List.of(panel), List.of());
  }
}
