package org.stopband.filterfunc.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.stopband.filterfunc.internal.integral.LowFrequencyTail;
import org.stopband.filterfunc.internal.integral.Panel;
import org.stopband.filterfunc.internal.quadrature.LineReducer.SpectralLine;
import org.stopband.kernels.Activity;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;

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
  final List<SpectralLine> lines = new ArrayList<>();

  private final Resolution resolution;
  private final double[] edges;
  private final double[] floor;

  FixedLines(SpectralMatrix spectra, Resolution resolution) {
    this.spectra = spectra;
    this.resolution = resolution;
    edges =
        spectra.edges(
            Arrays.stream(spectra.knots())
                .filter(knot -> spectra.pairs.stream().anyMatch(pair -> counts(pair, knot))));
    var fast = new HighFrequencyFloor(spectra, edges, resolution);
    floor = fast.floor;
    addFirstPanel();
    for (int panel = 0; panel <= resolution.panels(); panel++) {
      double from = resolution.start(panel);
      double to = panel < resolution.panels() ? resolution.start(panel + 1) : fast.rampEnd;
      addPanel(from, to, true, omega -> 1 - fast.handedOver(omega));
    }
    for (HighFrequencyFloor.Window window : fast.windows) {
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
    double[] cuts = SpectrumPanel.cuts(from, to, edges);
    var reducer = new LineReducer(resolution.duration(), resolution.tolerance());
    if (shared
        && cuts.length == 2
        && SpectrumPanel.resolving(spectra, from, to, resolution.tolerance()).size() == 1) {
      var subpanel = new SpectrumPanel(spectra, from, to);
      IntStream.range(0, Panel.NODES)
          .mapToObj(node -> line(subpanel, node, share.applyAsDouble(subpanel.omega[node])))
          .filter(line -> line.weights().largestPart() > 0)
          .forEach(lines::add);
      return;
    }
    addSubpanels(cuts, share, reducer);
    lines.addAll(reducer.finish());
  }

  /** Towards zero the subpanels shrink by a fixed ratio, down to where only a power law is left. */
  private void addFirstPanel() {
    double bottom = LowFrequencyTail.DIVERGENT_BELOW / resolution.duration();
    if (edges.length > 0) {
      bottom = Math.min(bottom, edges[0] / (LowFrequencyTail.RATIO * LowFrequencyTail.RATIO));
    }
    bottom = Math.max(bottom, Double.MIN_NORMAL);
    var reducer = new LineReducer(resolution.duration(), resolution.tolerance());
    addSubpanel(remainder(bottom), omega -> 1, reducer);
    addSubpanels(SpectrumPanel.cuts(bottom, resolution.start(0), edges), omega -> 1, reducer);
    lines.addAll(reducer.finish());
  }

  /** The step below the bottom, with the geometric series of S − floor on all lower steps added. */
  private SpectrumPanel remainder(double bottom) {
    var above = new SpectrumPanel(spectra, bottom, LowFrequencyTail.RATIO * bottom);
    var below = new SpectrumPanel(spectra, bottom / LowFrequencyTail.RATIO, bottom);
    double[] ratios = new double[spectra.pairs.size()];
    for (int k = 0; k < ratios.length; k++) {
      Pair pair = spectra.pairs.get(k);
      if (pair.isCross()) {
        ratios[k] = Math.sqrt(ratios[pair.ownA()] * ratios[pair.ownB()]);
      } else if (below.variance(k) > 0) {
        ratios[k] = below.variance(k) / above.variance(k);
        if (!(ratios[k] < 0.999)) {
          throw LowFrequencyTail.divergence(pair, spectra.low(pair), "the infidelity");
        }
      }
      for (int node = 0; node < Panel.NODES; node++) {
        below.densities.re[k][node] /= 1 - ratios[k];
        below.densities.re[k][node] -= floor[k] / (LowFrequencyTail.RATIO - 1);
        below.densities.im[k][node] /= 1 - ratios[k];
      }
    }
    return below;
  }

  private void addSubpanels(double[] cuts, DoubleUnaryOperator share, LineReducer reducer) {
    for (int k = 0; k + 1 < cuts.length; k++) {
      Activity.check();
      for (SpectrumPanel subpanel :
          SpectrumPanel.resolving(spectra, cuts[k], cuts[k + 1], resolution.tolerance())) {
        addSubpanel(subpanel, share, reducer);
      }
    }
  }

  private void addSubpanel(SpectrumPanel subpanel, DoubleUnaryOperator share, LineReducer reducer) {
    double[] scales = new double[spectra.sources];
    for (int node = 0; node < Panel.NODES; node++) {
      for (int source = 0; source < scales.length; source++) {
        double density = Math.abs(subpanel.densities.re[source][node]) + Math.abs(floor[source]);
        scales[source] = Math.sqrt(density) * Math.sqrt(subpanel.width(node));
      }
      reducer.add(line(subpanel, node, share.applyAsDouble(subpanel.omega[node])), scales);
    }
  }

  /** A share of (S − floor) dω/2π at a node. */
  private SpectralLine line(SpectrumPanel subpanel, int node, double share) {
    var weights = new ComplexMatrix(spectra.sources, spectra.sources);
    double width = share * subpanel.width(node);
    for (int k = 0; k < floor.length; k++) {
      Pair pair = spectra.pairs.get(k);
      int upper = pair.ownA() * spectra.sources + pair.ownB();
      int lower = pair.ownB() * spectra.sources + pair.ownA();
      double excess = subpanel.densities.re[k][node] - floor[k];
      weights.re[upper] = Math.abs(excess) <= EQUAL * Math.abs(floor[k]) ? 0 : width * excess;
      weights.im[upper] = width * subpanel.densities.im[k][node];
      weights.re[lower] = weights.re[upper];
      weights.im[lower] = -weights.im[upper];
      if (!Double.isFinite(weights.re[upper])) {
        throw new NotFiniteException(
            "the infidelity overflows; check the size of the spectrum of '" + pair.nameA() + "'");
      }
    }
    return new SpectralLine(subpanel.omega[node], weights);
  }
}
