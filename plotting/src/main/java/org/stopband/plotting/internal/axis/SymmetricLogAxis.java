package org.stopband.plotting.internal.axis;

import java.awt.geom.Rectangle2D;
import org.jfree.chart.ui.RectangleEdge;

/** An axis that is even in the {@linkplain Scale#symmetricLogarithmic symmetric logarithm}. */
final class SymmetricLogAxis extends LinearAxis {
  private static final long serialVersionUID = 1;

  SymmetricLogAxis(Scale scale, String timeUnit) {
    super(scale, timeUnit);
  }

  @Override
  public double valueToJava2D(double value, Rectangle2D area, RectangleEdge edge) {
    double low = scale.position(getLowerBound());
    double share = (scale.position(value) - low) / (scale.position(getUpperBound()) - low);
    return super.valueToJava2D(getLowerBound() + share * getRange().getLength(), area, edge);
  }

  @Override
  public double java2DToValue(double coordinate, Rectangle2D area, RectangleEdge edge) {
    double share =
        (super.java2DToValue(coordinate, area, edge) - getLowerBound()) / getRange().getLength();
    return scale.value(
        (1 - share) * scale.position(getLowerBound()) + share * scale.position(getUpperBound()));
  }
}
