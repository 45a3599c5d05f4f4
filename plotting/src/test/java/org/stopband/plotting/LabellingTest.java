package org.stopband.plotting;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.plotting.Examples.legend;
import static org.stopband.plotting.Examples.panel;
import static org.stopband.plotting.Examples.xs;
import static org.stopband.plotting.Examples.ys;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jfree.chart.LegendItem;
import org.jfree.chart.plot.XYPlot;
import org.junit.jupiter.api.Test;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.PulseCorrelations;
import org.stopband.grape.Target;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.TextRun;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;

/** What a figure needs before it goes into a paper. */
class LabellingTest {
  /** In nanoseconds, with a Rabi frequency of 25 MHz. */
  private static final PulseSequence FLIP =
      PulseSequence.builder()
          .durations(20)
          .control("x", X.times(0.5), PI / 20)
          .noise("z", Z)
          .noise("gain", X)
          .build();

  /** From 1 MHz to 1 GHz. */
  private static final Frequencies OMEGA = Frequencies.logarithmic(2e-3 * PI, 2 * PI, 4);

  private static final FilterFunction FILTER = FilterFunction.of(FLIP, OMEGA);
  private static final NoiseModel NOISE =
      NoiseModel.of("z", Spectrum.powerLaw(1, 1)).with("gain", Spectrum.quasiStatic(0.1));
  private static final Figure BOTH = Plots.filterFunction(FILTER, NOISE);

  private static Figure inMegahertz(Figure figure) {
    return figure.withTimeUnit("ns").withFrequencyUnit("MHz");
  }

  @Test
  void frequenciesAndAmplitudesTurnIntoCycles() {
    XYPlot filter = panel(inMegahertz(BOTH), 0);
    assertThat(filter.getDomainAxis().getLabel()).isEqualTo("Frequency ω/2π (MHz)");
    assertThat(xs(filter, 0)).containsExactly(new double[] {1, 10, 100, 1000}, within(1e-9));
    assertThat(ys(filter, 0)).containsExactly(FILTER.values("z"));
    XYPlot pulse = panel(inMegahertz(Plots.pulse(FLIP)), 0);
    assertThat(pulse.getRangeAxis().getLabel()).isEqualTo("Amplitude u/2π (MHz)");
    assertThat(ys(pulse, 0)[0]).isCloseTo(25, within(1e-9));
    assertThat(pulse.getRangeAxis().getUpperBound()).isBetween(25.0, 30.0);
    assertThat(xs(pulse, 0)).containsExactly(0, 20);
  }

  @Test
  void soDoMapsAndGrids() {
    XYPlot map =
        inMegahertz(
                Plots.robustness(
                    FLIP,
                    Target.gate(X),
                    Perturbation.detuning(Z, -0.02 * PI, 0.02 * PI).withPoints(21),
                    Perturbation.amplitude(-0.1, 0.1).withPoints(21)))
            .chart()
            .getXYPlot();
    assertThat(map.getDomainAxis().getLabel()).isEqualTo("Detuning δ/2π (MHz)");
    assertThat(map.getDomainAxis().getUpperBound()).isBetween(9.99, 10.6);
    assertThat(map.getDataset().getXValue(0, 0)).isCloseTo(-10, within(1e-9));
    assertThat(map.getRangeAxis().getUpperBound()).isBetween(0.099, 0.11);
    Figure grid = Plots.pulseCorrelations(PulseCorrelations.of(FLIP.repeat(2), OMEGA), "z");
    assertThat(xs(panel(inMegahertz(grid), 3), 0)[3]).isCloseTo(1000, within(1e-9));
  }

