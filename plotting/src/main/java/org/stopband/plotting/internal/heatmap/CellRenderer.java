package org.stopband.plotting.internal.heatmap;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jfree.data.xy.XYDataset;
import org.stopband.plotting.internal.chart.SeriesRenderer;
import org.stopband.plotting.internal.chart.Viewport;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.Labels;
import org.stopband.plotting.internal.text.MathText;

/** Draws the cells of a heat map: a few as rectangles, and many as one bitmap. */
@SuppressWarnings("serial")
final class CellRenderer extends SeriesRenderer {
  private static final long serialVersionUID = 1;
  private static final int MOST_RECTANGLES = 400;
  private static final int PIXELS_PER_POINT = 4;
  private static final int LONGEST_BITMAP = 4000;

  /**
   * How far a rectangle reaches under those after it, so that no paper shines through the joint.
   */
  private static final double OVERLAP = 0.8;

  private static final int MOST_NUMBERED_ROWS = 8;
  private static final float NUMBER_SIZE = 7.5f;

  /** An entry below this share of the colour bar's end is rounding error, and gets no number. */
  private static final double NEGLIGIBLE = 1e-9;

  private final HeatMap map;

  CellRenderer(HeatMap map) {
    this.map = map;
  }

  @Override
  protected void drawSeries(Graphics2D graphics, Viewport view, XYDataset data, int series) {
    var palette = new ColourMap(getPlot().getRangeAxis(HeatMapPlot.COLOUR_AXIS));
    if (data.getItemCount(series) > MOST_RECTANGLES) {
      drawBitmap(graphics, view, palette);
    } else {
      drawRectangles(graphics, view, palette);
    }
    if (map.proportions() == HeatMap.Proportions.MATRIX
        && map.values().length <= MOST_NUMBERED_ROWS) {
      drawNumbers(graphics, view, palette);
    }
  }

  private void drawRectangles(Graphics2D graphics, Viewport view, ColourMap palette) {
    double[] xs = Arrays.stream(map.columns().edges()).map(view::x).toArray();
    double[] ys = Arrays.stream(map.rows().edges()).map(view::y).toArray();
    for (int i = 0; i + 1 < xs.length; i++) {
      for (int j = 0; j + 1 < ys.length; j++) {
        var cell = new Rectangle2D.Double();
        cell.setFrameFromDiagonal(xs[i], ys[j], farEdge(xs, i), farEdge(ys, j));
        if (cell.intersects(view.area())) {
          graphics.setPaint(new Color(palette.rgb(map.values()[i][j])));
          graphics.fill(cell.createIntersection(view.area()));
        }
      }
    }
  }

  private static double farEdge(double[] edges, int cell) {
    double next = cell + 2 < edges.length ? edges[cell + 2] - edges[cell + 1] : 0;
    return edges[cell + 1] + Math.max(-OVERLAP, Math.min(OVERLAP, next));
  }

  private void drawBitmap(Graphics2D graphics, Viewport view, ColourMap palette) {
    double[] xs = map.columns().edges();
    double[] ys = map.rows().edges();
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(
        view.x(xs[0]), view.y(ys[0]), view.x(xs[xs.length - 1]), view.y(ys[ys.length - 1]));
    box = box.createIntersection(view.area());
    if (box.isEmpty()) {
      return;
    }
    int[][] columns = cellsByPixel(xs, view::x, box.getMinX(), box.getWidth());
    int[][] rows = cellsByPixel(ys, view::y, box.getMinY(), box.getHeight());
    BufferedImage image = palette.image(columns.length, rows.length);
    int[] shades = new int[rows.length];
    for (int x = 0; x < columns.length; x++) {
      if (x == 0 || !Arrays.equals(columns[x], columns[x - 1])) {
        int[] column = columns[x];
        Arrays.setAll(shades, y -> palette.shade(largest(column, rows[y])));
      }
      image.getRaster().setSamples(x, 0, 1, rows.length, 0, shades);
    }
    stretch(graphics, image, box);
  }

  /** The first and the last cell of each pixel. A cell that is narrower than one shares it. */
  private static int[][] cellsByPixel(
      double[] edges, DoubleUnaryOperator place, double start, double length) {
    int count = (int) Math.min(LONGEST_BITMAP, Math.ceil(PIXELS_PER_POINT * length - 1e-6));
    int[][] cells = new int[Math.max(1, count)][];
    Arrays.setAll(cells, pixel -> new int[] {Integer.MAX_VALUE, -1});
    for (int cell = 0; cell + 1 < edges.length; cell++) {
      double from = (place.applyAsDouble(edges[cell]) - start) * count / length;
      double to = (place.applyAsDouble(edges[cell + 1]) - start) * count / length;
      long first = Math.round(Math.min(from, to));
      long end = Math.round(Math.max(from, to));
      if (first == end) {
        first = (long) Math.floor((from + to) / 2);
        end = first + 1;
      }
      for (int pixel = (int) Math.max(0, first); pixel < Math.min(count, end); pixel++) {
        cells[pixel][0] = Math.min(cells[pixel][0], cell);
        cells[pixel][1] = cell;
      }
    }
    return cells;
  }

  /** The value of the largest magnitude in a block of cells, so that peaks stay. */
  private double largest(int[] columns, int[] rows) {
    double largest = Double.NaN;
    for (int i = columns[0]; i <= columns[1]; i++) {
      for (int j = rows[0]; j <= rows[1]; j++) {
        double value = map.values()[i][j];
        if (Double.isFinite(value)
            && (Double.isNaN(largest) || Math.abs(value) > Math.abs(largest))) {
          largest = value;
        }
      }
    }
    return largest;
  }

  /** Draws an image over a box whose corners need not be whole points. */
  static void stretch(Graphics2D graphics, BufferedImage image, Rectangle2D box) {
    AffineTransform before = graphics.getTransform();
    graphics.translate(box.getMinX(), box.getMinY());
    graphics.scale(box.getWidth(), box.getHeight());
    graphics.drawImage(image, 0, 0, 1, 1, null);
    graphics.setTransform(before);
  }

  /** Either every cell has room for its number, or none gets one. */
  private void drawNumbers(Graphics2D graphics, Viewport view, ColourMap palette) {
    Font font = Fonts.font(NUMBER_SIZE);
    double peak = HeatMaps.peak(map.values());
    double room = Math.abs(view.x(1) - view.x(0)) - 2;
    if (HeatMaps.entries(map.values())
        .filter(value -> Math.abs(value) > NEGLIGIBLE * peak)
        .anyMatch(value -> number(value, font).width() > room)) {
      return;
    }
    for (int i = 0; i < map.values().length; i++) {
      for (int j = 0; j < map.values().length; j++) {
        double value = map.values()[i][j];
        if (Double.isFinite(value)
            && Math.abs(value) > NEGLIGIBLE * peak
            && view.area().contains(view.x(i), view.y(j))) {
          var fill = new Color(palette.rgb(value));
          double luma = 0.3 * fill.getRed() + 0.59 * fill.getGreen() + 0.11 * fill.getBlue();
          graphics.setPaint(luma < 128 ? Color.WHITE : Color.BLACK);
          MathText text = number(value, font);
          text.draw(graphics, view.x(i) - text.width() / 2, view.y(j) + 0.36 * NUMBER_SIZE);
        }
      }
    }
  }

  private static MathText number(double value, Font font) {
    return new MathText(Labels.rounded(value, 2), font);
  }
}
