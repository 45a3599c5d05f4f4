package org.stopband.grape.internal.squares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.grape.internal.SplitMix;
import org.stopband.kernels.Activity;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;

/**
 * The strongest independent patterns of noise during a pulse. The means of the sources over the
 * segments have a covariance C, and the modes L are such that C − Σ L Lᵀ is small and still
 * positive semidefinite. Slow noise needs few, and it is slow noise that makes a cost stiff.
 */
public final class NoiseModes {
  public static final int PER_SOURCE = 4;
  private static final int POWER_STEPS = 6;

  /** A mode with less than this share of a source's variance is rounding error. */
  private static final double NEGLIGIBLE = 1e-12;

  private NoiseModes() {}

  /** Each goes by source, and then by segment. */
  public static List<double[]> of(DiscreteSpectrum spectrum, int sources, double[] durations) {
    int length = durations.length;
    double[][] covariance = covariance(spectrum, sources, durations);
    double[] variances = new double[sources];
    for (int k = 0; k < covariance.length; k++) {
      variances[k / length] += covariance[k][k];
    }
    List<double[]> modes = new ArrayList<>();
    var random = new SplitMix(0);
    // Sources may differ in their units, so each seeks its own modes, and the others follow those.
    for (int k = 0; k < sources * PER_SOURCE; k++) {
      int first = k / PER_SOURCE * length;
      double[] image = random.uniform(covariance.length, -1, 1);
      double variance = 0;
      for (int step = 0; step < POWER_STEPS; step++) {
        double[] own = Arrays.copyOfRange(image, first, first + length);
        double norm = MathArrays.safeNorm(own);
        MathArrays.scaleInPlace(norm > Double.MIN_NORMAL ? 1 / norm : 0, own);
        Arrays.setAll(image, row -> Vectors.dot(covariance[row], first, own, 0, length));
        variance = Vectors.dot(image, first, own, 0, length);
      }
      if (variance > NEGLIGIBLE * variances[k / PER_SOURCE]) {
        double[] mode = MathArrays.scale(1 / Math.sqrt(variance), image);
        modes.add(mode);
        for (int row = 0; row < mode.length; row++) {
          DenseMatrix.add(covariance[row], -mode[row], mode);
        }
      }
    }
    return modes;
  }

  /** Σ_ω Re(w f̄(t) f(t′)), for the mean f of exp(iωt) over a segment; and the white floor. */
  private static double[][] covariance(DiscreteSpectrum spectrum, int sources, double[] durations) {
    int length = durations.length;
    double[][] covariance = new double[sources * length][sources * length];
    double[] middles = CoefficientSeries.midpoints(durations, 0);
    double[] cos = new double[length];
    double[] sin = new double[length];
    List<Pair> pairs = spectrum.pairs();
    for (int line = 0; line < spectrum.omega().length; line++) {
      Activity.check();
      double omega = spectrum.omega()[line];
      for (int g = 0; g < length; g++) {
        double angle = omega * durations[g] / 2;
        double mean = durations[g] == 0 ? 0 : angle == 0 ? 1 : Math.sin(angle) / angle;
        cos[g] = mean * Math.cos(omega * middles[g]);
        sin[g] = mean * Math.sin(omega * middles[g]);
      }
      for (int k = 0; k < pairs.size(); k++) {
        double re = spectrum.weights().re[k][line];
        double im = spectrum.weights().im[k][line];
        for (int g = 0; g < length && (re != 0 || im != 0); g++) {
          double[] row = covariance[pairs.get(k).a() * length + g];
          double byCos = re * cos[g] + im * sin[g];
          double bySin = re * sin[g] - im * cos[g];
          for (int h = 0, at = pairs.get(k).b() * length; h < length; h++) {
            row[at + h] += byCos * cos[h] + bySin * sin[h];
          }
        }
      }
    }
    addFloor(spectrum, durations, covariance);
    for (int row = 0; row < covariance.length; row++) {
      for (int column = 0; column < row; column++) {
        covariance[row][column] = covariance[column][row];
      }
    }
    return covariance;
  }

  private static void addFloor(
      DiscreteSpectrum spectrum, double[] durations, double[][] covariance) {
    int length = durations.length;
    for (int k = 0; k < spectrum.pairs().size(); k++) {
      Pair pair = spectrum.pairs().get(k);
      for (int g = 0; g < length; g++) {
        covariance[pair.a() * length + g][pair.b() * length + g] +=
            durations[g] > 0 ? spectrum.white()[k] / (2 * durations[g]) : 0;
      }
    }
  }
}
