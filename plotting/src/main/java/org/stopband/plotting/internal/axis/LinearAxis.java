package org.stopband.plotting.internal.axis;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.Scale.Spacing;
import org.stopband.plotting.internal.text.Labels;

/** A linear axis whose tick labels share a power of ten, which its label states. */
@SuppressWarnings("serial")
public class LinearAxis extends NumberAxis implements AxisPainter.Owner {
  private static final long serialVersionUID = 1;

  final Scale scale;
  private final int exponent;

  LinearAxis(Scale scale, String timeUnit) {
    this.scale = scale;
    int magnitude = (int) Math.floor(Math.log10(Math.max(-scale.low(), scale.high())));

    boolean plain = scale.spacing() != Spacing.LINEAR || !scale.namedTicks().isEmpty();
    exponent = plain || (magnitude >= -2 && magnitude <= 3) ? 0 : 3 * Math.floorDiv(magnitude, 3);
    setLabel(scale.label(timeUnit, exponent));
  }

  /** A new label keeps the power of ten, without which the ticks would be wrong. */
  @Override
  public final void setLabel(@Nullable String label) {
    String text = Objects.requireNonNullElse(label, "");
    boolean complete =
        exponent == 0 || text.matches("(?s).*" + Labels.power(exponent) + "([ )].*)?");
    super.setLabel(complete ? text : Labels.withUnit(text, Labels.power(exponent)));
  }

  @Override
  public AxisPainter painter() {
    return new AxisPainter(this, scale, exponent);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D dataArea, RectangleEdge edge) {
    return painter().ticks(dataArea, edge);
  }

  @Override
  public AxisSpace reserveSpace(
      Graphics2D graphics,
      Plot plot,
      Rectangle2D plotArea,
      RectangleEdge edge,
      @Nullable AxisSpace space) {
    return painter().reserve(plotArea, edge, space);
  }

  @Override
  public AxisState draw(
      Graphics2D graphics,
      double cursor,
      Rectangle2D plotArea,
      Rectangle2D dataArea,
      RectangleEdge edge,
      @Nullable PlotRenderingInfo info) {
    return painter().draw(graphics, cursor, plotArea, dataArea, edge);
  }
}
