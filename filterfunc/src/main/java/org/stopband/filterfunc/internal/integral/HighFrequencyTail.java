package org.stopband.filterfunc.internal.integral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.kernels.Activity;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Samples;
import org.stopband.pulse.internal.spectrum.SpectrumException;

/**
 * The spectra above an edge W, where F is not sampled. Parseval's theorem gives the area under F
 * there, and F falls as 1/ω² on average, so the tail is that area times the mean of S under the
 * weight W/ω².
 */
public final class HighFrequencyTail {
  private static final int FEWEST_OCTAVES = 40;
  private static final int MOST_OCTAVES = 200;

  final double edge;

  /** By pair: that mean of Re S, its error, and ∫ dω/2π S, which may be infinite. */
  public final double[] mean;

  final double[] meanError;
  final double[] variance;

  private final double[] least;
  private final double[] greatest;
  private final double[] largestImaginary;

  /** Surveys the spectra, which are smooth between the ascending {@code edges}. */
  public HighFrequencyTail(SpectralMatrix spectra, double edge, double[] edges) {
    this.edge = edge;
    int pairs = spectra.pairs.size();
    mean = new double[pairs];
    meanError = new double[pairs];
    variance = new double[pairs];
    least = new double[pairs];
    greatest = new double[pairs];
    largestImaginary = new double[pairs];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    double lastEdge = edges.length == 0 ? 0 : edges[edges.length - 1];
    double[] previous = new double[pairs];
    double from = edge;
    for (int octave = 1, next = 0; ; octave++) {
      Activity.check();
      double[] meanBefore = mean.clone();
      double[] varianceBefore = variance.clone();
      for (double end = 2 * from; from < end; ) {
        while (next < edges.length && edges[next] <= from) {
          next++;
        }
        double to = next < edges.length ? Math.min(end, edges[next]) : end;
        survey(spectra, from, to);
        from = to;
      }
      double[] gain = new double[pairs];
      Arrays.setAll(gain, pair -> Math.abs(mean[pair] - meanBefore[pair]));
      boolean settled =
          IntStream.range(0, spectra.sources)
              .allMatch(source -> gain[source] <= 0x1p-52 * mean[source]);
      if (from > 4 * lastEdge && octave >= FEWEST_OCTAVES && (settled || octave >= MOST_OCTAVES)) {
        close(spectra, gain, previous, varianceBefore);
        return;
      }
      previous = gain;
    }
  }

  private void survey(SpectralMatrix spectra, double from, double to) {
    double[] omega = Panel.nodes(from, to);
    Samples densities = spectra.sample(omega);
    for (int pair = 0; pair < mean.length; pair++) {
      double[] weighted = new double[Panel.NODES];
      for (int q = 0; q < Panel.NODES; q++) {
        double density = densities.re[pair][q];
        double width = Panel.RULE.weights[q] * (to - from) / 2;
        weighted[q] = density * (edge / omega[q]) / omega[q];
        mean[pair] += width * weighted[q];
        variance[pair] += width * density / (2 * Math.PI);
        least[pair] = Math.min(least[pair], density);
        greatest[pair] = Math.max(greatest[pair], density);
        largestImaginary[pair] = Math.max(largestImaginary[pair], Math.abs(densities.im[pair][q]));
      }
      meanError[pair] += Panel.roughness(weighted) * (to - from);
    }
  }

  /** Accounts for the octaves that were not surveyed, as a geometric series. */
  private void close(
      SpectralMatrix spectra, double[] gain, double[] previous, double[] varianceBefore) {
    for (int source = 0; source < spectra.sources; source++) {
      if (gain[source] > 0x1p-52 * mean[source]) {
        double ratio = gain[source] / previous[source];
        if (!(ratio < 0.999)) {
          Pair pair = spectra.pairs.get(source);
          throw new SpectrumException(
              pair.nameA(),
              pair.nameA(),
              "the infidelity diverges at high frequency, because the spectrum grows; give the band a max");
        }
        mean[source] += gain[source] * ratio / (1 - ratio);
      }
      if (variance[source] - varianceBefore[source] > 1e-3 * variance[source]) {
        variance[source] = Double.POSITIVE_INFINITY;
      }
    }
    // Rounding must not take the mean of a constant away from that constant.
    Arrays.setAll(mean, pair -> Math.max(least[pair], Math.min(greatest[pair], mean[pair])));
  }

  /** The largest |S − floor| of a pair. */
  double deviation(int pair, double floor) {
    return Math.max(greatest[pair] - floor, floor - least[pair]) + largestImaginary[pair];
  }
}
