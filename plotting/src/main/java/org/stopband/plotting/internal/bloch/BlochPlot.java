package org.stopband.plotting.internal.bloch;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Charts;
import org.stopband.plotting.internal.chart.FigureSize;
import org.stopband.plotting.internal.chart.SizedChart;
import org.stopband.plotting.internal.text.Fonts;

/**
 * Lays out a sphere, its legend and its colour bar. The sphere's place and size depend neither on
 * the view nor on the time, so it holds still in an animation.
 */
final class BlochPlot extends Plot {
  private static final long serialVersionUID = 1;

  private static final int WIDTH = 260;

  private static final double PADDING = 3;
  private static final double LEAST_RADIUS = 40;
  private static final double BAR_HEIGHT_IN_RADII = 1.7;

  private final transient BlochScene scene;
  private final transient BlochLegend legend;
  private final transient @Nullable BlochTimeBar bar;

  /** How far from the centre anything is drawn, in radii. */
  private final double reach;

  /** The room for axis labels at each side, and at the top and the bottom. */
  private final double sideMargin;

  private final double endMargin = Fonts.LABEL_SIZE + BlochLabels.GAP;

  private BlochPlot(BlochScene scene, String timeUnit) {
    this.scene = scene;
    legend = new BlochLegend(scene);
    Scale scale = scene.colourScale();
    bar = scale == null ? null : new BlochTimeBar(scale, timeUnit);
    reach =
        scene.items().stream()
            .flatMap(item -> item.points().stream())
            .mapToDouble(BlochVector::length)
            .reduce(SphereGlobe.AXIS_REACH, Math::max);
    // The z axis always stands upright.
    sideMargin = BlochLabels.GAP + widest(scene.axisLabels().stream().limit(4));
  }

  private static double widest(Stream<String> labels) {
    return labels
        .mapToDouble(label -> new KetText(label, Fonts.LABEL_SIZE).width())
        .reduce(Fonts.LABEL_SIZE / 2, Math::max);
  }

  static JFreeChart chart(BlochScene scene, String title, String timeUnit) {
    var plot = new BlochPlot(scene, timeUnit);
    JFreeChart chart = Charts.around(plot, title);
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    chart.setPadding(new RectangleInsets(PADDING, PADDING, PADDING, PADDING));
    if (chart.getTitle() != null) {
      chart.getTitle().setPadding(1, 1, 4, 1);
    }
    return chart;
  }

  /** Without a size, the height is what the sphere needs to fill the width. */
  static SizedChart sized(JFreeChart chart, @Nullable FigureSize wanted) {
    var plot = (BlochPlot) chart.getPlot();
    FigureSize size = wanted;
    if (size == null) {
      int width = plot.bar == null ? WIDTH : SizedChart.WIDTH;
      double inner = chart.getPadding().trimWidth(width);
      double across = inner - plot.barWidth(WIDTH) - 2 * plot.sideMargin;
      double height = Math.max(WIDTH / 2.0, across) + 2 * plot.endMargin + plot.trim(chart, inner);
      size = new FigureSize(width, (int) Math.min(4 * width, Math.ceil(height)));
    }
    return SizedChart.fitting(chart, size, (across, down) -> plot.fits(chart, across, down));
  }

  /** The height of the padding, the title and the legend. */
  private double trim(JFreeChart chart, double width) {
    double title = SizedChart.height(chart.getTitle(), width);
    return chart.getPadding().extendHeight(title + legend.height(width));
  }

  private boolean fits(JFreeChart chart, double width, double height) {
    double inner = chart.getPadding().trimWidth(width);
    if (inner < Math.max(2 * LEAST_RADIUS, legend.leastWidth())) {
      return false;
    }
    double down = height - trim(chart, inner);
    double across = inner - barWidth(down);
    return radius(across, down) >= LEAST_RADIUS && widestText() <= across;
  }

  private double barWidth(double height) {
    return bar == null ? 0 : bar.width(height);
  }

  private double radius(double width, double height) {
    return Math.min(width / 2 - sideMargin, height / 2 - endMargin) / reach;
  }

  @Override
  public String getPlotType() {
    return "Bloch sphere";
  }

  /** The data area that it reports is the square around the sphere. */
  @Override
  public void draw(
      Graphics2D graphics,
      Rectangle2D plotArea,
      @Nullable Point2D anchor,
      @Nullable PlotState parentState,
      @Nullable PlotRenderingInfo info) {
    Rectangle2D area = getInsets().createInsetRectangle(plotArea);
    double height = area.getHeight() - legend.height(area.getWidth());
    double barWidth = barWidth(height);
    double width = area.getWidth() - barWidth;
    double radius = radius(width, height);
    if (radius < MINIMUM_WIDTH_TO_DRAW) {
      return;
    }
    double x = area.getX() + width / 2;
    double y = area.getMaxY() - height / 2;
    if (info != null) {
      info.setPlotArea(area);
      info.setDataArea(new Rectangle2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
    }
    drawBackground(graphics, area);
    legend.draw(graphics, area);
    if (bar != null) {
      // In a wide figure the bar stays beside the sphere, and labels stay left of the bar.
      width = Math.min(width, Math.max(2 * (reach * radius + sideMargin), widestText()));
      double length = BAR_HEIGHT_IN_RADII * radius;
      var beside = new Rectangle2D.Double(x + width / 2, y - length / 2, barWidth, length);
      bar.draw(graphics, beside, scene.now());
    }
    AffineTransform outside = graphics.getTransform();
    graphics.translate(x, y);
    drawSphere(graphics, radius, new Rectangle2D.Double(-width / 2, -height / 2, width, height));
    graphics.setTransform(outside);
    drawOutline(graphics, area);
  }

  private double widestText() {
    return widest(
        Stream.concat(scene.axisLabels().stream(), scene.items().stream().map(SphereItem::text)));
  }

  private void drawSphere(Graphics2D graphics, double radius, Rectangle2D area) {
    SphereCanvas canvas = BlochPainter.canvas(scene, radius);
    // Labels avoid the complete trajectories, so that they do not move between frames.
    SphereCanvas complete = scene.isStill() ? canvas : BlochPainter.canvas(scene.still(), radius);
    var labels = new BlochLabels(complete, area);
    new SphereGlobe(canvas, scene.camera()).addBodyAndGrid();
    canvas.paint(graphics);
    labels.draw(graphics, scene);
  }
}
