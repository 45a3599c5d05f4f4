package org.stopband.filterfunc.internal.correlation;

import org.stopband.kernels.ComplexMatrix;

/**
 * K = −Σₖₗ Mₖₗ [Cₖ, [Cₗ, ·]] in packed coordinates, in O(d⁴) and without traces of four basis
 * elements:
 *
 * <pre>K(ρ) = Σₖₗ (M + Mᵀ)ₖₗ Cₖ ρ Cₗ − N ρ − ρ N†,    N = Σₖₗ Mₖₗ Cₖ Cₗ</pre>
 *
 * <p>Between matrix units, the first term only reshuffles indices.
 */
public final class Cumulant {
  private final int size;
  private final int area;
  private final double[] ordered;
  private final ComplexMatrix contraction;

  private Cumulant(int size, double[] ordered) {
    this.size = size;
    this.ordered = ordered;
    area = size * size;
    contraction = new ComplexMatrix(size, size);
    for (int entry = 0; entry < area; entry++) {
      for (int n = 0; n < size; n++) {
        contraction.re[entry] += real(entry / size, n, n, entry % size);
        contraction.im[entry] += imaginary(entry / size, n, n, entry % size);
      }
    }
  }

  /** K by rows, from M by rows. */
  public static double[] of(int dimension, double[] ordered) {
    var cumulant = new Cumulant(dimension, ordered);
    double[] matrix = new double[ordered.length];
    for (int k = 0; k < matrix.length; k++) {
      int row = k / cumulant.area;
      int column = k % cumulant.area;
      matrix[k] =
          cumulant.entry(row / dimension, row % dimension, column / dimension, column % dimension);
    }
    return matrix;
  }

  /** The packed entry (m, q) of K on the packed unit (n, p): Re K(|n⟩⟨p|)ₘ_q + Im K(|p⟩⟨n|)ₘ_q. */
  private double entry(int m, int q, int n, int p) {
    double sum =
        real(m, n, p, q) + real(p, q, m, n) + imaginary(m, p, n, q) + imaginary(n, q, m, p);
    sum -=
        (p == q ? contraction.re[m * size + n] : 0) + (m == n ? contraction.re[q * size + p] : 0);
    return sum
        - (n == q ? contraction.im[m * size + p] : 0)
        + (m == p ? contraction.im[q * size + n] : 0);
  }

  /** Σₖₗ Mₖₗ (Cₖ)ₘₙ (Cₗ)ₚ_q. */
  private double real(int m, int n, int p, int q) {
    return (at(m, n, q, p) + at(n, m, p, q)) / 2;
  }

  private double imaginary(int m, int n, int p, int q) {
    return (at(m, n, p, q) - at(n, m, q, p)) / 2;
  }

  private double at(int m, int n, int p, int q) {
    return ordered[(m * size + n) * area + p * size + q];
  }
}