  @Test
  void cyclesNeedBothUnits() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BOTH.withFrequencyUnit("MHz"))
        .withMessageContaining("withTimeUnit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BOTH.withTimeUnit("ns").withFrequencyUnit("mhz"))
        .withMessageContaining("'mhz'");
  }

  @Test
  void labelsGoToThePanelsFromTheTop() {
    Figure labelled = BOTH.withAxisLabels("f", "upper");
    assertThat(panel(labelled, 0).getDomainAxis().getLabel()).isEqualTo("f");
    assertThat(panel(labelled, 0).getRangeAxis().getLabel()).isEqualTo("upper");
    assertThat(panel(labelled, 1).getRangeAxis().getLabel()).isEqualTo("Spectrum S(ω)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BOTH.withAxisLabels("f", "a", "b", "c").svg())
        .withMessageContaining("at most 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BlochSphere.of().figure().withAxisLabels("f").svg())
        .withMessageContaining("BlochSphere.withAxisLabels");
  }

  @Test
  void theLegendTakesOtherNamesAndMarksQuasiStaticNoise() {
    assertThat(legend(BOTH.withLegendNames(Map.of("z", "Dephasing"))))
        .extracting(LegendItem::getLabel)
        .containsExactly("Dephasing", "gain (quasi-static)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BOTH.withLegendNames(Map.of("y", "Y")))
        .withMessageContainingAll("'y'", "gain");
  }

  @Test
  void oneSourceOfSeveralCanBeShown() {
    Map<String, FilterFunction> pulses =
        Map.of("a", FILTER, "b", FilterFunction.of(FLIP.repeat(2), OMEGA));
    Figure figure = Plots.filterFunctions(pulses, NOISE, List.of("z"));
    assertThat(panel(figure, 0).getSeriesCount()).isEqualTo(2);
    assertThat(legend(figure.withLegendNames(Map.of("z", ""))))
        .extracting(LegendItem::getLabel)
        .containsExactly("a", "b");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.filterFunctions(pulses, NOISE, List.of("flux")))
        .withMessageContaining("flux");
  }

  @Test
  void aLowFigureShortensItsLabelsAndKeepsItsTextSize() {
    assertThat(BOTH.withSize(246, 160).svg())
        .contains("viewBox=\"0 0 246 160\"")
        .doesNotContain("Filter function");
    assertThat(BOTH.withSize(246, 300).svg()).contains("Filter function");
  }

  private static double baseline(String svg, String text) {
    Matcher element =
        Pattern.compile("<text[^>]* y=\"([-\\d.]+)\"[^>]*>" + text + "<").matcher(svg);
    assertThat(element.find()).as(text).isTrue();
    return Double.parseDouble(element.group(1));
  }

  @Test
  void scriptsAreOrdinaryCharactersOffTheLine() {
    String svg =
        Plots.pulse(FLIP)
            .withTitle("Title₇₇ E^{up}")
            .withAxisLabels("Axis_{yz}")
            .withLegendNames(Map.of("x", "Legendₘₐₓ"))
            .svg();
    assertThat(baseline(svg, "77") - baseline(svg, "Title")).isBetween(1.0, 3.0);
    assertThat(baseline(svg, "up") - baseline(svg, "Title")).isBetween(-6.0, -3.0);
    assertThat(baseline(svg, "yz") - baseline(svg, "Axis")).isBetween(1.0, 3.0);
    assertThat(baseline(svg, "max") - baseline(svg, "Legend")).isBetween(1.0, 3.0);
    assertThat(Plots.pulse(FLIP).withLegendNames(Map.of("x", "z_1")).svg()).contains(">z_1<");
  }

  @Test
  void aSourceThatNoPulseFeelsLeavesTheColoursToThePulses() {
    FilterFunction filter = FilterFunction.of(FLIP.withNoise("off", X, 0), OMEGA);
    Figure figure =
        Plots.filterFunctions(Map.of("a", filter, "b", filter), NOISE, List.of("z", "off"));
    assertThat(legend(figure))
        .extracting(LegendItem::getLabel)
        .containsExactly("z, a", "z, b", "off (F ≈ 0 for every pulse)");
    assertThat(legend(figure)).extracting(LegendItem::getLinePaint).doesNotHaveDuplicates();
  }

  @Test
  void angleBracketsLeaveTheirNeighboursInTheUsualFont() {
    assertThat(TextRun.of("⟨Z⟩ after T", Fonts.font(9)).pieces())
        .extracting(TextRun.Piece::font)
        .hasSize(4)
        .containsOnly(Fonts.font(9));
  }
}
