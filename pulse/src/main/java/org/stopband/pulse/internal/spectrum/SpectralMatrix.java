package org.stopband.pulse.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.pulse.Band;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.Spectrum;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Complex;

/**
 * Sₐᵦ(ω) of a noise model for the sources of one pulse, cut to a band and checked where it is
 * sampled.
 */
public final class SpectralMatrix {
  /** Allows for rounding in a correlation of exactly 1. */
  private static final double SLACK = 1e-9;

  /**
   * Two correlated sources, or one source twice.
   *
   * @param a the index in the pulse of the first, which is not above b
   * @param ownA the index of the pair (a, a)
   */
  public record Pair(int a, int b, String nameA, String nameB, int ownA, int ownB) {
    public boolean isCross() {
      return a != b;
    }

    /** How often the pair occurs in Σₐᵦ. */
    public int multiplicity() {
      return isCross() ? 2 : 1;
    }
  }

  /**
   * Each source that has a spectrum with itself, in the pulse's order, and then the cross terms.
   */
  public final List<Pair> pairs = new ArrayList<>();

  /** The number of sources that have a spectrum. */
  public final int sources;

  private final NoiseModel noise;
  private final List<Spectrum> spectra;
  private final double[] low;
  private final double[] high;

  /** By pair: the real part, and for a cross term the imaginary part. Empty if no table is long. */
  private final List<List<SmoothedTable>> smoothed = new ArrayList<>();

  /**
   * For integrals with the F of pulses no longer than this, and for nothing else: long tables are
   * {@linkplain SmoothedTable smoothed}.
   */
  public SpectralMatrix(Terms terms, NoiseModel noise, Band band, double duration) {
    this(terms, noise, band);
    if (duration > 0 && spectra.stream().anyMatch(SpectralMatrix::isLong)) {
      smoothed.addAll(
          IntStream.range(0, pairs.size()).mapToObj(index -> smooth(index, duration)).toList());
    }
  }

  public SpectralMatrix(Terms terms, NoiseModel noise, FrequencyRule rule) {
    this.noise = noise;
    noise.sources().forEach(terms::source);
    List<String> names = terms.sourceNames.stream().filter(noise.sources()::contains).toList();
    sources = names.size();
    spectra = names.stream().map(noise::spectrum).toList();
    low = new double[sources];
    high = new double[sources];
    for (int k = 0; k < sources; k++) {
      int source = terms.source(names.get(k));
      pairs.add(new Pair(source, source, names.get(k), names.get(k), k, k));
      Spectrum spectrum = spectra.get(k);
      low[k] = rule instanceof Band && rule.min() == 0 ? spectrum.minFrequency() : rule.min();
      high[k] = rule.max() == Double.POSITIVE_INFINITY ? spectrum.maxFrequency() : rule.max();
      // An end beyond a table is refused now, even if the integral would converge before it.
      if (low[k] < spectrum.minFrequency()
          || high[k] > spectrum.maxFrequency()
          || low[k] > high[k]) {
        density(k, low[k]);
        density(k, high[k]);
      }
    }
    for (int j = 0; j < sources; j++) {
      for (int k = j + 1; k < sources; k++) {
        if (noise.areCorrelated(names.get(j), names.get(k))) {
          pairs.add(new Pair(pairs.get(j).a, pairs.get(k).a, names.get(j), names.get(k), j, k));
        }
      }
    }
  }

  private static boolean isLong(Spectrum spectrum) {
    return SpectrumAccess.density(spectrum).knots().length >= SmoothedTable.FEWEST_ROWS;
  }

  private List<SmoothedTable> smooth(int index, double duration) {
    Pair pair = pairs.get(index);
    List<Spectrum> both = Stream.of(pair.ownA, pair.ownB).distinct().map(spectra::get).toList();
    if (both.stream().noneMatch(SpectralMatrix::isLong)) {
      return List.of();
    }
    double from = low(pair);
    double to = high(pair);
    double[] rows =
        both.stream()
            .flatMapToDouble(SpectralMatrix::knotsOf)
            .filter(row -> row > from && row < to)
            .sorted()
            .toArray();
    if (!pair.isCross()) {
      return List.of(
          SmoothedTable.of(
              both.get(0), "", omega -> density(index, omega), rows, from, to, duration));
    }
    String name = List.of(pair.nameA, pair.nameB).toString();
    DoubleUnaryOperator re = omega -> sample(new double[] {omega}).re[index][0];
    DoubleUnaryOperator im =
        omega -> noise.crossSpectrum(pair.nameA, pair.nameB, omega).imaginary();
    return List.of(
        SmoothedTable.of(noise, "re" + name, re, rows, from, to, duration),
        SmoothedTable.of(noise, "im" + name, im, rows, from, to, duration));
  }

  private static DoubleStream knotsOf(Spectrum spectrum) {
    return Arrays.stream(SpectrumAccess.density(spectrum).knots());
  }

  /**
   * Whether an integral up to this frequency would end within a smoothed stretch, and so be wrong.
   */
  public boolean hides(double omega) {
    return smoothed.stream().flatMap(List::stream).anyMatch(table -> table.hides(omega));
  }

