package org.stopband.plotting.internal.bloch;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.stopband.plotting.internal.bloch.SphereItem.Kind;
import org.stopband.plotting.internal.chart.Polyline;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.Labels;

/**
 * The named items, in centred rows. JFreeChart's own legend could not draw the bracket of a ket.
 */
final class BlochLegend {
  private static final double ROW_HEIGHT = 13;
  private static final double SPACING = 10;
  private static final double GAP = 3;

  private record Entry(KetText text, Kind sample, int colour) {
    double sampleWidth() {
      return sample == Kind.DOTS ? BlochPainter.DOT : 16;
    }

    double width() {
      return sampleWidth() + GAP + text.width() + SPACING;
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  BlochLegend(BlochScene scene) {
    int[] colours = BlochPainter.colours(scene);
    for (int k = 0; k < colours.length; k++) {
      SphereItem item = scene.items().get(k);
      if (!item.name().isEmpty()) {

        Kind end = scene.isStill() ? Kind.DOTS : Kind.ARROW;
        var text = new KetText(Labels.name(item.name()), Fonts.SMALL_SIZE);
        entries.add(new Entry(text, item.isColouredByTime() ? end : item.kind(), colours[k]));
      }
    }
  }

  double leastWidth() {
    return entries.stream().mapToDouble(Entry::width).max().orElse(0);
  }

  double height(double width) {
    return entries.isEmpty() ? 0 : ROW_HEIGHT * rows(width).size() + GAP;
  }

  private List<List<Entry>> rows(double width) {
    List<List<Entry>> rows = new ArrayList<>();
    double used = Double.POSITIVE_INFINITY;
    for (Entry entry : entries) {
      if (used + entry.width() > width) {
        rows.add(new ArrayList<>());
        used = 0;
      }
      rows.get(rows.size() - 1).add(entry);
      used += entry.width();
    }
    return rows;
  }

  /** Draws it along the top of an area. */
  void draw(Graphics2D graphics, Rectangle2D area) {
    double y = area.getY() + ROW_HEIGHT / 2;
    for (List<Entry> row : rows(area.getWidth())) {
      double x = area.getCenterX() - (row.stream().mapToDouble(Entry::width).sum() - SPACING) / 2;
      for (Entry entry : row) {
        drawSample(graphics, entry, x, y);
        graphics.setPaint(Color.BLACK);
        entry.text.draw(graphics, x + entry.sampleWidth() + GAP, y - entry.text.height() / 2);
        x += entry.width();
      }
      y += ROW_HEIGHT;
    }
  }

  private static void drawSample(Graphics2D graphics, Entry entry, double x, double y) {
    double width = entry.sampleWidth();
    graphics.setPaint(new Color(entry.colour));
    if (entry.sample == Kind.DOTS) {
      graphics.fill(new Ellipse2D.Double(x, y - width / 2, width, width));
      return;
    }
    double neck = x + width - (entry.sample == Kind.ARROW ? 7 : 1);
    graphics.setStroke(SphereCanvas.round(TrajectoryCurve.WIDTH));
    graphics.draw(new Line2D.Double(x + 1, y, neck, y));
    if (entry.sample == Kind.ARROW) {
      graphics.fill(Polyline.through(x + width, y, neck, y - 2.8, neck, y + 2.8));
    }
  }
}
