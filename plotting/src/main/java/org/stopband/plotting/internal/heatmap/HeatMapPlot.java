package org.stopband.plotting.internal.heatmap;

import static org.stopband.plotting.internal.axis.AxisPainter.labelLength;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.FramedPlot;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Charts;
import org.stopband.plotting.internal.chart.FigureSize;
import org.stopband.plotting.internal.chart.Polyline;
import org.stopband.plotting.internal.chart.SizedChart;
import org.stopband.plotting.internal.heatmap.HeatMap.Proportions;
import org.stopband.plotting.internal.text.Fonts;

/** A heat map with a colour bar, which is a second range axis and so as tall as the frame. */
@SuppressWarnings("serial")
public final class HeatMapPlot extends FramedPlot {
  public static final int COLOUR_AXIS = 1;

  private static final long serialVersionUID = 1;
  private static final double BAR_GAP = 9;
  private static final double BAR_WIDTH = 9;
  private static final int BAR_SHADES = 512;
  private static final double TIP_LENGTH = 6;
  private static final double LEAST_SIDE = 70;
  private static final int TALLEST = 420;

  private final Proportions proportions;
  private final DoubleSummaryStatistics values;

  /** While drawing: the room around the frame, which then must not change with the plot's area. */
  private @Nullable AxisSpace settled;

  private HeatMapPlot(HeatMap map, String timeUnit) {
    proportions = map.proportions();
    values = HeatMaps.entries(map.values()).summaryStatistics();
    setDomainAxis(outwardAxis(map.columns().scale(), timeUnit));
    setRangeAxis(outwardAxis(map.rows().scale(), timeUnit));
    setRangeAxis(COLOUR_AXIS, outwardAxis(map.colour(), timeUnit));
    setRangeAxisLocation(COLOUR_AXIS, AxisLocation.BOTTOM_OR_RIGHT);
    setAxisOffset(new RectangleInsets(0, 0, 0, BAR_GAP + BAR_WIDTH));
    setRenderer(new CellRenderer(map));
    setDataset(new HeatMapDataset(map));
    if (proportions == Proportions.MATRIX) {
      getRangeAxis().setInverted(true);
      getRangeAxis().setMinorTickMarksVisible(false);
      getDomainAxis().setMinorTickMarksVisible(false);
    }
    if (values.getCount() == 0) {
      hideTicks(getRangeAxis(COLOUR_AXIS));
    }
  }

  static JFreeChart chart(HeatMap map, String title, String timeUnit) {
    JFreeChart chart = Charts.around(new HeatMapPlot(map, timeUnit), title);
    chart.getPlot().setInsets(new RectangleInsets(TIP_LENGTH, 0, 0, 0));
    chart.setPadding(new RectangleInsets(3, 3, 3, 3));
    return chart;
  }

  /** Marks point outwards, since dark cells would swallow them. */
  private static ValueAxis outwardAxis(Scale scale, String timeUnit) {
    ValueAxis axis = axis(scale, timeUnit);
    axis.setTickMarkInsideLength(0);
    axis.setMinorTickMarkInsideLength(0);
    axis.setTickMarkOutsideLength(2.5f);
    axis.setMinorTickMarkOutsideLength(1.3f);
    return axis;
  }

  SizedChart sized(JFreeChart chart, @Nullable FigureSize wanted) {
    var whole =
        new Rectangle2D.Double(
            0, 0, SizedChart.WIDTH, SizedChart.HEIGHT_OF_ONE_PANEL + SizedChart.TRIM);
    Rectangle2D frame = calculateAxisSpace(Fonts.ruler(), whole).shrink(whole, null);
    List.of(getAxisOffset(), getInsets(), chart.getPadding()).forEach(rim -> rim.trim(frame));
    double beside = whole.width - frame.getWidth() + 1;
    double around = whole.height - frame.getHeight() + 1;
    double height = Math.max(LEAST_SIDE, labelLength(getRangeAxis()));
    height = Math.max(height, labelLength(getRangeAxis(COLOUR_AXIS)));
    double width = Math.max(LEAST_SIDE, labelLength(getDomainAxis()));
    double usual = SizedChart.HEIGHT_OF_ONE_PANEL;
    if (proportions != Proportions.FREE) {
      usual = Math.max(height, Math.min(TALLEST, aspect() * frame.getWidth()));
    }
    if (proportions == Proportions.MATRIX) {
      width = Math.max(width, height);
      height = width;
    }
    return SizedChart.of(
        chart,
        wanted,
        new FigureSize(SizedChart.WIDTH, (int) (usual + around)),
        new FigureSize((int) (width + beside), (int) (height + around)));
  }