  /** The ends of the range in which a pair counts. */
  public double low(Pair pair) {
    return Math.max(low[pair.ownA], low[pair.ownB]);
  }

  public double high(Pair pair) {
    return Math.min(high[pair.ownA], high[pair.ownB]);
  }

  /** The knots of all spectra, ascending. */
  public double[] knots() {
    DoubleStream ofSmoothed =
        smoothed.stream()
            .flatMap(List::stream)
            .flatMapToDouble(table -> Arrays.stream(table.knots));
    DoubleStream ofOthers =
        spectra.stream()
            .filter(spectrum -> smoothed.isEmpty() || !isLong(spectrum))
            .flatMapToDouble(SpectralMatrix::knotsOf);
    return DoubleStream.concat(ofSmoothed, ofOthers).sorted().toArray();
  }

  /** The quasi-static covariance of each pair. */
  public double[] staticCovariances() {
    double[] covariances =
        pairs.stream()
            .mapToDouble(pair -> noise.staticCovariance(pair.nameA, pair.nameB))
            .toArray();
    requirePositive(covariances, new double[covariances.length], 0);
    return covariances;
  }

  /**
   * Real and imaginary parts, by pair and then by frequency. They are zero outside the pair's
   * range.
   */
  public Samples sample(double[] omega) {
    var samples =
        new Samples(new double[pairs.size()][omega.length], new double[pairs.size()][omega.length]);
    double[] re = new double[pairs.size()];
    double[] im = new double[pairs.size()];
    for (int k = 0; k < omega.length; k++) {
      for (int index = 0; index < re.length; index++) {
        Pair pair = pairs.get(index);
        re[index] = 0;
        im[index] = 0;
        if (omega[k] >= low(pair) && omega[k] <= high(pair)) {
          if (pair.isCross()) {
            Complex value = noise.crossSpectrum(pair.nameA, pair.nameB, omega[k]);
            re[index] = value.real();
            im[index] = value.imaginary();
          } else {
            re[index] = density(index, omega[k]);
          }
        }
        samples.re[index][k] = re[index];
        samples.im[index][k] = im[index];
      }
      requirePositive(re, im, omega[k]);
    }
    for (int index = 0; index < smoothed.size(); index++) {
      for (int part = 0; part < smoothed.get(index).size(); part++) {
        SmoothedTable table = smoothed.get(index).get(part);
        double[] values = (part == 0 ? samples.re : samples.im)[index];
        for (int k = 0; k < omega.length; k++) {
          double polynomial = table.at(omega[k]);
          values[k] = Double.isNaN(polynomial) ? values[k] : polynomial;
        }
      }
    }
    return samples;
  }

  /** Complex numbers by pair and then by frequency. */
  public static final class Samples {
    public final double[][] re;
    public final double[][] im;

    public Samples(double[][] re, double[][] im) {
      this.re = re;
      this.im = im;
    }
  }

  private double density(int source, double omega) {
    try {
      return spectra.get(source).at(omega);
    } catch (IllegalArgumentException refused) {
      throw new SpectrumException(
          pairs.get(source).nameA, pairs.get(source).nameA, String.valueOf(refused.getMessage()));
    }
  }

  /** Tests the matrix of correlation coefficients, which has no units. */
  private void requirePositive(double[] re, double[] im, double omega) {
    if (pairs.size() == sources) {
      return;
    }
    ComplexMatrix correlations = ComplexMatrix.identity(sources);
    for (int index = sources; index < re.length; index++) {
      Pair pair = pairs.get(index);
      double limit = Math.sqrt(re[pair.ownA]) * Math.sqrt(re[pair.ownB]);
      double magnitude = Math.hypot(re[index], im[index]);
      if (!(magnitude <= limit * (1 + SLACK) + Double.MIN_NORMAL)) {
        throw new SpectrumException(
            pair.nameA,
            pair.nameB,
            "the spectra must be finite and positive semidefinite, so the cross-spectrum can have a magnitude of at most %s, but has %s at omega = %s"
                .formatted(limit, magnitude, omega));
      }
      if (limit > Double.MIN_NORMAL / SLACK) {
        correlations.re[pair.ownA * sources + pair.ownB] = 2 * re[index] / limit;
        correlations.im[pair.ownA * sources + pair.ownB] = 2 * im[index] / limit;
      }
    }
    if (pairs.size() > sources + 1
        && HermitianEigen.of(correlations.hermitianPart()).values[0] < -SLACK * sources) {
      Pair last = pairs.get(pairs.size() - 1);
      throw new SpectrumException(
          last.nameA,
          last.nameB,
          "with the other cross-spectra, the matrix of spectra is not positive semidefinite at omega = %s; no noise has these correlations"
              .formatted(omega));
    }
  }

  /** The positive, finite frequencies among these and the ends of the ranges, ascending. */
  public double[] edges(DoubleStream others) {
    return DoubleStream.concat(
            others, pairs.stream().flatMapToDouble(pair -> DoubleStream.of(low(pair), high(pair))))
        .filter(edge -> edge > 0 && Double.isFinite(edge))
        .sorted()
        .distinct()
        .toArray();
  }
}
