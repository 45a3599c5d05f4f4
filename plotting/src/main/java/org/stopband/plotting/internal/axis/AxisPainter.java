package org.stopband.plotting.internal.axis;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.Scale.NamedTick;
import org.stopband.plotting.internal.text.MathText;

/**
 * Sets the text of an axis as {@link MathText}. The tick marks are left to the {@link FramedPlot},
 * which has them on both sides of every panel.
 */
public final class AxisPainter {
  /** How far a tick label may reach beyond the right side of the frame. */
  public static final double OVERHANG = 9;

  /** The distance from the frame to the tick labels, and from them to the axis label. */
  private static final double GAP = 3.5;

  // Heights, as shares of the font size.
  private static final double DIGIT_HEIGHT = 0.72;
  private static final double ASCENT = 0.95;
  private static final double LINE_HEIGHT = 1.2;

  /** Names that together are longer than this stand on end below a horizontal axis. */
  private static final double LONGEST_ROW = 190;

  /** An axis that is drawn by a painter. */
  public interface Owner {
    AxisPainter painter();
  }

  private final ValueAxis axis;
  private final Scale scale;

  /** The power of ten that linear ticks count in. */
  private final int exponent;

  /** The texts of the ticks, if they are names. These may stand closer than numbers. */
  private final List<String> names;

  AxisPainter(ValueAxis axis, Scale scale, int exponent) {
    this.axis = axis;
    // A user may have changed the range.
    this.scale = scale.over(axis.getLowerBound(), axis.getUpperBound());
    this.exponent = exponent;
    names = scale.namedTicks().stream().map(NamedTick::text).toList();
  }

  public List<NumberTick> ticks(Rectangle2D area, RectangleEdge edge) {
    return RectangleEdge.isTopOrBottom(edge)
        ? ticks(area.getWidth(), !standOnEnd())
        : ticks(area.getHeight(), false);
  }

  private List<NumberTick> ticks(double length, boolean alongText) {
    double size = axis.getTickLabelFont().getSize2D();
    double gap = (names.isEmpty() ? 1.2 : 0.3) * size;
    double height = (names.isEmpty() ? 1.8 : 1.05) * size;
    ToDoubleFunction<String> room = text -> alongText ? tickText(text).width() + gap : height;
    return new Ticks(scale, length, room).place(exponent);
  }

  private double widestName() {
    return names.stream().mapToDouble(name -> tickText(name).width()).max().orElse(0);
  }

  private boolean standOnEnd() {
    return names.size() > 1 && names.size() * (widestName() + GAP) > LONGEST_ROW;
  }

