package org.stopband.plotting.internal.chart;

import java.util.Arrays;
import java.util.List;
import org.stopband.files.SpectrumFile;
import org.stopband.files.internal.spectrum.FrequencyUnits;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.axis.Scale.NamedTick;
import org.stopband.plotting.internal.axis.Scale.Unit;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.text.Labels;

/** Turns what lies on an axis of angular frequency ω into ω/2π in a unit such as MHz. */
public record CyclicFrequency(String unit, double factor) {
  private static final int TICK_DIGITS = 3;

  public static CyclicFrequency of(String unit, String timeUnit) {
    SpectrumFile.Unit cycles = FrequencyUnits.named(unit).orElse(null);
    if (cycles == null || cycles == SpectrumFile.Unit.RAD_PER_S) {
      throw new IllegalArgumentException(
          "the frequency unit must be Hz, kHz, MHz or GHz, but is '" + unit + "'");
    }
    if (timeUnit.isEmpty()) {
      throw new IllegalArgumentException(
          "frequencies in " + unit + " need the pulse's unit of time; call withTimeUnit first");
    }
    return new CyclicFrequency(
        unit, UnitOfTime.of(timeUnit).perSecond / FrequencyUnits.radiansPerSecond(cycles));
  }

  public Scale scale(Scale scale) {
    if (scale.unit() != Unit.RATE) {
      return scale;
    }
    return new Scale(
        scale.name().replace("Angular frequency", "Frequency") + "/2π (" + unit + ")",
        Unit.NONE,
        scale.spacing(),
        factor * scale.low(),
        factor * scale.high(),
        factor * scale.linearBelow(),
        scale.namedTicks().stream()
            .map(tick -> factor * tick.value())
            .map(value -> new NamedTick(value, Labels.rounded(value, TICK_DIGITS)))
            .toList());
  }

  public double[] values(Scale on, double[] values) {
    return on.unit() == Unit.RATE ? Arrays.stream(values).map(x -> factor * x).toArray() : values;
  }

  List<Panel> panels(Scale horizontal, List<Panel> panels) {
    return panels.stream().map(panel -> panel(horizontal, panel)).toList();
  }

  private Panel panel(Scale horizontal, Panel panel) {
    return new Panel(
        scale(panel.vertical()),
        panel.trace(),
        panel.curves().stream().map(curve -> curve(horizontal, panel.vertical(), curve)).toList(),
        panel.weight(),
        panel.emptyMessage());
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
}
