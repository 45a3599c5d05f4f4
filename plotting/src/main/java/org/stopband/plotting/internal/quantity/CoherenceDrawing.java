package org.stopband.plotting.internal.quantity;

import java.util.List;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.axis.Scale.Unit;
import org.stopband.plotting.internal.chart.Drawing;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.Markers;
import org.stopband.plotting.internal.chart.Drawing.Pen;

/** Lays out the coherence against the duration of the sequence, with the level that defines T₂. */
public final class CoherenceDrawing {
  private static final int MOST_MARKERS = 40;

  /** Durations whose median is below this share of the longest get a logarithmic axis. */
  private static final double SKEWED = 0.15;

  private CoherenceDrawing() {}

  public static Drawing of(double[] durations, double[] values) {
    Curve decay = CorrelationDrawing.curve("", 0, durations, values);
    double[] x = decay.x();
    if (x.length == 0) {
      throw new IllegalArgumentException("a coherence needs at least one duration");
    }
    double[] ends = {x[0], x[x.length - 1]};
    double[] level = {Math.exp(-1), Math.exp(-1)};
    Pen pen = decay.pen().with(x.length > MOST_MARKERS ? Markers.NONE : Markers.ON_LINE);
    boolean skewed = x[0] > 0 && x[x.length / 2] < SKEWED * ends[1];
    return SeriesDrawing.of(
        (skewed ? Scale.logarithmic("Duration τ") : Scale.linear("Duration τ")).in(Unit.TIME),
        Scale.linear("Coherence").over(-0.05, 1.05),
        List.of(
            new Curve("", pen, x, decay.y()),
            new Curve("1/e, reached at T2", pen.with(Markers.NONE), ends, level)));
  }
}
