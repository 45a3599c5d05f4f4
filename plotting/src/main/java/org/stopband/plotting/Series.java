package org.stopband.plotting;

import java.util.Arrays;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.Markers;
import org.stopband.plotting.internal.chart.Drawing.Pen;

/**
 * Named values y against x, for {@link Plots#curves}. A line follows the order of the points, and a
 * y that is NaN or infinite leaves a gap in it. An empty name stays out of the legend. The units
 * are those that the axes name. Immutable, and safe to share between threads.
 */
public final class Series {
  final Curve curve;

  private Series(Curve curve) {
    this.curve = curve;
  }

  private Series(String name, Markers markers, double[] x, double[] y) {
    this(new Curve(name, Pen.number(0).with(markers), x.clone(), y.clone()));
    requireOneForEachX("y", y);
    for (double value : x) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(
            "each x of series '" + name + "' must be finite, but one is " + value);
      }
    }
  }

  /** A line without markers. */
  public static Series line(String name, double[] x, double[] y) {
    return new Series(name, Markers.NONE, x, y);
  }

  /** Markers without a line. */
  public static Series points(String name, double[] x, double[] y) {
    return new Series(name, Markers.ALONE, x, y);
  }

  /** Markers on a line. */
  public static Series joinedPoints(String name, double[] x, double[] y) {
    return new Series(name, Markers.ON_LINE, x, y);
  }

  /** This series with y ± error, as bars on markers or as a band around a line. NaN is no error. */
  public Series withErrors(double[] halfWidths) {
    requireOneForEachX("error", halfWidths);
    double least = Arrays.stream(halfWidths).filter(error -> error < 0).min().orElse(0);
    if (least < 0) {
      throw new IllegalArgumentException(
          "the errors of series '" + curve.name() + "' must not be negative, but one is " + least);
    }
    return new Series(
        new Curve(curve.name(), curve.pen(), curve.x(), curve.y(), halfWidths.clone()));
  }

  private void requireOneForEachX(String what, double[] values) {
    if (values.length != curve.x().length) {
      throw new IllegalArgumentException(
          "series '%s' needs one %s for each of its %s x, but got %s"
              .formatted(curve.name(), what, curve.x().length, values.length));
    }
  }
}
