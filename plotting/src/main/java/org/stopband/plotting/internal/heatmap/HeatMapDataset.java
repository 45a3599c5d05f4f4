package org.stopband.plotting.internal.heatmap;

import org.jfree.data.xy.AbstractXYZDataset;

/** A read-only view of a heat map as one series, with an item for each cell, column by column. */
@SuppressWarnings("serial")
final class HeatMapDataset extends AbstractXYZDataset {
  private static final long serialVersionUID = 1;

  private final HeatMap map;
  private final int rows;

  HeatMapDataset(HeatMap map) {
    this.map = map;
    rows = map.rows().centres().length;
  }

  @Override
  public int getSeriesCount() {
    return 1;
  }

  @Override
  public String getSeriesKey(int series) {
    return map.colour().name();
  }

  @Override
  public int getItemCount(int series) {
    return map.values().length * rows;
  }

  @Override
  public Number getX(int series, int item) {
    return map.columns().centres()[item / rows];
  }

  @Override
  public Number getY(int series, int item) {
    return map.rows().centres()[item % rows];
  }

  @Override
  public Number getZ(int series, int item) {
    return map.values()[item / rows][item % rows];
  }
}
