package org.stopband.plotting.internal.bloch;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.stopband.plotting.internal.axis.FramedPlot;
import org.stopband.plotting.internal.axis.LinearAxis;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.axis.Ticks;
import org.stopband.plotting.internal.chart.Polyline;
import org.stopband.plotting.internal.heatmap.ColourMap;

/** The colour bar of time. */
final class BlochTimeBar {
  private static final int LEVELS = 64;
  private static final double GAP = 9;
  private static final double THICKNESS = 8;

  /** The colours of the levels, from the earliest. */
  private static final int[] COLOURS = colours();

  private final Scale scale;
  private final LinearAxis axis;

  BlochTimeBar(Scale scale, String timeUnit) {
    this.scale = scale;
    axis = (LinearAxis) FramedPlot.axis(scale, timeUnit);
  }

  static int colour(Scale scale, double time) {
    double share = (time - scale.low()) / (scale.high() - scale.low());
    return COLOURS[Math.min(LEVELS - 1, (int) (LEVELS * share))];
  }

  /** The sequential palette without its last fifth, whose yellow white paper swallows. */
  private static int[] colours() {
    var palette = new ColourMap(FramedPlot.axis(Scale.TIME.over(0, (LEVELS - 1) / 0.8), ""));
    return IntStream.range(0, LEVELS).map(palette::rgb).toArray();
  }

  /** The width with its text, beside a plot of some height. */
  double width(double height) {
    var area = new Rectangle2D.Double(0, 0, 1, height);
    return GAP + THICKNESS + axis.painter().reserve(area, RectangleEdge.RIGHT, null).getRight();
  }

  /** Fills an area, and points at the present time if that is finite. */
  void draw(Graphics2D graphics, Rectangle2D area, double now) {
    var bar = new Rectangle2D.Double(area.getX() + GAP, area.getY(), THICKNESS, area.getHeight());
    for (int level = 0; level < LEVELS; level++) {
      // Each strip reaches under the next, so that no seam shows.
      double bottom = bar.getMaxY() - bar.height * level / LEVELS;
      double top = Math.max(bar.y, bottom - 2 * bar.height / LEVELS);
      graphics.setPaint(new Color(COLOURS[level]));
      graphics.fill(new Rectangle2D.Double(bar.x, top, THICKNESS, bottom - top));
    }
    graphics.setPaint(Color.BLACK);
    graphics.setStroke(FramedPlot.FRAME);
    graphics.draw(bar);
    for (NumberTick tick : Ticks.majors(axis.painter().ticks(bar, RectangleEdge.RIGHT))) {
      double y = axis.valueToJava2D(tick.getValue(), bar, RectangleEdge.RIGHT);
      graphics.draw(new Line2D.Double(bar.getMaxX(), y, bar.getMaxX() + 2, y));
    }
    if (now <= scale.high()) {
      double y = axis.valueToJava2D(now, bar, RectangleEdge.RIGHT);
      graphics.fill(Polyline.through(bar.x - 0.5, y, bar.x - 6, y - 3, bar.x - 6, y + 3));
    }
    axis.draw(graphics, bar.getMaxX(), area, bar, RectangleEdge.RIGHT, null);
  }
}
