package org.stopband.jobs.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.States;

class KetExpressionTest {
  private static final Scope SPACE = Scope.empty().withDims(new int[] {2, 3});

  private static Ket ket(String text) {
    return Expression.parse(text).ket(SPACE);
  }

  private static Operator operator(String text) {
    return Expression.parse(text).operator(SPACE).assembled();
  }

  @Test
  void theLastSubsystemCountsFastest() {
    assertThat(ket("ket(1, 0) - 2j*ket(0, 2)/4"))
        .isEqualTo(
            Ket.of(new double[] {0, 0, 0, 1, 0, 0}, new double[] {0, 0, -0.5, 0, 0, 0})
                .withDims(2, 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      dag(a1)^2*ket(0, 0) | sqrt(2)*ket(0, 2)
      a1*dag(a1)*ket(0, 1) | 2*ket(0, 1)
      X0*Y0*ket(0, 0) | i*ket(0, 0)
      X0/2*3*a1/i*ket(0, 1)*2/3 | -i*ket(1, 0)
      -ket(1, 1) | (n1 - 2)*ket(2 - 1, 1)
      on(H, 0)*ket(1, 2) | normalize(ket(0, 2) - ket(1, 2))
      normalize(3e-200*ket(0, 0) + 4e-200j*ket(0, 1)) | 0.6*ket(0, 0) + 0.8j*ket(0, 1)
      dag(i*dag(ket(0, 1))*a1) | -i*sqrt(2)*ket(0, 2)
      dag(normalize(dag(ket(0, 1))/0.5j)) | i*ket(0, 1)
      dag(i*ket(0, 1))*ket(0, 1)*ket(1, 1) | -i*ket(1, 1)
      ket(1, 1)*dag(ket(0, 1))*a1*ket(0, 2) | sqrt(2)*ket(1, 1)
      Id*QFT^4*ket(1, 2) | ket(1, 2)
      """)
  void identitiesOfKets(String left, String right) {
    assertThat(ket(left).minus(ket(right)).norm()).isLessThan(1e-14);
  }

  @Test
  void aKetTimesABraIsAnOperator() {
    assertThat(operator("ket(1, 0)*dag(i*ket(0, 2))/2")).isEqualTo(operator("-0.5j*ketbra(3, 2)"));
    assertThat(operator("1 - X0*ket(0, 1)*dag(ket(0, 1))*X0"))
        .isEqualTo(operator("1 - ketbra(4, 4)"));
  }

  @Test
  void aDisplacedVacuumHasPoissonAmplitudes() {
    Ket state =
        Expression.parse("displace(1.5j, 0)*ket(0)").ket(Scope.empty().withDims(new int[] {50}));
    var amplitude = new Complex(Math.exp(-1.5 * 1.5 / 2), 0);
    for (int level = 0; level < 20; level++) {
      assertThat(state.get(level).minus(amplitude).abs()).isLessThan(1e-13);
      amplitude = amplitude.times(new Complex(0, 1.5 / Math.sqrt(level + 1.0)));
    }
  }

  @Test
  void randomProductsAgreeWithDenseMatrices() {
    var random = new Random(7);
    List<String> factors =
        List.of(
            "X0",
            "Sy1",
            "(a0*dag(a1) + 0.3j)",
            "(n1 + Y0)^2",
            "displace(0.2 + 0.4j, 1)",
            "QFT",
            "1.5j",
            "1/(2 - i)",
            "ketbra(1, 5)");
    for (int trial = 0; trial < 200; trial++) {
      String product =
          random
              .ints(1 + random.nextInt(5), 0, factors.size())
              .mapToObj(factors::get)
              .collect(Collectors.joining("*"));
      int level = random.nextInt(6);
      String start = "(ket(%s, %s) + 0.5j*ket(1, 2))".formatted(level / 3, level % 3);
      Ket plain = Ket.basisState(6, level).plus(Ket.basisState(6, 5).times(new Complex(0, 0.5)));
      Operator dense = operator(product);
      assertThat(ket(product + "*" + start).minus(dense.times(plain)).norm())
          .as(product)
          .isLessThanOrEqualTo(1e-14 * (1 + dense.norm()));
      assertThat(
              ket("dag(dag" + start + "*" + product + ")")
                  .minus(dense.adjoint().times(plain))
                  .norm())
          .as(product)
          .isLessThanOrEqualTo(1e-14 * (1 + dense.norm()));
    }
  }

  /** The product of these gates would be a matrix of 2³⁶ entries. */
  @Test
  void aCircuitActsOneGateAtATime() {
    int[] qubits = new int[18];
    Arrays.fill(qubits, 2);
    String text = "on(H, 0)*ket(0" + ", 0".repeat(17) + ")";
    for (int k = 1; k < 18; k++) {
      text = "on(CNOT, %s, %s)*%s".formatted(k - 1, k, text);
    }
    assertThat(
            Expression.parse(text).ket(Scope.empty().withDims(qubits)).minus(States.ghz(18)).norm())
        .isLessThan(1e-15);
  }

  @Test
  void aParameterMayBeCalledKetOrNormalize() {
    Scope scope = SPACE.with("ket", 1).with("normalize", 2);
    assertThat(Expression.parse("ket + normalize").real(scope)).isEqualTo(3);
    assertThat(Expression.parse("normalize*ket(ket, normalize)").ket(scope))
        .isEqualTo(ket("2*ket(1, 2)"));
    assertThat(
            Expression.parse("ket*normalize")
                .function(SPACE, List.of("ket", "normalize"))
                .value(new double[] {3, 4}))
        .isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ket(0) | one level for each subsystem, so 2 for dims [2, 3], but has 1
      ket(0, 3) | the level of subsystem 1
      ket(-1, 0) | the level of subsystem 0
      ket(0.5, 0) | ket takes a whole number
      ket(X0, 0) | ket takes a number here, but has an operator
      normalize(a1*ket(0, 0)) | not zero
      normalize(ket(0, 0) + exp(i*pi)*ket(0, 0)) | its terms cancel
      normalize(X0) | normalize takes a ket, but has an operator
      X0 | a ket is needed here, but this is an operator; let it act on one, as in A*ket(0, 0)
      1 | a ket is needed here, but this is a number
      dag(ket(0, 0)) | a ket is needed here, but this is a bra
      ket(0, 0)*ket(0, 1) | a ket cannot multiply a ket
      ket(0, 0)*X0 | an operator acts on a ket from the left
      X0*dag(ket(0, 0)) | an operator acts on a bra from the right
      ket(0, 0) + 1 | a ket and a number
      X0 - ket(0, 0) | an operator and a ket
      ket(0, 0) + dag(ket(0, 0)) | a ket and a bra
      1/ket(0, 0) | the divisor must be a number, but is a ket
      X0/X0*ket(0, 0) | the divisor must be a number, but is an operator
      ket(0, 0)/0 | division by zero
      exp(1000)*ket(0, 0) | exp(1000
      1e300*(1e300*ket(0, 0)) | finite
      ket(0, 0)^2 | a power takes no ket
      abs(ket(0, 0)) | abs takes numbers, not kets
      max(ket(0, 0), 1) | max takes numbers, not kets
      kron(ket(0, 0), ket(0, 0)) | kron takes operators, but has a ket
      X*ket(0, 0) | the ket's 6 levels, but acts on 2
      """)
  void badKetsAreRefusedWithTheirCause(String text, String words) {
    assertThatThrownBy(() -> ket(text))
        .isInstanceOf(ExpressionException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aKetIsNeitherAnOperatorNorANumber() {
    assertThatThrownBy(() -> operator("ket(0, 0)"))
        .hasMessageContaining("an operator is needed here, but this is a ket; a projector is");
    assertThatThrownBy(() -> Expression.parse("ket(0, 0)").real(SPACE))
        .hasMessageContaining("ket makes a ket, but a number is needed");
  }
}
