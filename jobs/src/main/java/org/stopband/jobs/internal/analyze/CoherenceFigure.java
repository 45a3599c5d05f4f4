package org.stopband.jobs.internal.analyze;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.plotting.Axis;
import org.stopband.plotting.Figure;
import org.stopband.plotting.Plots;
import org.stopband.plotting.Series;

/** The coherence against the duration of the sequence. */
final class CoherenceFigure {
  private static final int MOST_MARKERS = 40;

  /** Durations whose median is below this share of the longest get a logarithmic axis. */
  private static final double SKEWED = 0.15;

  private CoherenceFigure() {}

  /** The durations may come in any order. */
  static Figure of(double[] durations, double[] values, Optional<String> timeUnit) {
    List<Integer> order =
        IntStream.range(0, durations.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> durations[k]))
            .toList();
    double[] x = order.stream().mapToDouble(k -> durations[k]).toArray();
    double[] y = order.stream().mapToDouble(k -> values[k]).toArray();
    double longest = x[x.length - 1];
    double level = Math.exp(-1);
    List<Series> series =
        List.of(
            x.length > MOST_MARKERS ? Series.line("", x, y) : Series.joinedPoints("", x, y),
            Series.line(
                "1/e, reached at T2", new double[] {x[0], longest}, new double[] {level, level}));
    String label =
        "Duration τ" + timeUnit.map(unit -> " (" + UnitOfTime.of(unit).symbol + ")").orElse("");
    return Plots.curves(
        x[0] > 0 && x[x.length / 2] < SKEWED * longest
            ? Axis.logarithmic(label)
            : Axis.linear(label),
        Axis.linear("Coherence").withRange(-0.05, 1.05),
        series);
  }
}
