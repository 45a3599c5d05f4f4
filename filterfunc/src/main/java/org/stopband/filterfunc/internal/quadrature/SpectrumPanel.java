package org.stopband.filterfunc.internal.quadrature;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.filterfunc.internal.integral.LowFrequencyTail;
import org.stopband.filterfunc.internal.integral.Panel;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Samples;

/** A subpanel: the spectra at the nodes of a {@link Panel}, without any pulse. */
final class SpectrumPanel {
  /** Enough to close in on a few jumps that a spectrum does not declare. */
  private static final int MOST_SPLITS = 128;

  final double from;
  final double to;
  final double[] omega;
  final Samples densities;

  SpectrumPanel(SpectralMatrix spectra, double from, double to) {
    this.from = from;
    this.to = to;
    omega = Panel.nodes(from, to);
    densities = spectra.sample(omega);
  }

  /** Ascending: the ends of a range, the edges in it, and cuts that keep each ratio up to 8. */
  static double[] cuts(double from, double to, double[] edges) {
    DoubleStream.Builder cuts = DoubleStream.builder().add(from);
    int found = Arrays.binarySearch(edges, from);
    int next = found < 0 ? -found - 1 : found + 1;
    for (double last = from; last < to; ) {
      double end = next < edges.length ? Math.min(to, edges[next]) : to;
      last = last > 0 ? Math.min(end, LowFrequencyTail.RATIO * last) : end;
      next += last == end ? 1 : 0;
      cuts.add(last);
    }
    return cuts.build().toArray();
  }

  /**
   * Subpanels that fill a range without knots, and resolve the spectra to this share of their area.
   */
  static List<SpectrumPanel> resolving(
      SpectralMatrix spectra, double from, double to, double tolerance) {
    var whole = new SpectrumPanel(spectra, from, to);
    double[] allowed =
        spectra.pairs.stream()
            .mapToDouble(
                pair ->
                    tolerance
                        * Math.sqrt(Math.abs(whole.variance(pair.ownA())))
                        * Math.sqrt(Math.abs(whole.variance(pair.ownB()))))
            .toArray();
    List<SpectrumPanel> subpanels = new ArrayList<>();
    Deque<SpectrumPanel> waiting = new ArrayDeque<>(List.of(whole));
    for (int splits = 0; !waiting.isEmpty(); ) {
      SpectrumPanel subpanel = waiting.remove();
      if (splits < MOST_SPLITS && subpanel.isRough(allowed)) {
        double middle = subpanel.from + (subpanel.to - subpanel.from) / 2;
        waiting.add(new SpectrumPanel(spectra, subpanel.from, middle));
        waiting.add(new SpectrumPanel(spectra, middle, subpanel.to));
        splits++;
      } else {
        subpanels.add(subpanel);
      }
    }
    return subpanels;
  }

  private boolean isRough(double[] allowed) {
    // In a narrow subpanel, the rounding of ω makes any function look rough.
    double rounding = 64 * Math.ulp(to) / (to - from);
    return IntStream.range(0, allowed.length)
        .anyMatch(
            pair ->
                (Panel.roughness(densities.re[pair]) + Panel.roughness(densities.im[pair]))
                        * ((to - from) / (2 * Math.PI))
                    > allowed[pair] + rounding * Math.abs(variance(pair)));
  }

  /** dω/2π of a node. */
  double width(int node) {
    return Panel.RULE.weights[node] * (to - from) / (4 * Math.PI);
  }

  /** ∫ dω/2π Re S. */
  double variance(int pair) {
    return integral(densities.re[pair], frequency -> 1);
  }

  /** ∫ dω/2π of values at the nodes, times a function. */
  double integral(double[] values, DoubleUnaryOperator factor) {
    double sum = 0;
    for (int node = 0; node < Panel.NODES; node++) {
      sum += width(node) * values[node] * factor.applyAsDouble(omega[node]);
    }
    return sum;
  }
}
