package org.stopband.kernels.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.kernels.GaussLegendre;
import org.stopband.kernels.RunningSum;

class SpecialFunctionsTest {
  private static final MathContext PRECISE = new MathContext(90);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 13, 44})
  void besselFunctionsMatchTheirSeries(int orders) {
    double[] x = {
      0, 1e-200, 1e-7, 0.3, 0.999, 1, Math.PI, 4.4934094579, 4.99, 12.999, 13, 30, 43.9, 44, 70
    };
    double[][] table = new double[orders][x.length];
    new SphericalBessel(new PlainSimd(), x.length).fill(orders, 1, x, table);
    for (int p = 0; p < orders; p++) {
      for (int k = 0; k < x.length; k++) {
        assertThat(table[p][k])
            .as("j_%d(%s)", p, x[k])
            .isCloseTo(bessel(p, x[k]).doubleValue(), within(5e-15 / Math.max(4, x[k])));
      }
    }
  }

  @Test
  void theSlopeOfSincIsAccurateForCloseArguments() {
    for (double x : new double[] {0, 1e-9, -0.1, 0.49, 0.51, -0.8, 3, 40}) {
      assertThat(slope(x, x)).isCloseTo(-bessel(1, x).doubleValue(), within(1e-15));
      for (double gap : new double[] {1e-13, -1e-6, 0.24, -0.24, 0.26, 5}) {
        double y = x + gap;
        BigDecimal expected =
            bessel(0, x)
                .subtract(bessel(0, y))
                .divide(new BigDecimal(x).subtract(new BigDecimal(y)), PRECISE);
        assertThat(slope(x, y)).isCloseTo(expected.doubleValue(), within(1e-15));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 24, 48})
  void gaussRulesIntegrateTheExponential(int points) {
    GaussLegendre rule = GaussLegendre.of(points);
    double whole = 0;
    for (int q = 0; q < points; q++) {
      whole += rule.weights[q] * Math.exp(rule.nodes[q]);
      double partial = 0;
      for (int r = 0; r < points; r++) {
        partial += rule.integration[q * points + r] * Math.exp(rule.nodes[r]);
      }
      assertThat(partial).isCloseTo(Math.exp(rule.nodes[q]) - Math.exp(-1), within(5e-15));
    }
    assertThat(whole).isCloseTo(2 * Math.sinh(1), within(5e-15));
  }

  @Test
  void aMillionStepsAddUpToTheirTotal() {
    double[] steps = new double[1_000_000];
    Arrays.fill(steps, 0.1);
    assertThat(RunningSum.partialSums(steps)[steps.length]).isEqualTo(100_000);
  }

  private static double slope(double x, double y) {
    return Trigonometry.sincSlope(x, y, Trigonometry.sinc(x), Trigonometry.sinc(y));
  }

  /** The power series of jₚ, in enough digits to survive its cancellation. */
  private static BigDecimal bessel(int order, double argument) {
    var x = new BigDecimal(argument, PRECISE);
    BigDecimal term = BigDecimal.ONE;
    for (int p = 1; p <= order; p++) {
      term = term.multiply(x).divide(BigDecimal.valueOf(2L * p + 1), PRECISE);
    }
    BigDecimal sum = term;
    for (int k = 1; k < 150; k++) {
      term =
          term.multiply(x)
              .multiply(x)
              .divide(BigDecimal.valueOf(-2L * k * (2 * order + 2 * k + 1)), PRECISE);
      sum = sum.add(term, PRECISE);
    }
    return sum;
  }
}
