package org.stopband.plotting.internal.quantity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.EnsembleMember;
import org.stopband.grape.ProblemBuilder;
import org.stopband.grape.Target;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.chart.Drawing;
import org.stopband.plotting.internal.chart.Drawing.Curve;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.heatmap.HeatMap;
import org.stopband.plotting.internal.heatmap.HeatMap.Proportions;
import org.stopband.plotting.internal.heatmap.HeatMaps;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;

/** Lays out the target error of perturbed pulses. */
public final class RobustnessDrawing {

  private static final int POINTS_OF_CURVE = 401;
  private static final int POINTS_OF_MAP = 101;

  /** A smaller error is rounding. It is raised to this, so that a line runs out of the frame. */
  private static final double ROUNDING = 1e-16;

  /** How far below the largest error a scale follows the notches. */
  private static final double DEPTH_OF_CURVES = 1e-9;

  private static final double DEPTH_OF_MAP = 1e-6;

  private RobustnessDrawing() {}

  public static Drawing of(
      Map<String, PulseSequence> byLabel, Target target, PerturbationScan perturbation) {
    double[] x = perturbation.values(POINTS_OF_CURVE);
    List<Curve> all = new ArrayList<>();
    for (Map.Entry<String, PulseSequence> pulse : byLabel.entrySet()) {
      double[] y = errors(pulse.getValue(), target, EnsembleMember.nominal(), perturbation, x);
      all.add(new Curve(pulse.getKey(), Pen.number(0), x, y));
    }
    double[][] errors = all.stream().map(Curve::y).toArray(double[][]::new);
    return SeriesDrawing.of(perturbation.axis(), axis(errors, DEPTH_OF_CURVES, Scale.MARGIN), all);
  }

  public static HeatMap of(
      PulseSequence pulse, Target target, PerturbationScan across, PerturbationScan up) {
    double[] x = across.values(POINTS_OF_MAP);
    double[] y = up.values(POINTS_OF_MAP);
    double[][] errors =
        Arrays.stream(x)
            .mapToObj(value -> across.applied(EnsembleMember.nominal(), pulse, value))
            .map(member -> errors(pulse, target, member, up, y))
            .toArray(double[][]::new);
    return HeatMaps.of(
        across.axis(), x, up.axis(), y, axis(errors, DEPTH_OF_MAP, 0), errors, Proportions.FREE);
  }

  /** Only the nominal system has weight, so that it alone fixes the local phases of a target. */
  private static double[] errors(
      PulseSequence pulse,
      Target target,
      EnsembleMember base,
      PerturbationScan perturbation,
      double[] values) {
    ProblemBuilder builder =
        ControlProblem.builder(withControl(pulse)).target(target).member(EnsembleMember.nominal());
    for (double value : values) {
      builder.member(perturbation.applied(base, pulse, value).withWeight(0));
    }
    return Arrays.stream(builder.build().score(pulse).byMember())
        .skip(1)
        .map(error -> Math.max(ROUNDING, error))
        .toArray();
  }

  /** A control problem needs a control, so a pulse without any gets one that acts for no time. */
  private static PulseSequence withControl(PulseSequence pulse) {
    return !pulse.controls().isEmpty()
        ? pulse
        : pulse.then(
            PulseSequence.builder()
                .durations(0)
                .subspace(pulse.subspace())
                .control("unused", Operator.identity(pulse.dims()), 0)
                .build());
  }

  private static Scale axis(double[][] errors, double depth, double margin) {
    double peak = HeatMaps.entries(errors).max().orElse(1);
    double least = HeatMaps.entries(errors).filter(error -> error > ROUNDING).min().orElse(peak);
    return Scale.logarithmic("Target error")
        .holding(DoubleStream.of(Math.max(least, depth * peak), peak), margin);
  }
}
