package org.stopband.plotting.internal.chart;

import java.util.Map;
import java.util.stream.Collectors;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.AxisPainter;

/**
 * What a figure shows. It holds no AWT object, since loading one settles whether the JVM is
 * headless.
 */
public interface FigureContent {
  /** A new chart. The title and the unit are empty where there is none. */
  JFreeChart chart(String title, String timeUnit);

  /** That chart at the wanted size, or at one that suits it. */
  default SizedChart sized(JFreeChart chart, @Nullable FigureSize wanted) {
    return SizedChart.of(chart, wanted);
  }

  /** What a screen reader says: by default, the labels of the axes as a sentence. */
  default String description(JFreeChart chart) {
    return Charts.panels(chart).stream()
            .map(panel -> AxisPainter.text(panel.getRangeAxis()))
            .distinct()
            .collect(Collectors.joining(" and "))
        + " against "
        + AxisPainter.text(chart.getXYPlot().getDomainAxis());
  }

  /** The same with each axis of angular frequency in cycles. */
  FigureContent in(CyclicFrequency cycles);

  /** The same with other names in the legend. */
  default FigureContent renamed(Map<String, String> names) {
    throw new IllegalArgumentException(
        "only a figure of curves has a legend to rename, but this is a heat map, a grid or a sphere");
  }
}
