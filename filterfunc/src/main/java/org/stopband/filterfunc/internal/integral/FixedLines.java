package org.stopband.filterfunc.internal.integral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.SpectralMatrix;
import org.stopband.pulse.internal.SpectralMatrix.Pair;

/**
 * The lines and the floor of a fixed quadrature, for one group of correlated sources. The lines
 * carry S − floor. A panel on which the spectra are smooth keeps its Legendre nodes, which all
 * groups share. Any other is sampled finely and then reduced to its own Gauss rule.
 */
final class FixedLines {
  /** S equals the floor if they differ by less than this share, which is rounding error. */
  private static final double EQUAL = 1e-13;

  /** In units of the tolerance: more than the lines can overrate the area under any F. */
  private static final double MARGIN = 10;

  final SpectralMatrix spectra;
  final List<Line> lines = new ArrayList<>();

  private final Resolution resolution;
  private final double[] edges;
  private final double[] floor;

  FixedLines(SpectralMatrix spectra, Resolution resolution) {
    this.spectra = spectra;
    this.resolution = resolution;
    edges =
        DoubleStream.concat(
                Arrays.stream(spectra.knots())
                    .filter(knot -> spectra.pairs.stream().anyMatch(pair -> counts(pair, knot))),
                spectra.pairs.stream()
                    .flatMapToDouble(
                        pair -> DoubleStream.of(spectra.low(pair), spectra.high(pair))))
            .filter(edge -> edge > 0 && Double.isFinite(edge))
            .sorted()
            .distinct()
            .toArray();
    var fast = new FastNoise(spectra, edges, resolution);
    floor = fast.floor;
    addFirstPanel();
    for (int panel = 0; panel <= resolution.panels(); panel++) {
      double from = resolution.start(panel);
      double to = panel < resolution.panels() ? resolution.start(panel + 1) : fast.rampEnd;
      addPanel(from, to, true, omega -> 1 - fast.handedOver(omega));
    }
    for (FastNoise.Window window : fast.windows) {
      double width = window.to() - window.from();
      int panels = (int) Math.ceil(width / resolution.panelWidth());
      for (int panel = 0; panel < panels; panel++) {
        double to = panel + 1 < panels ? window.from() + width * (panel + 1) / panels : window.to();
        addPanel(window.from() + width * panel / panels, to, false, fast::handedOver);
      }
    }
  }

  private boolean counts(Pair pair, double omega) {
    return omega > spectra.low(pair) && omega < spectra.high(pair);
  }

  /**
   * The floor of a pair. It exceeds what the lines subtract by a trifle, so that their error cannot
   * make a cost negative.
   */
  double white(int pair) {
    return floor[pair] * (lines.isEmpty() ? 1 : 1 + MARGIN * resolution.tolerance());
  }

  private void addPanel(double from, double to, boolean shared, DoubleUnaryOperator share) {
    double[] cuts = Cell.cuts(from, to, edges);
    var reducer = new LineReducer(resolution.duration(), resolution.tolerance());
    if (shared
        && cuts.length == 2
        && Cell.resolving(spectra, from, to, resolution.tolerance()).size() == 1) {
      var cell = new Cell(spectra, from, to);
      IntStream.range(0, Panel.NODES)
          .mapToObj(node -> line(cell, node, share.applyAsDouble(cell.omega[node])))
          .filter(line -> line.weights().largestPart() > 0)
          .forEach(lines::add);
      return;
    }
    addCells(cuts, share, reducer);
    lines.addAll(reducer.finish());
  }

  /** Towards zero the cells shrink by a fixed ratio, down to where only a power law is left. */
  private void addFirstPanel() {
    double bottom = LowEnd.DIVERGENT_BELOW / resolution.duration();
    if (edges.length > 0) {
      bottom = Math.min(bottom, edges[0] / (LowEnd.RATIO * LowEnd.RATIO));
    }
    bottom = Math.max(bottom, Double.MIN_NORMAL);
    var reducer = new LineReducer(resolution.duration(), resolution.tolerance());
    addCell(remainder(bottom), omega -> 1, reducer);
    addCells(Cell.cuts(bottom, resolution.start(0), edges), omega -> 1, reducer);
    lines.addAll(reducer.finish());
  }

  /** The step below the bottom, with the geometric series of S − floor on all lower steps added. */
  private Cell remainder(double bottom) {
    var above = new Cell(spectra, bottom, LowEnd.RATIO * bottom);
    var below = new Cell(spectra, bottom / LowEnd.RATIO, bottom);
    double[] ratios = new double[spectra.pairs.size()];
    for (int k = 0; k < ratios.length; k++) {
      Pair pair = spectra.pairs.get(k);
      if (pair.isCross()) {
        ratios[k] = Math.sqrt(ratios[pair.ownA()] * ratios[pair.ownB()]);
      } else if (below.variance(k) > 0) {
        ratios[k] = below.variance(k) / above.variance(k);
        if (!(ratios[k] < 0.999)) {
          throw LowEnd.divergence(pair, spectra.low(pair), "the infidelity");
        }
      }
      for (int node = 0; node < Panel.NODES; node++) {
        below.densities.re[k][node] /= 1 - ratios[k];
        below.densities.re[k][node] -= floor[k] / (LowEnd.RATIO - 1);
        below.densities.im[k][node] /= 1 - ratios[k];
      }
    }
    return below;
  }

  private void addCells(double[] cuts, DoubleUnaryOperator share, LineReducer reducer) {
    for (int k = 0; k + 1 < cuts.length; k++) {
      for (Cell cell : Cell.resolving(spectra, cuts[k], cuts[k + 1], resolution.tolerance())) {
        addCell(cell, share, reducer);
      }
    }
  }

  private void addCell(Cell cell, DoubleUnaryOperator share, LineReducer reducer) {
    double[] scales = new double[spectra.sources];
    for (int node = 0; node < Panel.NODES; node++) {
      for (int source = 0; source < scales.length; source++) {
        double density = cell.densities.re[source][node] + floor[source];
        scales[source] = Math.sqrt(density) * Math.sqrt(cell.width(node));
      }
      reducer.add(line(cell, node, share.applyAsDouble(cell.omega[node])), scales);
    }
  }

  /** A share of (S − floor) dω/2π at a node. */
  private Line line(Cell cell, int node, double share) {
    var weights = new ComplexMatrix(spectra.sources, spectra.sources);
    double width = share * cell.width(node);
    for (int k = 0; k < floor.length; k++) {
      Pair pair = spectra.pairs.get(k);
      int upper = pair.ownA() * spectra.sources + pair.ownB();
      int lower = pair.ownB() * spectra.sources + pair.ownA();
      double excess = cell.densities.re[k][node] - floor[k];
      weights.re[upper] = Math.abs(excess) <= EQUAL * Math.abs(floor[k]) ? 0 : width * excess;
      weights.im[upper] = width * cell.densities.im[k][node];
      weights.re[lower] = weights.re[upper];
      weights.im[lower] = -weights.im[upper];
      if (!Double.isFinite(weights.re[upper])) {
        throw new NotFiniteException(
            "the infidelity overflows; check the size of the spectrum of '" + pair.nameA() + "'");
      }
    }
    return new Line(cell.omega[node], weights);
  }
}
