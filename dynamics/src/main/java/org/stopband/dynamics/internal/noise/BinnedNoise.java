package org.stopband.dynamics.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.stopband.kernels.GaussLegendre;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.SphericalBessel;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;

/**
 * The noise below a cutoff. On a record of length T, with x from −1 to 1, a frequency ωⱼ + δ near
 * the harmonic ωⱼ = 2πj/T has the envelope exp(−iδTx/2) = Σₚ (−i)ᵖ (2p+1) jₚ(δT/2) Pₚ(x). So
 *
 * <pre>X(t) = ∫ b dt = Re Σₚ (−i)ᵖ Pₚ(x) Σⱼ zⱼₚ exp(−iωⱼt)</pre>
 *
 * <p>with Gaussian zⱼₚ, whose covariance is an integral of the spectrum over bin j. It holds for
 * any detail inside a bin, as of a narrow line or of 1/f noise, and the record is not periodic. The
 * sums over j are FFTs, and a B-spline whose response is divided out takes them to the edges of the
 * steps.
 */
final class BinnedNoise implements NoisePart {
  static final int FEWEST_BINS = 16;

  /** The first term left out is below 2e-7. */
  private static final int ORDERS = 10;

  /** With four points to the shortest period, the spline's images are below 2e-4. */
  private static final int TAPS = 8;

  private static final int POINTS_PER_BIN = 4;

  /** The share of a bin's variance that its factor may leave out. */
  private static final double NEGLIGIBLE = 1e-11;

  private final SourceGroup group;
  private final int points;
  private final double period;

  /** Of the real and then the imaginary parts of z, by source and then by order. */
  private final List<GaussianVector> bins = new ArrayList<>();

  /** Pₚ, by order and then by point. */
  private final double[][] polynomials;

  /** By edge: the first point that it takes, and the weights from there on. */
  private final int[] firsts;

  private final double[][] splines;

  /** The number of bins is a power of two. */
  BinnedNoise(SourceGroup group, double[] edges, int count) {
    this.group = group;
    points = POINTS_PER_BIN * count;
    period = period(edges[edges.length - 1], count);
    polynomials = new double[ORDERS][points];
    for (int n = 0; n < points; n++) {
      double[] values = GaussLegendre.polynomials(ORDERS, 2.0 * n / points - 1);
      for (int p = 0; p < ORDERS; p++) {
        polynomials[p][n] = values[p];
      }
    }
    firsts = new int[edges.length];
    splines = new double[edges.length][];
    for (int edge = 0; edge < edges.length; edge++) {
      double position = edges[edge] / period * points;
      firsts[edge] = (int) position;
      splines[edge] = spline(position - firsts[edge]);
    }
    factorize(count);
  }

  private static double period(double duration, int count) {
    return duration / (1 - TAPS / ((double) POINTS_PER_BIN * count));
  }

  /** The upper end of the last bin. */
  static double cutoff(double duration, int count) {
    return (count - 0.5) * 2 * Math.PI / period(duration, count);
  }

  static double flops(int sources, int count) {
    return count * sources * (600 + 200.0 * sources);
  }

  /** The recurrence of Cox and de Boor on unit knots. */
  private static double[] spline(double fraction) {
    double[] weights = new double[TAPS];
    weights[0] = 1;
    for (int degree = 1; degree < TAPS; degree++) {
      for (int k = degree; k >= 0; k--) {
        double rising = k == 0 ? 0 : (fraction + degree - k) * weights[k - 1];
        weights[k] = (rising + (k + 1 - fraction) * weights[k]) / degree;
      }
    }
    return weights;
  }

  private void factorize(int count) {
    double width = 2 * Math.PI / period;
    double top = group.top();
    int half = ORDERS * group.size;
    var functions = new SphericalBessel(SimdProvider.forWork(0), FrequencyPanel.POINTS);
    int next = 0;
    for (int bin = 0; bin < count && (bin - 0.5) * width < top; bin++) {
      double from = (bin - 0.5) * width;
      double to = (bin + 0.5) * width;
      double[][] covariance = new double[2 * half][2 * half];
      for (int k = next; k < group.panels.size() && group.panels.get(k).low < to; k++) {
        next = k;
        if (group.panels.get(k).high > from) {
          FrequencyPanel panel = group.cut(group.panels.get(k), from, to);
          addPanel(panel, envelopes(panel, bin, functions), covariance);
        }
      }
      double[] negligible = new double[2 * half];
      if (bin == 0) {
        for (int pair = 0; pair < group.statics.length; pair++) {
          add(pair, 1, 1, group.statics[pair] * period * period / 4, 0, covariance);
        }
      } else {
        Arrays.setAll(negligible, i -> NEGLIGIBLE * covariance[i - i % ORDERS][i - i % ORDERS]);
      }
      bins.add(new GaussianVector(covariance, negligible));
    }
  }

