package org.stopband.dynamics.internal.linear;

import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.exponential.ExponentialAction;
import org.stopband.kernels.exponential.LinearMap;
import org.stopband.kernels.exponential.Polynomial;
import org.stopband.kernels.exponential.Squaring;
import org.stopband.kernels.exponential.TaylorSeries;
import org.stopband.kernels.exponential.Workspace;
import org.stopband.kernels.simd.Simd;

/** Applies the series to the identity, and squares that matrix up to the whole segment. */
final class SquaredSteps implements ExponentialAction<RealMatrix> {
  /** Around here, halving the step saves as many terms as it costs squarings. */
  private static final double STEP_NORM = 0.25;

  private final Simd simd;
  private final LinearMap.Differentiable<RealMatrix> map;

  /** The d of a density matrix whose trace is conserved, or 0. */
  private final int levels;

  private final RealMatrix identity;
  private final TaylorSeries<RealMatrix> series;
  private final Squaring<RealMatrix> squaring;
  private final Workspace<RealMatrix> cotangents;
  private final RealMatrix moved;
  private final RealMatrix transposed;

  SquaredSteps(
      Simd simd,
      LinearMap.Differentiable<RealMatrix> map,
      int levels,
      RealMatrix state,
      boolean backward) {
    this.simd = simd;
    this.map = map;
    this.levels = levels;
    identity = new RealMatrix(state.rows, state.rows);
    identity.addIdentity();
    series = new TaylorSeries<>(identity, backward);
    squaring = new Squaring<>(identity, backward, (in, out) -> out.setProduct(simd, in, in));
    cotangents = new Workspace<>(identity, false);
    moved = state.blank();
    transposed = new RealMatrix(/* rows= */ state.columns, /* columns= */ state.rows);
  }

  /** A power of two. */
  static long steps(double norm) {
    return 1L << Math.max(0, Math.getExponent(norm / STEP_NORM) + 1);
  }

  @Override
  public void advance(Polynomial polynomial, long steps, RealMatrix state) {
    moved.setProduct(simd, exponential(polynomial, steps), state);
    state.set(moved);
  }

  private RealMatrix exponential(Polynomial polynomial, long steps) {
    return squaring.exponential(
        series.excess(map, polynomial, identity),
        Long.numberOfTrailingZeros(steps),
        excess -> conserveTrace(excess.re));
  }

  /**
   * In each column of E the populations sum to zero. Every squaring would double an error in that
   * sum, so it is taken out, from each entry in proportion to its size.
   */
  private void conserveTrace(double[] excess) {
    int stride = (levels + 1) * identity.rows;
    int end = levels * levels * identity.rows;
    for (int column = 0; column < levels * levels; column++) {
      double sum = 0;
      double magnitude = 0;
      for (int at = column; at < end; at += stride) {
        sum += excess[at];
        magnitude += Math.abs(excess[at]);
      }
      if (sum != 0) {
        double share = sum / magnitude;
        for (int at = column; at < end; at += stride) {
          excess[at] -= share * Math.abs(excess[at]);
        }
      }
    }
  }

  /** If C is the transposed cotangent of P², that of P is C P + P C. */
  @Override
  public void pullBack(Polynomial polynomial, long steps, RealMatrix start, RealMatrix cotangent) {
    int squarings = Long.numberOfTrailingZeros(steps);
    RealMatrix whole = exponential(polynomial, steps);
    transposed.setTransposeOf(cotangent);
    cotangents.get(squarings).setProduct(simd, start, transposed);
    for (int k = squarings - 1; k >= 0; k--) {
      cotangents.get(k).setProduct(simd, cotangents.get(k + 1), squaring.powers.get(k));
      cotangents.get(k).addProduct(simd, squaring.powers.get(k), cotangents.get(k + 1));
    }
    cotangents.get(1).setTransposeOf(cotangents.get(0));
    series.pullBack(map, polynomial, identity, cotangents.get(1), null);
    moved.set(cotangent);
    cotangent.clear();
    cotangent.addTransposedProduct(simd, whole, moved);
  }
}
