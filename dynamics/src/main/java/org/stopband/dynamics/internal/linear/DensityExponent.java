package org.stopband.dynamics.internal.linear;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.density.DensityProduct;
import org.stopband.kernels.density.Jump;
import org.stopband.kernels.exponential.LinearMap;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.sparse.SparseMatrix;

/**
 * An exponent of Lindblad's equation that acts on each column as a d × d matrix, through a {@link
 * DensityProduct}. Its transpose is the same sum with G† and each L†.
 */
final class DensityExponent implements StepExponent, LinearMap.Differentiable<RealMatrix> {
  private final Simd simd;
  private final LindbladParts lindblad;
  private final int controls;
  private final int area;
  private final boolean transposed;
  private final SparseMatrix effective;
  private final SparseMatrix adjoint;

  /** The factors of the controls, and then of the common part. A drift has no jumps. */
  private final double[] factors;

  /** For states, and for cotangents. */
  private final DensityProduct product;

  private final DensityProduct reverse;

  /** The lanes of {@link DensityProduct#addDerivatives}; and by control, what its jumps add. */
  private final ComplexMatrix sums;

  private final double[] byJumps;

  /** Single columns. */
  private final double[] given;

  private final double[] image;
  private final double[] jumped;

  /** If {@code transposed}, the map is Aᵀ. */
  DensityExponent(Simd simd, LindbladParts lindblad, int controls, boolean transposed) {
    this.transposed = transposed;
    this.simd = simd;
    this.lindblad = lindblad;
    this.controls = controls;
    area = lindblad.levels * lindblad.levels;
    effective = SparseMatrix.blank(lindblad.pattern);
    adjoint = SparseMatrix.blank(lindblad.transposed);
    factors = new double[controls + 1];
    product = new DensityProduct(lindblad.levels);
    reverse = new DensityProduct(lindblad.levels);
    sums = new ComplexMatrix(lindblad.controlled.columns.length, Simd.LANES);
    byJumps = new double[controls];
    given = new double[lindblad.size];
    image = new double[lindblad.size];
    jumped = new double[area];
  }

  @Override
  public LinearMap.Differentiable<RealMatrix> map() {
    return this;
  }

  @Override
  public void clear() {
    for (double[] values :
        new double[][] {
          effective.re, effective.im, adjoint.re, adjoint.im, sums.re, sums.im, byJumps
        }) {
      Arrays.fill(values, 0);
    }
  }

  @Override
  public void add(int index, double factor) {
    LindbladParts.Part part = lindblad.parts.get(index);
    SparseMatrix g = part.effective();
    for (int at = 0; at < g.re.length; at++) {
      effective.re[part.positions()[at]] += factor * g.re[at];
      effective.im[part.positions()[at]] += factor * g.im[at];
      adjoint.re[part.mirrored()[at]] += factor * g.re[at];
      adjoint.im[part.mirrored()[at]] -= factor * g.im[at];
    }
    if (index <= controls) {
      factors[index] = factor;
    }
  }

  @Override
  public void finish() {}

  @Override
  public void multiply(RealMatrix in, RealMatrix out) {
    for (int column = 0; column < in.columns; column++) {
      double[] to = in.columns == 1 ? out.re : image;
      apply(transposed, column(in, column), to);
      setColumn(out, column, to);
    }
  }

  @Override
  public void pullBack(RealMatrix in, RealMatrix cotangent, RealMatrix out) {
    for (int column = 0; column < in.columns; column++) {
      (transposed ? reverse : product).load(column(in, column), 0);
      apply(!transposed, column(cotangent, column), image);
      addColumn(out, column, image);
      reverse.addDerivatives(simd, lindblad.controlled, product, sums);
      for (int control = 0; control < controls; control++) {
        for (Jump jump : lindblad.parts.get(control).jumps()) {
          product.clear();
          product.addJump(simd, jump, 1);
          product.store(jumped, 0);
          byJumps[control] += dot(jumped, column(transposed ? in : cotangent, column));
        }
      }
    }
  }

  /** to = A · from, or Aᵀ · from. */
  private void apply(boolean transposes, double[] from, double[] to) {
    DensityProduct sum = transposes ? reverse : product;
    sum.load(from, 0);
    sum.clear();
    sum.addSides(simd, transposes ? adjoint : effective, 1);
    for (int index = 0; index <= controls; index++) {
      LindbladParts.Part part = lindblad.parts.get(index);
      for (Jump jump : transposes ? part.adjointJumps() : part.jumps()) {
        sum.addJump(simd, jump, factors[index]);
      }
    }
    sum.store(to, 0);
    if (to.length > area) {
      to[area] = transposes ? 0 : factors[controls] * dot(lindblad.integrand, from);
      if (transposes) {
        DenseMatrix.add(to, factors[controls] * from[area], lindblad.integrand);
      }
    }
  }

  @Override
  public double[] derivatives(int count) {
    var totals = new ComplexMatrix(sums.rows, 1);
    for (int lane = 0; lane < sums.re.length; lane++) {
      totals.re[lane / Simd.LANES] += sums.re[lane];
      totals.im[lane / Simd.LANES] += sums.im[lane];
    }
    double[] derivatives = byJumps.clone();
    for (int control = 0; control < count; control++) {
      LindbladParts.Part part = lindblad.parts.get(control);
      SparseMatrix g = part.effective();
      for (int at = 0; at < g.re.length; at++) {
        int place = part.controlled()[at];
        derivatives[control] += g.re[at] * totals.re[place] - g.im[at] * totals.im[place];
      }
    }
    return derivatives;
  }

  /** In an array that the next call may change. */
  private double[] column(RealMatrix state, int column) {
    if (state.columns == 1) {
      return state.re;
    }
    for (int k = 0, at = column; k < given.length; k++, at += state.columns) {
      given[k] = state.re[at];
    }
    return given;
  }

  /** A single column has been written in place. */
  private static void setColumn(RealMatrix state, int column, double[] values) {
    for (int k = 0, at = column; state.columns > 1 && k < values.length; k++, at += state.columns) {
      state.re[at] = values[k];
    }
  }

  private static void addColumn(RealMatrix state, int column, double[] values) {
    if (state.columns == 1) {
      DenseMatrix.add(state.re, 1, values);
      return;
    }
    for (int k = 0, at = column; k < values.length; k++, at += state.columns) {
      state.re[at] += values[k];
    }
  }

  /** Over the length of the first. */
  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }
}
