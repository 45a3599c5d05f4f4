package org.stopband.plotting.internal.quantity;

import java.util.Arrays;
import java.util.List;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.axis.Scale.Unit;
import org.stopband.plotting.internal.chart.Drawing;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.chart.DrawingOrder;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.quantum.Complex;

/** Lays out a two-time correlation, or its two-sided spectrum. */
public final class CorrelationDrawing {
  private CorrelationDrawing() {}

  public static Drawing ofDelays(double[] delays, Complex[] values) {
    double[] re = Arrays.stream(values).mapToDouble(Complex::real).toArray();
    double[] im = Arrays.stream(values).mapToDouble(Complex::imaginary).toArray();
    var parts = List.of(curve("real part", 0, delays, re), curve("imaginary part", 1, delays, im));
    var legend = parts.stream().map(part -> new LegendEntry(part.name(), "", part.pen())).toList();
    return draw(Scale.linear("Delay t").in(Unit.TIME), "Correlation", parts, legend);
  }

  public static Drawing ofSpectrum(double[] frequencies, double[] values) {
    Scale omega = Scale.linear("Angular frequency ω").in(Unit.RATE);
    Curve spectrum = curve("spectrum", 0, frequencies, values);
    return draw(omega, "Spectrum S(ω)", List.of(spectrum), List.of());
  }

  /** From points in any order. */
  static Curve curve(String name, int index, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(
          "there are " + y.length + " values for " + x.length + " points");
    }
    int[] order = DrawingOrder.ascendingWithoutRepeats(NotFiniteException.check("a point", x));
    double[] values = DrawingOrder.pick(NotFiniteException.check("a value", y), order);
    return new Curve(name, Pen.number(index), DrawingOrder.pick(x, order), values);
  }

  private static Drawing draw(
      Scale horizontal, String quantity, List<Curve> curves, List<LegendEntry> legend) {
    return ExpectationDrawing.draw(
        horizontal, curves.get(0).x(), quantity, curves, "There are no values", legend);
  }
}
