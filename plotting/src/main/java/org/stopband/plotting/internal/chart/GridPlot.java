package org.stopband.plotting.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.AxisPainter;
import org.stopband.plotting.internal.axis.FramedPlot;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.MathText;

/** Draws a {@link PanelGrid}. Its subplots have no axes of their own, and so use this plot's. */
public final class GridPlot extends CombinedDomainXYPlot {
  static final double GAP = 5;

  private static final long serialVersionUID = 1;
  private static final float NAME_SIZE = 8;
  private static final double NAME_INSET = 5.5;

  private final int side;

  GridPlot(PanelGrid grid, String timeUnit) {
    super(FramedPlot.axis(grid.horizontal(), timeUnit));
    side = grid.side();
    for (Panel panel : grid.panels()) {
      XYPlot plot = Charts.panel(panel, timeUnit);
      plot.setRangeAxis(null);
      plot.addRangeMarker(new ValueMarker(0, Color.GRAY, FramedPlot.FRAME), Layer.BACKGROUND);
      add(plot);
    }
    // The method without an index would set an axis on each subplot.
    setRangeAxis(0, FramedPlot.axis(grid.panels().get(0).vertical(), timeUnit));
  }

  @Override
  public void draw(
      Graphics2D graphics,
      Rectangle2D area,
      @Nullable Point2D anchor,
      @Nullable PlotState parentState,
      @Nullable PlotRenderingInfo info) {
    Rectangle2D inner = getInsets().createInsetRectangle(area);
    var row = new Rectangle2D.Double(0, 0, inner.getWidth(), inner.getHeight() / side);
    var space = new AxisSpace();
    getDomainAxis().reserveSpace(graphics, this, inner, RectangleEdge.BOTTOM, space);
    getRangeAxis().reserveSpace(graphics, this, row, RectangleEdge.LEFT, space);
    Rectangle2D all = space.shrink(inner, null);
    double across = Math.floor((all.getWidth() + GAP) / side);
    double down = Math.floor((all.getHeight() + GAP) / side);
    List<XYPlot> panels = getSubplots();
    for (int k = 0; k < panels.size(); k++) {
      int column = k % side;
      int rowsBelow = side - 1 - k / side;
      var cell =
          new Rectangle2D.Double(
              Math.ceil(all.getMinX()) + column * across,
              Math.floor(all.getMaxY()) + GAP - (rowsBelow + 1) * down,
              across - GAP,
              down - GAP);
      PlotRenderingInfo ofPanel = info == null ? null : new PlotRenderingInfo(info.getOwner());
      if (info != null) {
        info.addSubplotInfo(ofPanel);
      }
      panels.get(k).draw(graphics, cell, anchor, null, ofPanel);
      drawName(graphics, panels.get(k), cell);
      if (column == 0) {
        drawTicks(graphics, getRangeAxis(), inner, cell, RectangleEdge.LEFT);
      }
      if (rowsBelow == 0) {
        drawTicks(graphics, getDomainAxis(), inner, cell, RectangleEdge.BOTTOM);
      }
    }
    if (getRangeAxis() instanceof AxisPainter.Owner own) {
      own.painter().drawLabel(graphics, inner, all, RectangleEdge.LEFT);
    }
    if (getDomainAxis() instanceof AxisPainter.Owner own) {
      own.painter().drawLabel(graphics, inner, all, RectangleEdge.BOTTOM);
    }
  }

  private static void drawName(Graphics2D graphics, XYPlot panel, Rectangle2D cell) {
    var name = new MathText(panel.getDataset().getSeriesKey(0).toString(), Fonts.font(NAME_SIZE));
    graphics.setPaint(Color.BLACK);
    double left = cell.getMaxX() - NAME_INSET - name.width();
    name.draw(graphics, left, cell.getMinY() + NAME_INSET + 0.72 * NAME_SIZE);
  }

  /** An axis that the user has put in draws itself whole, with its label, at each panel. */
  private static void drawTicks(
      Graphics2D graphics, ValueAxis axis, Rectangle2D area, Rectangle2D cell, RectangleEdge edge) {
    if (axis instanceof AxisPainter.Owner own) {
      own.painter().drawTickLabelsWithin(graphics, cell, GAP, edge);
    } else {
      axis.draw(graphics, RectangleEdge.coordinate(cell, edge), area, cell, edge, null);
    }
  }
}
