package org.stopband.filterfunc.internal.transform;

import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.stopband.kernels.simd.SeriesFactors;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SphericalBessel;
import org.stopband.kernels.simd.Strided;

/**
 * The Fourier transforms of the Legendre polynomials on some segments, at one block of frequencies:
 *
 * <pre>∫ dt exp(iωt) Pₚ(x(t)) = Δt exp(iω t_mid) iᵖ jₚ(ωΔt/2)</pre>
 *
 * <p>The factor Δt is left to the caller. An instance is the workspace of one thread.
 */
public final class LegendreWeights {
  /** The weights of this many terms stay in the first cache. */
  private static final int TERMS_AT_ONCE = 3;

  /** From this many rows on, writing out the weights of equal steps pays, for a faster product. */
  private static final int ROWS_WORTH_WEIGHTS = 48;

  private static final int MOST_TABLES = 256;

  /**
   * With equal steps, the phases of this many segments are computed, and the rest follow from them.
   */
  private static final int TURNED_ROWS = Simd.LANES;

  private final Simd simd;

  /** Whether each row is a frequency, and each column a segment; or else the other way round. */
  private final boolean byFrequency;

  private final double[] cos;
  private final double[] sin;
  private final double[] turnCos;
  private final double[] turnSin;
  private final double[] turnMinusSin;
  private final double[] arguments;
  private final SphericalBessel bessel;

  /** jₚ by frequency, for one block and one length of step. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Table(double halfStep, double[][] values) {}

  private final IdentityHashMap<double[], Table> tables = new IdentityHashMap<>();

  /** jₚ in the shape of the weights, for unequal steps. */
  private final double[][] bySegment;

  /** That, or the values of a {@link Table}. */
  private double[][] table;

  private double[] buffer = new double[0];
  private boolean equalSteps;
  private int height;
  private int width;

  public LegendreWeights(Simd simd, int slots, int frequencies, int terms, boolean byFrequency) {
    this.simd = simd;
    this.byFrequency = byFrequency;
    cos = new double[slots * frequencies];
    sin = new double[cos.length];
    turnCos = new double[frequencies];
    turnSin = new double[frequencies];
    turnMinusSin = new double[frequencies];
    arguments = new double[cos.length];
    bessel = new SphericalBessel(simd, cos.length);
    bySegment = new double[terms][0];
    table = bySegment;
  }

  /**
   * The number of terms after which (2p+1) jₚ(halfAngle) jₚ(halfPhase) is below rounding error,
   * from jₚ(x) ≤ min(1, xᵖ/(2p+1)!!). Low frequencies need few.
   */
  public static int terms(double halfAngle, double halfPhase) {
    int terms = 0;
    for (double coefficient = 1, weight = 1; coefficient * Math.min(1, weight) > 0x1p-53; ) {
      terms++;
      coefficient *= halfAngle / (2 * terms - 1);
      weight *= halfPhase / (2 * terms + 1);
    }
    return terms;
  }

  /** Prepares the segments with these midpoints and half lengths. */
  public void select(double[] times, double[] halfSteps, double[] omega, int terms) {
    double[] outer = byFrequency ? omega : times;
    double[] inner = byFrequency ? times : omega;
    height = outer.length;
    width = inner.length;
    int direct = !byFrequency && isEvenlySpaced(times) ? TURNED_ROWS : height;
    for (int row = 0; row < direct; row++) {
      simd.cosSin(width, outer[row], inner, cos, sin, row * width);
    }
    if (direct < height) {
      turnRows(setDelay(times), omega);
    }
    equalSteps = true;
    for (double half : halfSteps) {
      equalSteps &= half == halfSteps[0];
    }
    if (equalSteps) {
      table = tableOf(halfSteps[0], omega);
      return;
    }
    if (bySegment[0].length == 0) {
      Arrays.setAll(bySegment, p -> new double[cos.length]);
    }
    simd.product(
        height,
        width,
        1,
        new Strided(byFrequency ? omega : halfSteps, 0, 1, 0),
        rows(byFrequency ? halfSteps : omega, 0, 0),
        rows(arguments, 0, width));
    bessel.fill(height * width, terms, 1, arguments, bySegment);
    table = bySegment;
  }

