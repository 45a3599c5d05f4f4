package org.stopband.plotting.internal.chart;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.stopband.plotting.internal.chart.Drawing.Curve;

/** The errors of a curve, as a band or as bars. */
final class ErrorShapes {
  private static final double CAP = CurveRenderer.DOT_RADIUS;

  private ErrorShapes() {}

  /** An area for each stretch between gaps. */
  static Shape band(Curve curve, Viewport view) {
    var band = new Path2D.Double();
    int start = 0;
    for (int end = 0; end <= curve.y().length; end++) {
      if (end == curve.y().length || Double.isNaN(curve.y()[end])) {
        band.append(outline(curve, start, end - start, view), false);
        start = end + 1;
      }
    }
    return band;
  }

  /** Along the upper edge and back along the lower one. A single point gets a bar. */
  private static Shape outline(Curve curve, int start, int count, Viewport view) {
    var outline = new Polyline();
    for (int step = 0; step < 2 * count; step++) {
      int k = start + Math.min(step, 2 * count - 1 - step);
      int side = step < count ? 1 : -1;
      double x = view.x(curve.x()[k]);
      double y = edge(curve, k, side, view);
      if (count == 1) {
        outline.add(x - 2 * side * CAP, y);
        outline.add(x + 2 * side * CAP, y);
      } else {
        outline.add(x, y);
      }
    }
    return outline.finish();
  }

  /** A line with two caps for each point, but only one of those that coincide. */
  static Shape bars(Curve curve, Viewport view) {
    var bars = new Path2D.Double();
    Set<List<Integer>> drawn = new HashSet<>();
    for (int k = 0; k < curve.y().length; k++) {
      double x = view.x(curve.x()[k]);
      double top = edge(curve, k, 1, view);
      double bottom = edge(curve, k, -1, view);
      if (curve.edge(k, 1) > curve.y()[k] && drawn.add(List.of((int) x, (int) top, (int) bottom))) {
        bars.append(new Line2D.Double(x, top, x, bottom), false);
        bars.append(new Line2D.Double(x - CAP, top, x + CAP, top), false);
        bars.append(new Line2D.Double(x - CAP, bottom, x + CAP, bottom), false);
      }
    }
    return bars;
  }

  /** An edge that a logarithmic axis cannot show runs out of the frame. */
  private static double edge(Curve curve, int index, int side, Viewport view) {
    double y = view.y(curve.edge(index, side));
    return Double.isNaN(y) ? view.y(view.vertical().getLowerBound() / 10) : y;
  }
}
