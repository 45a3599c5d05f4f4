package org.stopband.plotting;

import java.awt.geom.Rectangle2D;
import org.jfree.chart.ui.RectangleEdge;
import org.stopband.plotting.Drawing.Scale;

/** An axis that is even in the {@link SymmetricLogarithm}. */
final class SymmetricLogAxis extends LinearAxis {
  private static final long serialVersionUID = 1;

  private final double linearBelow;

  SymmetricLogAxis(Scale scale, String timeUnit) {
    super(scale, timeUnit);
    linearBelow = scale.linearBelow();
  }

  @Override
  public AxisPainter painter() {
    return new AxisPainter(this, ticks -> ticks.symmetricLogarithmic(linearBelow));
  }

  @Override
  public double valueToJava2D(double value, Rectangle2D area, RectangleEdge edge) {
    double low = position(getLowerBound());
    double share = (position(value) - low) / (position(getUpperBound()) - low);
    return super.valueToJava2D(getLowerBound() + share * getRange().getLength(), area, edge);
  }

  @Override
  public double java2DToValue(double coordinate, Rectangle2D area, RectangleEdge edge) {
    double share =
        (super.java2DToValue(coordinate, area, edge) - getLowerBound()) / getRange().getLength();
    return SymmetricLogarithm.inverse(
        (1 - share) * position(getLowerBound()) + share * position(getUpperBound()), linearBelow);
  }

  private double position(double value) {
    return SymmetricLogarithm.of(value, linearBelow);
  }
}
