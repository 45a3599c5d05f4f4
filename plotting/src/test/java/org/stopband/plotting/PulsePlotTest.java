package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stopband.plotting.Examples.BLUE;
import static org.stopband.plotting.Examples.colourAt;
import static org.stopband.plotting.Examples.hadamard;
import static org.stopband.plotting.Examples.idle;
import static org.stopband.plotting.Examples.legend;
import static org.stopband.plotting.Examples.panel;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Examples.tickLabels;
import static org.stopband.plotting.Examples.transmon;
import static org.stopband.plotting.Examples.xs;
import static org.stopband.plotting.Examples.ys;
import static org.stopband.quantum.Pauli.X;

import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.junit.jupiter.api.Test;
import org.stopband.plotting.internal.chart.Charts;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.sequences.Decoupling;
import org.stopband.pulse.sequences.Drive;

class PulsePlotTest {
  @Test
  void stepsRunBetweenTheTrueEdgesAndSkipSegmentsWithoutLength() {
    Figure figure =
        Plots.pulse(
            PulseSequence.builder()
                .durations(0, 1, 0, 3, 0)
                .control("x", X, 99, 2, -99, -1, 99)
                .build());
    XYPlot panel = panel(figure, 0);
    assertThat(xs(panel, 0)).containsExactly(0, 1, 4);
    assertThat(ys(panel, 0)).containsExactly(2, -1, -1);
    assertThat(panel.getRangeAxis().getUpperBound()).isBetween(2.0, 2.5);
    assertThat(
            List.of(colourAt(figure, 0.9, 2), colourAt(figure, 1, 0.5), colourAt(figure, 3.9, -1)))
        .containsOnly(BLUE);
    assertThat(colourAt(figure, 2, 1)).isEqualTo(0xFFFFFF);
  }

  @Test
  void siValuesShareAPowerOfTenInTheLabel() {
    XYPlot panel = panel(Plots.pulse(transmon()).withTimeUnit("s"), 0);
    assertThat(panel.getDomainAxis().getLabel()).isEqualTo("Time t (10⁻⁹ s)");
    assertThat(tickLabels(panel.getDomainAxis())).containsExactly("0", "5", "10", "15", "20");
    assertThat(panel.getRangeAxis().getLabel()).isEqualTo("Amplitude u (10⁶ rad/s)");
    assertThat(tickLabels(panel.getRangeAxis())).contains("100", "300");
  }

  @Test
  void manyControlsAllLookDifferent() {
    var builder = PulseSequence.builder().durations(1);
    IntStream.range(0, 30).forEach(k -> builder.control("u" + k, X, k));
    Figure figure = Plots.pulse(builder.build());
    assertThat(legend(figure))
        .hasSize(30)
        .extracting(item -> List.of(item.getLinePaint(), item.getLineStroke()))
        .doesNotHaveDuplicates();
    assertThat(Charts.panels(figure.chart()).stream().mapToInt(XYPlot::getSeriesCount).sum())
        .isEqualTo(30);
  }

  @Test
  void aLongTrainKeepsItsOneSpikeInASmallFile() {
    double[] amplitudes = new Random(1).doubles(1_000_000).toArray();
    amplitudes[654_321] = 5;
    Figure figure =
        Plots.pulse(
            PulseSequence.builder()
                .duration(1)
                .segments(amplitudes.length)
                .control("x", X, amplitudes)
                .build());
    assertThat(colourAt(figure, 0.654321, 4.9)).isEqualTo(BLUE);
    assertThat(figure.svg().length()).isLessThan(100_000);
  }

  @Test
  void controlsThatWouldCoverEachOtherGetAPanelEach() {
    assertThat(Charts.panels(Plots.pulse(hadamard()).chart())).hasSize(1);
    assertThat(Charts.panels(Plots.pulse(hadamard().repeat(500)).chart())).hasSize(2);
  }

  @Test
  void saysWhyThereIsNothingToDraw() throws Exception {
    assertThat(texts(Plots.pulse(idle()))).contains("The pulse has no controls");
    assertThat(texts(Plots.pulse(PulseSequence.builder().durations(0).control("x", X, 1).build())))
        .contains("The pulse has zero duration");
  }

  @Test
  void aControlThatIsOffIsALineAtZero() {
    assertThat(
            colourAt(
                Plots.pulse(PulseSequence.builder().durations(1).control("x", X).build()), 0.5, 0))
        .isEqualTo(BLUE);
  }

  @Test
  void refusesTooManySegments() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.pulse(hadamard().repeat(1_000_000_000)))
        .withMessageContaining("segments");
  }

  @Test
  void idealGatesAreLinesAtTheirTimes() {
    Figure figure = Plots.pulse(Decoupling.cpmg(Drive.qubit(), 2, 8));
    assertThat(gateTimes(figure)).containsExactly(2.0, 6.0);
    assertThat(legend(figure)).extracting(LegendItem::getLabel).endsWith("ideal gate");
    assertThat(legend(Plots.pulse(hadamard()))).hasSize(2);
    assertThat(gateTimes(Plots.pulse(Decoupling.cpmg(Drive.qubit(), 20_000, 8))))
        .hasSizeBetween(900, 1001);
  }

  private static List<Double> gateTimes(Figure figure) {
    Collection<?> lines = panel(figure, 0).getDomainMarkers(Layer.BACKGROUND);
    return lines.stream().map(line -> ((ValueMarker) line).getValue()).toList();
  }
}
