package org.stopband.dynamics.internal.linear;

/** (exp A − 1) x by its series, for a small A, and the exact reverse of that sum. */
final class Taylor {
  /** Above the degree of any norm that is used. */
  static final int MOST_TERMS = 28;

  /** 1/k!. */
  private static final double[] WEIGHTS = new double[MOST_TERMS];

  /** The θ at which θᵏ/k! is the unit of rounding. */
  private static final double[] REACH = new double[MOST_TERMS];

  static {
    double factorial = 1;
    WEIGHTS[0] = 1;
    for (int k = 1; k < MOST_TERMS; k++) {
      factorial *= k;
      WEIGHTS[k] = 1 / factorial;
      REACH[k] = StrictMath.pow(0x1p-53 * factorial, 1.0 / k);
    }
  }

  private final Generators generators;
  private final Product product;

  /** Aᵏ x. */
  private final Blocks powers;

  private final Blocks adjoints;
  private int degree;

  Taylor(Generators generators, Product product, int width, boolean reversible) {
    this.generators = generators;
    this.product = product;
    powers = new Blocks(generators.size, width, reversible);
    adjoints = new Blocks(generators.size, width, false);
  }

  /**
   * The degree m at which the derivative is exact too: its first missing term is θᵐ/m!. An integral
   * lags one more order behind.
   */
  static int degree(Generators generators, double norm) {
    int degree = 1;
    while (REACH[degree] < norm) {
      degree++;
    }
    return generators.integrates ? degree + 1 : degree;
  }

  /** Sets A, with a bound on its norm. */
  void load(double[] values, double norm) {
    product.load(values);
    degree = degree(generators, norm);
  }

  /** excess = (exp A − 1) · start. */
  void expand(Block start, Block excess) {
    excess.clear();
    for (int k = 1; k <= degree; k++) {
      product.multiply(power(start, k - 1), power(start, k));
      excess.add(WEIGHTS[k], power(start, k));
    }
  }

  /**
   * Takes the cotangent of exp A · start to that of start, which was the last to be expanded, and
   * adds to the slopes. The cotangent of Aᵏ x is bₖ = λ/k! + Aᵀ bₖ₊₁.
   */
  void pullBack(Block start, Block cotangent) {
    adjoints.get(degree).set(WEIGHTS[degree], cotangent);
    for (int k = degree - 1; k > 0; k--) {
      adjoints.get(k).set(WEIGHTS[k], cotangent);
      product.pullBack(power(start, k), adjoints.get(k + 1), adjoints.get(k));
    }
    product.pullBack(start, adjoints.get(1), cotangent);
  }

  double[] slopes() {
    return product.slopes();
  }

  private Block power(Block start, int exponent) {
    return exponent == 0 ? start : powers.get(exponent - 1);
  }
}
