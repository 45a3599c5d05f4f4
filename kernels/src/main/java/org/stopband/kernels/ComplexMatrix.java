package org.stopband.kernels;

import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;

/** A dense complex matrix. */
public final class ComplexMatrix extends DenseMatrix<ComplexMatrix> {
  /** A matrix of zeros. */
  public ComplexMatrix(int rows, int columns) {
    super(rows, columns, new double[Math.multiplyExact(rows, columns)], false);
  }

  public static ComplexMatrix identity(int size) {
    var identity = new ComplexMatrix(size, size);
    identity.addIdentity();
    return identity;
  }

  /** A column with a copy of these parts. Without imaginary parts it is real. */
  public static ComplexMatrix column(double[] re, double[] im) {
    var column = new ComplexMatrix(re.length, 1);
    System.arraycopy(re, 0, column.re, 0, re.length);
    System.arraycopy(im, 0, column.im, 0, im.length);
    return column;
  }

  @Override
  public ComplexMatrix blank() {
    return new ComplexMatrix(rows, columns);
  }

  /** this + factor · other. */
  public ComplexMatrix plus(double factor, ComplexMatrix other) {
    ComplexMatrix sum = copy();
    sum.add(factor, other);
    return sum;
  }

  /** Multiplies one row by a complex number. */
  public void scaleRow(int row, double real, double imaginary) {
    scale(row * columns, (row + 1) * columns, real, imaginary);
  }

  /** Multiplies the entries from {@code start} up to {@code end} by a complex number. */
  public void scale(int start, int end, double real, double imaginary) {
    for (int k = start; k < end; k++) {
      double product = real * re[k] - imaginary * im[k];
      im[k] = real * im[k] + imaginary * re[k];
      re[k] = product;
    }
  }

  /** The product with a complex number. */
  public ComplexMatrix scaled(double real, double imaginary) {
    ComplexMatrix scaled = copy();
    scaled.scale(0, re.length, real, imaginary);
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
    var out = new ComplexMatrix(rows, right.columns);
    setProduct(right, out);
    return out;
  }

  /** out = A · in. */
  public void multiply(ComplexMatrix in, ComplexMatrix out) {
    if (in.columns >= Simd.LANES) {
      out.clear();
    }
    setProduct(in, out);
  }

  /** {@code out} must be zero if its rows fill a vector. */
  private void setProduct(ComplexMatrix in, ComplexMatrix out) {
    int width = in.columns;
    if (width >= Simd.LANES) {
      addWideProduct(columns, 1, 1, in, out);
      return;
    }
    for (int i = 0, to = 0; i < rows; i++) {
      for (int j = 0; j < width; j++, to++) {
        double real = 0;
        double imaginary = 0;
        for (int at = i * columns, from = j; at < (i + 1) * columns; at++, from += width) {
          real += re[at] * in.re[from] - im[at] * in.im[from];
          imaginary += re[at] * in.im[from] + im[at] * in.re[from];
        }
        out.re[to] = real;
        out.im[to] = imaginary;
      }
    }
  }

  /** A† B. */
  public ComplexMatrix adjointTimes(ComplexMatrix right) {
    int width = right.columns;
    var out = new ComplexMatrix(columns, width);
    if (width >= Simd.LANES) {
      addWideProduct(1, columns, -1, right, out);
      return out;
    }
    for (int i = 0, to = 0; i < columns; i++) {
      for (int j = 0; j < width; j++, to++) {
        double real = 0;
        double imaginary = 0;
        for (int k = 0, at = i, from = j; k < rows; k++, at += columns, from += width) {
          real += re[at] * right.re[from] + im[at] * right.im[from];
          imaginary += re[at] * right.im[from] - im[at] * right.re[from];
        }
        out.re[to] = real;
        out.im[to] = imaginary;
      }
    }
    return out;
  }

  /** W† A W. */
  public ComplexMatrix conjugatedBy(ComplexMatrix frame) {
    return frame.adjointTimes(times(frame));
  }

  private void addWideProduct(
      int rowStride,
      int depthStride,
      double imaginarySign,
      ComplexMatrix right,
      ComplexMatrix out) {
    int height = out.rows;
    int width = out.columns;
    int depth = right.rows;
    Simd simd = SimdProvider.forWork(8.0 * height * width * depth);
    var real = new Strided(re, 0, rowStride, depthStride);
    Strided rightRe = Strided.rows(right.re, 0, width);
    simd.multiplyAdd(height, width, depth, real, rightRe, Strided.rows(out.re, 0, width));
    if (isReal() && right.isReal()) {
      return;
    }
    double[] negated = new double[im.length];
    for (int k = 0; k < im.length; k++) {
      negated[k] = -im[k];
    }
    var plus = new Strided(imaginarySign > 0 ? im : negated, 0, rowStride, depthStride);
    var minus = new Strided(imaginarySign > 0 ? negated : im, 0, rowStride, depthStride);
    Strided rightIm = Strided.rows(right.im, 0, width);
    simd.multiplyAdd(height, width, depth, minus, rightIm, Strided.rows(out.re, 0, width));
    simd.multiplyAdd(height, width, depth, real, rightIm, Strided.rows(out.im, 0, width));
    simd.multiplyAdd(height, width, depth, plus, rightRe, Strided.rows(out.im, 0, width));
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
    int height = Math.multiplyExact(rows, right.rows);
    var out = new ComplexMatrix(height, Math.multiplyExact(columns, right.columns));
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
