package org.stopband.plotting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.plotting.HeatMap.Layout;
import org.stopband.quantum.Operator;
import org.stopband.quantum.PhaseSpace;

/** Lays out Wigner functions. */
final class WignerMaps {
  /** The frame ends where both marginals have fallen below this share of their peaks. */
  private static final double FADED = 1e-4;

  /** How far the highest Fock state reaches beyond its turning point √(2n + 1). */
  private static final double TAIL = 3;

  private static final int FEWEST_POINTS = 241;
  private static final int MOST_POINTS = 801;

  private WignerMaps() {}

  /** A state within ±r has fringes no shorter than π/r, so the points grow as r². */
  static HeatMap of(Operator density) {
    double[] survey = evenly(Math.sqrt(2.0 * density.dimension()) + TAIL, MOST_POINTS);
    double reach = Math.max(reach(density, 0, survey), reach(density, Math.PI / 2, survey));
    int points = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, 6 * reach * reach)) | 1;
    return of(density, evenly(reach, points), evenly(reach, points));
  }

  static HeatMap of(Operator density, double[] x, double[] p) {
    double[][] values = PhaseSpace.wigner(density, x, p);
    double peak = HeatMaps.entries(values).map(Math::abs).max().orElse(0);
    Axis colour = Axis.linear("Wigner function W(x, p)");
    return HeatMaps.of(
        Axis.linear("Position x"),
        x,
        Axis.linear("Momentum p"),
        p,
        peak > 0 ? colour.withRange(-peak, peak) : colour,
        values,
        Layout.EQUAL_UNITS);
  }

  private static double reach(Operator density, double angle, double[] survey) {
    double[] marginal = PhaseSpace.quadrature(density, angle, survey);
    double peak = Arrays.stream(marginal).max().orElseThrow();
    return IntStream.range(0, survey.length)
        .filter(k -> marginal[k] >= FADED * peak)
        .mapToDouble(k -> Math.abs(survey[k]))
        .max()
        .orElseThrow();
  }

  private static double[] evenly(double reach, int points) {
    return Spans.evenly(-reach, reach, points);
  }
}
