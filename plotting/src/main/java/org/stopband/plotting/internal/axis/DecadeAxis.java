package org.stopband.plotting.internal.axis;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;

/** An axis of powers of ten. It is a {@link LogAxis}, so that users can restyle it as one. */
@SuppressWarnings("serial")
final class DecadeAxis extends LogAxis implements AxisPainter.Owner {
  private static final long serialVersionUID = 1;

  private final Scale scale;

  DecadeAxis(Scale scale, String timeUnit) {
    super(scale.label(timeUnit, 0));
    this.scale = scale;
    setSmallestValue(Double.MIN_VALUE);
  }

  @Override
  public AxisPainter painter() {
    return new AxisPainter(this, scale, 0);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D dataArea, RectangleEdge edge) {
    return painter().ticks(dataArea, edge);
  }

  @Override
  public AxisSpace reserveSpace(
      Graphics2D graphics,
      Plot plot,
      Rectangle2D plotArea,
      RectangleEdge edge,
      @Nullable AxisSpace space) {
    return painter().reserve(plotArea, edge, space);
  }

  @Override
  public AxisState draw(
      Graphics2D graphics,
      double cursor,
      Rectangle2D plotArea,
      Rectangle2D dataArea,
      RectangleEdge edge,
      @Nullable PlotRenderingInfo info) {
    return painter().draw(graphics, cursor, plotArea, dataArea, edge);
  }
}
