package org.stopband.plotting;

import java.util.Arrays;
import java.util.List;
import org.stopband.plotting.Drawing.Curve;
import org.stopband.plotting.Drawing.LegendEntry;
import org.stopband.plotting.Drawing.Panel;
import org.stopband.plotting.Drawing.Pen;
import org.stopband.plotting.Drawing.Scale;
import org.stopband.plotting.Drawing.Spacing;
import org.stopband.plotting.Drawing.Trace;
import org.stopband.plotting.Drawing.Unit;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.quantum.Complex;

/** Lays out a two-time correlation, or its two-sided spectrum. */
final class CorrelationDrawing {
  private CorrelationDrawing() {}

  static Drawing ofDelays(double[] delays, Complex[] values) {
    List<Curve> parts =
        List.of(
            curve(
                "real part", 0, delays, Arrays.stream(values).mapToDouble(Complex::real).toArray()),
            curve(
                "imaginary part",
                1,
                delays,
                Arrays.stream(values).mapToDouble(Complex::imaginary).toArray()));
    return draw(
        "Delay t",
        Unit.TIME,
        "Correlation",
        parts,
        parts.stream().map(part -> new LegendEntry(part.name(), "", part.pen())).toList());
  }

  static Drawing ofSpectrum(double[] frequencies, double[] values) {
    return draw(
        "Angular frequency ω",
        Unit.RATE,
        "Spectrum S(ω)",
        List.of(curve("spectrum", 0, frequencies, values)),
        List.of());
  }

  private static Curve curve(String name, int index, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(
          "there are " + y.length + " values for " + x.length + " points");
    }
    int[] order = Orders.ascendingWithoutRepeats(NotFiniteException.check("a point", x));
    return new Curve(
        name,
        Pen.number(index),
        Orders.pick(x, order),
        Orders.pick(NotFiniteException.check("a value", y), order));
  }

  private static Drawing draw(
      String across, Unit unit, String up, List<Curve> curves, List<LegendEntry> legend) {
    double[] x = curves.get(0).x();
    var panel =
        new Panel(
            new Scale(up, Unit.NONE, Spacing.LINEAR, Spans.withBands(curves)),
            x.length <= ExpectationDrawing.MOST_DOTS ? Trace.LINE_WITH_DOTS : Trace.LINE,
            curves,
            1,
            "There are no values");
    return new Drawing(
        new Scale(
            across,
            unit,
            Spacing.LINEAR,
            Spans.linear(Arrays.stream(x), ExpectationDrawing.TIME_MARGIN)),
        List.of(panel),
        legend);
  }
}
