package org.stopband.grape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.grape.Problems.qubit;
import static org.stopband.grape.Problems.refuses;
import static org.stopband.quantum.Pauli.X;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.filterfunc.Infidelity;
import org.stopband.pulse.Band;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.Spectrum;

/** Noise without a grid. */
class OwnFrequenciesTest {
  private static Solution solve(Spectrum spectrum, FrequencyRule rule, double bound) {
    return Grape.defaults()
        .withRandomStarts(1)
        .withMaxIterations(150)
        .solve(
            ControlProblem.builder(qubit(1, 30))
                .gate(X)
                .bounds("x", -bound, bound)
                .bounds("y", -bound, bound)
                .noise(NoiseModel.of("z", spectrum), rule)
                .build());
  }

  @Test
  void whiteNoiseCannotBeHidden() {
    Solution solution = solve(Spectrum.white(1e-3), Band.all(), 100);
    assertThat(solution.totalError()).isCloseTo(1e-3 / 8, withinPercentage(1e-3));
    assertThat(solution.history()[solution.iterations()])
        .isCloseTo(1e-3 / 8, withinPercentage(1e-3));
    assertThat(solve(Spectrum.white(1e-3), Frequencies.linear(0, 10, 50), 100).totalError())
        .isLessThan(1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 15, 60})
  void theOptimisersCostIsTheAdaptiveIntegral(double line) {
    Spectrum spectrum = Spectrum.powerLaw(1e-3, 1).plus(Spectrum.lorentzianLine(1e-3, line, 0.01));
    Solution solution = solve(spectrum, Band.above(1e-5), 40);
    double truth =
        Infidelity.of(solution.pulse(), NoiseModel.of("z", spectrum), Band.above(1e-5)).total();
    assertThat(solution.totalError()).isEqualTo(solution.targetError() + truth).isLessThan(1e-5);
    assertThat(solution.history()[solution.iterations()])
        .isCloseTo(solution.totalError(), withinPercentage(0.1));
  }

  @Test
  void noiseThatDivergesAsksForAMin() {
    refuses(() -> solve(Spectrum.powerLaw(1e-3, 1), Band.all(), 10), "min");
  }
}
