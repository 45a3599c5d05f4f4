package org.stopband.quantum.internal.operators;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stopband.quantum.Complex;
import org.stopband.quantum.SparseOperator;

/** A number times factors that share no subsystem. Without any it is a multiple of the identity. */
public record LocalProduct(Complex coefficient, List<LocalFactor> factors) {
  static final Complex ONE = new Complex(1, 0);

  public LocalProduct {
    if (!Double.isFinite(coefficient.real()) || !Double.isFinite(coefficient.imaginary())) {
      throw new IllegalArgumentException(
          "the entries of an operator must be finite, but one has the factor " + coefficient);
    }
  }

  static LocalProduct of(LocalFactor factor) {
    return new LocalProduct(ONE, List.of(factor));
  }

  LocalProduct map(Complex number, UnaryOperator<LocalFactor> change) {
    return new LocalProduct(number, factors.stream().map(change).toList());
  }

  /** Factors that come to share a subsystem are multiplied out. */
  LocalProduct times(LocalProduct right, int[] dims) {
    List<LocalFactor> product = new ArrayList<>(factors);
    for (LocalFactor factor : right.factors) {
      LocalFactor merged = factor;
      for (int k = product.size() - 1; k >= 0; k--) {
        if (!Collections.disjoint(product.get(k).subsystems(), factor.subsystems())) {
          merged = product.remove(k).times(merged, dims);
        }
      }
      product.add(merged);
    }
    return new LocalProduct(coefficient.times(right.coefficient), List.copyOf(product));
  }

  SparseOperator sparse(int[] dims) {
    int[] subsystems =
        factors.stream().flatMap(factor -> factor.subsystems().stream()).mapToInt(k -> k).toArray();
    return factors.stream()
        .map(factor -> SparseOperator.of(factor.matrix()))
        .reduce(SparseOperator::tensor)
        .map(local -> local.times(coefficient).onSubsystems(subsystems, dims))
        .orElseGet(() -> SparseOperator.identity(dims).times(coefficient));
  }
}
