package org.stopband.plotting;

import java.util.Arrays;
import org.stopband.files.SpectrumFile;
import org.stopband.files.internal.spectrum.FrequencyUnits;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.plotting.Drawing.Curve;
import org.stopband.plotting.Drawing.Panel;
import org.stopband.plotting.Drawing.Scale;
import org.stopband.plotting.Drawing.Span;
import org.stopband.plotting.Drawing.Stop;
import org.stopband.plotting.Drawing.Unit;

/** Turns what lies on an axis of angular frequency ω into ω/2π in a unit such as MHz. */
record Cycles(String unit, double factor) {
  private static final int STOP_DIGITS = 3;

  static Cycles of(String unit, String timeUnit) {
    SpectrumFile.Unit cycles =
        FrequencyUnits.named(unit)
            .filter(known -> known != SpectrumFile.Unit.RAD_PER_S)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the frequency unit must be Hz, kHz, MHz or GHz, but is '" + unit + "'"));
    if (timeUnit.isEmpty()) {
      throw new IllegalArgumentException(
          "frequencies in " + unit + " need the pulse's unit of time; call withTimeUnit first");
    }
    return new Cycles(
        unit, UnitOfTime.of(timeUnit).perSecond / FrequencyUnits.radiansPerSecond(cycles));
  }

  Scale scale(Scale scale) {
    if (scale.unit() != Unit.RATE) {
      return scale;
    }
    return new Scale(
        scale.name().replace("Angular frequency", "Frequency") + "/2π (" + unit + ")",
        Unit.NONE,
        scale.spacing(),
        new Span(factor * scale.span().low(), factor * scale.span().high()),
        factor * scale.linearBelow(),
        scale.stops().stream()
            .map(stop -> factor * stop.value())
            .map(value -> new Stop(value, Labels.rounded(value, STOP_DIGITS)))
            .toList());
  }

  private double[] values(Scale on, double[] values) {
    return on.unit() == Unit.RATE ? Arrays.stream(values).map(x -> factor * x).toArray() : values;
  }

  Panel panel(Scale horizontal, Panel panel) {
    return new Panel(
        scale(panel.vertical()),
        panel.trace(),
        panel.curves().stream().map(curve -> curve(horizontal, panel.vertical(), curve)).toList(),
        panel.weight(),
        panel.excuse());
  }

  private Curve curve(Scale horizontal, Scale vertical, Curve curve) {
    double[] errors = curve.errors();
    return new Curve(
        curve.name(),
        curve.pen(),
        values(horizontal, curve.x()),
        values(vertical, curve.y()),
        errors == null ? null : values(vertical, errors));
  }

  HeatMap.Side side(HeatMap.Side side) {
    Scale on = side.scale();
    return new HeatMap.Side(scale(on), values(on, side.centres()), values(on, side.edges()));
  }
}
