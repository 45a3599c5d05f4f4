package org.stopband.filterfunc.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.filterfunc.internal.integral.HighFrequencyTail;
import org.stopband.filterfunc.internal.integral.Panel;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;

/**
 * What a fixed quadrature does with the spectra above its edge W. Peaks get windows of their own.
 * The rest becomes a white floor, its mean under the weight 1/ω² as in {@link HighFrequencyTail}.
 * The floor takes over along a ramp, because a sharp edge would pick up the oscillation of F.
 */
final class HighFrequencyFloor {
  /** A peak stands this many times above the mean. No falling power law of real noise does. */
  private static final double PEAK = 8;

  private static final int ROUNDS = 4;

  /** A window costs, beyond its width, as many nodes as this many radians of ωτ. */
  private static final double WINDOW_COST = 12;

  /** A range of frequencies. */
  record Window(double from, double to) {}

  /** Ascending. The floor does not stand for the spectra in them. */
  final List<Window> windows = new ArrayList<>();

  /** By pair. */
  final double[] floor;

  private final SpectralMatrix spectra;
  private final double edge;
  final double rampEnd;
  private final List<Piece> pieces = new ArrayList<>();
  private final BitSet inWindow = new BitSet();

  /** A range, its share of the weight, and by pair the mean of Re S under that weight. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Piece(double from, double to, double share, double[] mean) {}

  /** Surveys the spectra, which are smooth between the ascending {@code edges}. */
  HighFrequencyFloor(SpectralMatrix spectra, double[] edges, Resolution resolution) {
    this.spectra = spectra;
    edge = resolution.edge();
    rampEnd = edge + resolution.panelWidth();
    double last = 2 * Math.max(rampEnd, edges.length == 0 ? 0 : edges[edges.length - 1]);
    survey(SpectrumPanel.cuts(edge, rampEnd, edges), resolution.tolerance());
    survey(SpectrumPanel.cuts(rampEnd, last, edges), resolution.tolerance());
    pieces.sort(Comparator.comparingDouble(piece -> piece.from));
    pieces.add(
        new Piece(
            last,
            Double.POSITIVE_INFINITY,
            edge / last,
            new HighFrequencyTail(spectra, last, edges).mean));
    choosePeaks(resolution);
    joinWindows();
    floor = mean();
  }

  /** The share of the noise at a frequency that the ramp leaves to a window or the floor. */
  double handedOver(double omega) {
    return Math.max(0, Math.min(1, (omega - edge) / (rampEnd - edge)));
  }

  private void survey(double[] cuts, double tolerance) {
    double[] ones = new double[Panel.NODES];
    Arrays.fill(ones, 1);
    for (int k = 0; k + 1 < cuts.length; k++) {
      for (SpectrumPanel subpanel :
          SpectrumPanel.resolving(spectra, cuts[k], cuts[k + 1], tolerance)) {
        double share = subpanel.integral(ones, this::weight);
        if (share > 0) {
          double[] mean = new double[spectra.pairs.size()];
          Arrays.setAll(
              mean, pair -> subpanel.integral(subpanel.densities.re[pair], this::weight) / share);
          pieces.add(new Piece(subpanel.from, subpanel.to, share, mean));
        }
      }
    }
  }

  private double weight(double omega) {
    return 2 * Math.PI * handedOver(omega) * (edge / omega) / omega;
  }

  /** The mean outside the windows. */
  private double[] mean() {
    List<Piece> outside =
        IntStream.range(0, pieces.size())
            .filter(k -> !inWindow.get(k))
            .mapToObj(pieces::get)
            .toList();
    double total = outside.stream().mapToDouble(piece -> piece.share).sum();
    double[] mean = new double[spectra.pairs.size()];
    Arrays.setAll(
        mean,
        pair ->
            outside.stream().mapToDouble(piece -> piece.share / total * piece.mean[pair]).sum());
    return mean;
  }

  /** By piece: the largest ratio of a source's S there to its level. */
  private double[] heights(double[] levels) {
    double[] heights = new double[pieces.size()];
    for (int source = 0; source < spectra.sources; source++) {
      for (int k = 0; k < heights.length && levels[source] > 0; k++) {
        heights[k] = Math.max(heights[k], pieces.get(k).mean[source] / levels[source]);
      }
    }
    return heights;
  }

  /**
   * Takes the peaks that matter, those with the most weight for their width first. That lowers the
   * mean, so their flanks stand out in the next round.
   */
  private void choosePeaks(Resolution resolution) {
    double[] importance = heights(mean());
    double left = 2 * edge;
    for (int round = 0; round < ROUNDS; round++) {
      double[] heights = heights(mean());
      List<Integer> peaks =
          IntStream.range(0, pieces.size() - 1)
              .filter(k -> heights[k] > PEAK && !inWindow.get(k))
              .boxed()
              .sorted(Comparator.comparingDouble(k -> -importance[k] * weight(pieces.get(k).to)))
              .toList();
      for (int k : peaks) {
        Piece piece = pieces.get(k);
        boolean joins = (k > 0 && inWindow.get(k - 1)) || inWindow.get(k + 1);
        double cost = piece.to - piece.from + (joins ? 0 : WINDOW_COST / resolution.duration());
        if (cost <= left && importance[k] * piece.share > resolution.leastPeak() * cost / edge) {
          inWindow.set(k);
          left -= cost;
        }
      }
    }
  }

  /** A window ends with the ramp, so that its share of the noise is smooth. */
  private void joinWindows() {
    for (int k = inWindow.nextSetBit(0); k >= 0; k = inWindow.nextSetBit(k + 1)) {
      double from = pieces.get(k).from;
      while (inWindow.get(k + 1) && pieces.get(k).to != rampEnd) {
        k++;
      }
      windows.add(new Window(from, pieces.get(k).to));
    }
  }
}
