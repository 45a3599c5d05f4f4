package org.stopband.kernels.exponential;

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

  /** 1/k!. */
  private static final double[] WEIGHTS = new double[MOST_TERMS + 1];

  static {
    double factorial = 1;
    for (int k = 0; k <= MOST_TERMS; factorial *= ++k) {
      WEIGHTS[k] = 1 / factorial;
    }
  }

  private final boolean keepsTerms;

  /** Aᵏ x, at the index k − 1. */
  private final Workspace<V> powers;

  private final Workspace<V> scratch;

  /** The degree of the last series. */
  private int terms;

  /** For vectors of this shape. {@link #interpolate} and {@link #pullBack} need kept terms. */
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
    V excess = scratch.get(0);
    if (keepsTerms) {
      excess.clear();
      for (terms = 0; terms < degree; ) {
        addTerm(map, start, excess);
      }
      return excess;
    }
    V inner = scratch.get(1);
    inner.set(WEIGHTS[degree], start);
    for (int k = degree - 1; k > 0; k--) {
      map.multiply(inner, excess);
      excess.add(WEIGHTS[k], start);
      V spare = inner;
      inner = excess;
      excess = spare;
    }
    map.multiply(inner, excess);
    return excess;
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
   * Takes the cotangent λ of exp A · start to that of start, by the exact reverse of the last
   * series. The cotangent of Aᵏ x is bₖ = λ/k! + A† bₖ₊₁.
   */
  public void pullBack(LinearMap.Differentiable<V> map, V start, V cotangent) {
    scratch.get(terms).set(WEIGHTS[terms], cotangent);
    for (int k = terms - 1; k > 0; k--) {
      scratch.get(k).set(WEIGHTS[k], cotangent);
      map.pullBack(power(start, k), scratch.get(k + 1), scratch.get(k));
    }
    map.pullBack(start, scratch.get(1), cotangent);
  }

  private V power(V start, int exponent) {
    return exponent == 0 ? start : powers.get(exponent - 1);
  }
}
