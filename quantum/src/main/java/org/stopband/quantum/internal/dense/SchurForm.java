package org.stopband.quantum.internal.dense;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.dense.row.decompose.hessenberg.HessenbergSimilarDecomposition_ZDRM;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.Interleaved;
import org.stopband.kernels.dense.MatrixFunctions;
import org.stopband.kernels.dense.ShiftedQr;
import org.stopband.quantum.Complex;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Matrices;

/**
 * A = Q T Q† with a unitary Q and a triangular T, and through it the principal roots, powers and
 * logarithm of any operator. An eigenvalue on the negative axis has the phase +π.
 */
public final class SchurForm {
  /** What is this small against the norm is rounding error. */
  private static final double ROUNDING = 1e-13;

  /**
   * The logarithm's series reaches rounding error in this many terms, this near to the identity.
   */
  private static final int TERMS = 16;

  private static final double NEAR = 0.1;

  private final int size;
  private final ComplexMatrix original;

  /**
   * The powers of two D that even out the rows and columns of D⁻¹AD, which is what is decomposed.
   */
  private final double[] balance;

  private final ComplexMatrix frame;
  private final ComplexMatrix triangle;

  public SchurForm(ComplexMatrix matrix) {
    size = matrix.rows;
    original = matrix;
    balance = new double[size];
    Arrays.fill(balance, 1);
    triangle = new ComplexMatrix(size, size);
    if (Matrices.hermitianDefect(matrix) <= ROUNDING) {
      HermitianEigen eigen = HermitianEigen.of(matrix.hermitianPart());
      frame = eigen.vectors;
      IntStream.range(0, size).forEach(k -> triangle.re[k * (size + 1)] = eigen.values[k]);
    } else {
      frame = new ComplexMatrix(size, size);
      triangularize(balanced(matrix, balance));
    }
    double rounding =
        Matrices.rounding(Arrays.stream(eigenvalues()).mapToDouble(Complex::abs).toArray());
    boolean exact = matrix.isDiagonal();
    for (int at = 0; at < size * size; at += size + 1) {
      if (Math.hypot(triangle.re[at], triangle.im[at]) <= rounding
          && !(exact && triangle.re[at] > 0)) {
        triangle.re[at] = 0;
      }
      triangle.im[at] =
          Math.abs(triangle.im[at]) <= rounding && triangle.re[at] <= 0 ? 0 : triangle.im[at];
    }
  }

  /**
   * D⁻¹AD, in which each row is about as large as its column. It multiplies {@code scales} by the
   * diagonal of D.
   */
  private static ComplexMatrix balanced(ComplexMatrix matrix, double[] scales) {
    ComplexMatrix balanced = matrix.copy();
    int size = matrix.rows;
    for (int sweep = 0, moved = 1; moved > 0 && sweep < 100; sweep++) {
      moved = 0;
      for (int level = 0; level < size; level++) {
        // The diagonal counts in both, so that a matrix whose other entries are small stays as it
        // is.
        double row = 0;
        double column = 0;
        for (int k = 0; k < size; k++) {
          row += DenseEntries.get(balanced, level, k).abs();
          column += DenseEntries.get(balanced, k, level).abs();
        }
        int exponent =
            row > 0 && column > 0 ? (Math.getExponent(row) - Math.getExponent(column)) / 2 : 0;
        if (exponent != 0) {
          double factor = Math.scalb(1.0, exponent);
          balanced.scaleRow(level, 1 / factor, 0);
          for (int at = level; at < size * size; at += size) {
            balanced.re[at] *= factor;
            balanced.im[at] *= factor;
          }
          scales[level] *= factor;
          moved++;
        }
      }
    }
    return balanced;
  }

  private void triangularize(ComplexMatrix matrix) {
    double normalizer = matrix.normalizer();
    var reduction = new HessenbergSimilarDecomposition_ZDRM(size);
    reduction.decompose(Interleaved.of(matrix.scaled(normalizer, 0)));
    double[][] stacked = {reduction.getH(null).data, reduction.getQ(null).data};
    double[][] re = new double[2 * size][size];
    double[][] im = new double[2 * size][size];
    for (int row = 0; row < 2 * size; row++) {
      for (int column = 0, at = 2 * size * (row % size); column < size; column++) {
        re[row][column] = stacked[row / size][at++];
        im[row][column] = stacked[row / size][at++];
      }
    }
    ShiftedQr.triangularize(size, re, im, left -> {});
    for (int row = 0; row < size; row++) {
      System.arraycopy(re[size + row], 0, frame.re, row * size, size);
      System.arraycopy(im[size + row], 0, frame.im, row * size, size);
      for (int column = row; column < size; column++) {
        triangle.re[row * size + column] = re[row][column] / normalizer;
        triangle.im[row * size + column] = im[row][column] / normalizer;
      }
    }
  }

  public Complex[] eigenvalues() {
    return IntStream.range(0, size)
        .mapToObj(k -> DenseEntries.get(triangle, k, k))
        .toArray(Complex[]::new);
  }

