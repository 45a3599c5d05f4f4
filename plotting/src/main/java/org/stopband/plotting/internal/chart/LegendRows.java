package org.stopband.plotting.internal.chart;

import java.awt.Graphics2D;
import java.util.List;
import org.jfree.chart.block.Block;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.block.EmptyBlock;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.ui.Size2D;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;

/** Flows the entries of a legend into rows. If one row is too few, each group starts its own. */
@SuppressWarnings("serial")
final class LegendRows extends FlowArrangement {
  private static final long serialVersionUID = 1;

  private final List<LegendEntry> entries;

  LegendRows(List<LegendEntry> entries) {
    this.entries = entries;
  }

  @Override
  public Size2D arrange(BlockContainer items, Graphics2D graphics, RectangleConstraint limit) {
    Size2D flowed = super.arrange(items, graphics, limit);
    List<?> blocks = items.getBlocks();
    // A user may have put in other items.
    if (blocks.size() != entries.size()
        || ((Block) blocks.get(blocks.size() - 1)).getBounds().getY() == 0) {
      return flowed;
    }
    var grouped = new BlockContainer();
    for (int k = 0; k < blocks.size(); k++) {
      if (entries.get(k).startsGroup()) {
        grouped.add(new EmptyBlock(flowed.width, 0));
      }
      grouped.add((Block) blocks.get(k));
    }
    return super.arrange(grouped, graphics, limit);
  }
}
