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

/**
 * A title that is not {@link MathText#isPlain plain}. It wraps after blanks and ideographs, outside
 * scripts.
 */
public final class MathTitle extends TextTitle {
  private static final long serialVersionUID = 1;
  private static final double LINE_HEIGHT = 1.3;

  private static final String BREAK = "(?<=[ \\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}])(?![^{}]*})";

  private double room = Double.POSITIVE_INFINITY;

  public MathTitle(String text, Font font) {
    super(text, font);
  }

  private List<MathText> lines() {
    List<MathText> lines = new ArrayList<>();
    String line = "";
    for (String word : getText().split(BREAK, -1)) {
      String longer = line + word;
      if (!line.isEmpty() && set(longer).width() > room) {
        lines.add(set(line));
        longer = word;
      }
      line = longer;
    }
    lines.add(set(line));
    return lines;
  }

  private MathText set(String line) {
    return MathText.upright(line.stripTrailing(), getFont());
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
