package org.stopband.dynamics.internal.noise;

import static org.stopband.dynamics.internal.noise.FrequencyPanel.POINTS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.SphericalBessel;

/**
 * Fourier integrals of Sₐᵦ/ω², the spectrum of X(t) = ∫ b dt, above some frequency. They keep their
 * digits at small lags, and by Filon's method cost no more at large ones. An instance is the
 * workspace of one thread.
 */
final class LagIntegrals {
  /** The Gauss rule follows a phase of this much on either side of a panel's middle. */
  private static final double DIRECT_PHASE = 4;

  /** By pair, ∫ dω/2π ω⁻² times each of these, at a lag u. */
  static final class Values {
    /** Re S (1 − cos ωu). */
    final double[] even;

    /** Re S sin ωu. */
    final double[] quadrature;

    /** Im S sin ωu. */
    final double[] odd;

    /** Im S (ωu − sin ωu). */
    final double[] area;

    Values(int pairs) {
      even = new double[pairs];
      quadrature = new double[pairs];
      odd = new double[pairs];
      area = new double[pairs];
    }
  }

  /** ∫ dω/2π Re S/ω², by pair. */
  final double[] total;

  final List<FrequencyPanel> panels;

  /** By panel, pair and order. */
  private final double[][][] realSeries;

  private final double[][][] imaginarySeries;
  private final double[] halfWidths;
  private final double[][] bessel;
  private final SphericalBessel functions;
  private final Map<Double, Values> known = new HashMap<>();

  LagIntegrals(SourceGroup group, double from) {
    double top = group.top();
    panels =
        group.panels.stream()
            .filter(panel -> panel.high > from && panel.low < top)
            .map(panel -> group.cut(panel, from, top))
            .toList();
    realSeries = panels.stream().map(panel -> series(panel, panel.re)).toArray(double[][][]::new);
    imaginarySeries =
        panels.stream().map(panel -> series(panel, panel.im)).toArray(double[][][]::new);
    total = new double[group.statics.length];
    Arrays.setAll(total, pair -> Arrays.stream(realSeries).mapToDouble(c -> c[pair][0]).sum());
    halfWidths = panels.stream().mapToDouble(FrequencyPanel::halfWidth).toArray();
    bessel = new double[POINTS][halfWidths.length];
    functions = new SphericalBessel(SimdProvider.forWork(0), halfWidths.length);
  }

  private static double[][] series(FrequencyPanel panel, double[][] values) {
    return Arrays.stream(values).map(row -> panel.legendre(row, 2)).toArray(double[][]::new);
  }

  /** At a lag that is not negative. */
  Values at(double lag) {
    return known.computeIfAbsent(lag, this::integrate);
  }

  private Values integrate(double lag) {
    var values = new Values(total.length);
    functions.fill(POINTS, lag, halfWidths, bessel);
    for (int k = 0; k < halfWidths.length; k++) {
      if (halfWidths[k] * lag <= DIRECT_PHASE) {
        addDirect(panels.get(k), lag, values);
      } else {
        addFilon(k, lag, values);
      }
    }
    return values;
  }

  private void addDirect(FrequencyPanel panel, double lag, Values values) {
    for (int q = 0; q < POINTS; q++) {
      double phase = panel.omega[q] * lag;
      double half = Math.sin(phase / 2);
      double sin = Math.sin(phase);
      double excess = phase < 1e-3 ? phase * phase * phase / 6 : phase - sin;
      double weight = panel.weights[q] / panel.omega[q] / panel.omega[q];
      for (int pair = 0; pair < total.length; pair++) {
        values.even[pair] += weight * 2 * half * half * panel.re[pair][q];
        values.quadrature[pair] += weight * sin * panel.re[pair][q];
        values.odd[pair] += weight * sin * panel.im[pair][q];
        values.area[pair] += weight * excess * panel.im[pair][q];
      }
    }
  }

  /** ½ ∫ dx Pₚ(x) exp(izx) = iᵖ jₚ(z). */
  private void addFilon(int k, double lag, Values values) {
    FrequencyPanel panel = panels.get(k);
    double cos = Math.cos(panel.middle() * lag);
    double sin = Math.sin(panel.middle() * lag);
    for (int pair = 0; pair < total.length; pair++) {
      double[] re = realSeries[k][pair];
      double[] im = imaginarySeries[k][pair];
      double evenOrders = alternating(re, 0, k);
      double oddOrders = alternating(re, 1, k);
      double odd = sin * alternating(im, 0, k) + cos * alternating(im, 1, k);
      values.even[pair] += re[0] - (cos * evenOrders - sin * oddOrders);
      values.quadrature[pair] += sin * evenOrders + cos * oddOrders;
      values.odd[pair] += odd;
      values.area[pair] += lag * (panel.middle() * im[0] + halfWidths[k] * im[1] / 3) - odd;
    }
  }

  private double alternating(double[] series, int first, int k) {
    double sum = 0;
    for (int p = first; p < POINTS; p += 4) {
      sum += series[p] * bessel[p][k] - series[p + 2] * bessel[p + 2][k];
    }
    return sum;
  }
}