  /** Height over width, if units are equally long. */
  private double aspect() {
    return getRangeAxis().getRange().getLength() / getDomainAxis().getRange().getLength();
  }

  @Override
  protected AxisSpace calculateAxisSpace(Graphics2D graphics, Rectangle2D area) {
    return settled != null ? settled : super.calculateAxisSpace(graphics, area);
  }

  @Override
  public void draw(
      Graphics2D graphics,
      Rectangle2D area,
      @Nullable Point2D anchor,
      @Nullable PlotState parentState,
      @Nullable PlotRenderingInfo info) {
    try {
      Rectangle2D used = proportions == Proportions.FREE ? area : fitted(graphics, area);
      super.draw(graphics, used, anchor, parentState, info);
    } finally {
      settled = null;
    }
  }

  /** The part of an area in which the frame has its aspect. A plot rounds that to whole points. */
  private Rectangle2D fitted(Graphics2D graphics, Rectangle2D area) {
    Rectangle2D inner = getInsets().createInsetRectangle(area);
    AxisSpace space = calculateAxisSpace(graphics, inner);
    settled = space;
    Rectangle2D room = getAxisOffset().createInsetRectangle(space.shrink(inner, null));
    double width = Math.max(1, Math.floor(Math.min(room.getWidth(), room.getHeight() / aspect())));
    double height = Math.max(1, Math.round(width * aspect()));
    double slack = 1e-3;
    var frame =
        new Rectangle2D.Double(
            Math.round(room.getCenterX() - width / 2) - slack,
            Math.round(room.getCenterY() - height / 2) - slack,
            width + 2 * slack,
            height + 2 * slack);
    return getInsets()
        .createOutsetRectangle(space.expand(getAxisOffset().createOutsetRectangle(frame), null));
  }

  @Override
  public void drawOutline(Graphics2D graphics, Rectangle2D area) {
    super.drawOutline(graphics, area);
    ValueAxis axis = getRangeAxis(COLOUR_AXIS);
    if (!axis.isVisible()) {
      return;
    }
    var bar =
        new Rectangle2D.Double(area.getMaxX() + BAR_GAP, area.getY(), BAR_WIDTH, area.getHeight());
    var palette = new ColourMap(axis);
    BufferedImage image = palette.image(1, BAR_SHADES);
    for (int y = 0; y < BAR_SHADES; y++) {
      double at = bar.y + bar.height * (y + 0.5) / BAR_SHADES;
      int shade = palette.shade(axis.java2DToValue(at, bar, RectangleEdge.RIGHT));
      image.getRaster().setSample(0, y, 0, shade);
    }
    CellRenderer.stretch(graphics, image, bar);
    for (double extreme : new double[] {values.getMin(), values.getMax()}) {
      if (Double.isFinite(extreme)) {
        drawTip(graphics, bar, axis, extreme, new Color(palette.rgb(extreme)));
      }
    }
    drawMarks(graphics, bar, axis, RectangleEdge.RIGHT);
    graphics.setPaint(Color.BLACK);
    graphics.setStroke(FRAME);
    graphics.draw(bar);
  }

  /** A pointed end says that there are values beyond it. */
  private static void drawTip(
      Graphics2D graphics, Rectangle2D bar, ValueAxis axis, double extreme, Color colour) {
    double end = axis.getRange().constrain(extreme);
    if (Math.abs(extreme - end) <= 1e-9 * Math.abs(end)) {
      return;
    }
    double base = axis.valueToJava2D(end, bar, RectangleEdge.RIGHT);
    double apex = base + Math.copySign(TIP_LENGTH, base - bar.getCenterY());
    var tip = Polyline.through(bar.getMinX(), base, bar.getCenterX(), apex, bar.getMaxX(), base);
    graphics.setPaint(colour);
    graphics.fill(tip);
    graphics.setPaint(Color.BLACK);
    graphics.setStroke(FRAME);
    graphics.draw(tip);
  }
}
