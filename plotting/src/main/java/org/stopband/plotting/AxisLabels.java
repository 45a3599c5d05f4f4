package org.stopband.plotting;

import java.util.List;
import java.util.regex.Pattern;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;

/** Changes the labels of a chart's axes. */
final class AxisLabels {
  private static final Pattern WORDS_BEFORE_SYMBOL =
      Pattern.compile("^(?:Filter function|Spectrum|Amplitude) (?=[FS]\\(ω\\)|u\\b)");

  private AxisLabels() {}

  /** From the top, and then a colour bar. */
  private static List<ValueAxis> verticals(JFreeChart chart) {
    XYPlot plot = chart.getXYPlot();
    if (plot instanceof HeatMapPlot) {
      return List.of(plot.getRangeAxis(), plot.getRangeAxis(HeatMapPlot.COLOUR_AXIS));
    }
    return plot instanceof GridPlot
        ? List.of(plot.getRangeAxis())
        : Charts.panels(chart).stream().map(XYPlot::getRangeAxis).toList();
  }

  static void set(JFreeChart chart, String horizontal, List<String> vertical) {
    if (!(chart.getPlot() instanceof XYPlot plot)) {
      throw new IllegalArgumentException(
          "a Bloch sphere has six axis labels; set them with BlochSphere.withAxisLabels");
    }
    List<ValueAxis> axes = verticals(chart);
    if (vertical.size() > axes.size()) {
      throw new IllegalArgumentException(
          "expected labels for at most " + axes.size() + " vertical axes, but got " + vertical);
    }
    plot.getDomainAxis().setLabel(Labels.printable(horizontal));
    for (int k = 0; k < vertical.size(); k++) {
      axes.get(k).setLabel(Labels.printable(vertical.get(k)));
    }
  }

  /** Leaves the symbols of the standard vertical labels, for panels that are low. */
  static void shorten(JFreeChart chart) {
    for (ValueAxis axis : verticals(chart)) {
      axis.setLabel(WORDS_BEFORE_SYMBOL.matcher(AxisPainter.text(axis)).replaceFirst(""));
    }
  }
}
