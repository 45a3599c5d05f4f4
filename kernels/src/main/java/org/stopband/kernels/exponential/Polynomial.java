package org.stopband.kernels.exponential;

/**
 * A polynomial 1 + Σₖ wₖ Aᵏ that stands for exp A, where the norm of A is at most {@link
 * TaylorSeries#STEP_NORM}. Immutable.
 *
 * <p>Taylor's is the best on a disc. If A is nearly antisymmetric, its numerical range lies in a
 * narrow ellipse, where the Faber series needs fewer terms: its first missing one is rᵏ/k! for the
 * mean r of the half axes, which is down to half of the norm. The monic Faber polynomials follow
 * Fₖ₊₁ = z Fₖ + q Fₖ₋₁ from F₀ = 2, for foci at ±2i√q, and are Chebyshev's in the limit of a line.
 */
public final class Polynomial {
  private static final int MOST = TaylorSeries.MOST_TERMS;

  /** 1/k!. */
  static final double[] TAYLOR = new double[MOST + 1];

  private static final Polynomial[] TRUNCATIONS = new Polynomial[MOST + 1];

  /** By k and j: the coefficient of qʲ zᵏ⁻²ʲ in Fₖ. */
  private static final double[][] FABER = new double[MOST + 1][MOST / 2 + 1];

  static {
    double factorial = 1;
    for (int k = 0; k <= MOST; factorial *= ++k) {
      TAYLOR[k] = 1 / factorial;
      TRUNCATIONS[k] = new Polynomial(k, TAYLOR);
      FABER[k][0] = k == 0 ? 2 : 1;
      for (int j = 1; 2 * j <= k; j++) {
        FABER[k][j] = FABER[k - 1][j] + FABER[k - 2][j - 1];
      }
    }
  }

  public final int degree;
  final double[] weights;

  private Polynomial(int degree, double[] weights) {
    this.degree = degree;
    this.weights = weights;
  }

  public static Polynomial taylor(int degree) {
    return TRUNCATIONS[degree];
  }

  /**
   * The shortest for which both exp A and its derivative are exact to rounding.
   *
   * @param norm at least the spectral norm of A
   * @param damping at least that of its symmetric part; or infinite for Taylor's, with any norm
   */
  public static Polynomial shortest(double norm, double damping) {
    int longest = TaylorSeries.differentiableDegree(norm);
    if (!(damping < norm)) {
      return taylor(longest);
    }
    // The ellipse through the corners of the rectangle that has the least sum of its axes.
    double along = Math.cbrt(norm * norm);
    double across = Math.cbrt(damping * damping);
    double radius = (along + across) * Math.sqrt(along + across) / 2;
    int degree = 1;
    // The slope of Fₖ is at most k² rᵏ⁻¹.
    for (double power = radius;
        degree < longest && (degree + 1) * power * TAYLOR[degree] > 0x1p-53;
        power *= radius) {
      degree++;
    }
    if (degree == longest) {
      return taylor(longest);
    }
    double q = (along + across) * (along * along - across * across) / 4;
    double[] weights = TAYLOR.clone();
    for (int k = MOST; k > degree; k--) {
      double term = weights[k];
      for (int j = 1; 2 * j < k; j++) {
        term *= q;
        weights[k - 2 * j] -= term * FABER[k][j];
      }
    }
    return new Polynomial(degree, weights);
  }
}
