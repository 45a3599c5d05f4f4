package org.stopband.plotting.internal.chart;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;

/** Where values lie on the page. */
public record Viewport(Rectangle2D area, ValueAxis horizontal, ValueAxis vertical) {
  /** In points. Renderers of vector files lose lines that reach much further. */
  private static final double FAR = 3e4;

  public double x(double value) {
    return near(horizontal.valueToJava2D(value, area, RectangleEdge.BOTTOM));
  }

  public double y(double value) {
    return near(vertical.valueToJava2D(value, area, RectangleEdge.LEFT));
  }

  private static double near(double coordinate) {
    return Double.isFinite(coordinate) ? Math.max(-FAR, Math.min(FAR, coordinate)) : Double.NaN;
  }

  /** −1 left of the frame, 1 right of it, and otherwise 0. */
  int side(double x) {
    return x < area.getMinX() ? -1 : x > area.getMaxX() ? 1 : 0;
  }

  /** Whether a point is in the frame or on it. */
  boolean holds(Point2D point) {
    return 2 * Math.abs(point.getX() - area.getCenterX()) <= area.getWidth() + 1
        && 2 * Math.abs(point.getY() - area.getCenterY()) <= area.getHeight() + 1;
  }
}
