package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stopband.plotting.Examples.panel;
import static org.stopband.plotting.Examples.xs;
import static org.stopband.plotting.Examples.ys;

import org.jfree.chart.plot.XYPlot;
import org.junit.jupiter.api.Test;
import org.stopband.quantum.Complex;

class CorrelationPlotTest {
  @Test
  void drawsBothPartsInTheOrderOfTheDelays() {
    XYPlot panel =
        panel(
            Plots.correlation(
                new double[] {2, 0}, new Complex[] {new Complex(3, 4), new Complex(5, 6)}),
            0);
    assertThat(xs(panel, 0)).containsExactly(0, 2);
    assertThat(ys(panel, 0)).containsExactly(5, 3);
    assertThat(ys(panel, 1)).containsExactly(6, 4);
  }

  @Test
  void aSpectrumHasBothSignsOfFrequency() {
    XYPlot panel = panel(Plots.correlationSpectrum(new double[] {1, -1}, new double[] {2, 3}), 0);
    assertThat(xs(panel, 0)).containsExactly(-1, 1);
    assertThat(ys(panel, 0)).containsExactly(3, 2);
  }

  @Test
  void refusesValuesThatDoNotFitTheirPoints() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.correlationSpectrum(new double[2], new double[3]))
        .withMessageContaining("3 values for 2 points");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.correlationSpectrum(new double[1], new double[] {Double.NaN}))
        .withMessageContaining("NaN");
  }
}
