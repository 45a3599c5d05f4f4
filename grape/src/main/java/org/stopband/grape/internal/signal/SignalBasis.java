package org.stopband.grape.internal.signal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.MathArrays;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/**
 * A signal as a sum of basis functions, sampled on the segments: a matrix with one row for each
 * segment, whose entries other than zero are contiguous. Immutable.
 */
public final class SignalBasis {
  private static final double MOST_ENTRIES = 5e7;

  public final int count;
  private final int width;
  private final boolean piecewise;
  private final int[] firsts;
  private final double[] entries;

  private SignalBasis(int count, int segments, int width, boolean piecewise) {
    if ((double) segments * width > MOST_ENTRIES) {
      throw new IllegalArgumentException(
          width + " basis functions on each of " + segments + " segments are too many to hold");
    }
    this.count = count;
    this.width = width;
    this.piecewise = piecewise;
    firsts = new int[segments];
    entries = new double[segments * width];
  }

  /** One value for each segment. */
  public static SignalBasis piecewise(int segments) {
    var basis = new SignalBasis(segments, segments, 1, true);
    Arrays.setAll(basis.firsts, segment -> segment);
    Arrays.fill(basis.entries, 1);
    return basis;
  }

  /** One value for all segments. */
  public static SignalBasis constant(int segments) {
    var basis = new SignalBasis(1, segments, 1, false);
    Arrays.fill(basis.entries, 1);
    return basis;
  }

  /** Cubic B-splines on equal intervals of [0, 1], clamped so that the ends are coefficients. */
  public static SignalBasis spline(int count, double[] places) {
    var basis = new SignalBasis(count, places.length, 4, false);
    int intervals = count - 3;
    IntToDoubleFunction knot = index -> Math.min(intervals, Math.max(0, index));
    for (int segment = 0; segment < places.length; segment++) {
      double x = places[segment] * intervals;
      int interval = Math.min(intervals - 1, (int) x);
      basis.firsts[segment] = interval;
      // The recursion of Cox and de Boor: each function of one degree shares out to two of the
      // next.
      double[] values = {1, 0, 0, 0};
      for (int degree = 1; degree <= 3; degree++) {
        for (int k = degree - 1; k >= 0; k--) {
          double left = knot.applyAsDouble(interval + k + 1 - degree);
          double share = (x - left) / (knot.applyAsDouble(interval + k + 1) - left);
          values[k + 1] += share * values[k];
          values[k] *= 1 - share;
        }
      }
      System.arraycopy(values, 0, basis.entries, 4 * segment, 4);
    }
    return basis;
  }

  /**
   * 1, then cos and sin of 2π f x for each frequency; all times sin πx if they must vanish at the
   * ends.
   */
  public static SignalBasis harmonic(double[] frequencies, double[] places, boolean vanishes) {
    int count = 2 * frequencies.length + 1;
    var basis = new SignalBasis(count, places.length, count, false);
    for (int segment = 0, at = 0; segment < places.length; segment++) {
      double x = places[segment];
      double envelope = vanishes ? Math.sin(Math.PI * Math.min(x, 1 - x)) : 1;
      basis.entries[at++] = envelope;
      for (double frequency : frequencies) {
        basis.entries[at++] = envelope * Math.cos(2 * Math.PI * frequency * x);
        basis.entries[at++] = envelope * Math.sin(2 * Math.PI * frequency * x);
      }
    }
    return basis;
  }

  public boolean isPiecewise() {
    return piecewise;
  }

  double[] signal(double[] coefficients) {
    double[] signal = new double[firsts.length];
    for (int segment = 0, at = 0; segment < signal.length; segment++) {
      double sum = entries[at++] * coefficients[firsts[segment]];
      for (int k = 1; k < width; k++) {
        sum += entries[at++] * coefficients[firsts[segment] + k];
      }
      signal[segment] = sum;
    }
    return signal;
  }

  double[] transposed(double[] bySegment) {
    double[] sums = new double[count];
    forEachEntry((segment, function, entry) -> sums[function] += entry * bySegment[segment]);
    return sums;
  }

  /** Σ φ² w over the segments, for each function φ. */
  double[] squares(double[] weights) {
    double[] sums = new double[count];
    forEachEntry((segment, function, entry) -> sums[function] += entry * entry * weights[segment]);
    return sums;
  }

  interface EntryAction {
    void accept(int segment, int function, double entry);
  }

  /** Visits the entries that are not zero. */
  void forEachEntry(EntryAction action) {
    for (int segment = 0; segment < firsts.length; segment++) {
      forEachEntry(segment, action);
    }
  }

  void forEachEntry(int segment, EntryAction action) {
    for (int k = 0, at = segment * width; k < width; k++, at++) {
      if (entries[at] != 0) {
        action.accept(segment, firsts[segment] + k, entries[at]);
      }
    }
  }

  /**
   * Moves coefficients to a weighted least-squares fit of a signal, by conjugate gradients. These
   * need no full rank: what the signal does not determine stays as it is.
   */
  void fit(double[] signal, double[] weights, double[] coefficients) {
    double size = Vectors.largest(signal);
    if (size == 0) {
      return;
    }
    double[] residual = MathArrays.scale(1 / size, signal);
    double[] descent = transposed(MathArrays.ebeMultiply(weights, residual));
    double least = 1e-30 * Vectors.dot(descent, descent);
    DenseMatrix.add(residual, -1 / size, signal(coefficients));
    double[] direction = new double[count];
    double previous = 1;
    for (int step = 0; step < Math.min(2000, 50 + 10 * count); step++) {
      descent = transposed(MathArrays.ebeMultiply(weights, residual));
      double steepness = Vectors.dot(descent, descent);
      if (steepness <= least) {
        return;
      }
      DenseMatrix.add(descent, steepness / previous, direction);
      direction = descent;
      double[] change = signal(direction);
      double length = steepness / Vectors.dot(change, MathArrays.ebeMultiply(weights, change));
      DenseMatrix.add(coefficients, length * size, direction);
      DenseMatrix.add(residual, -length, change);
      previous = steepness;
    }
  }
}