  /** Whether there are whole sets of rows, each the same time after the last to rounding. */
  private static boolean isEvenlySpaced(double[] times) {
    if (times.length <= TURNED_ROWS || times.length % TURNED_ROWS != 0) {
      return false;
    }
    double rounding = 0;
    for (double time : times) {
      rounding = Math.max(rounding, 8 * Math.ulp(time));
    }
    double delay = setDelay(times);
    for (int row = TURNED_ROWS; row < times.length; row++) {
      int set = row / TURNED_ROWS;
      if (Math.abs(times[row] - times[row % TURNED_ROWS] - set * delay) > rounding) {
        return false;
      }
    }
    return true;
  }

  /** The mean time from one set of rows to the next. */
  private static double setDelay(double[] times) {
    int last = times.length / TURNED_ROWS - 1;
    return (times[last * TURNED_ROWS] - times[0]) / last;
  }

  /** Each set of rows is the one before it times exp(iω delay), at a quarter of a sine's cost. */
  private void turnRows(double delay, double[] omega) {
    simd.cosSin(width, delay, omega, turnCos, turnSin);
    for (int k = 0; k < width; k++) {
      turnMinusSin[k] = -turnSin[k];
    }
    for (int at = TURNED_ROWS * width; at < height * width; at += TURNED_ROWS * width) {
      Strided earlierCos = rows(cos, at - TURNED_ROWS * width, width);
      Strided earlierSin = rows(sin, at - TURNED_ROWS * width, width);
      simd.combine(
          TURNED_ROWS, width, turnCos, earlierCos, turnMinusSin, earlierSin, rows(cos, at, width));
      simd.combine(
          TURNED_ROWS, width, turnSin, earlierCos, turnCos, earlierSin, rows(sin, at, width));
    }
  }

  /** It has every term, so that it does not matter which thread saw what before. */
  private double[][] tableOf(double halfStep, double[] omega) {
    Table known = tables.get(omega);
    if (known == null || known.halfStep != halfStep) {
      if (tables.size() >= MOST_TABLES) {
        tables.clear();
      }
      known = new Table(halfStep, new double[bySegment.length][omega.length]);
      bessel.fill(omega.length, bySegment.length, halfStep, omega, known.values);
      tables.put(omega, known);
    }
    return known.values;
  }

  /** Writes the real or the imaginary parts of one term, times a factor. */
  public void write(int p, boolean imaginary, double factor, Strided out) {
    Strided functions =
        !equalSteps
            ? rows(table[p], 0, width)
            : new Strided(table[p], 0, byFrequency ? 1 : 0, byFrequency ? 0 : 1);
    SeriesFactors factors = factors(p + 1, imaginary);
    simd.product(
        height, width, factors.sign(p) * factor, functions, rows(factors.matrix(p), 0, width), out);
  }

  private SeriesFactors factors(int terms, boolean imaginary) {
    return new SeriesFactors(terms, imaginary, cos, sin, table);
  }

  /**
   * Adds one part of the transform of some series, where each row of weights is a segment.
   *
   * @param series in rows that start {@code stride} apart, by term and then by segment
   */
  public void addSeries(
      int terms,
      boolean imaginary,
      int rows,
      double[] series,
      int offset,
      int stride,
      Strided out) {
    if (equalSteps && rows < ROWS_WORTH_WEIGHTS) {
      // The Bessel functions leave the sum over the segments.
      simd.addSeries(
          rows, width, height, rows(series, offset, stride), factors(terms, imaginary), out);
      return;
    }
    if (buffer.length == 0) {
      buffer = new double[TERMS_AT_ONCE * cos.length];
    }
    for (int first = 0; first < terms; first += TERMS_AT_ONCE) {
      int count = Math.min(TERMS_AT_ONCE, terms - first);
      for (int k = 0; k < count; k++) {
        write(first + k, imaginary, 1, rows(buffer, k * height * width, width));
      }
      simd.multiplyAdd(
          rows,
          width,
          count * height,
          rows(series, offset + first * height, stride),
          rows(buffer, 0, width),
          out);
    }
  }
}
