package org.stopband.kernels.sparse;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.density.Jump;
import org.stopband.kernels.exponential.LinearMap;
import org.stopband.kernels.simd.PlainSimd;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;

/**
 * A square matrix that is only ever applied, held in compressed rows if it is sparse enough to
 * gain.
 */
public final class MatrixAction {
  /** A dense product runs about this many times faster per entry, once it can use vectors. */
  private static final int DENSE_ADVANTAGE = 4;

  /** It must not be changed. */
  public final SparseMatrix sparse;

  private final Supplier<ComplexMatrix> dense;

  /** At least the spectral norm. */
  public final double normBound;

  /** Made when first needed. Threads that race make equal ones. */
  private @Nullable Jump jump;

  public MatrixAction(ComplexMatrix matrix) {
    this(SparseMatrix.of(matrix), () -> matrix);
  }

  /** {@code dense} gives the same matrix, and is asked only where every entry is needed. */
  public MatrixAction(SparseMatrix sparse, Supplier<ComplexMatrix> dense) {
    this.sparse = sparse;
    this.dense = dense;
    normBound = SparseMeasures.normBound(sparse);
  }

  /** It must not be changed. */
  public ComplexMatrix dense() {
    return dense.get();
  }

  /** The matrix as the L of L ρ L†. */
  public Jump jump() {
    Jump made = jump;
    if (made == null) {
      made = new Jump(sparse);
      jump = made;
    }
    return made;
  }

  /** About how many operations a product with one column takes. */
  public double flopsPerColumn() {
    return 8.0 * sparse.re.length;
  }

  /** factor · A · in. */
  public ComplexMatrix times(double factor, ComplexMatrix in) {
    ComplexMatrix image = in.blank();
    addProduct(factor, in, image);
    return image;
  }

  /** The map factor · A. */
  public LinearMap<ComplexMatrix> scaled(double factor) {
    return (in, out) -> {
      out.clear();
      addProduct(factor, in, out);
    };
  }

  /** out += factor · A · in. */
  public void addProduct(double factor, ComplexMatrix in, ComplexMatrix out) {
    int width = in.columns;
    if (width == 1) {
      sparse.addProduct(factor, 0, in, out);
    } else if (width < Simd.LANES) {
      PlainSimd.addSparse(0, sparse, factor, in, out);
    } else if ((long) sparse.re.length * DENSE_ADVANTAGE > (long) sparse.size * sparse.size) {
      out.add(factor, dense().times(in));
    } else {
      // A sparse operation takes about as long as ten dense ones.
      SimdProvider.forWork(10 * width * flopsPerColumn()).addSparse(sparse, factor, in, out);
    }
  }
}
