package org.stopband.plotting.internal.quantity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.heatmap.HeatMap;
import org.stopband.plotting.internal.heatmap.HeatMap.Proportions;
import org.stopband.plotting.internal.heatmap.HeatMaps;
import org.stopband.quantum.Operator;
import org.stopband.quantum.PhaseSpace;

/** Lays out Wigner functions. */
public final class WignerMaps {
  /** The frame ends where both marginals have fallen below this share of their peaks. */
  private static final double FADED = 1e-4;

  /** How far the highest Fock state reaches beyond its turning point √(2n + 1). */
  private static final double TAIL = 3;

  private static final int FEWEST_POINTS = 241;
  private static final int MOST_POINTS = 801;

  private WignerMaps() {}

  /** A state within ±r has fringes no shorter than π/r, so the points grow as r². */
  public static HeatMap of(Operator density) {
    double widest = Math.sqrt(2.0 * density.dimension()) + TAIL;
    double[] survey = HeatMaps.evenly(-widest, widest, MOST_POINTS);
    double reach = Math.max(reach(density, 0, survey), reach(density, Math.PI / 2, survey));
    int points = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, 6 * reach * reach)) | 1;
    double[] grid = HeatMaps.evenly(-reach, reach, points);
    return of(density, grid, grid);
  }

  public static HeatMap of(Operator density, double[] x, double[] p) {
    double[][] values = PhaseSpace.wigner(density, x, p);
    double peak = HeatMaps.peak(values);
    Scale colour = Scale.linear("Wigner function W(x, p)");
    return HeatMaps.of(
        Scale.linear("Position x"),
        x,
        Scale.linear("Momentum p"),
        p,
        peak > 0 ? colour.over(-peak, peak) : colour,
        values,
        Proportions.EQUAL_UNITS);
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
}
