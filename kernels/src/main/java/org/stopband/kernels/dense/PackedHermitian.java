package org.stopband.kernels.dense;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;

/**
 * A Hermitian X stored as the real matrix R = Re X + Im X, by rows. The symmetric part of R is Re X
 * and the antisymmetric part Im X, so the d² entries are coordinates in an orthonormal basis: tr(X
 * Y) is their dot product.
 *
 * <p>Many matrices at once are stored with the matrix as the fastest index: entry k of lane l is at
 * {@code k · lanes + l}. Every operation on them is then a real matrix product.
 */
public final class PackedHermitian {
  private PackedHermitian() {}

  public static double[] pack(ComplexMatrix hermitian) {
    double[] packed = new double[hermitian.re.length];
    for (int k = 0; k < packed.length; k++) {
      packed[k] = hermitian.re[k] + hermitian.im[k];
    }
    return packed;
  }

  /** The matrix whose entry k is at {@code offset + k · stride}. */
  public static ComplexMatrix unpack(int size, double[] packed, int offset, int stride) {
    var matrix = new ComplexMatrix(size, size);
    for (int m = 0; m < size; m++) {
      for (int n = 0; n < size; n++) {
        double entry = packed[offset + (m * size + n) * stride];
        double mirrored = packed[offset + (n * size + m) * stride];
        matrix.re[m * size + n] = (entry + mirrored) / 2;
        matrix.im[m * size + n] = (entry - mirrored) / 2;
      }
    }
    return matrix;
  }

  /** X ← U X U†, for each of the packed matrices that follow one another in the array. */
  public static void transform(ComplexMatrix unitary, double[] packed) {
    ComplexMatrix inverse = unitary.adjoint();
    for (int first = 0; first < packed.length; first += inverse.re.length) {
      double[] image = pack(unpack(inverse.rows, packed, first, 1).conjugatedBy(inverse));
      System.arraycopy(image, 0, packed, first, image.length);
    }
  }

  /**
   * out += i [B, X] for each of the lanes of X. With B = S + iA that is [S, Rᵀ] − [A, R] in packed
   * form.
   */
  public static void addCommutator(
      Simd simd, ComplexMatrix hermitian, int lanes, double[] in, double[] out) {
    int size = hermitian.rows;
    int row = size * lanes;
    double[] negated = new double[size * size];
    for (int k = 0; k < negated.length; k++) {
      negated[k] = -hermitian.re[k];
    }
    Strided plusS = rows(hermitian.re, 0, size);
    Strided minusS = rows(negated, 0, size);
    // −A = Aᵀ, so −A R takes A by columns, and so does R A, which multiplies from the right.
    Strided minusA = columns(hermitian.im, 0, size);
    simd.multiplyAdd(size, row, size, minusA, rows(in, 0, row), rows(out, 0, row));
    for (int k = 0; k < size; k++) {
      Strided inRow = rows(in, k * row, lanes);
      Strided outRow = rows(out, k * row, lanes);
      simd.multiplyAdd(size, lanes, size, minusA, inRow, outRow);
      simd.multiplyAdd(size, lanes, size, plusS, inRow, rows(out, k * lanes, row));
      simd.multiplyAdd(size, lanes, size, minusS, rows(in, k * lanes, row), outRow);
    }
  }
}
