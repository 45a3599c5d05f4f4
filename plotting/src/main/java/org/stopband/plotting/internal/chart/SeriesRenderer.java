package org.stopband.plotting.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.AbstractXYItemRenderer;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** Draws each series whole, where JFreeChart would go item by item. */
public abstract class SeriesRenderer extends AbstractXYItemRenderer {
  private static final long serialVersionUID = 1;

  protected abstract void drawSeries(
      Graphics2D graphics, Viewport view, XYDataset data, int series);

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
    if (item == state.getFirstItemIndex()) {
      drawSeries(graphics, new Viewport(area, horizontal, vertical), data, series);
    }
  }
}
