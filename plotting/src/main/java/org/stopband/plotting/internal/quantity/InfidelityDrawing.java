package org.stopband.plotting.internal.quantity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.filterfunc.Infidelity;
import org.stopband.filterfunc.internal.integral.CumulativeInfidelity;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Drawing;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.LegendEntry;
import org.stopband.plotting.internal.chart.Drawing.Markers;
import org.stopband.plotting.internal.chart.Drawing.Panel;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.chart.Drawing.Trace;
import org.stopband.plotting.internal.text.Labels;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.internal.Arguments;

/** Lays out how the integral over frequency builds up, and how it converges. */
public final class InfidelityDrawing {
  private static final int DIGITS = 3;

  /**
   * The share of each curve's rise that may lie beyond either end of an adaptive integral's axis.
   */
  private static final double UNSEEN = 1e-3;

  /** The factor by which that axis goes on after the rise, to show that the curves are level. */
  private static final double RUN_OUT = 3;

  /** The legend states a share that lies beyond an end of the axis, from this size up. */
  private static final double NOTABLE = 0.01;

  private static final int FEWEST_POINTS = 10;
  private static final int MOST_POINTS = 1_000_000;
  private static final int GRIDS_PER_DECADE = 6;
  private static final Pen TOTAL = new Pen(Pen.HUES - 1, 1);

  private InfidelityDrawing() {}

  public static Drawing accumulated(PulseSequence pulse, NoiseModel noise, FrequencyRule rule) {
    CumulativeInfidelity sums = CumulativeInfidelity.of(pulse, noise, rule);
    List<Curve> curves = new ArrayList<>();
    List<LegendEntry> legend = new ArrayList<>();
    List<CumulativeInfidelity.Share> shares = new ArrayList<>(sums.shares());
    if (shares.size() > 1) {
      shares.add(0, sums.total());
    }
    for (CumulativeInfidelity.Share share : shares) {
      // A source keeps the colour that its filter function has.
      Pen pen =
          share.source() >= 0
              ? Pen.number(share.source())
              : curves.isEmpty() ? TOTAL : new Pen(Pen.GREY, 3);
      curves.add(new Curve(share.name(), pen, sums.omega(), share.below()));
      legend.add(new LegendEntry(share.name(), remark(share), pen));
    }
    DoubleStream limits = shares.stream().mapToDouble(CumulativeInfidelity.Share::whole);
    DoubleStream heights =
        DoubleStream.concat(DoubleStream.concat(DoubleStream.of(0), limits), Curve.edges(curves));
    var panel =
        new Panel(
            Scale.linear("Accumulated infidelity").holding(heights, Scale.MARGIN),
            Trace.LINE,
            sums.omega().length == 0 ? List.of() : curves,
            1,
            shares.isEmpty() ? "No noise source has a spectrum" : "No frequency is above zero");
    double[] band = rule instanceof Band ? rising(sums) : sums.omega();
    return new Drawing(Scale.FREQUENCY.holding(Arrays.stream(band), 0), List.of(panel), legend);
  }

  private static String remark(CumulativeInfidelity.Share share) {
    String whole = Labels.rounded(share.whole(), DIGITS);
    double[] below = share.below();
    return below.length == 0 || share.whole() <= 0
        ? whole
        : whole
            + outside(below[0] / share.whole(), "lower")
            + outside(1 - below[below.length - 1] / share.whole(), "higher");
  }

  private static String outside(double share, String side) {
    return share > NOTABLE ? ", " + Math.round(100 * share) + "% at " + side + " ω" : "";
  }

  /** The frequencies at which some curve rises, and a few more on either side. */
  private static double[] rising(CumulativeInfidelity sums) {
    double[] omega = sums.omega();
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    for (CumulativeInfidelity.Share share : sums.shares()) {
      double[] below = share.below();
      for (int k = 1; k < omega.length; k++) {
        double unseen = UNSEEN * Math.abs(share.whole());
        low = Math.abs(below[k] - below[0]) > unseen ? Math.min(low, omega[k - 1]) : low;
        high = Math.abs(share.whole() - below[k - 1]) > unseen ? Math.max(high, omega[k]) : high;
      }
    }
    return low >= high
        ? omega
        : new double[] {
          Math.max(omega[0], low / RUN_OUT), Math.min(omega[omega.length - 1], high * RUN_OUT)
        };
  }

  public static Drawing convergence(
      PulseSequence pulse, NoiseModel noise, Band band, int mostPoints) {
    Arguments.within("the largest number of points", mostPoints, 2 * FEWEST_POINTS, MOST_POINTS);
    if (band.min() == 0 || Double.isInfinite(band.max())) {
      throw new IllegalArgumentException(
          "logarithmic grids need a band with a min above 0 and a finite max, but it is from %s to %s"
              .formatted(band.min(), band.max()));
    }
    double ratio = (double) mostPoints / FEWEST_POINTS;
    int steps = (int) Math.ceil(GRIDS_PER_DECADE * Math.log10(ratio));
    double[] points =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(k -> Math.rint(FEWEST_POINTS * Math.pow(ratio, (double) k / steps)))
            .toArray();
    double adaptive = Infidelity.of(pulse, noise, band).total();
    double[] onGrids =
        Arrays.stream(points)
            .mapToObj(count -> Frequencies.logarithmic(band.min(), band.max(), (int) count))
            .mapToDouble(grid -> Infidelity.of(pulse, noise, grid).total())
            .toArray();
    Scale horizontal =
        Scale.logarithmic("Points of the frequency grid").holding(Arrays.stream(points), 0.03);
    Pen pen = Pen.number(0).with(Markers.ON_LINE);
    double[] ends = {horizontal.low(), horizontal.high()};
    var level = new Curve("adaptive", Pen.REFERENCE, ends, new double[] {adaptive, adaptive});
    List<Curve> values = List.of(new Curve("logarithmic grid", pen, points, onGrids), level);
    double[] errors = Arrays.stream(onGrids).map(value -> Math.abs(value / adaptive - 1)).toArray();
    Curve deviation = Curve.positive("Relative error", pen, points, errors);
    return new Drawing(
        horizontal,
        List.of(
            Panel.aroundZero(Scale.linear("Infidelity"), Trace.LINE, values, ""),
            Panel.logarithmic(deviation, Trace.LINE, "Every grid gives the adaptive value")),
        List.of(
            new LegendEntry("logarithmic grid", "", pen),
            new LegendEntry("adaptive", Labels.rounded(adaptive, DIGITS), Pen.REFERENCE)));
  }
}
