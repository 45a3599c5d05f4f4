package org.stopband.plotting.internal.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemSource;
import org.jfree.chart.block.AbstractBlock;
import org.jfree.chart.block.Block;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.block.ColumnArrangement;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.MathText;

/** A legend that sets scripts and rare characters as the axes do. */
final class Legend extends LegendTitle {
  private static final long serialVersionUID = 1;

  Legend(LegendItemSource source, List<LegendEntry> entries) {
    super(source, new LegendRows(entries), new ColumnArrangement());
    setPosition(RectangleEdge.TOP);
    setHorizontalAlignment(HorizontalAlignment.RIGHT);
    setItemFont(Fonts.font(Fonts.SMALL_SIZE));
    setItemLabelPadding(new RectangleInsets(0, 2, 0, 0));
    setLegendItemGraphicPadding(new RectangleInsets(0, 10, 0, 2));
  }

  @Override
  protected Block createLegendItemBlock(LegendItem item) {
    Block block = super.createLegendItemBlock(item);
    Font font = Objects.requireNonNullElse(item.getLabelFont(), getItemFont());
    if (!MathText.isPlain(item.getLabel(), font)
        && block instanceof BlockContainer outer
        && outer.getBlocks().get(0) instanceof BlockContainer entry) {
      var sample = (Block) entry.getBlocks().get(0);
      entry.clear();
      entry.add(sample, getLegendItemGraphicEdge());
      entry.add(new Text(item, font));
    }
    return block;
  }

  private final class Text extends AbstractBlock implements Block {
    private static final long serialVersionUID = 1;

    private final LegendItem item;
    private final Font font;

    Text(LegendItem item, Font font) {
      this.item = item;
      this.font = font;
      setPadding(getItemLabelPadding());
    }

    @Override
    public Size2D arrange(Graphics2D graphics, RectangleConstraint constraint) {
      return new Size2D(
          calculateTotalWidth(MathText.upright(item.getLabel(), font).width()),
          calculateTotalHeight(
              graphics.getFontMetrics(font).getStringBounds("0", graphics).getHeight()));
    }

    @Override
    public void draw(Graphics2D graphics, Rectangle2D area) {
      Rectangle2D inner = trimPadding(area.getBounds2D());
      float ascent = graphics.getFontMetrics(font).getLineMetrics("0", graphics).getAscent();
      graphics.setPaint(Objects.requireNonNullElse(item.getLabelPaint(), getItemPaint()));
      MathText.upright(item.getLabel(), font).draw(graphics, inner.getX(), inner.getY() + ascent);
    }

    @Override
    public @Nullable Object draw(Graphics2D graphics, Rectangle2D area, @Nullable Object unused) {
      draw(graphics, area);
      return null;
    }
  }
}
