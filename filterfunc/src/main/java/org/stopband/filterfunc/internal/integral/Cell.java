package org.stopband.filterfunc.internal.integral;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.pulse.internal.SpectralMatrix;
import org.stopband.pulse.internal.SpectralMatrix.Samples;

/** The spectra at the nodes of a {@link Panel}, without any pulse. */
final class Cell {
  /** Enough to close in on a few jumps that a spectrum does not declare. */
  private static final int MOST_SPLITS = 128;

  final double from;
  final double to;
  final double[] omega;
  final Samples densities;

  Cell(SpectralMatrix spectra, double from, double to) {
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
      last = last > 0 ? Math.min(end, LowEnd.RATIO * last) : end;
      next += last == end ? 1 : 0;
      cuts.add(last);
    }
    return cuts.build().toArray();
  }

  /** Cells that fill a range without knots, and resolve the spectra to this share of their area. */
  static List<Cell> resolving(SpectralMatrix spectra, double from, double to, double tolerance) {
    var whole = new Cell(spectra, from, to);
    double[] allowed =
        spectra.pairs.stream()
            .mapToDouble(
                pair ->
                    tolerance
                        * Math.sqrt(whole.variance(pair.ownA()))
                        * Math.sqrt(whole.variance(pair.ownB())))
            .toArray();
    List<Cell> cells = new ArrayList<>();
    Deque<Cell> waiting = new ArrayDeque<>(List.of(whole));
    for (int splits = 0; !waiting.isEmpty(); ) {
      Cell cell = waiting.remove();
      if (splits < MOST_SPLITS && cell.isRough(allowed)) {
        double middle = cell.from + (cell.to - cell.from) / 2;
        waiting.add(new Cell(spectra, cell.from, middle));
        waiting.add(new Cell(spectra, middle, cell.to));
        splits++;
      } else {
        cells.add(cell);
      }
    }
    return cells;
  }

  private boolean isRough(double[] allowed) {
    // In a narrow cell, the rounding of ω makes any function look rough.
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
