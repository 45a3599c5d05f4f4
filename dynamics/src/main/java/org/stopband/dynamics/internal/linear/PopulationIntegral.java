package org.stopband.dynamics.internal.linear;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.exponential.StepIntegral;
import org.stopband.kernels.exponential.TaylorSeries;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;

/**
 * ∫ ‖P ψ‖² dt over the columns of a sweep, for the projector P on some levels. Within a step, ψ is
 * Σₖ sᵏ vₖ for s from 0 to 1, with vₖ = Aᵏ ψ/k!. So the step adds its length times Σⱼₖ ⟨P vⱼ, P
 * vₖ⟩/(j + k + 1). The workspace of one thread.
 */
final class PopulationIntegral implements StepIntegral<RealMatrix> {
  private static final int TERMS = TaylorSeries.MOST_TERMS + 1;

  /** 1/((j + k + 1) j! k!). */
  private static final Strided MOMENTS = moments();

  private final Simd simd;

  /** The entries of a state that P keeps. */
  private final int[] places;

  /** By power: those entries, and their products with the moments. */
  private final RealMatrix powers;

  private final RealMatrix weighted;
  private final RunningSum total = new RunningSum();

  /** The length of the steps. */
  double step;

  /** For distinct levels, and states with this many rows and columns. */
  PopulationIntegral(Simd simd, int[] levels, int rows, int columns) {
    this.simd = simd;
    places =
        Arrays.stream(levels)
            .flatMap(level -> IntStream.of(level, rows / 2 + level))
            .flatMap(row -> IntStream.range(row * columns, (row + 1) * columns))
            .toArray();
    powers = new RealMatrix(TERMS, places.length);
    weighted = powers.blank();
  }

  private static Strided moments() {
    double[] factorials = new double[TERMS];
    Arrays.setAll(factorials, k -> k == 0 ? 1 : k * factorials[k - 1]);
    double[] moments = new double[TERMS * TERMS];
    for (int at = 0; at < moments.length; at++) {
      int j = at / TERMS;
      int k = at % TERMS;
      moments[at] = 1 / ((j + k + 1) * factorials[j] * factorials[k]);
    }
    return Strided.rows(moments, 0, TERMS);
  }

  double value() {
    return total.value();
  }

  @Override
  public void add(int degree, IntFunction<RealMatrix> terms) {
    int width = places.length;
    for (int k = 0; k <= degree; k++) {
      double[] power = terms.apply(k).re;
      for (int j = 0; j < width; j++) {
        powers.re[k * width + j] = power[places[j]];
      }
    }
    weighted.clear();
    simd.multiplyAdd(
        degree + 1,
        width,
        degree + 1,
        MOMENTS,
        Strided.rows(powers.re, 0, width),
        Strided.rows(weighted.re, 0, width));
    double sum = 0;
    for (int at = (degree + 1) * width - 1; at >= 0; at--) {
      sum += powers.re[at] * weighted.re[at];
    }
    total.add(step * sum);
  }

  @Override
  public void addDerivative(int power, RealMatrix out) {
    for (int j = 0; j < places.length; j++) {
      out.re[places[j]] += 2 * step * weighted.re[power * places.length + j];
    }
  }
}
