package org.stopband.jobs.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  private static final Scope SCOPE = Scope.empty().with("duration", 2).withDims(new int[] {2, 3});

  private static void assertRefused(ThrowingCallable work, String part) {
    assertThatExceptionOfType(ExpressionException.class)
        .isThrownBy(work)
        .withMessageContaining(part)
        .satisfies(RefusalTest::assertOneShortLine);
  }

  private static void assertOneShortLine(ExpressionException refusal) {
    assertThat(refusal.getMessage()).hasLineCount(1).hasSizeLessThan(250);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ` ` | is empty
          2 pi | no implicit multiplication; write '*' or another sign before 'pi' (at character 3 of "2 pi")
          2X | no implicit multiplication
          2jx | before 'jx'
          (1)(2) | no implicit multiplication
          duration(1) | write '*' before the bracket
          1,5 | decimals with a point
          sqrt(1,5) | takes 1 argument, but has 2; write decimals with a point
          max(1) | at least 2 arguments, but has 1
          -.inf | '.inf' is not a finite number
          .NaN | '.NaN' is not a finite number
          1e999 | too large
          1 + | at the end
          1 + *2 | found '*'
          2*(1 + 3 | never closed; add a ')' (at character 3
          1) | closes nothing
          2×3 | U+00D7
          sqr(2) | did you mean 'sqrt'
          duratoin | did you mean 'duration'
          q | one of 'duration', 'pi', 'i'
          sin | write sin(...)
          t | cannot depend on time
          2*X | 'X' is an operator
          rx(1) | makes an operator
          1e-30j | must be real
          1 + sqrt(-1) | sqrt(-1.0) is undefined
          log(-2) | log(-2.0) is undefined
          (-8)^(1/3) | undefined
          1/exp(1000) + 1/0 | division by zero; the result must be a finite number (at character 16
          1e308*10 | overflows
          floor(i) | floor(1.0i) is undefined
          """)
  void numbers(String text, String part) {
    assertRefused(() -> Expression.parse(text).real(SCOPE), part);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          X1 | use a1, n1, Sx1
          a2 | the last is 1
          X + n0 | the left has 2 levels and the right 6
          exp(X) | expm
          2^X | expm
          min(X, 1) | expm
          1/X | divisor must be a number
          X/0 | division by zero
          X^-1 | whole number
          X^0.5 | whole number
          (2*X)^2000 | finite
          expm(1000*Z) | finite
          expm(1000) | too large
          sqrt(-1)*X | sqrt(-1.0) is undefined
          rx(i) | real angle
          kron(2, X) | takes operators
          XXXXXXX | 128 levels, but the space has only 6
          kron(Id, Id, Id) | 216 levels
          cnot | did you mean 'CNOT'
          """)
  void operators(String text, String part) {
    assertRefused(() -> Expression.parse(text).operator(SCOPE), part);
  }

  @Test
  void functionsRefuseBadNamesAtOnce() {
    assertRefused(() -> Expression.parse("1/omgea").function(SCOPE, List.of("omega")), "'omega'?");
    assertRefused(() -> Expression.parse("t*Z0").function(SCOPE, List.of("t")), "is an operator");
  }

  @Test
  void scopes() {
    for (String name : List.of("t", "omega", "pi", "π", "i")) {
      assertRefused(() -> Scope.checkName(name), "reserved");
    }
    assertRefused(() -> SCOPE.with("a", Double.NaN), "must be finite");
    assertRefused(() -> SCOPE.withDims(new int[] {0}), "at least one level");
    assertRefused(() -> Expression.parse("X").operator(Scope.empty()), "give dims");
  }

  @Test
  void deepNestingByAnyRoute() {
    for (int depth : new int[] {201, 100_000}) {
      for (String opening : List.of("(", "sin(", "max(1,", "-", "+", "1^")) {
        String text =
            opening.repeat(depth) + "1" + (opening.contains("(") ? ")".repeat(depth) : "");
        assertRefused(() -> Expression.parse(text), "the limit is 200");
      }
    }
  }

  @Test
  void longTextIsNotEchoed() {
    assertRefused(
        () -> Expression.parse("1 +\n" + "q".repeat(100_000)).real(SCOPE), "unknown name");
    assertRefused(() -> Expression.parse("X".repeat(100_000)).operator(SCOPE), "100000 letters");
  }

  @Test
  void mangledTextGivesAValueOrARefusal() {
    List<String> seeds =
        List.of(
            "2*pi/duration*sin(pi/3)^2",
            "abs(exp(0.3j))/max(1, erf(.5), atan2(1, 2))",
            "i*(dag(a1) - a1)^2/2",
            "expm(-i*kron(X, rx(1e-3)))*CNOT",
            "sqrt(2 + i)**-1.5 - tanh(1e2j)",
            "expm(9e9*a1 + n1)");
    String[] pieces = {
      "(", ")", ",", "^", "*", "/", "-", ".", "0", "9", "e", "e308", "j", "i", "X", "t", "Id", " ",
      "\n", "π", "𝜔", "\uD835", "1e308*", "log("
    };
    var random = new Random(3);
    int values = 0;
    int trials = 20_000 * Integer.getInteger("stopband.trials", 1);
    for (int trial = 0; trial < trials; trial++) {
      var text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
      for (int edits = random.nextInt(4); edits > 0; edits--) {
        int start = random.nextInt(text.length());
        text.replace(
            start,
            start + random.nextInt(3),
            random.nextInt(4) == 0 ? "" : pieces[random.nextInt(pieces.length)]);
      }
      try {
        evaluate(Expression.parse(text.toString()), trial % 3);
        values++;
      } catch (ExpressionException refusal) {
        assertOneShortLine(refusal);
      }
    }
    assertThat(values).isBetween(trials / 10, trials * 9 / 10);
  }

  private static void evaluate(Expression expression, int mode) {
    switch (mode) {
      case 0 -> assertThat(expression.real(SCOPE)).isFinite();
      case 1 -> assertThat(expression.operator(SCOPE).assembled().get(0, 0).real()).isFinite();
      default ->
          assertThat(
                  expression
                      .function(SCOPE, List.of("t", "duration", "unused"))
                      .derivative(new double[] {0, 1, 2}, 2))
              .isZero();
    }
  }
}
