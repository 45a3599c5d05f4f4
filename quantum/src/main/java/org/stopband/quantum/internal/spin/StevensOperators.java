package org.stopband.quantum.internal.spin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;

/**
 * Stevens operators from the tensor operators Tₖ = S₊ᵏ and T_(q−1) = [T_q, S₋]. Each is scaled so
 * that for a large spin it becomes (x + iy)^q times a polynomial in z and r² whose coefficients are
 * whole and have no common factor. The commutators cancel most digits, so they are done in
 * integers.
 */
public final class StevensOperators {
  private static final int HIGHEST_RANK = 100;

  private StevensOperators() {}

  /**
   * ⟨n − |q||T|n⟩ by n, for the T whose Hermitian and anti-Hermitian parts are Oₖ^|q|, i Oₖ^−|q|.
   */
  public static IntToDoubleFunction raisingPart(int levels, int rank, int order) {
    Dims.operatorSize(levels);
    Arguments.within("the rank k", rank, 0, HIGHEST_RANK);
    int steps = Math.abs(Arguments.within("the order q", order, -rank, rank));
    // T_q|n⟩ = f(n) S₊^q|n⟩ for level n. The entry beyond the last level only ever meets a zero.
    BigInteger[] factors = new BigInteger[levels + 1];
    Arrays.fill(factors, polynomialAtPole(rank, steps));
    BigInteger commutatorsAtPole = BigInteger.ONE;
    for (int q = rank; q > steps; q--) {
      for (int n = 0; n < levels; n++) {
        factors[n] =
            factors[n + 1]
                .multiply(squaredStep(levels, n + 1))
                .subtract(factors[n].multiply(squaredStep(levels, n - q + 1)));
      }
      commutatorsAtPole = commutatorsAtPole.multiply(BigInteger.valueOf(2L * q));
    }
    var divisor = new BigDecimal(commutatorsAtPole);
    return n -> {
      double entry =
          new BigDecimal(factors[n]).divide(divisor, MathContext.DECIMAL128).doubleValue();
      for (int step = 0; step < steps; step++) {
        entry *= Math.sqrt(squaredStep(levels, n - step).doubleValue());
      }
      return entry;
    };
  }

  /** |⟨n − 1|S₊|n⟩|², continued as a polynomial beyond the levels. */
  private static BigInteger squaredStep(int levels, long n) {
    return BigInteger.valueOf(n * (levels - n));
  }

  /**
   * The q-th derivative of the Legendre polynomial Pₖ at 1, scaled to coprime whole coefficients.
   */
  private static BigInteger polynomialAtPole(int k, int q) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger common = BigInteger.ZERO;
    for (int i = 0; 2 * i <= k - q; i++) {
      BigInteger coefficient =
          binomial(k, i).multiply(binomial(2 * k - 2 * i, k)).multiply(binomial(k - 2 * i, q));
      sum = i % 2 == 0 ? sum.add(coefficient) : sum.subtract(coefficient);
      common = common.gcd(coefficient);
    }
    return sum.divide(common);
  }

  private static BigInteger binomial(long n, int chosen) {
    BigInteger value = BigInteger.ONE;
    for (int i = 1; i <= chosen; i++) {
      value = value.multiply(BigInteger.valueOf(n - chosen + i)).divide(BigInteger.valueOf(i));
    }
    return value;
  }
}
