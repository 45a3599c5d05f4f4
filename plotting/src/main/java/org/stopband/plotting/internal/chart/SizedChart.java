package org.stopband.plotting.internal.chart;

import static org.stopband.plotting.internal.axis.AxisPainter.labelLength;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.AxisPainter;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.MathText;

/**
 * A chart at a size. If its text would not fit, it is laid out on a canvas {@code zoom} times as
 * large, which then shrinks to that size.
 */
public record SizedChart(JFreeChart chart, FigureSize size, double zoom) {
  public static final int WIDTH = 320;
  public static final int HEIGHT_OF_ONE_PANEL = 165;
  private static final int HEIGHT_OF_STACKED_PANEL = 120;
  private static final int LEAST_WIDTH = 180;
  private static final int LEAST_PANEL_HEIGHT = 34;

  /** The height of the horizontal axis and the margins. */
  public static final int TRIM = 38;

  private static final Pattern WORDS_BEFORE_SYMBOL =
      Pattern.compile("^(?:Filter function|Spectrum|Amplitude) (?=[FS]\\(ω\\)|u\\b)");

  /** Without a size, the height follows from the panels, the title and the legend. */
  static SizedChart of(JFreeChart chart, @Nullable FigureSize wanted) {
    int panels = Charts.panels(chart).size();
    int plotHeight = TRIM + Math.max(HEIGHT_OF_ONE_PANEL, panels * HEIGHT_OF_STACKED_PANEL);
    if (wanted != null
        && headings(chart, wanted.width()).height + leastSize(chart).height() > wanted.height()) {
      // Low panels keep only the symbols of their standard labels.
      for (XYPlot panel : Charts.panels(chart)) {
        ValueAxis axis = panel.getRangeAxis();
        axis.setLabel(WORDS_BEFORE_SYMBOL.matcher(AxisPainter.text(axis)).replaceFirst(""));
      }
    }
    return of(chart, wanted, new FigureSize(WIDTH, plotHeight), leastSize(chart));
  }

  /** For a plot of a usual and a least size, both without the title and the legend. */
  public static SizedChart of(
      JFreeChart chart, @Nullable FigureSize wanted, FigureSize usual, FigureSize least) {
    double height = Math.min(4 * WIDTH, usual.height() + headings(chart, usual.width()).height);
    FigureSize size = wanted != null ? wanted : new FigureSize(usual.width(), (int) height);
    return fitting(chart, size, (across, down) -> fits(chart, least, across, down));
  }

  /** With the least zoom at which the chart fits the width and the height of its canvas. */
  public static SizedChart fitting(
      JFreeChart chart, FigureSize size, BiPredicate<Double, Double> fits) {
    double zoom = 1;
    while (!fits.test(zoom * size.width(), zoom * size.height())) {
      zoom *= 1.05;
    }
    return new SizedChart(chart, size, zoom);
  }

  /** The room that the labels of stacked panels need. */
  private static FigureSize leastSize(JFreeChart chart) {
    List<XYPlot> panels = Charts.panels(chart);
    double tallestPerWeight = 0;
    for (XYPlot panel : panels) {
      double height = Math.max(LEAST_PANEL_HEIGHT, labelLength(panel.getRangeAxis()));
      tallestPerWeight = Math.max(tallestPerWeight, height / panel.getWeight());
    }
    double labels = tallestPerWeight * panels.stream().mapToInt(XYPlot::getWeight).sum();
    double below = labelLength(chart.getXYPlot().getDomainAxis());
    return new FigureSize(
        (int) Math.max(LEAST_WIDTH, chart.getPadding().extendWidth(below) + 1),
        (int) Math.ceil(TRIM + labels + Charts.PANEL_GAP * (panels.size() - 1)));
  }

  private static boolean fits(JFreeChart chart, FigureSize least, double width, double height) {
    if (width < least.width()) {
      return false;
    }
    Size2D headings = headings(chart, width);
    return headings.width <= chart.getPadding().trimWidth(width)
        && headings.height + least.height() <= height;
  }

  /** The room that the title and the legend take when they wrap to a width. */
  private static Size2D headings(JFreeChart chart, double width) {
    double inner = chart.getPadding().trimWidth(width);
    var total = new Size2D(0, height(chart.getTitle(), inner) + height(chart.getLegend(), inner));
    if (chart.getLegend() != null) {
      LegendItemCollection items = chart.getPlot().getLegendItems();
      for (int k = 0; k < items.getItemCount(); k++) {
        String text = items.get(k).getLabel();
        double length = Math.ceil(MathText.upright(text, Fonts.font(Fonts.SMALL_SIZE)).width());
        total.width = Math.max(total.width, Charts.LEGEND_SAMPLE_WIDTH + length);
      }
    }
    return total;
  }

  /** That of a title or a legend, if there is one, when it wraps to a width. */
  public static double height(@Nullable Title title, double width) {
    var limit = new RectangleConstraint(new Range(0, width), new Range(0, Double.MAX_VALUE));
    return title == null ? 0 : title.arrange(Fonts.ruler(), limit).height;
  }

  /** The area that the chart is laid out on. */
  public Rectangle2D canvas() {
    return new Rectangle2D.Double(0, 0, zoom * size.width(), zoom * size.height());
  }
}
