package org.stopband.plotting;

import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.Drawing.Scale;

/**
 * Coloured cells, where {@code values[i][j]} lies in column i and row j. One that is not finite is
 * missing. The arrays are never written to.
 */
@SuppressWarnings("ArrayRecordComponent")
record HeatMap(Side columns, Side rows, Scale colour, double[][] values, Layout layout)
    implements Subject {
  /** An axis with the ascending centres of its cells, and their one more edges. */
  record Side(Scale scale, double[] centres, double[] edges) {}

  /** The shape of the frame. */
  enum Layout {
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
  public Page page(JFreeChart chart, @Nullable Size wanted) {
    return ((HeatMapPlot) chart.getPlot()).page(chart, wanted);
  }

  @Override
  public Subject in(Cycles cycles) {
    return new HeatMap(cycles.side(columns), cycles.side(rows), colour, values, layout);
  }

  @Override
  public String description(JFreeChart chart) {
    return colour.name() + ", as a heat map";
  }
}
