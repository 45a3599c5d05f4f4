package org.stopband.dynamics.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DormandPrinceTest {
  /** A rotation whose speed has a narrow peak, where steps are rejected. */
  private static final DormandPrince.Slope SPIN =
      (time, state, rate) -> {
        double speed = 20 + 300 * Math.exp(-Math.pow((time - 0.6) / 0.03, 2));
        rate[0] = -speed * state[1];
        rate[1] = speed * state[0];
        rate[2] = state[0] - 3 * state[2];
      };

  private static DormandPrince.Pair pair(int order, double longest, double tolerance) {
    return order == 8
        ? new DormandPrince.Eighth(1e-14, longest, tolerance / 100, tolerance)
        : new DormandPrince.Fifth(1e-14, longest, tolerance / 100, tolerance);
  }

  /** The tolerances are so loose that other steps would give visibly other states. */
  @ParameterizedTest
  @CsvSource({"8, 1, 1e-3", "8, 0.013, 1e-4", "5, 1, 1e-3", "5, 0.013, 1e-5"})
  void takesTheStepsOfHipparchus(int order, double longest, double tolerance) {
    List<double[]> expected = new ArrayList<>();
    DormandPrince.Pair reference = pair(order, longest, tolerance);
    reference.addStepHandler(
        step -> {
          double end = step.getCurrentState().getTime();
          double within = 0.3 * step.getPreviousState().getTime() + 0.7 * end;
          expected.add(new double[] {end});
          expected.add(step.getInterpolatedState(within).getPrimaryState());
        });
    double[] state = {1, 0, 0.5};
    expected.add(
        reference.integrate(SPIN.equation(3), new ODEState(0, state), 1).getPrimaryState());
    List<double[]> actual = new ArrayList<>();
    new DormandPrince(pair(order, longest, tolerance), SPIN, state)
        .integrate(
            (end, states) -> {
              double start = actual.isEmpty() ? 0 : actual.get(actual.size() - 2)[0];
              actual.add(new double[] {end});
              actual.add(states.apply(0.3 * start + 0.7 * end).clone());
            });
    actual.add(state);
    assertThat(actual).hasSameSizeAs(expected);
    for (int k = 0; k < actual.size(); k++) {
      assertThat(actual.get(k)).containsExactly(expected.get(k), within(1e-12));
    }
  }

  @Test
  void failsOnANumberThatIsNone() {
    var steps =
        new DormandPrince(
            pair(8, 1, 1e-6),
            (time, state, rate) -> rate[0] = Math.sqrt(0.5 - time),
            new double[1]);
    assertThatThrownBy(() -> steps.integrate((time, states) -> {}))
        .isInstanceOf(MathRuntimeException.class)
        .hasMessageContaining("NaN");
  }
}
