package org.stopband.plotting.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.util.List;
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
import org.stopband.plotting.internal.axis.AxisPainter;
import org.stopband.plotting.internal.axis.FramedPlot;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;
import org.stopband.plotting.internal.chart.Drawing.Markers;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.MathText;
import org.stopband.plotting.internal.text.MathTitle;

/** Turns a drawing into a chart. */
public final class Charts {
  static final double PANEL_GAP = 9;

  /** The width of a legend entry without its text. */
  static final double LEGEND_SAMPLE_WIDTH = 34;

  private Charts() {}

  static JFreeChart of(Drawing drawing, String title, String timeUnit) {
    ValueAxis horizontal = FramedPlot.axis(drawing.horizontal(), timeUnit);
    if (drawing.instants().isEmpty()
        && drawing.panels().stream().allMatch(panel -> panel.curves().isEmpty())) {
      FramedPlot.hideTicks(horizontal);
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
      var line =
          new ValueMarker(instant, PenStyle.colour(Pen.INSTANT), PenStyle.stroke(Pen.INSTANT));
      line.setAlpha(1);
      panels(chart).forEach(panel -> panel.addDomainMarker(line, Layer.BACKGROUND));
    }
    return chart;
  }

  /** A chart of a plot, with a title unless that is blank. */
  public static JFreeChart around(Plot plot, String title) {
    plot.setInsets(new RectangleInsets(4, 0, 0, 0));
    var chart = new JFreeChart(null, null, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setRenderingHints(Fonts.hints());
    chart.setPadding(new RectangleInsets(3, 3, 3, AxisPainter.OVERHANG + 2));
    if (!title.isBlank()) {
      Font font = Fonts.font(Fonts.TITLE_SIZE);
      TextTitle heading =
          MathText.isPlain(title, font) ? new TextTitle(title, font) : new MathTitle(title, font);
      heading.setPaint(Color.BLACK);
      chart.setTitle(heading);
    }
    return chart;
  }

  /** The panels of a chart, from the top. */
  public static List<XYPlot> panels(JFreeChart chart) {
    return chart.getPlot() instanceof CombinedDomainXYPlot stack
        ? stack.getSubplots()
        : List.of(chart.getXYPlot());
  }

  static XYPlot panel(Panel panel, String timeUnit) {
    var renderer = new CurveRenderer(panel.trace());
    Stroke[] strokes = CoincidentCurves.strokes(panel);
    for (int series = 0; series < panel.curves().size(); series++) {
      Pen pen = panel.curves().get(series).pen();
      renderer.setSeriesPaint(series, PenStyle.colour(pen));
      renderer.setSeriesStroke(series, strokes[series]);
    }
    var plot = new FramedPlot();
    plot.setRangeAxis(FramedPlot.axis(panel.vertical(), timeUnit));
    plot.setRenderer(renderer);
    plot.setDataset(new CurveDataset(panel.curves()));
    if (panel.curves().isEmpty()) {
      plot.setNoDataMessage(panel.emptyMessage());
      plot.setNoDataMessageFont(Fonts.font(Fonts.LABEL_SIZE));
      plot.setNoDataMessagePaint(Color.DARK_GRAY);
      FramedPlot.hideTicks(plot.getRangeAxis());
    }
    return plot;
  }

  private static LegendItemCollection legendItems(List<LegendEntry> entries) {
    var items = new LegendItemCollection();
    for (LegendEntry entry : entries) {
      String text = entry.text();
      Pen pen = entry.pen();
      var item = new LegendItem(text, PenStyle.colour(pen));
      item.setShape(CurveRenderer.dot(0, 0));
      item.setShapeVisible(pen.markers() != Markers.NONE);
      item.setLine(new Line2D.Double(-8, 0, 8, 0));
      item.setLineVisible(pen.markers() != Markers.ALONE);
      item.setLineStroke(PenStyle.stroke(pen));
      item.setLinePaint(PenStyle.colour(pen));
      items.add(item);
    }
    return items;
  }
}
