package org.stopband.filterfunc.internal.quadrature;

import java.util.ArrayList;
import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;

/**
 * Replaces many lines by the few of their own Gauss rule, which has the same first 2n moments. Its
 * weights are positive semidefinite if the given ones are, and its error depends on the smoothness
 * of F alone, however rough or singular the spectrum is.
 *
 * <p>Lines of rank one, with weights vⱼ vⱼ†, are the rows vⱼ† of a matrix V and the entries of a
 * diagonal X. Their moments are V† Xᵐ V, which the projection of X on the block Krylov space of V
 * keeps. Its eigenvalues are the new frequencies.
 */
final class MomentRule {
  /** A vector that lies in the space but for this share adds nothing to it. */
  private static final double DEPENDENT = 1e-12;

  /** Beyond this ratio of the zeroth moment to the second, rounding would spoil the fast lines. */
  private static final double LARGEST_RANGE = 1e14;

  /** A line with the weights v v†, given by the row v†. */
  record Ray(double omega, ComplexMatrix row) {}

  private MomentRule() {}

  /**
   * The number of nodes with which any Gauss rule integrates exp(iωτ) over a width of {@code
   * phase}/τ, to about this share of its weight. That error is the Chebyshev coefficient
   * J₂ₙ(phase/2), here by Kapteyn's bound.
   */
  static int nodes(double phase, double tolerance) {
    for (int nodes = (int) (phase / 4) + 1; ; nodes++) {
      double z = phase / (4 * nodes);
      double root = Math.sqrt(1 - z * z);
      if (Math.pow(z * Math.exp(root) / (1 + root), 2.0 * nodes) <= tolerance) {
        return nodes;
      }
    }
  }

  /** Fewer rays that a pulse of this duration cannot tell from the given ones. */
  static List<Ray> reduce(List<Ray> rays, double duration, double tolerance) {
    if (rays.isEmpty()) {
      return rays;
    }
    double low = rays.stream().mapToDouble(Ray::omega).min().orElseThrow();
    double high = rays.stream().mapToDouble(Ray::omega).max().orElseThrow();
    if (high > 0 && isTooSteep(rays, high)) {
      double cut = 1e-4 * high;
      List<Ray> both = new ArrayList<>();
      both.addAll(
          reduce(rays.stream().filter(ray -> ray.omega < cut).toList(), duration, tolerance));
      both.addAll(
          reduce(rays.stream().filter(ray -> ray.omega >= cut).toList(), duration, tolerance));
      return both;
    }
    // One more node takes up a variance that dwarfs the rest, and three are exact for F ∝ ω⁴.
    int nodes = Math.max(3, nodes((high - low) * duration, tolerance) + 1);
    return rays.size() <= nodes ? rays : gaussRule(rays, low, high - low, nodes);
  }

  private static boolean isTooSteep(List<Ray> rays, double high) {
    for (int source = 0; source < rays.get(0).row.columns; source++) {
      double zeroth = 0;
      double second = 0;
      for (Ray ray : rays) {
        double weight =
            ray.row.re[source] * ray.row.re[source] + ray.row.im[source] * ray.row.im[source];
        zeroth += weight;
        second += weight * (ray.omega / high) * (ray.omega / high);
      }
      if (zeroth > LARGEST_RANGE * second && second > 0) {
        return true;
      }
    }
    return false;
  }

  private static List<Ray> gaussRule(List<Ray> rays, double low, double width, int nodes) {
    int sources = rays.get(0).row.columns;
    double[] x =
        rays.stream().mapToDouble(ray -> width == 0 ? 0 : (ray.omega - low) / width).toArray();
    List<ComplexMatrix> columns = new ArrayList<>();
    for (int source = 0; source < sources; source++) {
      var column = new ComplexMatrix(x.length, 1);
      for (int j = 0; j < x.length; j++) {
        column.re[j] = rays.get(j).row.re[source];
        column.im[j] = rays.get(j).row.im[source];
      }
      columns.add(column);
    }
    List<ComplexMatrix> basis = new ArrayList<>();
    columns.forEach(column -> extend(basis, column.copy()));
    for (int degree = 1, next = 0; degree < nodes; degree++) {
      for (int end = basis.size(); next < end; next++) {
        extend(basis, times(x, basis.get(next)));
      }
    }
    if (basis.isEmpty()) {
      return List.of();
    }
    HermitianEigen eigen =
        HermitianEigen.of(
            products(basis, basis.stream().map(vector -> times(x, vector)).toList())
                .hermitianPart());
    ComplexMatrix rows = eigen.vectors.adjointTimes(products(basis, columns));
    List<Ray> reduced = new ArrayList<>();
    for (int node = 0; node < rows.rows; node++) {
      var row = new ComplexMatrix(1, sources);
      System.arraycopy(rows.re, node * sources, row.re, 0, sources);
      System.arraycopy(rows.im, node * sources, row.im, 0, sources);
      reduced.add(new Ray(low + width * Math.max(0, eigen.values[node]), row));
    }
    return reduced;
  }

  /** Gram-Schmidt, twice, which keeps the basis orthonormal to rounding error. */
  private static void extend(List<ComplexMatrix> basis, ComplexMatrix vector) {
    double before = vector.norm();
    for (int pass = 0; pass < 2; pass++) {
      for (ComplexMatrix unit : basis) {
        double re = unit.realInner(vector);
        double im = unit.imaginaryInner(vector);
        for (int j = 0; j < vector.rows; j++) {
          vector.re[j] -= re * unit.re[j] - im * unit.im[j];
          vector.im[j] -= re * unit.im[j] + im * unit.re[j];
        }
      }
    }
    double after = vector.norm();
    if (after > DEPENDENT * before && after >= Double.MIN_NORMAL) {
      basis.add(vector.scaled(1 / after, 0));
    }
  }

  private static ComplexMatrix times(double[] diagonal, ComplexMatrix vector) {
    ComplexMatrix product = vector.copy();
    for (int j = 0; j < diagonal.length; j++) {
      product.scaleRow(j, diagonal[j], 0);
    }
    return product;
  }

  /** The inner product of each left vector with each right one. */
  private static ComplexMatrix products(List<ComplexMatrix> left, List<ComplexMatrix> right) {
    var products = new ComplexMatrix(left.size(), right.size());
    for (int m = 0, at = 0; m < left.size(); m++) {
      for (int n = 0; n < right.size(); n++, at++) {
        products.re[at] = left.get(m).realInner(right.get(n));
        products.im[at] = left.get(m).imaginaryInner(right.get(n));
      }
    }
    return products;
  }
}
