package org.stopband.kernels;

import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;

/**
 * A dense complex matrix, stored by rows with real and imaginary parts apart. Shapes are not
 * checked. Methods that return {@code void} change the matrix; the others leave it alone.
 */
public final class ComplexMatrix {
  public final int rows;
  public final int columns;
  public final double[] re;
  public final double[] im;

  /** A matrix of zeros. */
  public ComplexMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    re = new double[Math.multiplyExact(rows, columns)];
    im = new double[re.length];
  }

  public static ComplexMatrix identity(int size) {
    var identity = new ComplexMatrix(size, size);
    for (int k = 0; k < size; k++) {
      identity.re[k * size + k] = 1;
    }
    return identity;
  }

  public ComplexMatrix copy() {
    var copy = new ComplexMatrix(rows, columns);
    System.arraycopy(re, 0, copy.re, 0, re.length);
    System.arraycopy(im, 0, copy.im, 0, im.length);
    return copy;
  }

  /** this += factor · other. */
  public void add(double factor, ComplexMatrix other) {
    for (int k = 0; k < re.length; k++) {
      re[k] += factor * other.re[k];
      im[k] += factor * other.im[k];
    }
  }

  /** this + factor · other. */
  public ComplexMatrix plus(double factor, ComplexMatrix other) {
    ComplexMatrix sum = copy();
    sum.add(factor, other);
    return sum;
  }

  /** Multiplies one row by a complex number. */
  public void scaleRow(int row, double real, double imaginary) {
    for (int k = row * columns; k < (row + 1) * columns; k++) {
      double product = real * re[k] - imaginary * im[k];
      im[k] = real * im[k] + imaginary * re[k];
      re[k] = product;
    }
  }

  /** The product with a complex number. */
  public ComplexMatrix scaled(double real, double imaginary) {
    ComplexMatrix scaled = copy();
    for (int row = 0; row < rows; row++) {
      scaled.scaleRow(row, real, imaginary);
    }
    return scaled;
  }

  public ComplexMatrix adjoint() {
    var adjoint = new ComplexMatrix(/* rows= */ columns, /* columns= */ rows);
    writeAdjoint(adjoint);
    return adjoint;
  }

  /** Overwrites another matrix with A†. */
  public void writeAdjoint(ComplexMatrix adjoint) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        adjoint.re[j * rows + i] = re[i * columns + j];
        adjoint.im[j * rows + i] = -im[i * columns + j];
      }
    }
  }

  /** (A + A†)/2, which is Hermitian bit for bit. */
  public ComplexMatrix hermitianPart() {
    var part = new ComplexMatrix(rows, rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < rows; j++) {
        part.re[i * rows + j] = re[i * rows + j] / 2 + re[j * rows + i] / 2;
        part.im[i * rows + j] = im[i * rows + j] / 2 - im[j * rows + i] / 2;
      }
    }
    return part;
  }

  /** A − tr(A)/d. */
  public ComplexMatrix tracelessPart() {
    ComplexMatrix part = copy();
    double real = realTrace() / rows;
    double imaginary = imaginaryTrace() / rows;
    for (int k = 0; k < re.length; k += rows + 1) {
      part.re[k] -= real;
      part.im[k] -= imaginary;
    }
    return part;
  }

  /** A B. */
  public ComplexMatrix times(ComplexMatrix right) {
    return product(rows, columns, 1, 1, right);
  }

  /** A† B. */
  public ComplexMatrix adjointTimes(ComplexMatrix right) {
    return product(columns, 1, columns, -1, right);
  }

  /** W† A W. */
  public ComplexMatrix conjugatedBy(ComplexMatrix frame) {
    return frame.adjointTimes(times(frame));
  }

  private ComplexMatrix product(
      int height, int rowStride, int depthStride, double imaginarySign, ComplexMatrix right) {
    int width = right.columns;
    int depth = right.rows;
    var out = new ComplexMatrix(height, width);
    if (width >= Simd.LANES) {
      Simd simd = SimdProvider.forWork(8.0 * height * width * depth);
      if (isReal() && right.isReal()) {
        simd.multiplyAdd(
            height,
            width,
            depth,
            new Strided(re, 0, rowStride, depthStride),
            Strided.rows(right.re, 0, width),
            Strided.rows(out.re, 0, width));
        return out;
      }
      double[] negated = new double[im.length];
      for (int k = 0; k < im.length; k++) {
        negated[k] = -im[k];
      }
      var real = new Strided(re, 0, rowStride, depthStride);
      var plus = new Strided(imaginarySign > 0 ? im : negated, 0, rowStride, depthStride);
      var minus = new Strided(imaginarySign > 0 ? negated : im, 0, rowStride, depthStride);
      Strided rightRe = Strided.rows(right.re, 0, width);
      Strided rightIm = Strided.rows(right.im, 0, width);
      simd.multiplyAdd(height, width, depth, real, rightRe, Strided.rows(out.re, 0, width));
      simd.multiplyAdd(height, width, depth, minus, rightIm, Strided.rows(out.re, 0, width));
      simd.multiplyAdd(height, width, depth, real, rightIm, Strided.rows(out.im, 0, width));
      simd.multiplyAdd(height, width, depth, plus, rightRe, Strided.rows(out.im, 0, width));
      return out;
    }
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < width; j++) {
        double real = 0;
        double imaginary = 0;
        for (int k = 0, left = i * rowStride, at = j;
            k < depth;
            k++, left += depthStride, at += width) {
          double leftImaginary = imaginarySign * im[left];
          real += re[left] * right.re[at] - leftImaginary * right.im[at];
          imaginary += re[left] * right.im[at] + leftImaginary * right.re[at];
        }
        out.re[i * width + j] = real;
        out.im[i * width + j] = imaginary;
      }
    }
    return out;
  }

  /** Whether every entry off the diagonal is exactly 0. */
  public boolean isDiagonal() {
    for (int k = 0; k < re.length; k++) {
      if ((re[k] != 0 || im[k] != 0) && k / columns != k % columns) {
        return false;
      }
    }
    return true;
  }

  private boolean isReal() {
    for (double part : im) {
      if (part != 0) {
        return false;
      }
    }
    return true;
  }

  /** The Kronecker product, with this matrix as the slow index. */
  public ComplexMatrix tensor(ComplexMatrix right) {
    var out =
        new ComplexMatrix(
            Math.multiplyExact(rows, right.rows), Math.multiplyExact(columns, right.columns));
    for (int i = 0, at = 0; i < out.rows; i++) {
      for (int j = 0; j < out.columns; j++, at++) {
        int slow = i / right.rows * columns + j / right.columns;
        int fast = i % right.rows * right.columns + j % right.columns;
        out.re[at] = re[slow] * right.re[fast] - im[slow] * right.im[fast];
        out.im[at] = re[slow] * right.im[fast] + im[slow] * right.re[fast];
      }
    }
    return out;
  }

  public double realTrace() {
    return diagonalSum(re);
  }

  public double imaginaryTrace() {
    return diagonalSum(im);
  }

  private double diagonalSum(double[] part) {
    double sum = 0;
    for (int k = 0; k < part.length; k += columns + 1) {
      sum += part[k];
    }
    return sum;
  }

  /** Re tr(A† B). */
  public double realInner(ComplexMatrix other) {
    double real = 0;
    double imaginary = 0;
    for (int k = 0; k < re.length; k++) {
      real += re[k] * other.re[k];
      imaginary += im[k] * other.im[k];
    }
    return real + imaginary;
  }

  /** Im tr(A† B). */
  public double imaginaryInner(ComplexMatrix other) {
    double sum = 0;
    for (int k = 0; k < re.length; k++) {
      sum += re[k] * other.im[k] - im[k] * other.re[k];
    }
    return sum;
  }

  /** The largest real or imaginary part in magnitude, or NaN if there is one. */
  public double largestPart() {
    double largest = 0;
    for (int k = 0; k < re.length; k++) {
      largest = Math.max(largest, Math.max(Math.abs(re[k]), Math.abs(im[k])));
    }
    return largest;
  }

  /** A power of two that brings the largest part near 1, so that squares stay in range. */
  public double normalizer() {
    return normalizer(largestPart());
  }

  public static double normalizer(double largest) {
    return Math.scalb(1.0, -Math.getExponent(Math.max(largest, Double.MIN_NORMAL)));
  }

  /** The Frobenius norm, at any scale. */
  public double norm() {
    double normalizer = normalizer();
    ComplexMatrix scaled = scaled(normalizer, 0);
    return Math.sqrt(scaled.realInner(scaled)) / normalizer;
  }
}
