package org.stopband.plotting.internal.heatmap;

import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.CyclicFrequency;
import org.stopband.plotting.internal.chart.FigureContent;
import org.stopband.plotting.internal.chart.FigureSize;
import org.stopband.plotting.internal.chart.SizedChart;

/**
 * Coloured cells, where {@code values[i][j]} lies in column i and row j. One that is not finite is
 * missing. The arrays are never written to.
 */
@SuppressWarnings("ArrayRecordComponent")
public record HeatMap(
    CellAxis columns, CellAxis rows, Scale colour, double[][] values, Proportions proportions)
    implements FigureContent {
  /** An axis with the ascending centres of its cells, and their one more edges. */
  public record CellAxis(Scale scale, double[] centres, double[] edges) {
    CellAxis in(CyclicFrequency cycles) {
      return new CellAxis(
          cycles.scale(scale), cycles.values(scale, centres), cycles.values(scale, edges));
    }
  }

  /** The shape of the frame. */
  public enum Proportions {
    FREE,

    /** A unit is equally long on both axes. */
    EQUAL_UNITS,

    /** As {@link #EQUAL_UNITS}, with row 0 at the top and with numbers in cells that have room. */
    MATRIX
  }

  @Override
  public JFreeChart chart(String title, String timeUnit) {
    return HeatMapPlot.chart(this, title, timeUnit);
  }

  @Override
  public SizedChart sized(JFreeChart chart, @Nullable FigureSize wanted) {
    return ((HeatMapPlot) chart.getPlot()).sized(chart, wanted);
  }

  @Override
  public FigureContent in(CyclicFrequency cycles) {
    return new HeatMap(columns.in(cycles), rows.in(cycles), colour, values, proportions);
  }

  @Override
  public String description(JFreeChart chart) {
    return colour.name() + ", as a heat map";
  }
}
