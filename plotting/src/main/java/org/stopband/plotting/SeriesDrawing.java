package org.stopband.plotting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.plotting.Drawing.Curve;
import org.stopband.plotting.Drawing.LegendEntry;
import org.stopband.plotting.Drawing.Markers;
import org.stopband.plotting.Drawing.Panel;
import org.stopband.plotting.Drawing.Pen;
import org.stopband.plotting.Drawing.Scale;
import org.stopband.plotting.Drawing.Trace;

/** Lays out series on the caller's axes. */
final class SeriesDrawing {
  /** Keeps the first and the last marker clear of the frame. */
  private static final double MARKER_MARGIN = 0.04;

  private SeriesDrawing() {}

  static Drawing of(Axis horizontal, Axis vertical, List<Series> all) {
    List<Curve> curves = new ArrayList<>();
    List<LegendEntry> legend = new ArrayList<>();
    List<List<Series>> groups = byName(all);
    long hidden = 0;
    for (int index = 0; index < groups.size(); index++) {
      List<Series> group = groups.get(index);
      Pen pen = Pen.number(index);
      for (Series series : group) {
        double[] y = new double[series.y.length];
        for (int k = 0; k < y.length; k++) {
          boolean shown = horizontal.shows(series.x[k]) && vertical.shows(series.y[k]);
          y[k] = shown ? series.y[k] : Double.NaN;
          hidden += !shown && Double.isFinite(series.y[k]) ? 1 : 0;
        }
        curves.add(new Curve(series.name, pen.with(series.markers), series.x, y, series.errors));
      }
      Series first = group.get(0);
      boolean alike = group.stream().allMatch(series -> series.markers == first.markers);
      if (!first.name.isEmpty()) {
        legend.add(
            new LegendEntry(first.name, "", pen.with(alike ? first.markers : Markers.ON_LINE)));
      }
    }
    if (hidden > 0) {
      String points = hidden == 1 ? "1 point" : hidden + " points";
      legend.add(new LegendEntry(points + " ≤ 0 not shown", "", Pen.BLANK));
    }
    double[] heights = Spans.edges(curves).toArray();
    boolean empty = Arrays.stream(heights).allMatch(Double::isNaN);
    var panel =
        new Panel(
            vertical.scale(heights, Spans.MARGIN),
            Trace.LINE,
            empty ? List.of() : curves,
            1,
            "There are no points to draw");
    return new Drawing(scale(horizontal, all), List.of(panel), legend);
  }

  private static Scale scale(Axis horizontal, List<Series> all) {
    double[] x = all.stream().flatMapToDouble(series -> Arrays.stream(series.x)).toArray();
    boolean plain =
        all.stream().allMatch(each -> each.markers == Markers.NONE && each.x.length > 1);
    return Axis.counting(horizontal.scale(x, plain ? 0 : MARKER_MARGIN), x);
  }

  /** Series of one name belong together, but those without a name do not. */
  private static List<List<Series>> byName(List<Series> all) {
    List<List<Series>> groups = new ArrayList<>();
    for (Series series : all) {
      IntStream.range(0, groups.size())
          .filter(k -> !series.name.isEmpty() && groups.get(k).get(0).name.equals(series.name))
          .findFirst()
          .ifPresentOrElse(
              k -> groups.get(k).add(series), () -> groups.add(new ArrayList<>(List.of(series))));
    }
    return groups;
  }
}
