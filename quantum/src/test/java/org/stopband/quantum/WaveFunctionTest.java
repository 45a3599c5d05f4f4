package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class WaveFunctionTest {
  private static final double[] EVEN = Grid.linear(-12, 12, 161);

  /** From exact integer Hermite polynomials, normalised in 80-digit arithmetic. */
  @Test
  void oscillatorFunctionsHoldAtHighLevelsAndInTheTails() {
    double[][] cases = {
      {1000, 3, -0.065378223669955798},
      {1000, 44, -0.2804264785282391},
      {1000, -60, 2.0239621520580718e-173},
      {5000, 90, -0.074987147431814172},
      {3, -35, -3.6684596995614747e-262}
    };
    for (double[] row : cases) {
      assertThat(WaveFunctions.oscillator((int) row[0]).applyAsDouble(row[1]) / row[2])
          .isCloseTo(1, within(1e-11));
    }
    assertThat(WaveFunctions.oscillator(1000).applyAsDouble(1e300)).isZero();
  }

  @Test
  void gaussiansFollowMehlersFormula() {
    for (double correlation : new double[] {0, 0.6, -0.9}) {
      var state =
          SampledWaveFunction.of(
              EVEN, Grid.linear(-6, 6, 140), WaveFunctions.gaussian(1, 0.5, correlation));
      assertThat(state.norm()).isCloseTo(1, within(1e-13));
      assertMehler(Entanglement.schmidt(state), correlation, 1e-13);
    }
  }

  @Test
  void unitsAndNormalisationDoNotMatter() {
    DoubleBinaryOperator gaussian = WaveFunctions.gaussian(1e-15, 1e12, 0.6);
    var state =
        SampledWaveFunction.of(
            Grid.linear(-12e-15, 12e-15, 80),
            Grid.linear(-12e12, 12e12, 90),
            (a, b) -> 1e-200 * gaussian.applyAsDouble(a, b));
    assertMehler(Entanglement.schmidt(state), 0.6, 1e-13);
  }

  @Test
  void unevenGridsConvergeWithTheSquareOfTheStep() {
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      double[] x =
          Arrays.stream(Grid.linear(-2, 2, 60 * (k + 1) + 1)).map(t -> 2 * t + t * t * t).toArray();
      var state = SampledWaveFunction.of(x, EVEN, WaveFunctions.gaussian(1, 1, 0.6));
      errors[k] = Entanglement.schmidt(state).participationRatio() - 1.25;
    }
    assertThat(Math.abs(errors[1])).isLessThan(1e-4);
    assertThat(errors[0] / errors[1]).isCloseTo(4, within(0.05));
  }

  @Test
  void modesOfAGaussianAreOscillatorFunctions() {
    var schmidt =
        Entanglement.schmidt(SampledWaveFunction.of(EVEN, EVEN, WaveFunctions.gaussian(1, 1, 0.6)));
    double width = Math.sqrt(2 * 0.8);
    for (int k = 0; k < 4; k++) {
      for (double x : new double[] {-12, -1.234, 0.4, 2.71, 12}) {
        double expected = WaveFunctions.oscillator(k).applyAsDouble(x / width) / Math.sqrt(width);
        assertThat(schmidt.first(k).apply(x).abs()).isCloseTo(Math.abs(expected), within(1e-5));
        assertThat(schmidt.second(k).apply(x).imaginary()).isZero();
      }
    }
    assertThat(schmidt.first(0).apply(0).real()).isPositive();
  }

  @Test
  void modesRebuildAComplexFunctionBetweenUnevenPoints() {
    var random = new Random(3);
    double[] uneven =
        Arrays.stream(Grid.linear(-7, 7, 201)).map(x -> x + 0.05 * random.nextDouble()).toArray();
    var state =
        SampledWaveFunction.ofComplex(uneven, Grid.linear(-7, 7, 240), WaveFunctionTest::chirped);
    var schmidt = Entanglement.schmidt(state);
    Complex sum = new Complex(0, 0);
    for (int k = 0; k < schmidt.rank(); k++) {
      Complex term = schmidt.first(k).apply(0.77).times(schmidt.second(k).apply(-1.21));
      sum = sum.plus(term.times(schmidt.coefficients()[k] * state.norm()));
    }
    assertThat(sum.minus(chirped(0.77, -1.21)).abs()).isLessThan(1e-7);
    // The phase exp(i x₁ x₂) alone entangles: tr ρ² = 1/√2.
    assertThat(schmidt.participationRatio()).isCloseTo(Math.sqrt(2), within(1e-3));
  }

  private static Complex chirped(double x1, double x2) {
    return Complex.polar(Math.exp(-(x1 * x1 + x2 * x2) / 2), x1 * x2 + 0.3 * x2);
  }

  @Test
  void coupledOscillatorsHaveBinomialWeights() {
    var state = SampledWaveFunction.of(EVEN, EVEN, WaveFunctions.coupledOscillators(0, 3));
    double[] expected =
        Arrays.stream(new double[] {3, 3, 1, 1}).map(w -> Math.sqrt(w / 8)).toArray();
    assertThat(state.norm()).isCloseTo(1, within(1e-13));
    assertThat(Entanglement.schmidt(state).coefficients()).containsExactly(expected, within(1e-14));
  }

  @Test
  void samplesHaveTheFirstVariableAsTheirRows() {
    double[] x1 = {0, 2};
    double[][] samples = {{1, 1, 1}, {0, 0, 0}};
    var state = SampledWaveFunction.of(x1, new double[] {0, 1, 4}, samples);
    x1[1] = 9;
    assertThat(state.norm()).isCloseTo(2, within(1e-15));
    assertThat(Entanglement.schmidt(state).first(0).apply(0.5).real())
        .isCloseTo(0.75, within(1e-15));
    assertThat(Entanglement.schmidt(state).second(0).apply(3).real()).isCloseTo(0.5, within(1e-15));
  }

  @Test
  void refusesBadInput() {
    double[] two = {0, 1};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampledWaveFunction.of(new double[] {0}, two, (a, b) -> 1))
        .withMessageContaining("x1 needs at least two points, but has 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampledWaveFunction.of(two, new double[] {1, 1}, (a, b) -> 1))
        .withMessageContaining("x2 must ascend strictly");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampledWaveFunction.of(two, new double[] {1, Double.NaN}, (a, b) -> 1))
        .withMessageContaining("x2 must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampledWaveFunction.of(two, two, (a, b) -> b / a))
        .withMessageContaining("is NaN at x1 = 0.0, x2 = 0.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampledWaveFunction.of(two, two, (a, b) -> 0))
        .withMessageContaining("has norm 0.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampledWaveFunction.of(two, two, new double[3][2]))
        .withMessageContaining("2 points of x1, but has 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampledWaveFunction.of(two, two, new double[2][2], new double[2][1]))
        .withMessageContaining("row 0 of the imaginary part");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Entanglement.schmidt(SampledWaveFunction.of(two, two, (a, b) -> 1))
                    .first(0)
                    .apply(2))
        .withMessageContaining("from 0.0 to 1.0, but is 2.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grid.linear(1, 0, 5))
        .withMessageContaining("runs from 1.0 to 0.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grid.linear(0, 1, 1))
        .withMessageContaining("at least two points");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WaveFunctions.oscillator(-1))
        .withMessageContaining("at least 0, but is -1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WaveFunctions.oscillator(1).applyAsDouble(Double.NaN))
        .withMessageContaining("must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WaveFunctions.gaussian(1, 0, 0))
        .withMessageContaining("must be positive, but is 0.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WaveFunctions.gaussian(1, 1, 1))
        .withMessageContaining("between -1 and 1, but is 1.0");
  }

  private static void assertMehler(Schmidt<?> schmidt, double correlation, double tolerance) {
    double spread = Math.sqrt(1 - correlation * correlation);
    double q = Math.abs(correlation) / (1 + spread);
    double[] coefficients = Arrays.copyOf(schmidt.coefficients(), 12);
    for (int k = 0; k < coefficients.length; k++) {
      assertThat(coefficients[k])
          .isCloseTo(Math.sqrt(1 - q * q) * Math.pow(q, k), within(tolerance));
    }
    double entropy = q == 0 ? 0 : -Math.log(1 - q * q) - q * q * Math.log(q * q) / (1 - q * q);
    assertThat(schmidt.entropy()).isCloseTo(entropy, within(tolerance));
    assertThat(schmidt.participationRatio()).isCloseTo(1 / spread, within(tolerance));
  }
}
