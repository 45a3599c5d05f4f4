package org.stopband.plotting.internal.chart;

import java.util.List;
import org.jfree.data.xy.AbstractXYDataset;
import org.stopband.plotting.internal.chart.Drawing.Curve;

/** A read-only view of curves, so that charts can share them. */
@SuppressWarnings("serial")
final class CurveDataset extends AbstractXYDataset {
  private static final long serialVersionUID = 1;

  private final List<Curve> curves;

  CurveDataset(List<Curve> curves) {
    this.curves = curves;
  }

  Curve curve(int series) {
    return curves.get(series);
  }

  @Override
  public int getSeriesCount() {
    return curves.size();
  }

  @Override
  public String getSeriesKey(int series) {
    return curves.get(series).name();
  }

  @Override
  public int getItemCount(int series) {
    return curves.get(series).x().length;
  }

  @Override
  public double getXValue(int series, int item) {
    return curves.get(series).x()[item];
  }

  @Override
  public double getYValue(int series, int item) {
    return curves.get(series).y()[item];
  }

  @Override
  public Number getX(int series, int item) {
    return getXValue(series, item);
  }

  @Override
  public Number getY(int series, int item) {
    return getYValue(series, item);
  }
}
