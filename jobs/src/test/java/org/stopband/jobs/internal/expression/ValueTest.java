package org.stopband.jobs.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.quantum.Complex;

class ValueTest {
  private static double real(String text) {
    return Expression.parse(text).real(Scope.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2*3 | 7
          (1 + 2)*3 | 9
          7 - 2 - 1 | 4
          8/4/2 | 1
          8/4*2 | 4
          2^3^2 | 512
          2**3**2 | 512
          -2^2 | -4
          (-2)^2 | 4
          2^-1 | 0.5
          2^-1^2*4 | 2
          2*-3 | -6
          1 - -+1 | 2
          −1e−3 | -0.001
          .5 + 1. + 1E+1 | 11.5
          π | 3.141592653589793
          i^2 | -1
          2j*2J | -4
          log2(2^29) | 29
          log10(1000) | 3
          sign(-3) + floor(-1.5) + ceil(1.2) | -1
          min(3, 1, 2) + max(1,5) | 6
          step(-1) + 2*step(0) + 4*step(1) | 6
          sinc(0) | 1
          abs(3 + 4j) | 5
          real(3 + 4j) - imag(conj(3 + 4j)) + imag(2) | 7
          max(i*i, -2) + floor(i*i) | -2
          1/(1 + exp(1000)) | 0
          """)
  void exactValues(String text, double expected) {
    assertThat(real(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sqrt(2) | 1.4142135623730951 | 0
          exp(1) | 2.718281828459045 | 0
          log(2) | 0.6931471805599453 | 0
          log2(10) | 3.321928094887362 | 0
          sin(pi/6) + cos(pi/3) + tan(pi/4) | 2 | 0
          (asin(0.5) + acos(0) + atan(1))*12/pi | 11 | 0
          atan2(1, -1)/pi | 0.75 | 0
          sinh(log(2)) + 10*cosh(log(2)) | 13.25 | 0
          tanh(log(2)) + 10*sech(log(2)) | 8.6 | 0
          erf(1) | 0.8427007929497149 | 0
          erf(1e-200) | 1.1283791670955126e-200 | 0
          sinc(pi/2)*pi | 2 | 0
          exp(i*pi/2) | 0 | 1
          sqrt(-4 + 0j) | 0 | 2
          sqrt(2j) | 1 | 1
          log(i)/pi | 0 | 0.5
          i^i | 0.20787957635076193 | 0
          (1 + i)^-2 | 0 | -0.5
          (1 + 2j)/(3 - 4j) | -0.2 | 0.4
          sin(i*log(2)) + cos(i*log(2)) | 1.25 | 0.75
          sinh(i*pi/6) + cosh(i*pi/3) | 0.5 | 0.5
          tan(i*log(2)) + tanh(i*pi/4) | 0 | 1.6
          (asin(0.75j) + atan(0.6j) + acos(0.75j) - pi/2)/log(2) | 0 | 1
          sech(i*pi/3) + sinc(i*log(2))*log(2) | 2.75 | 0
          """)
  void closedForms(String text, double re, double im) {
    var expected = new Complex(re, im);
    Complex value = Expression.parse(text).complex(Scope.empty());
    assertThat(value.minus(expected).abs()).isLessThan(2e-15 * expected.abs());
  }

  @Test
  void realnessIsRelativeToTheMagnitude() {
    assertThat(real("1e30*exp(i*pi)")).isCloseTo(-1e30, within(1e15));
    RealFunction tiny = Expression.parse("1e-30*exp(i*t)").function(Scope.empty(), List.of("t"));
    assertThat(tiny.value(new double[] {Math.PI})).isEqualTo(-1e-30);
    assertThat(tiny.value(new double[] {1e-6})).isNaN();
  }

  @Test
  void realArithmeticHasTheBitsOfJava() {
    var random = new Random(1);
    Expression expression = Expression.parse("0.1*a*t/3*7 + 0.2 - t^2 + 0.3 + sin(t)/abs(t)^0.7");
    for (int trial = 0; trial < 200; trial++) {
      double a = random.nextGaussian();
      double t = random.nextGaussian();
      double expected =
          0.1 * a * t / 3 * 7
              + 0.2
              - Math.pow(t, 2)
              + 0.3
              + Math.sin(t) / Math.pow(Math.abs(t), 0.7);
      Scope scope = Scope.empty().with("a", a);
      assertThat(expression.function(scope, List.of("t")).value(new double[] {t}))
          .isEqualTo(expected);
      assertThat(expression.real(scope.with("t", t))).isEqualTo(expected);
    }
    assertThat(real("atan2(-0, -1)")).isEqualTo(-Math.PI);
  }

  @Test
  void variablesHideParametersWhichHideOperators() {
    Scope scope = Scope.empty().withDims(new int[] {2}).with("T", 3).with("Ω", 5).with("sin", 2);
    Expression expression = Expression.parse("T*Ω + sin*sin(0) + T");
    assertThat(expression.names()).containsExactly("T", "Ω", "sin");
    assertThat(expression.real(scope)).isEqualTo(18);
    assertThat(expression.function(scope, List.of("Ω", "T")).value(new double[] {1, 2}))
        .isEqualTo(4);
  }

  @Test
  void identifiers() {
    assertThat(List.of("Ω", "_a1", "rabi_rate", "𝜔")).allMatch(Scope::isIdentifier);
    assertThat(List.of("", "1a", "a-b", "a b", "x²")).noneMatch(Scope::isIdentifier);
  }

  @Test
  void longFlatChainsAndTheDeepestNestingWork() {
    assertThat(real("1" + " + 1".repeat(99_999))).isEqualTo(100_000);
    assertThat(real("(".repeat(200) + "1" + ")".repeat(200))).isEqualTo(1);
    double[] one = {1};
    for (String text : List.of("t" + "+t".repeat(99_999), "t" + "*t".repeat(99_999))) {
      assertThat(Expression.parse(text).function(Scope.empty(), List.of("t")).derivative(one, 0))
          .isEqualTo(100_000);
    }
    String deep = "abs(0j + 1*".repeat(200) + "t" + ")".repeat(200);
    assertThat(Expression.parse(deep).function(Scope.empty(), List.of("t")).derivative(one, 0))
        .isEqualTo(1);
  }
}
