package org.stopband.filterfunc.internal.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.dynamics.internal.unitary.AmplitudeGradient;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.integral.GridIntegrator;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.internal.Flattening;

/** The Legendre form and the closed form share no formula, and must agree wherever both apply. */
class RoutesTest {
  @ParameterizedTest
  @CsvSource({"2, 1e-4", "2, 0.3", "2, 14", "3, 1", "3, 10", "4, 0.1", "4, 10", "7, 2"})
  void bothRoutesGiveTheSameInfidelityAndGradient(int dimension, double step) {
    var frames =
        new Eigenframes(
            Flattening.of(
                new RandomPulses(dimension, dimension).builder(20, step).subspace(1, 0).build()));
    Frequencies omega = Frequencies.logarithmic(1e-4 / step, 1e3 / step, 150);
    DiscreteSpectrum spectrum =
        GridIntegrator.discretize(frames.segments.terms(), RandomPulses.NOISE, omega);
    var byLegendre = new AmplitudeGradient(frames);
    var byClosedForm = new AmplitudeGradient(frames);
    double legendre =
        new NoiseCost(frames.segments.terms(), spectrum, 100).evaluate(frames, 1, byLegendre);
    double closedForm =
        new NoiseCost(frames.segments.terms(), spectrum, -1).evaluate(frames, 1, byClosedForm);
    assertThat(legendre).isCloseTo(closedForm, withinPercentage(1e-12));
    double[][] expected = byClosedForm.sweep();
    double[][] actual = byLegendre.sweep();
    for (int control = 0; control < 2; control++) {
      assertThat(Oracle.relativeError(actual[control], expected[control])).isLessThan(1e-12);
    }
  }
}
