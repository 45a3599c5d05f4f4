package org.stopband.jobs.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativeTest {
  private static RealFunction function(String text) {
    return Expression.parse(text).function(Scope.empty(), List.of("x", "y"));
  }

  private static void assertMatchesDifferences(String text) {
    RealFunction function = function(text);
    var random = new Random(2);
    double step = 1e-6;
    for (int trial = 0; trial < 20; trial++) {
      double[] point = {random.nextDouble(0.2, 0.9), random.nextDouble(0.2, 0.9)};
      for (int variable = 0; variable < 2; variable++) {
        double[] moved = point.clone();
        moved[variable] += step;
        double above = function.value(moved);
        moved[variable] -= 2 * step;
        double expected = (above - function.value(moved)) / (2 * step);
        assertThat(expected).as(text).isFinite();
        assertThat(function.derivative(point, variable))
            .as(text)
            .isCloseTo(expected, within(1e-7 * (1 + Math.abs(expected))));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(ScalarFunction.class)
  void everyFunction(ScalarFunction function) {
    String name = function == ScalarFunction.NEGATE ? "-" : function.spelling();
    assertMatchesDifferences(name + "(x*y)");
    assertMatchesDifferences(name + "(x*y + 0j)");
    if (!function.needsReal()) {
      assertMatchesDifferences("real((1 + 2j)*" + name + "(x*y + i*y))");
      assertMatchesDifferences("imag((1 + 2j)*" + name + "(-3*x - i*x*y))");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x + y - x*y/(x + 2*y)",
        "x^y",
        "(-x)^3 + 2^y",
        "atan2(x, -y)",
        "min(x, y, 0.5)",
        "max(x, y^2)",
        "abs(x - y)",
        "100*sinc(x/30)",
        "100*real(sinc((x + 2j*y)/60))",
        "abs((x + i)^(y - i*x))",
        "imag((x + i*y)^-3)",
        "real(x/(y + i*x) - i*y*y)",
        "exp(i*x)*exp(-i*x)*y"
      })
  void everyOperation(String text) {
    assertMatchesDifferences(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2 | 0
          x^1 | 1
          x^0 | 0
          abs(x) | 0
          abs(x + i*y) | 0
          sqrt(x^2 + y^2) | 0
          sinc(x) | 0
          x*sqrt(x) | 0
          y^(x + 1) | 0
          x + sqrt(y) | 1
          x + 1/y + log(y)*2 + y^0.5 | 1
          x + real(sqrt(i*y) + (i*y)^0.5) | 1
          real((i*x)^2) | 0
          sqrt(x) | Infinity
          """)
  void atTheOrigin(String text, double expected) {
    assertThat(function(text).derivative(new double[2], 0)).isEqualTo(expected);
  }

  @Test
  void undefinedValuesAreNan() {
    double[] point = {-2, 1};
    for (String text :
        List.of(
            "sqrt(x)",
            "log(x)",
            "x^0.5",
            "asin(x)",
            "i*x",
            "step(sqrt(x))",
            "min(y, log(x))",
            "erf(log(x))")) {
      assertThat(function(text).value(point)).as(text).isNaN();
      assertThat(function(text).derivative(point, 0)).as(text).isNaN();
    }
  }
}
