package org.stopband.plotting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.plotting.Drawing.Curve;
import org.stopband.plotting.Drawing.LegendEntry;
import org.stopband.plotting.Drawing.Panel;
import org.stopband.plotting.Drawing.Pen;
import org.stopband.plotting.Drawing.Scale;
import org.stopband.plotting.Drawing.Spacing;
import org.stopband.plotting.Drawing.Span;
import org.stopband.plotting.Drawing.Trace;
import org.stopband.plotting.Drawing.Unit;

/** Lays out the history of an optimisation. */
final class ConvergenceDrawing {
  private static final int MOST_DOTS = 40;

  private ConvergenceDrawing() {}

  /** The history is the least error so far, so once it is zero it stays zero. */
  static Drawing of(double[] history) {
    double[] iterations = IntStream.range(0, history.length).asDoubleStream().toArray();
    Curve curve = Curve.positive("Total error", Pen.number(0), iterations, history);
    List<Curve> curves = curve.peak() > 0 ? List.of(curve) : List.of();
    double last = Math.max(1, history.length - 1);
    Span errors = Spans.logarithmic(Arrays.stream(curve.y()), Spans.MARGIN);
    var panel =
        new Panel(
            new Scale(curve.name(), Unit.NONE, Spacing.LOGARITHMIC, errors),
            history.length <= MOST_DOTS ? Trace.LINE_WITH_DOTS : Trace.LINE,
            curves,
            1,
            "The total error is 0 from the start");
    return new Drawing(
        new Scale(
            "Iteration", Unit.NONE, Spacing.WHOLE_NUMBERS, new Span(-0.03 * last, 1.03 * last)),
        List.of(panel),
        IntStream.range(1, history.length)
            .filter(k -> history[k] <= 0 && history[k - 1] > 0)
            .mapToObj(
                k -> new LegendEntry(curve.name(), "exactly 0 from iteration " + k, curve.pen()))
            .toList());
  }
}
