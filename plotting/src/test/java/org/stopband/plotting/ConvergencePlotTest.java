package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.plotting.Examples.BLUE;
import static org.stopband.plotting.Examples.colourAt;
import static org.stopband.plotting.Examples.hadamard;
import static org.stopband.plotting.Examples.panel;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Examples.tickLabels;
import static org.stopband.plotting.Examples.ys;
import static org.stopband.quantum.Pauli.Y;

import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.plot.XYPlot;
import org.junit.jupiter.api.Test;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.Grape;
import org.stopband.grape.Solution;
import org.stopband.plotting.internal.quantity.ConvergenceDrawing;

class ConvergencePlotTest {
  private static Figure of(double... history) {
    return new Figure(ConvergenceDrawing.of("Total error", history));
  }

  @Test
  void showsTheHistoryOfARun() {
    Solution solution =
        Grape.defaults()
            .withMaxIterations(3)
            .solve(ControlProblem.builder(hadamard()).gate(Y).build());
    XYPlot panel = panel(Plots.convergence(solution), 0);
    assertThat(ys(panel, 0)).hasSizeGreaterThan(1).containsExactly(solution.history());
    assertThat(panel.getRangeAxis()).isInstanceOf(LogAxis.class);
  }

  @Test
  void onePointIsADotBetweenWholeNumbers() {
    assertThat(colourAt(of(0.5), 0, 0.5)).isEqualTo(BLUE);
    assertThat(tickLabels(panel(of(0.5), 0).getDomainAxis())).containsExactly("0", "1");
  }

  @Test
  void anErrorOfZeroIsStated() throws Exception {
    Figure figure = of(0.5, 1e-9, 0);
    assertThat(texts(figure)).contains("Total error (exactly 0 from iteration 2)");
    assertThat(tickLabels(panel(figure, 0).getDomainAxis())).containsExactly("0", "1", "2");
    assertThat(texts(of(0))).contains("The total error is 0 from the start");
  }
}
