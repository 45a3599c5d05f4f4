package org.stopband.plotting;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** A panel with tick marks on all four sides, drawn over its curves. */
final class FramedPlot extends XYPlot {
  private static final long serialVersionUID = 1;

  @Override
  public void drawOutline(Graphics2D graphics, Rectangle2D area) {
    drawMarks(graphics, area, getDomainAxis(), getDomainAxisEdge());
    drawMarks(graphics, area, getRangeAxis(), getRangeAxisEdge());
    super.drawOutline(graphics, area);
  }

  private static void drawMarks(
      Graphics2D graphics, Rectangle2D area, ValueAxis axis, RectangleEdge edge) {
    // An axis that the user has put in draws its own marks.
    if (!(axis instanceof LinearAxis || axis instanceof DecadeAxis) || !axis.isVisible()) {
      return;
    }
    var marks = new Path2D.Double();
    for (Object each : axis.refreshTicks(graphics, new AxisState(), area, edge)) {
      var tick = (NumberTick) each;
      boolean minor = tick.getText().isEmpty();
      if (minor ? axis.isMinorTickMarksVisible() : axis.isTickMarksVisible()) {
        double in = minor ? axis.getMinorTickMarkInsideLength() : axis.getTickMarkInsideLength();
        double out = minor ? axis.getMinorTickMarkOutsideLength() : axis.getTickMarkOutsideLength();
        double at = axis.valueToJava2D(tick.getValue(), area, edge);
        if (RectangleEdge.isTopOrBottom(edge)) {
          marks.append(new Line2D.Double(at, area.getMinY() - out, at, area.getMinY() + in), false);
          marks.append(new Line2D.Double(at, area.getMaxY() + out, at, area.getMaxY() - in), false);
        } else {
          marks.append(new Line2D.Double(area.getMinX() - out, at, area.getMinX() + in, at), false);
          marks.append(new Line2D.Double(area.getMaxX() + out, at, area.getMaxX() - in, at), false);
        }
      }
    }
    graphics.setPaint(axis.getTickMarkPaint());
    graphics.setStroke(axis.getTickMarkStroke());
    graphics.draw(marks);
  }
}
