package org.stopband.plotting;

import java.awt.AlphaComposite;
import java.awt.Composite;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.AbstractXYItemRenderer;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.Drawing.Curve;
import org.stopband.plotting.Drawing.Trace;

/** Draws each series as one thinned path, so that dashes run on across its points. */
final class CurveRenderer extends AbstractXYItemRenderer {
  private static final long serialVersionUID = 1;
  private static final double DOT_RADIUS = 1.7;
  private static final float SHADE_OPACITY = 0.12f;
  private static final float BAND_OPACITY = 0.25f;

  /** More shaded areas than this blend into mud. */
  private static final int MOST_SHADED = 2;

  private final Trace trace;

  CurveRenderer(Trace trace) {
    this.trace = trace;
  }

  @Override
  public void drawItem(
      Graphics2D graphics,
      XYItemRendererState state,
      Rectangle2D area,
      @Nullable PlotRenderingInfo info,
      XYPlot plot,
      ValueAxis horizontal,
      ValueAxis vertical,
      XYDataset data,
      int series,
      int item,
      @Nullable CrosshairState crosshair,
      int pass) {
    if (item != state.getFirstItemIndex() || !isSeriesVisible(series)) {
      return;
    }
    graphics.setPaint(lookupSeriesPaint(series));
    if (data instanceof CurveDataset curves && curves.curve(series).errors() != null) {
      shade(graphics, band(curves.curve(series), area, horizontal, vertical), BAND_OPACITY);
    }
    var line = new Polyline();
    List<Point2D> dots = new ArrayList<>();
    boolean steps = trace == Trace.STEPS;
    double zero = vertical.valueToJava2D(0, area, RectangleEdge.LEFT);
    double x = Double.NaN;
    double y = zero;
    for (int k = 0; k < data.getItemCount(series); k++) {
      x = horizontal.valueToJava2D(data.getXValue(series, k), area, RectangleEdge.BOTTOM);
      double next = vertical.valueToJava2D(data.getYValue(series, k), area, RectangleEdge.LEFT);
      if (steps && next == y && k > 0) {
        continue;
      }
      if (steps) {
        line.add(x, y);
      }
      y = next;
      line.add(x, y);
      if (trace == Trace.LINE_WITH_DOTS && Double.isFinite(y)) {
        dots.add(new Point2D.Double(x, y));
      }
    }
    if (steps) {
      line.add(x, y);
      line.add(x, zero);
    }
    Path2D path = line.finish();
    dots.addAll(line.lonePoints());
    paint(graphics, series, path, steps && data.getSeriesCount() <= MOST_SHADED, dots);
  }

  /** Along the upper edge and back along the lower one. A single point gets a bar. */
  private static Shape band(
      Curve curve, Rectangle2D area, ValueAxis horizontal, ValueAxis vertical) {
    var outline = new Polyline();
    int count = curve.x().length;
    for (int step = 0; step < 2 * count; step++) {
      int k = Math.min(step, 2 * count - 1 - step);
      double x = horizontal.valueToJava2D(curve.x()[k], area, RectangleEdge.BOTTOM);
      int side = step < count ? 1 : -1;
      double y = vertical.valueToJava2D(curve.edge(k, side), area, RectangleEdge.LEFT);
      if (count == 1) {
        outline.add(x - 2 * side * DOT_RADIUS, y);
        outline.add(x + 2 * side * DOT_RADIUS, y);
      } else {
        outline.add(x, y);
      }
    }
    return outline.finish();
  }

  private static void shade(Graphics2D graphics, Shape shape, float opacity) {
    Composite opaque = graphics.getComposite();
    graphics.setComposite(AlphaComposite.SrcOver.derive(opacity));
    graphics.fill(shape);
    graphics.setComposite(opaque);
  }

  private void paint(
      Graphics2D graphics, int series, Path2D path, boolean shaded, List<Point2D> dots) {
    if (shaded) {
      shade(graphics, path, SHADE_OPACITY);
    }
    graphics.setStroke(lookupSeriesStroke(series));
    graphics.draw(path);
    for (Point2D dot : dots) {
      graphics.fill(
          new Ellipse2D.Double(
              dot.getX() - DOT_RADIUS, dot.getY() - DOT_RADIUS, 2 * DOT_RADIUS, 2 * DOT_RADIUS));
    }
  }
}
