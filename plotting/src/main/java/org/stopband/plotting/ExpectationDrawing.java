package org.stopband.plotting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.dynamics.Expectations;
import org.stopband.plotting.Drawing.Curve;
import org.stopband.plotting.Drawing.LegendEntry;
import org.stopband.plotting.Drawing.Panel;
import org.stopband.plotting.Drawing.Pen;
import org.stopband.plotting.Drawing.Scale;
import org.stopband.plotting.Drawing.Spacing;
import org.stopband.plotting.Drawing.Trace;
import org.stopband.plotting.Drawing.Unit;

/** Lays out observables against time. */
final class ExpectationDrawing {
  /** Of more observables than this, only one for each hue is drawn. */
  private static final int MOST_CURVES = 10;

  static final int MOST_DOTS = 25;
  static final double TIME_MARGIN = 0.02;

  private ExpectationDrawing() {}

  static Drawing of(Expectations result) {
    double[] given = result.times();
    int[] order = Orders.ascendingWithoutRepeats(given);
    double[] times = Orders.pick(given, order);
    List<Curve> curves = new ArrayList<>();
    List<LegendEntry> legend = new ArrayList<>();
    for (String name : shown(result)) {
      Pen pen = Pen.number(curves.size());
      double[] errors = Orders.pick(result.standardErrors(name), order);
      boolean banded = Arrays.stream(errors).anyMatch(error -> error > 0);
      curves.add(
          new Curve(
              name, pen, times, Orders.pick(result.values(name), order), banded ? errors : null));
      legend.add(new LegendEntry(name, "", pen));
    }
    if (curves.stream().anyMatch(curve -> curve.errors() != null)) {
      legend.add(new LegendEntry("±1 standard error", result.samples() + " samples", Pen.BAND));
    }
    if (curves.size() < result.names().size()) {
      String note = "the " + curves.size() + " largest of " + result.names().size();
      legend.add(new LegendEntry(note, "", Pen.BLANK));
    }
    var panel =
        new Panel(
            new Scale("Expectation value", Unit.NONE, Spacing.LINEAR, Spans.withBands(curves)),
            times.length <= MOST_DOTS ? Trace.LINE_WITH_DOTS : Trace.LINE,
            curves,
            1,
            "There are no observables");
    return new Drawing(
        new Scale(
            "Time t", Unit.TIME, Spacing.LINEAR, Spans.linear(Arrays.stream(times), TIME_MARGIN)),
        List.of(panel),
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
