package org.stopband.kernels;

import java.util.Arrays;

/**
 * A matrix by rows, with real and imaginary parts apart, as an element of a real vector space.
 * Shapes are not checked. Methods that return {@code void} change the matrix, unless they take an
 * {@code out}; the others leave it alone.
 *
 * @param <M> the subclass
 */
public abstract class DenseMatrix<M extends DenseMatrix<M>> {
  private static final double[] NONE = {};

  public final int rows;
  public final int columns;
  public final double[] re;

  /** Empty if the matrix is real. */
  public final double[] im;

  protected DenseMatrix(int rows, int columns, double[] re, boolean real) {
    this.rows = rows;
    this.columns = columns;
    this.re = re;
    im = real ? NONE : new double[re.length];
  }

  /** A matrix of zeros, of the same shape. */
  public abstract M blank();

  public final M copy() {
    M copy = blank();
    copy.set(this);
    return copy;
  }

  public final void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }

  public final void set(DenseMatrix<M> other) {
    System.arraycopy(other.re, 0, re, 0, re.length);
    System.arraycopy(other.im, 0, im, 0, im.length);
  }

  /** this = factor · other, which may be this. */
  public final void set(double factor, DenseMatrix<M> other) {
    for (int k = 0; k < re.length; k++) {
      re[k] = factor * other.re[k];
    }
    for (int k = 0; k < im.length; k++) {
      im[k] = factor * other.im[k];
    }
  }

  /** this += factor · other. */
  public final void add(double factor, DenseMatrix<M> other) {
    if (im.length == 0) {
      add(re, factor, other.re);
      return;
    }
    // In a small matrix, starting a second loop would cost as much as running it.
    for (int k = 0; k < re.length; k++) {
      re[k] += factor * other.re[k];
      im[k] += factor * other.im[k];
    }
  }

  /** to += factor · from, over the length of {@code from}. */
  public static void add(double[] to, double factor, double[] from) {
    for (int k = 0; k < from.length; k++) {
      to[k] += factor * from[k];
    }
  }

  public final void addIdentity() {
    for (int k = 0; k < re.length; k += columns + 1) {
      re[k]++;
    }
  }

  /** The largest real or imaginary part in magnitude, or NaN if there is one. */
  public final double largestPart() {
    return largestPart(re, im);
  }

  public static double largestPart(double[] re, double[] im) {
    double largest = 0;
    for (int k = 0; k < re.length; k++) {
      largest = Math.max(largest, Math.max(Math.abs(re[k]), k < im.length ? Math.abs(im[k]) : 0));
    }
    return largest;
  }

  /** Whether {@link #largestPart} is above the limit, which the first such part decides. */
  public final boolean exceeds(double limit) {
    for (int k = 0; k < re.length; k++) {
      if (Math.abs(re[k]) > limit || (k < im.length && Math.abs(im[k]) > limit)) {
        return true;
      }
    }
    return false;
  }
}
