package org.stopband.dynamics.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.exponential.LinearMap;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.sparse.RealSparseMatrix;

/** An exponent as one real matrix, which is sparse unless it has another form. */
final class MatrixExponent implements StepExponent {
  private final SparseParts parts;
  private final RealSparseMatrix sparse;
  private final @Nullable ExponentForm form;

  /** For products with this many columns. */
  MatrixExponent(Simd simd, PropagationPlan plan, int width, boolean backward) {
    parts = plan.generator.sparse();
    sparse =
        new RealSparseMatrix(parts.pattern, new double[parts.pattern.columns.length], backward);
    form =
        plan.isBanded(width)
            ? new BandedProduct(simd, sparse, plan.generator.diagonals, width, backward)
            : plan.isDense(width) ? new DenseProduct(simd, sparse, width, backward) : null;
  }

  @Override
  public LinearMap.Differentiable<RealMatrix> map() {
    return form == null ? sparse : form;
  }

  @Override
  public void clear() {
    Arrays.fill(sparse.values, 0);
    Arrays.fill(sparse.derivatives, 0);
  }

  @Override
  public void add(int part, double factor) {
    parts.add(part, factor, sparse.values);
  }

  @Override
  public void finish() {
    if (form != null) {
      form.readValues();
    }
  }

  @Override
  public double[] derivatives(int controls) {
    if (form != null) {
      form.writeDerivatives();
    }
    double[] derivatives = new double[controls];
    Arrays.setAll(derivatives, control -> parts.derivative(control, sparse.derivatives));
    return derivatives;
  }
}
