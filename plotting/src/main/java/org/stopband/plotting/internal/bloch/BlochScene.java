package org.stopband.plotting.internal.bloch;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.bloch.SphereItem.Kind;
import org.stopband.plotting.internal.chart.CyclicFrequency;
import org.stopband.plotting.internal.chart.FigureContent;
import org.stopband.plotting.internal.chart.FigureSize;
import org.stopband.plotting.internal.chart.SizedChart;

/**
 * A Bloch sphere at one moment.
 *
 * @param axisLabels at +x, −x, +y, −y, +z and −z
 * @param now how far the trajectories have come; infinite in a still figure
 */
public record BlochScene(List<SphereItem> items, Camera camera, List<String> axisLabels, double now)
    implements FigureContent {
  @Override
  public JFreeChart chart(String title, String timeUnit) {
    return BlochPlot.chart(this, title, timeUnit);
  }

  @Override
  public SizedChart sized(JFreeChart chart, @Nullable FigureSize wanted) {
    return BlochPlot.sized(chart, wanted);
  }

  @Override
  public FigureContent in(CyclicFrequency cycles) {
    return this;
  }

  @Override
  public String description(JFreeChart chart) {
    List<String> names = items.stream().map(item -> item.name()).filter(n -> !n.isEmpty()).toList();
    return "Bloch sphere" + (names.isEmpty() ? "" : " with " + String.join(", ", names));
  }

  /** From the earliest to the latest time of any trajectory, or null if no time passes. */
  public static @Nullable Scale timeScale(List<SphereItem> items) {
    var ends = new DoubleSummaryStatistics();
    for (SphereItem item : items) {
      if (item.kind() == Kind.TRAJECTORY) {
        ends.accept(item.times()[0]);
        ends.accept(item.times()[item.times().length - 1]);
      }
    }
    return ends.getMax() > ends.getMin() ? Scale.TIME.over(ends.getMin(), ends.getMax()) : null;
  }

  /** The ends of the colour scale, or null if nothing is coloured by time. */
  @Nullable Scale colourScale() {
    return items.stream().anyMatch(SphereItem::isColouredByTime) ? timeScale(items) : null;
  }

  /** The same scene with its trajectories complete. */
  BlochScene still() {
    return new BlochScene(items, camera, axisLabels, Double.POSITIVE_INFINITY);
  }

  boolean isStill() {
    return Double.isInfinite(now);
  }
}
