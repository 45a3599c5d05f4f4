package org.stopband.kernels.density;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.stopband.kernels.simd.ScaledRows;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.sparse.SparseMatrix;

/**
 * An operator L, laid out for the L ρ L† of a {@link DensityProduct}. Immutable.
 *
 * <p>A diagonal of L† on the right only shifts and weighs the columns. So if L has few, as a ladder
 * operator does, each is one pass that needs no transpose. Any other L takes two products.
 */
public final class Jump {
  /** About how many scalar multiplications take as long as its term. */
  public final double cost;

  final SparseMatrix operator;
  final boolean byDiagonals;

  /** A term w ρₘₙ of the packed result is Re w · Rₘₙ + Im w · Rₙₘ. These read R, and then Rᵀ. */
  final List<ScaledRows> ofPacked = new ArrayList<>();

  final List<ScaledRows> ofTransposed = new ArrayList<>();

  public Jump(SparseMatrix operator) {
    this(operator, 1);
  }

  /** {@code bias} multiplies the cost of going by diagonals when the two ways are compared. */
  Jump(SparseMatrix operator, double bias) {
    this.operator = operator;
    int levels = operator.size;
    var diagonals = new BitSet();
    for (int row = 0; row < levels; row++) {
      for (int at = operator.rowStarts[row]; at < operator.rowStarts[row + 1]; at++) {
        diagonals.set(levels + operator.columns[at] - row);
      }
    }
    int entries = operator.re.length;
    int parts = (isZero(operator.re) ? 0 : 1) + (isZero(operator.im) ? 0 : 1);
    double passes =
        parts
            * parts
            * diagonals.cardinality()
            * (entries * (0.6 * DensityProduct.width(levels) + 3) + 60);
    double products = 2 * DensityProduct.productCost(levels, entries) + 4.0 * levels * levels + 120;
    byDiagonals = bias * passes < products;
    cost = byDiagonals ? passes : products;
    for (int k = diagonals.nextSetBit(0); byDiagonals && k >= 0; k = diagonals.nextSetBit(k + 1)) {
      // w = Lᵢₘ · conj(Lⱼₙ).
      add(k - levels, operator.re, operator.re, 1, ofPacked);
      add(k - levels, operator.im, operator.im, 1, ofPacked);
      add(k - levels, operator.im, operator.re, 1, ofTransposed);
      add(k - levels, operator.re, operator.im, -1, ofTransposed);
    }
  }

  private static boolean isZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** The pass of one part of all entries on the left, and one of this diagonal on the right. */
  private void add(int shift, double[] left, double[] right, double sign, List<ScaledRows> passes) {
    int levels = operator.size;
    int width = DensityProduct.width(levels);
    int first = Math.max(0, -shift);
    int count = levels - Math.abs(shift);
    double[] columnFactors = new double[Math.min(width, Simd.padded(count))];
    for (int j = 0; j < count; j++) {
      int at = operator.find(first + j, first + j + shift);
      columnFactors[j] = at < 0 ? 0 : sign * right[at];
    }
    if (isZero(left) || isZero(columnFactors)) {
      return;
    }
    int[] to = new int[left.length];
    int[] from = new int[left.length];
    for (int row = 0; row < levels; row++) {
      for (int at = operator.rowStarts[row]; at < operator.rowStarts[row + 1]; at++) {
        to[at] = row * width + first;
        from[at] = operator.columns[at] * width + first + shift;
      }
    }
    passes.add(new ScaledRows(to, from, left, columnFactors));
  }
}