  public ComplexMatrix power(double exponent) {
    if (exponent < 0) {
      requireRegular("a negative power");
    }
    if (isDiagonal()) {
      return back(diagonal(value -> power(value, exponent)));
    }
    if (exponent == 0.5) {
      ComplexMatrix root = back(root(triangle));
      requireUndone("square root", root.times(root));
      return root;
    }
    requireRegular("a fractional power of an operator that is not normal");
    return back(
        MatrixFunctions.exp(normalizedLog().scaled(exponent, 0))
            .scaled(Math.pow(normalizer(), -exponent), 0));
  }

  public ComplexMatrix log() {
    requireRegular("a logarithm");
    return back(
        isDiagonal()
            ? diagonal(value -> new Complex(Math.log(value.abs()), value.phase()))
            : normalizedLog().plus(-Math.log(normalizer()), ComplexMatrix.identity(size)));
  }

  private static Complex power(Complex value, double exponent) {
    return Complex.polar(
        Math.pow(value.abs(), exponent), value.abs() == 0 ? 0 : exponent * value.phase());
  }

  private void requireRegular(String what) {
    if (Arrays.stream(eigenvalues()).anyMatch(value -> value.abs() == 0)) {
      throw new IllegalArgumentException(
          what + " needs eigenvalues other than 0, but one is 0 to rounding error");
    }
  }

  private boolean isDiagonal() {
    return triangle.plus(-1, diagonal(value -> value)).norm() <= ROUNDING * triangle.norm();
  }

  private ComplexMatrix diagonal(UnaryOperator<Complex> function) {
    var matrix = new ComplexMatrix(size, size);
    for (int k = 0; k < size; k++) {
      Complex value = function.apply(DenseEntries.get(triangle, k, k));
      matrix.re[k * (size + 1)] = value.real();
      matrix.im[k * (size + 1)] = value.imaginary();
    }
    return matrix;
  }

  private ComplexMatrix back(ComplexMatrix matrix) {
    ComplexMatrix result = matrix.conjugatedBy(frame.adjoint());
    for (int k = 0; k < size * size; k++) {
      result.re[k] *= balance[k / size] / balance[k % size];
      result.im[k] *= balance[k / size] / balance[k % size];
    }
    return result;
  }

  /** Column by column, from (Rᵢᵢ + Rⱼⱼ) Rᵢⱼ = Tᵢⱼ − Σₖ Rᵢₖ Rₖⱼ. */
  private ComplexMatrix root(ComplexMatrix upper) {
    var root = new ComplexMatrix(size, size);
    double negligible = ROUNDING * upper.norm();
    for (int j = 0; j < size; j++) {
      Complex own = power(DenseEntries.get(upper, j, j), 0.5);
      root.re[j * (size + 1)] = own.real();
      root.im[j * (size + 1)] = own.imaginary();
      for (int i = j - 1; i >= 0; i--) {
        double re = upper.re[i * size + j];
        double im = upper.im[i * size + j];
        for (int k = i + 1; k < j; k++) {
          int left = i * size + k;
          int right = k * size + j;
          re -= root.re[left] * root.re[right] - root.im[left] * root.im[right];
          im -= root.re[left] * root.im[right] + root.im[left] * root.re[right];
        }
        Complex sum = own.plus(DenseEntries.get(root, i, i));
        if (sum.abs() == 0 && Math.hypot(re, im) > negligible) {
          throw new IllegalArgumentException(
              "this operator has no principal square root, because its eigenvalue 0 is defective");
        }
        Complex entry =
            sum.abs() == 0
                ? sum
                : new Complex(re, im).times(Complex.polar(1 / sum.abs(), -sum.phase()));
        root.re[i * size + j] = entry.real();
        root.im[i * size + j] = entry.imaginary();
      }
    }
    return root;
  }

  private double normalizer() {
    return diagonal(value -> value).normalizer();
  }

  /**
   * That of T at a size near 1. It takes roots until the series of log(1 + E) converges quickly.
   */
  private ComplexMatrix normalizedLog() {
    ComplexMatrix identity = ComplexMatrix.identity(size);
    ComplexMatrix near = triangle.scaled(normalizer(), 0);
    int roots = 0;
    for (; near.plus(-1, identity).norm() > NEAR; roots++) {
      near = root(near);
    }
    ComplexMatrix excess = near.plus(-1, identity);
    var series = new ComplexMatrix(size, size);
    for (int order = TERMS; order > 0; order--) {
      series = excess.times(identity.scaled(1.0 / order, 0).plus(-1, series));
    }
    ComplexMatrix log = series.scaled(Math.scalb(1.0, roots), 0);
    requireUndone("logarithm", MatrixFunctions.exp(back(log)).scaled(1 / normalizer(), 0));
    return log;
  }

  /**
   * Rounding splits a defective eigenvalue, and at 0 or on the negative axis the parts take
   * different branches.
   */
  private void requireUndone(String what, ComplexMatrix again) {
    if (!(again.plus(-1, original).norm() <= 1e-8 * original.norm())) {
      throw Arguments.refusal(
          "rounding leaves this operator no principal %s: it has a defective eigenvalue at 0 or on the negative axis, or nearly so",
          what);
    }
  }
}
