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

  @Test
  void aCoherenceShowsItsUnitAndTheLevelOfT2() {
    double[] times = {4, 0, 1, 2};
    double[] values = {0.1, 1, 0.7, 0.4};
    String svg = Plots.coherence(times, values).withTimeUnit("us").svg();
    assertThat(svg.replaceAll("<[^>]*>", "")).contains("Duration τ (µs)", "Coherence", "1/e");
    assertThat(
            Plots.coherence(new double[] {0, 1, 2, 4}, new double[] {1, 0.7, 0.4, 0.1})
                .withTimeUnit("us")
                .svg())
        .isEqualTo(svg);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.coherence(times, new double[3]))
        .withMessageContaining("3 values for 4 points");
  }
}
