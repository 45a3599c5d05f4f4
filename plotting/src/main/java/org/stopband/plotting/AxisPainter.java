package org.stopband.plotting;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;

/**
 * Sets the text of an axis as {@link MathText}. The tick marks are left to the {@link FramedPlot},
 * which has them on both sides of every panel.
 */
final class AxisPainter {
  /** The distance from the frame to the tick labels, and from them to the axis label. */
  private static final double GAP = 3.5;

  // Heights, as shares of the font size.
  private static final double DIGIT_HEIGHT = 0.72;
  private static final double ASCENT = 0.95;
  private static final double LINE_HEIGHT = 1.2;

  private final ValueAxis axis;
  private final Function<Ticks, List<NumberTick>> rule;

  AxisPainter(ValueAxis axis, Function<Ticks, List<NumberTick>> rule) {
    this.axis = axis;
    this.rule = rule;
  }

  List<NumberTick> ticks(Rectangle2D area, RectangleEdge edge) {
    return RectangleEdge.isTopOrBottom(edge)
        ? ticks(area.getWidth(), true)
        : ticks(area.getHeight(), false);
  }

  private List<NumberTick> ticks(double length, boolean horizontal) {
    double size = axis.getTickLabelFont().getSize2D();
    ToDoubleFunction<String> room =
        text -> horizontal ? tickText(text).width() + 1.2 * size : 1.8 * size;
    return rule.apply(new Ticks(axis.getLowerBound(), axis.getUpperBound(), length, room));
  }

  AxisSpace reserve(Rectangle2D plotArea, RectangleEdge edge, @Nullable AxisSpace reserved) {
    AxisSpace space = reserved == null ? new AxisSpace() : reserved;
    if (axis.isVisible()) {
      double tickLabels = axis.getTickLabelFont().getSize2D();
      if (RectangleEdge.isLeftOrRight(edge)) {
        // The panel's height, which decides the ticks, is not known yet.
        tickLabels =
            DoubleStream.of(0.25, 0.5, 0.75, 1)
                .mapToObj(share -> ticks(share * plotArea.getHeight(), false))
                .flatMap(List::stream)
                .mapToDouble(tick -> tickText(tick.getText()).width())
                .max()
                .orElse(0);
      }
      space.add(2 * GAP + tickLabels + LINE_HEIGHT * axis.getLabelFont().getSize2D(), edge);
    }
    return space;
  }

  AxisState draw(
      Graphics2D graphics,
      double cursor,
      Rectangle2D plotArea,
      Rectangle2D dataArea,
      RectangleEdge edge) {
    var state = new AxisState(cursor);
    List<NumberTick> ticks = ticks(dataArea, edge);
    state.setTicks(ticks);
    if (axis.isVisible()) {
      if (axis.isTickLabelsVisible()) {
        graphics.setPaint(axis.getTickLabelPaint());
        Ticks.majors(ticks)
            .forEach(tick -> drawTickLabel(graphics, tick, plotArea, dataArea, edge));
      }
      drawLabel(graphics, plotArea, dataArea, edge);
    }
    return state;
  }

  private void drawTickLabel(
      Graphics2D graphics,
      NumberTick tick,
      Rectangle2D plotArea,
      Rectangle2D dataArea,
      RectangleEdge edge) {
    MathText text = tickText(tick.getText());
    double size = axis.getTickLabelFont().getSize2D();
    double position = axis.valueToJava2D(tick.getValue(), dataArea, edge);
    if (RectangleEdge.isTopOrBottom(edge)) {
      double left =
          Math.min(position - text.width() / 2, plotArea.getMaxX() + Style.OVERHANG - text.width());
      boolean below = edge.equals(RectangleEdge.BOTTOM);
      text.draw(
          graphics,
          left,
          below ? dataArea.getMaxY() + GAP + ASCENT * size : dataArea.getMinY() - GAP);
    } else {
      double left =
          edge.equals(RectangleEdge.LEFT)
              ? dataArea.getMinX() - GAP - text.width()
              : dataArea.getMaxX() + GAP;
      text.draw(graphics, left, position + DIGIT_HEIGHT * size / 2);
    }
  }

  /** The label sits at the rim of the plot, so that those of stacked panels line up. */
  private void drawLabel(
      Graphics2D graphics, Rectangle2D plotArea, Rectangle2D dataArea, RectangleEdge edge) {
    MathText text = label(axis);
    double size = axis.getLabelFont().getSize2D();
    boolean leading = edge.equals(RectangleEdge.LEFT) || edge.equals(RectangleEdge.TOP);
    double baseline =
        RectangleEdge.coordinate(plotArea, edge) + (leading ? ASCENT : ASCENT - LINE_HEIGHT) * size;
    graphics.setPaint(axis.getLabelPaint());
    if (RectangleEdge.isTopOrBottom(edge)) {
      text.draw(graphics, dataArea.getCenterX() - text.width() / 2, baseline);
    } else {
      AffineTransform upright = graphics.getTransform();
      graphics.transform(AffineTransform.getQuadrantRotateInstance(-1));
      text.draw(graphics, -dataArea.getCenterY() - text.width() / 2, baseline);
      graphics.setTransform(upright);
    }
  }

  static MathText label(ValueAxis axis) {
    return new MathText(Objects.requireNonNullElse(axis.getLabel(), ""), axis.getLabelFont());
  }

  private MathText tickText(String text) {
    return new MathText(text, axis.getTickLabelFont());
  }
}
