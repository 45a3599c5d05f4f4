package org.stopband.plotting.internal.axis;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.stopband.plotting.internal.text.Fonts;

/** A panel with tick marks drawn over its data. Those that point inwards are on all four sides. */
public class FramedPlot extends XYPlot {
  public static final Stroke FRAME =
      new BasicStroke(0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);

  private static final long serialVersionUID = 1;

  public FramedPlot() {
    setAxisOffset(RectangleInsets.ZERO_INSETS);
    setBackgroundPaint(null);
    setDomainGridlinesVisible(false);
    setRangeGridlinesVisible(false);
    setOutlinePaint(Color.BLACK);
    setOutlineStroke(FRAME);
  }

  public static ValueAxis axis(Scale scale, String timeUnit) {
    ValueAxis axis =
        switch (scale.spacing()) {
          case LOGARITHMIC -> new DecadeAxis(scale, timeUnit);
          case SYMMETRIC_LOGARITHMIC -> new SymmetricLogAxis(scale, timeUnit);
          default -> new LinearAxis(scale, timeUnit);
        };
    axis.setRange(scale.low(), scale.high());
    axis.setLabelFont(Fonts.font(Fonts.LABEL_SIZE));
    axis.setLabelPaint(Color.BLACK);
    axis.setTickLabelFont(Fonts.font(Fonts.SMALL_SIZE));
    axis.setTickLabelPaint(Color.BLACK);
    axis.setTickMarkPaint(Color.BLACK);
    axis.setTickMarkStroke(FRAME);
    axis.setTickMarkInsideLength(3.5f);
    axis.setTickMarkOutsideLength(0);
    axis.setMinorTickMarksVisible(true);
    axis.setMinorTickMarkInsideLength(1.8f);
    axis.setMinorTickMarkOutsideLength(0);
    return axis;
  }

  /** The range of an axis without data means nothing. */
  public static void hideTicks(ValueAxis axis) {
    axis.setTickLabelsVisible(false);
    axis.setTickMarksVisible(false);
    axis.setMinorTickMarksVisible(false);
  }

  @Override
  public void drawOutline(Graphics2D graphics, Rectangle2D area) {
    drawMarks(graphics, area, getDomainAxis(), getDomainAxisEdge());
    drawMarks(graphics, area, getRangeAxis(), getRangeAxisEdge());
    super.drawOutline(graphics, area);
  }

  public static void drawMarks(
      Graphics2D graphics, Rectangle2D area, ValueAxis axis, RectangleEdge edge) {
    // An axis that the user has put in draws its own marks.
    if (!(axis instanceof AxisPainter.Owner own) || !axis.isVisible()) {
      return;
    }
    var marks = new Path2D.Double();
    for (NumberTick tick : own.painter().ticks(area, edge)) {
      boolean minor = tick.getText().isEmpty();
      if (minor ? axis.isMinorTickMarksVisible() : axis.isTickMarksVisible()) {
        double in = minor ? axis.getMinorTickMarkInsideLength() : axis.getTickMarkInsideLength();
        double out = minor ? axis.getMinorTickMarkOutsideLength() : axis.getTickMarkOutsideLength();
        double at = axis.valueToJava2D(tick.getValue(), area, edge);
        marks.append(mark(area, edge, at, in, out), false);
        if (in > 0) {
          marks.append(mark(area, RectangleEdge.opposite(edge), at, in, 0), false);
        }
      }
    }
    graphics.setPaint(axis.getTickMarkPaint());
    graphics.setStroke(axis.getTickMarkStroke());
    graphics.draw(marks);
  }

  private static Line2D mark(
      Rectangle2D area, RectangleEdge edge, double at, double in, double out) {
    double side = RectangleEdge.coordinate(area, edge);
    int inwards = edge.equals(RectangleEdge.LEFT) || edge.equals(RectangleEdge.TOP) ? 1 : -1;
    return RectangleEdge.isTopOrBottom(edge)
        ? new Line2D.Double(at, side - inwards * out, at, side + inwards * in)
        : new Line2D.Double(side - inwards * out, at, side + inwards * in, at);
  }
}
