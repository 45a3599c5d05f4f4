package org.stopband.plotting;

import java.util.Arrays;
import java.util.Comparator;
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
  static Drawing of(String name, double[] history) {
    double[] iterations = IntStream.range(0, history.length).asDoubleStream().toArray();
    if (Arrays.stream(history).anyMatch(cost -> cost < 0)) {
      return ofSigned(new Curve(name, Pen.number(0), iterations, history));
    }
    Curve curve = Curve.positive(name, Pen.number(0), iterations, history);

    Panel panel =
        panel(
            curve,
            history.length <= MOST_DOTS ? Trace.LINE_WITH_DOTS : Trace.LINE,
            "The total error is 0 from the start");
    return new Drawing(
        iterationScale(history.length),
        List.of(panel),
        IntStream.range(1, history.length)
            .filter(k -> history[k] <= 0 && history[k - 1] > 0)
            .mapToObj(
                k -> new LegendEntry(curve.name(), "exactly 0 from iteration " + k, curve.pen()))
            .toList());
  }

  private static Scale iterationScale(int count) {
    double last = Math.max(1, count - 1);
    return new Scale(
        "Iteration", Unit.NONE, Spacing.WHOLE_NUMBERS, new Span(-0.03 * last, 1.03 * last));
  }

  /** A penalty of the user's own can make the cost negative. */
  private static Drawing ofSigned(Curve curve) {
    var cost = new Scale(curve.name(), Unit.NONE, Spacing.LINEAR, Spans.aroundZero(List.of(curve)));
    return new Drawing(
        iterationScale(curve.y().length),
        List.of(new Panel(cost, Trace.LINE, List.of(curve), 1, "")),
        List.of());
  }

  /** The errors of a search for the shortest duration, whose trials come in any order. */
  static Drawing ofTrials(double[] durations, double[] errors) {
    if (durations.length == 0) {
      throw new IllegalArgumentException("the search has no finished trial to draw");
    }
    int[] order =
        IntStream.range(0, durations.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> durations[k]))
            .mapToInt(k -> k)
            .toArray();
    double[] times = Orders.pick(durations, order);
    Curve curve = Curve.positive("Total error", Pen.number(0), times, Orders.pick(errors, order));
    double last = times[times.length - 1];
    double margin = 0.04 * (times.length > 1 ? last - times[0] : last);
    return new Drawing(
        new Scale(
            "Duration τ", Unit.TIME, Spacing.LINEAR, new Span(times[0] - margin, last + margin)),
        List.of(panel(curve, Trace.LINE_WITH_DOTS, "The total error is 0 at every duration")),
        List.of());
  }

  private static Panel panel(Curve curve, Trace trace, String excuse) {
    Span errors = Spans.logarithmic(Arrays.stream(curve.y()), Spans.MARGIN);
    return new Panel(
        new Scale(curve.name(), Unit.NONE, Spacing.LOGARITHMIC, errors),
        trace,
        curve.peak() > 0 ? List.of(curve) : List.of(),
        1,
        excuse);
  }
}