  public AxisSpace reserve(Rectangle2D plotArea, RectangleEdge edge, @Nullable AxisSpace reserved) {
    AxisSpace space = reserved == null ? new AxisSpace() : reserved;
    if (axis.isVisible()) {
      double tickLabels = standOnEnd() ? widestName() : axis.getTickLabelFont().getSize2D();
      if (RectangleEdge.isLeftOrRight(edge)) {
        // The panel's height, which decides the ticks, is not known yet.
        tickLabels =
            DoubleStream.of(0.25, 0.5, 0.75, 1)
                .mapToObj(share -> ticks(share * plotArea.getHeight(), false))
                .flatMap(List::stream)
                .mapToDouble(tick -> tickText(tick.getText()).width())
                .reduce(widestName(), Math::max);
      }
      double label = text(axis).isEmpty() ? 0 : LINE_HEIGHT * axis.getLabelFont().getSize2D();
      space.add(2 * GAP + tickLabels + label, edge);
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
    drawTickLabels(graphics, ticks, cursor, plotArea, dataArea, edge);
    drawLabel(graphics, plotArea, dataArea, edge);
    return state;
  }

  /** For one panel of a grid, without the labels that would reach halfway to its neighbours. */
  public void drawTickLabelsWithin(
      Graphics2D graphics, Rectangle2D panel, double gap, RectangleEdge edge) {
    boolean horizontal = RectangleEdge.isTopOrBottom(edge);
    double middle = horizontal ? panel.getCenterX() : panel.getCenterY();
    double length = (horizontal ? panel.getWidth() : panel.getHeight()) + gap;
    List<NumberTick> inside = new ArrayList<>();
    for (NumberTick tick : ticks(panel, edge)) {
      double extent =
          horizontal ? tickText(tick.getText()).width() : axis.getTickLabelFont().getSize2D();
      double offset = Math.abs(axis.valueToJava2D(tick.getValue(), panel, edge) - middle);
      if (2 * offset + extent <= length) {
        inside.add(tick);
      }
    }
    drawTickLabels(graphics, inside, RectangleEdge.coordinate(panel, edge), panel, panel, edge);
  }

  private void drawTickLabels(
      Graphics2D graphics,
      List<NumberTick> ticks,
      double cursor,
      Rectangle2D plotArea,
      Rectangle2D dataArea,
      RectangleEdge edge) {
    if (!axis.isVisible() || !axis.isTickLabelsVisible()) {
      return;
    }
    graphics.setPaint(axis.getTickLabelPaint());
    double size = axis.getTickLabelFont().getSize2D();
    boolean leading = edge.equals(RectangleEdge.LEFT) || edge.equals(RectangleEdge.TOP);
    boolean onEnd = standOnEnd();
    for (NumberTick tick : Ticks.majors(ticks)) {
      MathText text = tickText(tick.getText());
      double position = axis.valueToJava2D(tick.getValue(), dataArea, edge);
      double centred = position + DIGIT_HEIGHT * size / 2;
      if (RectangleEdge.isLeftOrRight(edge)) {
        text.draw(graphics, leading ? cursor - GAP - text.width() : cursor + GAP, centred);
      } else if (onEnd) {
        drawUpwards(graphics, text, leading ? cursor - GAP : cursor + GAP + text.width(), centred);
      } else {
        double left =
            Math.min(position - text.width() / 2, plotArea.getMaxX() + OVERHANG - text.width());
        text.draw(graphics, left, leading ? cursor - GAP : cursor + GAP + ASCENT * size);
      }
    }
  }

  /** The label sits at the rim of the plot, so that those of stacked panels line up. */
  public void drawLabel(
      Graphics2D graphics, Rectangle2D plotArea, Rectangle2D dataArea, RectangleEdge edge) {
    if (!axis.isVisible()) {
      return;
    }
    MathText text = label(axis);
    double size = axis.getLabelFont().getSize2D();
    boolean leading = edge.equals(RectangleEdge.LEFT) || edge.equals(RectangleEdge.TOP);
    double baseline =
        RectangleEdge.coordinate(plotArea, edge) + (leading ? ASCENT : ASCENT - LINE_HEIGHT) * size;
    graphics.setPaint(axis.getLabelPaint());
    if (RectangleEdge.isTopOrBottom(edge)) {
      double left =
          Math.min(dataArea.getCenterX() - text.width() / 2, plotArea.getMaxX() - text.width());
      text.draw(graphics, left, baseline);
    } else {
      drawUpwards(graphics, text, dataArea.getCenterY() + text.width() / 2, baseline);
    }
  }

  private static void drawUpwards(
      Graphics2D graphics, MathText text, double bottom, double baseline) {
    AffineTransform upright = graphics.getTransform();
    graphics.transform(AffineTransform.getQuadrantRotateInstance(-1));
    text.draw(graphics, -bottom, baseline);
    graphics.setTransform(upright);
  }

  public static String text(ValueAxis axis) {
    return Objects.requireNonNullElse(axis.getLabel(), "");
  }

  public static double labelLength(ValueAxis axis) {
    return label(axis).width();
  }

  private static MathText label(ValueAxis axis) {
    return new MathText(text(axis), axis.getLabelFont());
  }

  private MathText tickText(String text) {
    return MathText.upright(text, axis.getTickLabelFont());
  }
}
