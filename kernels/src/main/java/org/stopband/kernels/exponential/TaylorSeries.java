package org.stopband.kernels.exponential;

import org.jspecify.annotations.Nullable;
import org.stopband.kernels.DenseMatrix;

/**
 * exp(A) x = Σₖ Aᵏ x/k! to rounding error, for a map A of norm at most {@link #STEP_NORM}. A longer
 * exponent is cut into {@link #steps}. An instance is the workspace of one thread, and allocates
 * each vector once.
 */
public final class TaylorSeries<V extends DenseMatrix<V>> {
  /** A larger step takes fewer terms per unit of time, but loses digits as its terms cancel. */
  public static final double STEP_NORM = 2;

  /** 2²⁶/26! is below 2⁻⁶², so no later term matters. */
  public static final int MOST_TERMS = 26;

  private static final double[] WEIGHTS = Polynomial.TAYLOR;

  private final boolean keepsTerms;

  /** Aᵏ x, at the index k − 1. */
  private final Workspace<V> powers;

  private final Workspace<V> scratch;

  /** The degree of the last series. */
  private int terms;

  /**
   * For vectors of this shape. {@link #interpolate}, {@link #keepPowers} and {@link #pullBack} need
   * kept terms.
   */
  public TaylorSeries(V shape, boolean keepsTerms) {
    this.keepsTerms = keepsTerms;
    powers = new Workspace<>(shape, keepsTerms);
    scratch = new Workspace<>(shape, false);
  }

  /** How many equal steps an exponent of this norm takes. */
  public static double steps(double norm) {
    return Math.max(1, Math.ceil(norm / STEP_NORM));
  }

  /** The degree that is enough for any vector, where θ bounds the norm of A. */
  public static int degree(double theta) {
    return termsAbove(0x1p-55, theta);
  }

  /** The degree m at which the derivative by A is exact too: its first missing term is θᵐ/m!. */
  public static int differentiableDegree(double theta) {
    return termsAbove(0x1p-53, theta) + 1;
  }

  private static int termsAbove(double negligible, double theta) {
    int count = 0;
    for (double power = theta; power * WEIGHTS[count + 1] > negligible; power *= theta) {
      count++;
    }
    return count;
  }

  /**
   * sum += (exp A − 1) · start, so {@code sum} may be {@code start} to advance it in place. The
   * series stops at a term that is negligible against start, since term k + 1 is at most {@code
   * STEP_NORM}/(k + 1) times term k. That is too early for a derivative.
   */
  public void addExcess(LinearMap<V> map, V start, V sum) {
    double negligible = 0x1p-57 * start.largestPart();
    terms = 0;
    do {
      addTerm(map, start, sum);
    } while (terms < MOST_TERMS && power(start, terms).exceeds(negligible / WEIGHTS[terms]));
  }

  /**
   * (exp A − 1) · start to a fixed degree, in a vector that the next call changes. Small changes
   * are not rounded away against the 1. Unless the terms are kept, Horner's rule adds them from the
   * smallest.
   */
  public V excess(LinearMap<V> map, int degree, V start) {
    return excess(map, Polynomial.taylor(degree), start);
  }

  /** The same for any polynomial. */
  public V excess(LinearMap<V> map, Polynomial polynomial, V start) {
    double[] weights = polynomial.weights;
    V excess = scratch.get(0);
    if (keepsTerms) {
      keepPowers(map, polynomial.degree, start);
      excess.clear();
      for (int k = 1; k <= terms; k++) {
        excess.add(weights[k], power(start, k));
      }
      return excess;
    }
    V inner = scratch.get(1);
    inner.set(weights[polynomial.degree], start);
    for (int k = polynomial.degree - 1; k > 0; k--) {
      map.multiply(inner, excess);
      excess.add(weights[k], start);
      V spare = inner;
      inner = excess;
      excess = spare;
    }
    map.multiply(inner, excess);
    return excess;
  }

  /** Finds Aᵏ · start up to this k, and sums nothing. */
  void keepPowers(LinearMap<V> map, int last, V start) {
    for (terms = 0; terms < last; terms++) {
      map.multiply(power(start, terms), powers.get(terms));
    }
  }

  private void addTerm(LinearMap<V> map, V start, V sum) {
    V next = powers.get(terms);
    map.multiply(power(start, terms), next);
    sum.add(WEIGHTS[++terms], next);
  }

  /** out = exp(s A) · start for s from 0 to 1, from the terms of the last series. */
  public void interpolate(double s, V start, V out) {
    out.set(start);
    double power = 1;
    for (int k = 1; k <= terms; k++) {
      power *= s;
      out.add(power * WEIGHTS[k], power(start, k));
    }
  }

  /**
   * Takes the cotangent λ of exp A · start to that of start, by the exact reverse of a polynomial
   * whose powers below its degree are kept. The cotangent of Aᵏ x is bₖ = wₖ λ + A† bₖ₊₁, and what
   * an integral adds.
   */
  public void pullBack(
      LinearMap.Differentiable<V> map,
      Polynomial polynomial,
      V start,
      V cotangent,
      @Nullable StepIntegral<V> integral) {
    for (int k = polynomial.degree; k >= 0; k--) {
      V own = k == 0 ? cotangent : scratch.get(k);
      if (k > 0) {
        own.set(polynomial.weights[k], cotangent);
      }
      if (integral != null) {
        integral.addDerivative(k, own);
      }
      if (k < polynomial.degree) {
        map.pullBack(power(start, k), scratch.get(k + 1), own);
      }
    }
  }

  V power(V start, int exponent) {
    return exponent == 0 ? start : powers.get(exponent - 1);
  }
}
