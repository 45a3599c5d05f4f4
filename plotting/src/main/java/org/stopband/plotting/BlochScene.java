package org.stopband.plotting;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.BlochItem.Kind;
import org.stopband.plotting.Drawing.Span;

/**
 * A Bloch sphere at one moment.
 *
 * @param axisLabels at +x, −x, +y, −y, +z and −z
 * @param now how far the trajectories have come; infinite in a still figure
 */
record BlochScene(List<BlochItem> items, Camera camera, List<String> axisLabels, double now)
    implements Subject {
  @Override
  public JFreeChart chart(String title, String timeUnit) {
    return BlochPlot.chart(this, title, timeUnit);
  }

  @Override
  public Page page(JFreeChart chart, @Nullable Size wanted) {
    return BlochPlot.page(chart, wanted);
  }

  @Override
  public Subject in(Cycles cycles) {
    return this;
  }

  @Override
  public String description(JFreeChart chart) {
    List<String> names = items.stream().map(item -> item.name).filter(n -> !n.isEmpty()).toList();
    return "Bloch sphere" + (names.isEmpty() ? "" : " with " + String.join(", ", names));
  }

  /** From the earliest to the latest time of any trajectory, or null if no time passes. */
  static @Nullable Span timeSpan(List<BlochItem> items) {
    var ends = new DoubleSummaryStatistics();
    for (BlochItem item : items) {
      if (item.kind == Kind.TRAJECTORY) {
        ends.accept(item.times[0]);
        ends.accept(item.times[item.times.length - 1]);
      }
    }
    return ends.getMax() > ends.getMin() ? new Span(ends.getMin(), ends.getMax()) : null;
  }

  /** The ends of the colour scale, or null if nothing is coloured by time. */
  @Nullable Span colourScale() {
    return items.stream().anyMatch(BlochItem::isColouredByTime) ? timeSpan(items) : null;
  }

  /** The same scene with its trajectories complete. */
  BlochScene still() {
    return new BlochScene(items, camera, axisLabels, Double.POSITIVE_INFINITY);
  }

  boolean isStill() {
    return Double.isInfinite(now);
  }
}
