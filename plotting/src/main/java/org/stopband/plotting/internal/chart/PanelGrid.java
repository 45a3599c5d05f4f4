package org.stopband.plotting.internal.chart;

import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Drawing.Panel;

/** A square of panels, row by row, that share both axes. Each is named after its one curve. */
public record PanelGrid(Scale horizontal, int side, List<Panel> panels) implements FigureContent {

  private static final int PANEL_WIDTH = 76;
  private static final int LEAST_PANEL_SIDE = 44;
  private static final int AXIS_WIDTH = 56;

  @Override
  public JFreeChart chart(String title, String timeUnit) {
    return Charts.around(new GridPlot(this, timeUnit), title);
  }

  @Override
  public SizedChart sized(JFreeChart chart, @Nullable FigureSize wanted) {
    int width = Math.max(SizedChart.WIDTH, AXIS_WIDTH + side * PANEL_WIDTH);
    int least = Math.max(3, side) * LEAST_PANEL_SIDE;
    return SizedChart.of(
        chart,
        wanted,
        new FigureSize(width, SizedChart.TRIM + (width - AXIS_WIDTH) * 4 / 5),
        new FigureSize(AXIS_WIDTH + least, SizedChart.TRIM + least));
  }

  @Override
  public FigureContent in(CyclicFrequency cycles) {
    return new PanelGrid(cycles.scale(horizontal), side, cycles.panels(horizontal, panels));
  }
}
