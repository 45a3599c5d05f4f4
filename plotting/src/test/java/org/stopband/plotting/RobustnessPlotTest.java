package org.stopband.plotting;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.plotting.Examples.panel;
import static org.stopband.plotting.Examples.xs;
import static org.stopband.plotting.Examples.ys;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYZDataset;
import org.junit.jupiter.api.Test;
import org.stopband.grape.Target;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;

class RobustnessPlotTest {
  private static final Perturbation DETUNING = Perturbation.detuning(Z.times(0.5), -1, 2);
  private static final PulseSequence FLIP =
      PulseSequence.builder()
          .durations(1)
          .control("x", X.times(0.5), PI)
          .control("y", Y.times(0.5), 0)
          .build();

  /** Rabi's formula. */
  private static double error(double detuning, double amplitude) {
    double drive = PI * (1 + amplitude);
    double rate = Math.hypot(drive, detuning);
    return 1 - Math.pow(drive / rate * Math.sin(rate / 2), 2);
  }

  private static void assertCurve(
      PulseSequence pulse, Target target, Perturbation perturbation, DoubleUnaryOperator expected) {
    XYPlot panel = panel(Plots.robustness(Map.of("a", pulse), target, perturbation), 0);
    assertThat(ys(panel, 0))
        .hasSize(401)
        .containsExactly(Arrays.stream(xs(panel, 0)).map(expected).toArray(), within(1e-12));
  }

  @Test
  void curvesFollowRabisFormula() {
    assertCurve(FLIP, Target.gate(X), DETUNING, delta -> error(delta, 0));
    assertCurve(FLIP, Target.gate(X), Perturbation.amplitude(-0.2, 0.2), e -> error(0, e));
    assertCurve(FLIP, Target.gate(X), Perturbation.amplitude(-0.2, 0.2, "y"), e -> 0);
  }

  @Test
  void idealGatesStayAndLocalPhasesAreNotRefitted() {
    PulseSequence wait = PulseSequence.builder().durations(1).drift(Z.times(0.3)).build();
    assertCurve(wait.then(PulseSequence.gate(X)).then(wait), Target.gate(X), DETUNING, delta -> 0);
    assertCurve(
        wait,
        Target.gateUpToLocalZ(Operator.identity(2)),
        DETUNING,
        delta -> Math.pow(Math.sin(delta / 2), 2));
  }

  @Test
  void aMapFollowsRabisFormula() {
    Figure figure =
        Plots.robustness(
            FLIP,
            Target.gate(X),
            DETUNING.withPoints(7),
            Perturbation.amplitude(-0.1, 0.3).withPoints(5));
    var data = (XYZDataset) panel(figure, 0).getDataset();
    assertThat(data.getItemCount(0)).isEqualTo(35);
    for (int k = 0; k < 35; k++) {
      assertThat(data.getZValue(0, k))
          .isCloseTo(error(data.getXValue(0, k), data.getYValue(0, k)), within(1e-13));
    }
    assertThat(panel(figure.withTimeUnit("ns"), 0).getDomainAxis().getLabel())
        .isEqualTo("Detuning δ (rad/ns)");
  }

  @Test
  void refusesBadInputByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Plots.robustness(
                    Map.of("a", FLIP), Target.gate(X), Perturbation.amplitude(0, 1, "w")))
        .withMessageContaining("'w'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Perturbation.amplitude(1, 1))
        .withMessageContaining("ascending");
  }
}
