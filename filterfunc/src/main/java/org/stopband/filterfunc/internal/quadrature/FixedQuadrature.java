package org.stopband.filterfunc.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.integral.Panel;
import org.stopband.filterfunc.internal.quadrature.LineReducer.SpectralLine;
import org.stopband.kernels.GaussLegendre;
import org.stopband.pulse.Band;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.spectrum.SpectralMatrix;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Samples;
import org.stopband.quantum.internal.Arguments;

/**
 * Discrete spectra that do not depend on the amplitudes, for an optimiser to minimise over. They
 * rest on one fact: F of a pulse of duration τ oscillates no faster than exp(iωτ).
 */
public final class FixedQuadrature {
  private static final int MOST_NOISE_LINES = 100_000;
  private static final int MOST_BAND_LINES = 1_000_000;

  /** Spectra of one shape give the same nodes but for rounding, and share them. */
  private static final double SAME_PHASE = 1e-11;

  /**
   * The width times the duration of the panels of a band, and their error against the peak of F.
   */
  private static final double BAND_PHASE = 160;

  private static final double BAND_TOLERANCE = 1e-22;

  private FixedQuadrature() {}

  /**
   * The noise as any pulse of at most this duration feels it. The spectra are resolved up to an
   * edge W, and around peaks above it; a white floor stands for the rest. The cost is a positive
   * semidefinite form.
   *
   * @param rate the largest eigenvalue spread of the Hamiltonian that is expected
   * @param level from 0. Each doubles W and resolves the spectra more finely, but W stops where
   *     there would be more than 10⁵ lines.
   */
  public static DiscreteSpectrum ofNoise(
      Terms terms, NoiseModel noise, Band band, double duration, double rate, int level) {
    Arguments.notNegative("the duration", duration);
    Arguments.notNegative("the rate", rate);
    if (level < 0) {
      throw new IllegalArgumentException("the level must not be negative, but is " + level);
    }
    var spectra = new SpectralMatrix(terms, noise, band);
    if (duration == 0) {
      return merged(spectra, List.of(), duration);
    }
    List<SpectralMatrix> groups =
        groups(spectra).stream()
            .map(
                names ->
                    new SpectralMatrix(
                        terms,
                        names.length == spectra.sources ? noise : noise.only(names),
                        band,
                        duration))
            .toList();
    for (int mostPanels = MOST_NOISE_LINES / Panel.NODES - 8; ; ) {
      Resolution resolution = Resolution.of(duration, rate, level, mostPanels);
      DiscreteSpectrum spectrum =
          merged(
              spectra,
              groups.stream().map(group -> new FixedLines(group, resolution)).toList(),
              duration);
      if (spectrum.omega().length <= MOST_NOISE_LINES || resolution.panels() == 0) {
        return spectrum;
      }
      mostPanels = (int) (0.95 * resolution.panels() * MOST_NOISE_LINES / spectrum.omega().length);
    }
  }

  /** The names of the sources, in groups that are not correlated with each other. */
  private static List<String[]> groups(SpectralMatrix spectra) {
    int[] labels = new int[spectra.sources];
    Arrays.setAll(labels, source -> source);
    for (Pair pair : spectra.pairs) {
      int kept = labels[pair.ownA()];
      int dropped = labels[pair.ownB()];
      Arrays.setAll(labels, source -> labels[source] == dropped ? kept : labels[source]);
    }
    List<String[]> groups = new ArrayList<>();
    for (int label : Arrays.stream(labels).distinct().toArray()) {
      groups.add(
          spectra.pairs.stream()
              .filter(pair -> !pair.isCross() && labels[pair.ownA()] == label)
              .map(Pair::nameA)
              .toArray(String[]::new));
    }
    return groups;
  }

