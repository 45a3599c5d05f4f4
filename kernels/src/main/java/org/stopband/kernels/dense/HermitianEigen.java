package org.stopband.kernels.dense;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decompose.hessenberg.TridiagonalDecompositionHouseholder_ZDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.SortOrder;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.kernels.simd.Strided;

/** H = V diag(E) V† for a Hermitian H, with errors of rounding size relative to ‖H‖. */
public final class HermitianEigen {
  /** Far below rounding error, and far above where a product of a few entries underflows. */
  private static final double NEGLIGIBLE = 0x1p-100;

  /** The eigenvalues, ascending. */
  public final double[] values;

  /** The eigenvectors, as columns. */
  public final ComplexMatrix vectors;

  private HermitianEigen(double[] values, ComplexMatrix vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  /** Diagonalises a finite Hermitian matrix. */
  public static HermitianEigen of(ComplexMatrix matrix) {
    if (matrix.isDiagonal()) {
      return ofDiagonal(matrix);
    }
    double normalizer = matrix.normalizer();
    HermitianEigen eigen =
        matrix.rows == 2 ? ofTwoLevels(matrix, normalizer) : throughTridiagonal(matrix, normalizer);
    for (int k = 0; k < matrix.rows; k++) {
      eigen.values[k] /= normalizer;
    }
    return eigen;
  }

  /** The distance between the highest and the lowest eigenvalue. */
  public double spread() {
    return values[values.length - 1] - values[0];
  }

  /** f(H), for the function f = real + i · imaginary. */
  public ComplexMatrix apply(DoubleUnaryOperator real, DoubleUnaryOperator imaginary) {
    ComplexMatrix right = vectors.adjoint();
    for (int k = 0; k < values.length; k++) {
      right.scaleRow(k, real.applyAsDouble(values[k]), imaginary.applyAsDouble(values[k]));
    }
    return vectors.times(right);
  }

  /** The same for a real function. */
  public ComplexMatrix apply(DoubleUnaryOperator real) {
    return apply(real, value -> 0);
  }

  /** exp(−i H t). */
  public ComplexMatrix propagator(double time) {
    return apply(energy -> Math.cos(energy * time), energy -> -Math.sin(energy * time));
  }

  /** Its entries are exact, however small. */
  private static HermitianEigen ofDiagonal(ComplexMatrix matrix) {
    int size = matrix.rows;
    int[] order = SortOrder.of(size, k -> matrix.re[k * (size + 1)]);
    var vectors = new ComplexMatrix(size, size);
    IntStream.range(0, size).forEach(k -> vectors.re[order[k] * size + k] = 1);
    return new HermitianEigen(
        Arrays.stream(order).mapToDouble(k -> matrix.re[k * (size + 1)]).toArray(), vectors);
  }

  /** H = mean + x X + y Y + z Z, whose eigenvectors follow from the half angle of (x, y, z). */
  private static HermitianEigen ofTwoLevels(ComplexMatrix matrix, double normalizer) {
    double mean = (matrix.re[0] * normalizer + matrix.re[3] * normalizer) / 2;
    double x = flushed(matrix.re[1] * normalizer);
    double y = flushed(-matrix.im[1] * normalizer);
    double z = flushed((matrix.re[0] * normalizer - matrix.re[3] * normalizer) / 2);
    double radius = Math.sqrt(x * x + y * y + z * z);
    double[] values = {mean - radius, mean + radius};
    if (radius == 0) {
      return new HermitianEigen(values, ComplexMatrix.identity(2));
    }
    double large = radius + Math.abs(z);
    double scale = 1 / Math.sqrt(2 * radius * large);
    // The column that is mostly |0⟩ has the upper eigenvalue if z is positive.
    int zero = z > 0 ? 1 : 0;
    int one = 1 - zero;
    double sign = z > 0 ? scale : -scale;
    var vectors = new ComplexMatrix(2, 2);
    vectors.re[zero] = large * scale;
    vectors.re[2 + zero] = sign * x;
    vectors.im[2 + zero] = sign * y;
    vectors.re[one] = -sign * x;
    vectors.im[one] = sign * y;
    vectors.re[2 + one] = large * scale;
    return new HermitianEigen(values, vectors);
  }

  /** H = Q T Q†. Phases moved from T into Q leave T real, for the real symmetric QR algorithm. */
  private static HermitianEigen throughTridiagonal(ComplexMatrix matrix, double normalizer) {
    int size = matrix.rows;
    var interleaved = new ZMatrixRMaj(size, size);
    for (int k = 0; k < matrix.re.length; k++) {
      interleaved.data[2 * k] = flushed(matrix.re[k] * normalizer);
      interleaved.data[2 * k + 1] = flushed(matrix.im[k] * normalizer);
    }
    var householder = new FlushingHouseholder();
    householder.decompose(interleaved);
    double[] q = householder.getQ(null, false).data;
    double[] t = householder.getQT().data;

    double[] diagonal = new double[size];
    double[] offDiagonal = new double[size - 1];
    var basis = new ComplexMatrix(size, size);
    double phaseRe = 1;
    double phaseIm = 0;
    for (int k = 0; k < size; k++) {
      int at = 2 * (k * size + k);
      diagonal[k] = t[at];
      for (int i = 0, from = 2 * k; i < size; i++, from += 2 * size) {
        basis.re[i * size + k] = q[from] * phaseRe - q[from + 1] * phaseIm;
        basis.im[i * size + k] = q[from] * phaseIm + q[from + 1] * phaseRe;
      }
      if (k + 1 < size) {
        double re = phaseRe * t[at + 2] + phaseIm * t[at + 3];
        double im = phaseIm * t[at + 2] - phaseRe * t[at + 3];
        offDiagonal[k] = Math.sqrt(re * re + im * im);
        phaseRe = offDiagonal[k] == 0 ? 1 : re / offDiagonal[k];
        phaseIm = offDiagonal[k] == 0 ? 0 : im / offDiagonal[k];
      }
    }

    DMatrixRMaj rotation = CommonOps_DDRM.identity(size);
    var helper = new NormwiseDeflation();
    helper.init(diagonal, offDiagonal, size);
    helper.setQ(rotation);
    if (!new SymmetricQrAlgorithm_DDRM(helper).process(size, null, null)) {
      throw new ArithmeticException(
          "the eigenvalues of a " + size + "-level operator did not converge");
    }
    return sorted(diagonal, basis, rotation.data);
  }

  /** Each row of {@code rotation} is an eigenvector in the given basis. */
  private static HermitianEigen sorted(double[] unsorted, ComplexMatrix basis, double[] rotation) {
    int size = unsorted.length;
    double[] values = new double[size];
    double[] columns = new double[size * size];
    for (int k = 0; k < size; k++) {
      int rank = 0;
      for (int other = 0; other < size; other++) {
        if (unsorted[other] < unsorted[k] || (unsorted[other] == unsorted[k] && other < k)) {
          rank++;
        }
      }
      values[rank] = unsorted[k];
      for (int i = 0; i < size; i++) {
        columns[i * size + rank] = rotation[k * size + i];
      }
    }
    var vectors = new ComplexMatrix(size, size);
    Simd simd = SimdProvider.forWork(4.0 * size * size * size);
    Strided weights = rows(columns, 0, size);
    simd.multiplyAdd(size, size, size, rows(basis.re, 0, size), weights, rows(vectors.re, 0, size));
    simd.multiplyAdd(size, size, size, rows(basis.im, 0, size), weights, rows(vectors.im, 0, size));
    return new HermitianEigen(values, vectors);
  }

  private static double flushed(double normalized) {
    return Math.abs(normalized) < NEGLIGIBLE ? 0 : normalized;
  }

  /**
   * In a matrix of low rank each reflection leaves only the rounding error of the one before. After
   * ten of them its square underflows, and the next reflection would not be unitary.
   */
  private static final class FlushingHouseholder extends TridiagonalDecompositionHouseholder_ZDRM {
    @Override
    public void householderSymmetric(int row, double gamma) {
      super.householderSymmetric(row, gamma);
      ZMatrixRMaj matrix = getQT();
      for (int k = 2 * (row + 1) * (matrix.numCols + 1); k < matrix.data.length; k++) {
        matrix.data[k] = flushed(matrix.data[k]);
      }
    }
  }

  /** Splits where a coupling is below the rounding error of the whole matrix, whose norm is ~1. */
  private static final class NormwiseDeflation extends SymmetricQREigenHelper_DDRM {
    @Override
    protected boolean isZero(int index) {
      return Math.abs(off[index]) <= 0x1p-54 || super.isZero(index);
    }
  }
}
