package org.stopband.plotting.internal.chart;

import java.awt.AlphaComposite;
import java.awt.Composite;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.data.xy.XYDataset;
import org.stopband.plotting.internal.axis.FramedPlot;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.Markers;
import org.stopband.plotting.internal.chart.Drawing.Trace;

/** Draws each series as one thinned path, so that dashes run on across its points. */
final class CurveRenderer extends SeriesRenderer {
  private static final long serialVersionUID = 1;
  static final double DOT_RADIUS = 1.7;
  private static final float SHADE_OPACITY = 0.12f;
  private static final float BAND_OPACITY = 0.25f;

  /** More shaded areas than this blend into mud. */
  private static final int MOST_SHADED = 2;

  private final Trace trace;

  CurveRenderer(Trace trace) {
    this.trace = trace;
  }

  @Override
  protected void drawSeries(Graphics2D graphics, Viewport view, XYDataset data, int series) {
    if (!isSeriesVisible(series)) {
      return;
    }
    graphics.setPaint(lookupSeriesPaint(series));

    Curve curve = data instanceof CurveDataset curves ? curves.curve(series) : null;
    Markers markers = curve == null ? Markers.NONE : curve.pen().markers();
    if (curve != null && curve.errors() != null) {
      if (markers == Markers.NONE) {
        shade(graphics, ErrorShapes.band(curve, view), BAND_OPACITY);
      } else {
        graphics.setStroke(FramedPlot.FRAME);
        graphics.draw(ErrorShapes.bars(curve, view));
      }
    }
    List<Point2D> dots = new ArrayList<>();
    if (markers != Markers.ALONE) {
      Polyline line = trace == Trace.STEPS ? steps(data, series, view) : line(data, series, view);
      Path2D path = line.finish();
      if (trace == Trace.STEPS && data.getSeriesCount() <= MOST_SHADED) {
        shade(graphics, path, SHADE_OPACITY);
      }
      graphics.setStroke(lookupSeriesStroke(series));
      graphics.draw(path);
      dots.addAll(line.lonePoints());
    }
    if (markers != Markers.NONE || trace == Trace.LINE_WITH_DOTS) {
      dots = distinctPoints(data, series, view);
    }
    dots.stream().filter(view::holds).forEach(at -> graphics.fill(dot(at.getX(), at.getY())));
  }

  /** Without the stretches that lie beside the frame, so that a narrow range gives a small file. */
  private static Polyline line(XYDataset data, int series, Viewport view) {
    var line = new Polyline();
    int count = data.getItemCount(series);
    double x = count == 0 ? 0 : view.x(data.getXValue(series, 0));
    int sideBefore = 0;
    for (int k = 0; k < count; k++) {
      double next = k + 1 < count ? view.x(data.getXValue(series, k + 1)) : Double.NaN;
      int side = view.side(x);
      if (side == 0 || side != sideBefore || side != view.side(next)) {
        line.add(x, view.y(data.getYValue(series, k)));
      }
      sideBefore = side;
      x = next;
    }
    return line;
  }

  private static Polyline steps(XYDataset data, int series, Viewport view) {
    var line = new Polyline();
    double x = Double.NaN;
    double y = view.y(0);
    for (int k = 0; k < data.getItemCount(series); k++) {
      x = view.x(data.getXValue(series, k));
      double next = view.y(data.getYValue(series, k));
      if (next != y || k == 0) {
        line.add(x, y);
        line.add(x, next);
        y = next;
      }
    }
    line.add(x, y);
    line.add(x, view.y(0));
    return line;
  }

  /** The points, without those that an earlier one's dot would cover. */
  private static List<Point2D> distinctPoints(XYDataset data, int series, Viewport view) {
    Map<Point, Point2D> byPlace = new LinkedHashMap<>();
    for (int k = 0; k < data.getItemCount(series); k++) {
      var point =
          new Point2D.Double(view.x(data.getXValue(series, k)), view.y(data.getYValue(series, k)));
      if (view.holds(point)) {
        byPlace.putIfAbsent(new Point((int) point.x, (int) point.y), point);
      }
    }
    return List.copyOf(byPlace.values());
  }

  static Shape dot(double x, double y) {
    return new Ellipse2D.Double(x - DOT_RADIUS, y - DOT_RADIUS, 2 * DOT_RADIUS, 2 * DOT_RADIUS);
  }

  private static void shade(Graphics2D graphics, Shape shape, float opacity) {
    Composite opaque = graphics.getComposite();
    graphics.setComposite(AlphaComposite.SrcOver.derive(opacity));
    graphics.fill(shape);
    graphics.setComposite(opaque);
  }
}