  /** (2p+1) jₚ(δT/2)/ω over the spline's response, by order and node. A constant X is left out. */
  private double[][] envelopes(FrequencyPanel panel, int bin, SphericalBessel functions) {
    double center = bin * 2 * Math.PI / period;
    double[][] table = new double[ORDERS][FrequencyPanel.POINTS];
    double[] distances = Arrays.stream(panel.omega).map(w -> Math.abs(w - center)).toArray();
    functions.fill(ORDERS, period / 2, distances, table);
    for (int q = 0; q < FrequencyPanel.POINTS; q++) {
      double angle = panel.omega[q] * period / points / 2;
      double factor = Math.pow(angle / Math.sin(angle), TAPS) / panel.omega[q];
      for (int p = 0; p < ORDERS; p++) {
        table[p][q] *= (2 * p + 1) * (panel.omega[q] < center && p % 2 == 1 ? -factor : factor);
      }
    }
    if (bin == 0) {
      Arrays.fill(table[0], 0);
    }
    return table;
  }

  private void addPanel(FrequencyPanel panel, double[][] envelopes, double[][] covariance) {
    for (int pair = 0; pair < panel.re.length; pair++) {
      for (int p = 0; p < ORDERS; p++) {
        for (int r = 0; r < ORDERS; r++) {
          double re = 0;
          double im = 0;
          for (int q = 0; q < FrequencyPanel.POINTS; q++) {
            double weight = panel.weights[q] * envelopes[p][q] * envelopes[r][q];
            re += weight * panel.re[pair][q];
            im += weight * panel.im[pair][q];
          }
          add(pair, p, r, re, im, covariance);
        }
      }
    }
  }

  /** Adds to ⟨zₐₚ zᵦᵣ*⟩/2. */
  private void add(int index, int p, int r, double re, double im, double[][] covariance) {
    Pair pair = group.matrix.pairs.get(index);
    int row = pair.ownA() * ORDERS + p;
    int column = pair.ownB() * ORDERS + r;
    addEntry(row, column, re, im, covariance);
    if (pair.isCross()) {
      addEntry(column, row, re, -im, covariance);
    }
  }

  private static void addEntry(int first, int second, double re, double im, double[][] covariance) {
    int half = covariance.length / 2;
    covariance[first][second] += re;
    covariance[half + first][half + second] += re;
    covariance[half + first][second] += im;
    covariance[first][half + second] -= im;
  }

  @Override
  public Sampler sampler() {
    return new Synthesis();
  }

  @Override
  public double flops() {
    return flops(group.size, points / POINTS_PER_BIN) + 2.0 * TAPS * group.size * firsts.length;
  }

  private final class Synthesis implements Sampler {
    private final double[][] amplitudes = new double[bins.size()][2 * ORDERS * group.size];
    private final double[][] transform = new double[2][points];
    private final double[] record = new double[points];

    @Override
    public void add(RandomGenerator random, double[][] integrals) {
      for (int bin = 0; bin < amplitudes.length; bin++) {
        bins.get(bin).draw(random, amplitudes[bin]);
      }
      for (int source = 0; source < group.size; source++) {
        Arrays.fill(record, 0);
        for (int order = 0; order < ORDERS; order += 2) {
          addTwoOrders(source, order);
        }
        double before = interpolate(0);
        for (int edge = 1; edge < firsts.length; edge++) {
          double value = interpolate(edge);
          integrals[group.first + source][edge - 1] += value - before;
          before = value;
        }
      }
    }

    /** One transform gives Re Σ zₚ e + i Im Σ zₚ₊₁ e, as its real and imaginary part. */
    private void addTwoOrders(int source, int order) {
      double[] re = transform[0];
      double[] im = transform[1];
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      int real = source * ORDERS + order;
      int imaginary = real + ORDERS * group.size;
      for (int bin = 0; bin < amplitudes.length; bin++) {
        double[] z = amplitudes[bin];
        int mirror = (points - bin) & (points - 1);
        re[bin] += z[real] + z[real + 1];
        im[bin] += z[imaginary] + z[imaginary + 1];
        re[mirror] += z[real] - z[real + 1];
        im[mirror] += z[imaginary + 1] - z[imaginary];
      }
      FastFourierTransformer.transformInPlace(
          transform, DftNormalization.STANDARD, TransformType.FORWARD);
      double factor = order % 4 == 0 ? 0.5 : -0.5;
      double[] even = polynomials[order];
      double[] odd = polynomials[order + 1];
      for (int n = 0; n < points; n++) {
        record[n] += factor * (even[n] * re[n] + odd[n] * im[n]);
      }
    }

    private double interpolate(int edge) {
      double sum = 0;
      for (int tap = 0; tap < TAPS; tap++) {
        sum += splines[edge][tap] * record[firsts[edge] + tap];
      }
      return sum;
    }
  }
}
