package org.stopband.plotting;

import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/**
 * What a figure shows. It holds no AWT object, since loading one settles whether the JVM is
 * headless.
 */
interface Subject {
  /** A new chart. The title and the unit are empty where there is none. */
  JFreeChart chart(String title, String timeUnit);

  /** That chart at the wanted size, or at one that suits it. */
  Page page(JFreeChart chart, @Nullable Size wanted);

  /** What a screen reader says. */
  String description(JFreeChart chart);

  /** The same with each axis of angular frequency in cycles. */
  Subject in(Cycles cycles);

  /** The same with other names in the legend. */
  default Subject renamed(Map<String, String> names) {
    throw new IllegalArgumentException(
        "only a figure of curves has a legend to rename, but this is a heat map, a grid or a sphere");
  }
}
