package org.stopband.plotting;

import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.stream.Collectors;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.stopband.plotting.Drawing.LegendEntry;
import org.stopband.plotting.Drawing.Markers;
import org.stopband.plotting.Drawing.Panel;
import org.stopband.plotting.Drawing.Pen;
import org.stopband.plotting.Drawing.Scale;

/** Turns a drawing into a chart. */
final class Charts {
  static final double PANEL_GAP = 9;

  /** The width of a legend entry without its text. */
  static final double LEGEND_SAMPLE_WIDTH = 34;

  private Charts() {}

  static JFreeChart of(Drawing drawing, String title, String timeUnit) {
    ValueAxis horizontal = axis(drawing.horizontal(), timeUnit);
    if (drawing.instants().isEmpty()
        && drawing.panels().stream().allMatch(panel -> panel.curves().isEmpty())) {
      hideTicks(horizontal);
    }
    XYPlot plot;
    if (drawing.panels().size() == 1) {
      plot = panel(drawing.panels().get(0), timeUnit);
      plot.setDomainAxis(horizontal);
    } else {
      var stack = new CombinedDomainXYPlot(horizontal);
      stack.setGap(PANEL_GAP);
      drawing.panels().forEach(panel -> stack.add(panel(panel, timeUnit), panel.weight()));
      plot = stack;
    }
    JFreeChart chart = around(plot, title);
    plot.setFixedLegendItems(legendItems(drawing.legend()));
    if (!drawing.legend().isEmpty()) {
      chart.addLegend(new Legend(plot, drawing.legend()));
    }
    for (double instant : drawing.instants()) {
      var line = new ValueMarker(instant, Style.colour(Pen.INSTANT), Style.stroke(Pen.INSTANT));
      line.setAlpha(1);
      panels(chart).forEach(panel -> panel.addDomainMarker(line, Layer.BACKGROUND));
    }
    return chart;
  }

  /** A chart of a plot, with a title unless that is blank. */
  static JFreeChart around(Plot plot, String title) {
    plot.setInsets(new RectangleInsets(4, 0, 0, 0));
    var chart = new JFreeChart(null, null, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setRenderingHints(Style.hints());
    chart.setPadding(new RectangleInsets(3, 3, 3, Style.OVERHANG + 2));
    if (!title.isBlank()) {
      Font font = Style.fontFor(title, Style.TITLE_SIZE);
      TextTitle heading =
          Scripts.occurIn(title) ? new ScriptTitle(title, font) : new TextTitle(title, font);
      heading.setPaint(Color.BLACK);
      chart.setTitle(heading);
    }
    return chart;
  }

  /** The panels of a chart, from the top. */
  static List<XYPlot> panels(JFreeChart chart) {
    return chart.getPlot() instanceof CombinedDomainXYPlot stack
        ? stack.getSubplots()
        : List.of(chart.getXYPlot());
  }

  /** The labels of the axes, as a sentence. */
  static String description(JFreeChart chart) {
    return panels(chart).stream()
            .map(panel -> AxisPainter.text(panel.getRangeAxis()))
            .distinct()
            .collect(Collectors.joining(" and "))
        + " against "
        + AxisPainter.text(chart.getXYPlot().getDomainAxis());
  }

  static XYPlot panel(Panel panel, String timeUnit) {
    var renderer = new CurveRenderer(panel.trace());
    Stroke[] strokes = Overlaps.strokes(panel);
    for (int series = 0; series < panel.curves().size(); series++) {
      Pen pen = panel.curves().get(series).pen();
      renderer.setSeriesPaint(series, Style.colour(pen));
      renderer.setSeriesStroke(series, strokes[series]);
    }
    var plot = new FramedPlot();
    plot.setRangeAxis(axis(panel.vertical(), timeUnit));
    plot.setRenderer(renderer);
    plot.setDataset(new CurveDataset(panel.curves()));
    if (panel.curves().isEmpty()) {
      plot.setNoDataMessage(panel.excuse());
      plot.setNoDataMessageFont(Style.font(Style.LABEL_SIZE));
      plot.setNoDataMessagePaint(Color.DARK_GRAY);
      hideTicks(plot.getRangeAxis());
    }
    return plot;
  }

  static ValueAxis axis(Scale scale, String timeUnit) {
    ValueAxis axis =
        switch (scale.spacing()) {
          case LOGARITHMIC -> new DecadeAxis(scale, timeUnit);
          case SYMMETRIC_LOGARITHMIC -> new SymmetricLogAxis(scale, timeUnit);
          default -> new LinearAxis(scale, timeUnit);
        };
    axis.setRange(scale.span().low(), scale.span().high());
    axis.setLabelFont(Style.font(Style.LABEL_SIZE));
    axis.setLabelPaint(Color.BLACK);
    axis.setTickLabelFont(Style.font(Style.SMALL_SIZE));
    axis.setTickLabelPaint(Color.BLACK);
    axis.setTickMarkPaint(Color.BLACK);
    axis.setTickMarkStroke(Style.FRAME);
    axis.setTickMarkInsideLength(3.5f);
    axis.setTickMarkOutsideLength(0);
    axis.setMinorTickMarksVisible(true);
    axis.setMinorTickMarkInsideLength(1.8f);
    axis.setMinorTickMarkOutsideLength(0);
    return axis;
  }

  /** The range of an axis without data means nothing. */
  static void hideTicks(ValueAxis axis) {
    axis.setTickLabelsVisible(false);
    axis.setTickMarksVisible(false);
    axis.setMinorTickMarksVisible(false);
  }

  private static LegendItemCollection legendItems(List<LegendEntry> entries) {
    var items = new LegendItemCollection();
    for (LegendEntry entry : entries) {
      String text = Labels.of(entry);
      var sample = new Line2D.Double(-8, 0, 8, 0);
      Color colour = Style.colour(entry.pen());
      Markers markers = entry.pen().markers();
      var item =
          new LegendItem(
              text,
              null,
              null,
              null,
              /* shapeVisible= */ markers != Markers.NONE,
              CurveRenderer.dot(0, 0),
              /* shapeFilled= */ true,
              colour,
              /* shapeOutlineVisible= */ false,
              colour,
              Style.FRAME,
              /* lineVisible= */ markers != Markers.ALONE,
              sample,
              Style.stroke(entry.pen()),
              colour);
      if (Style.font(Style.SMALL_SIZE).canDisplayUpTo(Scripts.levelled(text)) >= 0) {
        item.setLabelFont(Style.fontFor(text, Style.SMALL_SIZE));
      }
      items.add(item);
    }
    return items;
  }
}
