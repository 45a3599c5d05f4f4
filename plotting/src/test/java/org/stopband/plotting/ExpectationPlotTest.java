package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.plotting.Examples.BLUE;
import static org.stopband.plotting.Examples.VERMILION;
import static org.stopband.plotting.Examples.colourAt;
import static org.stopband.plotting.Examples.legend;
import static org.stopband.plotting.Examples.panel;
import static org.stopband.plotting.Examples.xs;
import static org.stopband.plotting.Examples.ys;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.plot.XYPlot;
import org.junit.jupiter.api.Test;
import org.stopband.dynamics.Expectations;
import org.stopband.dynamics.QuantumJumps;
import org.stopband.dynamics.Sampling;
import org.stopband.dynamics.Simulation;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

class ExpectationPlotTest {
  private static final int WHITE = 0xFFFFFF;
  private static final Simulation RABI =
      Simulation.of(PulseSequence.builder().durations(3).drift(X.times(0.5)).build());

  /** Each of 100 samples starts at a pole, and turns about x to the equator by t = 2. */
  private static Expectations sampled(Operator observable, double... times) {
    PulseSequence turn = PulseSequence.builder().durations(2).drift(X.times(Math.PI / 8)).build();
    Operator mixed = Operator.identity(2).times(0.5).plus(Z.times(0.01));
    Simulation simulation = Simulation.of(turn).withObservable("o", observable).withTimes(times);
    return QuantumJumps.of(simulation, mixed, Sampling.of(100)).expectations();
  }

  @Test
  void sortsTheTimesAndDropsRepeats() {
    Figure figure =
        Plots.expectations(
            RABI.withObservable("z", Z).withTimes(2, 0, 1, 2).expectations(Ket.of("0")));
    XYPlot panel = panel(figure, 0);
    assertThat(xs(panel, 0)).containsExactly(0, 1, 2);
    assertThat(ys(panel, 0))
        .containsExactly(new double[] {1, Math.cos(1), Math.cos(2)}, within(1e-14));
    assertThat(legend(figure)).extracting(LegendItem::getLabel).containsExactly("z");
  }

  @Test
  void theBandIsOneStandardErrorWide() {
    Expectations result = sampled(Y, 2, 0);
    double mean = result.values("o")[0];
    double error = result.standardErrors("o")[0];
    assertThat(result.standardErrors("o")).containsExactly(new double[] {0.1, 0}, within(0.005));
    Figure figure = Plots.expectations(result);
    // At t = 0 the mean and its error are zero, so at t = 1 the figure has half of each.
    assertThat(colourAt(figure, 1, mean / 2)).isEqualTo(BLUE);
    assertThat(colourAt(figure, 1, (mean + 0.95 * error) / 2))
        .isEqualTo(colourAt(figure, 1, (mean - 0.95 * error) / 2))
        .isNotIn(WHITE, BLUE);
    assertThat(colourAt(figure, 1, (mean + 1.05 * error) / 2))
        .isEqualTo(colourAt(figure, 1, (mean - 1.05 * error) / 2))
        .isEqualTo(WHITE);
    assertThat(panel(figure, 0).getRangeAxis().getUpperBound()).isGreaterThan(mean + error);
    assertThat(legend(figure).get(1).getLabel()).isEqualTo("±1 standard error (100 samples)");
  }

  @Test
  void aSingleTimeIsADotOnABar() {
    for (double time : new double[] {0, 2e-9}) {
      Expectations result = sampled(Z, time);
      double mean = result.values("o")[0];
      Figure figure = Plots.expectations(result);
      assertThat(colourAt(figure, time, mean)).isEqualTo(BLUE);
      assertThat(colourAt(figure, time, mean + 0.9 * result.standardErrors("o")[0]))
          .isNotIn(WHITE, BLUE);
    }
  }

  @Test
  void showsTheLargestOfManyAndSaysSo() {
    Simulation many = RABI;
    for (int k = 0; k < 300; k++) {
      many = many.withObservable("o" + k, Z.times(k == 5 ? -1000 : k));
    }
    assertThat(legend(Plots.expectations(many.expectations(Ket.of("0")))))
        .extracting(LegendItem::getLabel)
        .containsExactly(
            "o5", "o294", "o295", "o296", "o297", "o298", "o299", "the 7 largest of 300");
  }

  @Test
  void curvesThatCoincideBothShow() {
    Figure figure =
        Plots.expectations(
            RABI.withObservable("a", X).withObservable("b", X).expectations(Ket.of("+")));
    assertThat(IntStream.range(0, 8).map(k -> colourAt(figure, 1 + 0.02 * k, 1)))
        .contains(BLUE, VERMILION);
  }
}