  /** One spectrum of all groups, and of the quasi-static noise. It has at least one line. */
  private static DiscreteSpectrum merged(
      SpectralMatrix spectra, List<FixedLines> groups, double duration) {
    int pairs = spectra.pairs.size();
    double[] white = new double[pairs];
    // By frequency: the real part of each pair's weight, then the imaginary parts.
    NavigableMap<Double, double[]> lines = new TreeMap<>();
    for (FixedLines group : groups) {
      for (int k = 0; k < group.spectra.pairs.size(); k++) {
        Pair own = group.spectra.pairs.get(k);
        int pair = indexOf(spectra.pairs, own);
        int entry = own.ownA() * group.spectra.sources + own.ownB();
        white[pair] = group.white(k);
        for (SpectralLine line : group.lines) {
          double slack = SAME_PHASE * Math.min(line.omega(), 1 / duration);
          Map.Entry<Double, double[]> near = lines.floorEntry(line.omega() + slack);
          double omega =
              near != null && near.getKey() >= line.omega() - slack ? near.getKey() : line.omega();
          double[] weights = lines.computeIfAbsent(omega, unused -> new double[2 * pairs]);
          weights[pair] += line.weights().re[entry];
          weights[pairs + pair] += own.isCross() ? line.weights().im[entry] : 0;
        }
      }
    }
    double[] covariances = spectra.staticCovariances();
    if (lines.isEmpty() || Arrays.stream(covariances).anyMatch(covariance -> covariance != 0)) {
      double[] weights = lines.computeIfAbsent(0.0, unused -> new double[2 * pairs]);
      for (int pair = 0; pair < pairs; pair++) {
        weights[pair] += covariances[pair];
      }
    }
    var weights = new Samples(new double[pairs][], new double[pairs][]);
    Arrays.setAll(weights.re, pair -> column(lines, pair));
    Arrays.setAll(weights.im, pair -> column(lines, pairs + pair));
    double[] omega = lines.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    return new DiscreteSpectrum(spectra.pairs, omega, weights, white);
  }

  private static int indexOf(List<Pair> pairs, Pair sought) {
    int index = 0;
    while (pairs.get(index).a() != sought.a() || pairs.get(index).b() != sought.b()) {
      index++;
    }
    return index;
  }

  private static double[] column(Map<Double, double[]> lines, int index) {
    return lines.values().stream().mapToDouble(weights -> weights[index]).toArray();
  }

  /**
   * The spectrum whose cost is the mean of a source's F from min to max, or F there if the two are
   * equal, for any pulse of at most this duration.
   */
  public static DiscreteSpectrum bandMean(
      Terms terms, String source, double min, double max, double duration) {
    int index = terms.source(source);
    Arguments.notNegative("the duration", duration);
    if (!(min >= 0 && min <= max && max < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the band of a mean must be finite with 0 <= min <= max, but runs from %s to %s"
              .formatted(min, max));
    }
    double phase = (max - min) * duration;
    double panels = Math.max(1, Math.ceil(phase / BAND_PHASE));
    int nodes =
        min == max ? 1 : MomentRule.nodes(Math.min(phase / panels, BAND_PHASE), BAND_TOLERANCE) + 2;
    if (!(Double.isFinite(phase) && panels * nodes <= MOST_BAND_LINES)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the mean of the filter function of '%s' from %.6g to %.6g over a duration of %.6g needs %.3g frequencies, but at most %d are allowed; narrow the band",
              source,
              min,
              max,
              duration,
              panels * nodes,
              MOST_BAND_LINES));
    }
    GaussLegendre rule = GaussLegendre.of(nodes);
    double[] omega = new double[(int) (panels * nodes)];
    var weights = new Samples(new double[1][omega.length], new double[1][omega.length]);
    for (int k = 0; k < omega.length; k++) {
      int panel = k / nodes;
      omega[k] = min + (max - min) * ((panel + (1 + rule.nodes[k % nodes]) / 2) / panels);
      weights.re[0][k] = terms.subspace.length * rule.weights[k % nodes] / (2 * panels);
    }
    return new DiscreteSpectrum(
        List.of(new Pair(index, index, source, source, 0, 0)), omega, weights, new double[1]);
  }
}
