package org.stopband.plotting.internal.text;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.block.LengthConstraintType;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.Size2D;
import org.jspecify.annotations.Nullable;

/** A title that has {@link ScriptMarkup}. It wraps at blanks outside them. */
public final class MathTitle extends TextTitle {
  private static final long serialVersionUID = 1;
  private static final double LINE_HEIGHT = 1.3;

  private double room = Double.POSITIVE_INFINITY;

  public MathTitle(String text, Font font) {
    super(text, font);
  }

  private List<MathText> lines() {
    List<MathText> lines = new ArrayList<>();
    String line = "";
    for (String word : getText().split(" (?![^{}]*})", -1)) {
      String longer = line.isEmpty() ? word : line + " " + word;
      if (!line.isEmpty() && MathText.upright(longer, getFont()).width() > room) {
        lines.add(MathText.upright(line, getFont()));
        longer = word;
      }
      line = longer;
    }
    lines.add(MathText.upright(line, getFont()));
    return lines;
  }

  @Override
  public Size2D arrange(Graphics2D graphics, RectangleConstraint limit) {
    RectangleConstraint inner = toContentConstraint(limit);
    room =
        inner.getWidthConstraintType().equals(LengthConstraintType.RANGE)
            ? inner.getWidthRange().getUpperBound()
            : Double.POSITIVE_INFINITY;
    List<MathText> lines = lines();
    return new Size2D(
        calculateTotalWidth(lines.stream().mapToDouble(MathText::width).max().orElseThrow()),
        calculateTotalHeight(lines.size() * LINE_HEIGHT * getFont().getSize2D()));
  }

  @Override
  public @Nullable Object draw(Graphics2D graphics, Rectangle2D area, @Nullable Object unused) {
    Rectangle2D inner = trimPadding(area.getBounds2D());
    double baseline = inner.getY() + getFont().getSize2D();
    graphics.setPaint(getPaint());
    for (MathText line : lines()) {
      line.draw(graphics, inner.getCenterX() - line.width() / 2, baseline);
      baseline += LINE_HEIGHT * getFont().getSize2D();
    }
    return null;
  }
}
