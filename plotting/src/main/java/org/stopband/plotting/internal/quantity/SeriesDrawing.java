package org.stopband.plotting.internal.quantity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Drawing;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;
import org.stopband.plotting.internal.chart.Drawing.Markers;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.chart.Drawing.Trace;

/** Lays out series on the caller's axes. Of their pens, only the markers count. */
public final class SeriesDrawing {
  /** Keeps the first and the last marker clear of the frame. */
  private static final double MARKER_MARGIN = 0.04;

  private SeriesDrawing() {}

  public static Drawing of(Scale horizontal, Scale vertical, List<Curve> all) {
    List<Curve> curves = new ArrayList<>();
    List<LegendEntry> legend = new ArrayList<>();
    List<List<Curve>> groups = byName(all);
    long hidden = 0;
    for (int index = 0; index < groups.size(); index++) {
      List<Curve> group = groups.get(index);
      Pen pen = Pen.number(index);
      for (Curve series : group) {
        double[] y = new double[series.y().length];
        for (int k = 0; k < y.length; k++) {
          boolean shown = horizontal.shows(series.x()[k]) && vertical.shows(series.y()[k]);
          y[k] = shown ? series.y()[k] : Double.NaN;
          hidden += !shown && Double.isFinite(series.y()[k]) ? 1 : 0;
        }
        curves.add(
            new Curve(
                series.name(), pen.with(series.pen().markers()), series.x(), y, series.errors()));
      }
      String name = group.get(0).name();
      List<Markers> used = group.stream().map(each -> each.pen().markers()).distinct().toList();
      Markers sample = used.size() == 1 ? used.get(0) : Markers.ON_LINE;
      if (!name.isEmpty()) {
        legend.add(new LegendEntry(name, "", pen.with(sample)));
      }
    }
    if (hidden > 0) {
      String points = hidden == 1 ? "1 point" : hidden + " points";
      legend.add(new LegendEntry(points + " ≤ 0 not shown", "", Pen.BLANK));
    }
    double[] heights = Curve.edges(curves).toArray();
    boolean empty = Arrays.stream(heights).allMatch(Double::isNaN);
    Scale fitted = vertical.holding(Arrays.stream(heights), Scale.MARGIN);
    List<Curve> drawn = empty ? List.of() : curves;
    var panel = new Panel(fitted, Trace.LINE, drawn, 1, "There are no points to draw");
    return new Drawing(scale(horizontal, all), List.of(panel), legend);
  }

  private static Scale scale(Scale horizontal, List<Curve> all) {
    double[] x = all.stream().flatMapToDouble(series -> Arrays.stream(series.x())).toArray();
    boolean plain =
        all.stream().allMatch(each -> each.pen().markers() == Markers.NONE && each.x().length > 1);
    return horizontal.holding(Arrays.stream(x), plain ? 0 : MARKER_MARGIN).counting(x);
  }

  /** Series of one name belong together, but those without a name do not. */
  private static List<List<Curve>> byName(List<Curve> all) {
    Map<Object, List<Curve>> groups = new LinkedHashMap<>();
    for (Curve series : all) {
      Object key = series.name().isEmpty() ? new Object() : series.name();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(series);
    }
    return List.copyOf(groups.values());
  }
}
