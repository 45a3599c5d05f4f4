package org.stopband.plotting;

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
}
