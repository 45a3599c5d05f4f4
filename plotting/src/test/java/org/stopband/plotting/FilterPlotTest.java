package org.stopband.plotting;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stopband.plotting.Examples.BLUE;
import static org.stopband.plotting.Examples.VERMILION;
import static org.stopband.plotting.Examples.colourAt;
import static org.stopband.plotting.Examples.filter;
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
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.block.Block;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.plotting.internal.chart.Charts;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Spectrum;
import org.stopband.quantum.Operator;

class FilterPlotTest {
  private static Range range(PulseSequence pulse, Frequencies omega) {
    return panel(Plots.filterFunction(FilterFunction.of(pulse, omega)), 0)
        .getRangeAxis()
        .getRange();
  }

  @Test
  void theCurvePassesThroughTheClosedForm() {
    Figure figure = Plots.filterFunction(filter(idle()));
    for (double omega : new double[] {0.1, 1, 3}) {
      assertThat(colourAt(figure, omega, 2 * Math.pow(Math.sin(omega / 2) / omega, 2)))
          .isEqualTo(BLUE);
    }
    assertThat(tickLabels(panel(figure, 0).getDomainAxis()))
        .containsExactly("10⁻²", "10⁻¹", "10⁰", "10¹", "10²");
  }

  @Test
  void spectraLieBelowInTheColoursOfTheirSourcesWithGapsAtZeros() {
    var noise = NoiseModel.of("drive", Spectrum.of(omega -> omega == 2 ? 0 : 1 / omega));
    Figure figure =
        Plots.filterFunction(FilterFunction.of(hadamard(), Frequencies.of(0, 1, 2, 4)), noise)
            .withTimeUnit("us");
    XYPlot spectra = panel(figure, 1);
    assertThat(xs(spectra, 0)).containsExactly(1, 2, 4);
    assertThat(ys(spectra, 0)).isEqualTo(new double[] {1, Double.NaN, 0.25});
    assertThat(spectra.getRenderer().getSeriesPaint(0))
        .isEqualTo(panel(figure, 0).getRenderer().getSeriesPaint(1))
        .isEqualTo(new Color(VERMILION));
    assertThat(spectra.getRangeAxis().getLabel()).isEqualTo("Spectrum S(ω)");
    assertThat(spectra.getDomainAxis().getLabel()).isEqualTo("Angular frequency ω (rad/µs)");
  }

  @Test
  void comparedPulsesDifferInLineStyleInTheOrderOfTheMap() {
    Map<String, FilterFunction> byLabel = new LinkedHashMap<>();
    byLabel.put("optimised", filter(hadamard()));
    byLabel.put("idle", FilterFunction.of(idle(), Frequencies.of(1, 1000)));
    Figure figure = Plots.filterFunctions(byLabel, NoiseModel.none());
    byLabel.clear();
    assertThat(Charts.panels(figure.chart())).hasSize(1);
    assertThat(legend(figure))
        .extracting(LegendItem::getLabel)
        .containsExactly("z", "drive", "optimised", "idle");
    XYPlot panel = panel(figure, 0);
    var renderer = panel.getRenderer();
    assertThat(panel.getDataset().getSeriesKey(2)).isEqualTo("z, idle");
    assertThat(renderer.getSeriesPaint(2)).isEqualTo(renderer.getSeriesPaint(0));
    assertThat(((BasicStroke) renderer.getSeriesStroke(0)).getDashArray()).isNull();
    assertThat(((BasicStroke) renderer.getSeriesStroke(2)).getDashArray()).isNotEmpty();
    assertThat(legend(figure).get(3).getLineStroke()).isEqualTo(renderer.getSeriesStroke(2));
    assertThat(panel.getDomainAxis().getRange()).isEqualTo(new Range(0.01, 1000));
  }

  @Test
  void notchesDoNotSquashTheCurve() {
    for (double offset : new double[] {0, 1e-9}) {
      Range range = range(idle(), Frequencies.linear(offset + PI / 8, offset + 8 * PI, 64));
      assertThat(range.getLowerBound()).isBetween(1e-7, 1e-3);
      assertThat(range.getUpperBound()).isBetween(0.49, 2.0);
    }
  }

  @Test
  void aSteepTailStaysInTheFrame() {
    var filter = FilterFunction.of(hadamard(), Frequencies.logarithmic(1e-30, 1e5, 500));
    assertThat(panel(Plots.filterFunction(filter), 0).getRangeAxis().getLowerBound())
        .isLessThan(filter.values("z")[499]);
  }

  @Test
  void sourcesSeventeenDecadesApartAreBothDrawn() {
    var filter = FilterFunction.of(transmon(), Frequencies.logarithmic(1e3, 1e10, 120));
    double flux = filter.values("flux")[30];
    double drive = filter.values("drive")[30];
    assertThat(drive / flux).isGreaterThan(1e16);
    Figure figure = Plots.filterFunction(filter);
    assertThat(colourAt(figure, filter.frequencies().values()[30], flux)).isEqualTo(BLUE);
    assertThat(colourAt(figure, filter.frequencies().values()[30], drive)).isEqualTo(VERMILION);
  }

  @Test
  void sourcesThatAreZeroToRoundingAreNamedAndDoNotWidenTheRange() {
    var builder = PulseSequence.builder().durations(1).control("x", X, 1).noise("z", Z);
    var omega = Frequencies.logarithmic(0.01, 100, 200);
    // As many sources, so that F takes the same route and has the same bits.
    Range alone =
        range(
            PulseSequence.builder()
                .durations(1)
                .control("x", X, 1)
                .noise("z", Z)
                .noise("a", Z)
                .noise("b", Z)
                .noise("c", Z)
                .build(),
            omega);
    PulseSequence pulse =
        builder
            .noise("off", Z, 0)
            .noise("sine", Y, Math.sin(PI))
            .noise("phase", Operator.diagonal(0.3, 0.1 + 0.2).times(1e9))
            .build();
    assertThat(range(pulse, omega)).isEqualTo(alone);
    assertThat(legend(Plots.filterFunction(filter(pulse))))
        .extracting(LegendItem::getLabel)
        .containsExactly("z", "off (F = 0)", "sine (F below the axis)", "phase (F ≈ 0)");
  }

  @Test
  void oneFrequencyIsADot() {
    var filter = FilterFunction.of(idle(), Frequencies.of(1));
    assertThat(colourAt(Plots.filterFunction(filter), 1, filter.values("z")[0])).isEqualTo(BLUE);
  }

  @Test
  void saysWhyThereIsNothingToDraw() throws Exception {
    var white = NoiseModel.of("z", Spectrum.white(1));
    var builder = PulseSequence.builder().durations(1).control("x", X, 1);
    assertThat(texts(Plots.filterFunction(filter(builder.build()))))
        .contains("There are no noise sources");
    assertThat(texts(Plots.filterFunction(filter(builder.noise("z", Z, 0).build()))))
        .contains("F(ω) is zero to rounding");
    assertThat(texts(Plots.filterFunction(FilterFunction.of(idle(), Frequencies.of(0)), white)))
        .contains("No frequency is above zero");
    assertThat(texts(Plots.filterFunction(filter(idle()), NoiseModel.of("z", Spectrum.white(0)))))
        .contains("S(ω) is zero");
    assertThat(texts(Plots.filterFunctions(Map.of(), white)))
        .contains("There are no filter functions");
  }

  @Test
  void refusesASpectrumThatItCannotDraw() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Plots.filterFunction(filter(idle()), NoiseModel.of("flux", Spectrum.white(1))))
        .withMessage("there is no noise source 'flux'; there are: z");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Plots.filterFunction(filter(idle()), NoiseModel.of("z", Spectrum.of(omega -> -1))))
        .withMessageContainingAll("'z'", "not negative");
  }

  @Test
  void pulsesKeepTheOrderOfTheirMapOrElseAreSorted() {
    FilterFunction one = filter(idle());
    Map<String, FilterFunction> ordered = new LinkedHashMap<>();
    List.of("echo", "UDD", "CPMG", "XY4", "KDD").forEach(label -> ordered.put(label, one));
    assertThat(legend(Plots.filterFunctions(ordered)))
        .extracting(item -> item.getLabel().replaceFirst(".*, ", ""))
        .containsExactly("echo", "UDD", "CPMG", "XY4", "KDD");
    assertThat(legend(Plots.filterFunctions(Map.copyOf(ordered))))
        .extracting(item -> item.getLabel().replaceFirst(".*, ", ""))
        .containsExactly("CPMG", "KDD", "UDD", "XY4", "echo");
  }

  @Test
  void aLegendThatWrapsKeepsSourcesAndPulsesApart() {
    FilterFunction two = filter(idle().withNoise("another source", X));
    Figure figure = Plots.filterFunctions(Map.of("a", two, "b, which has a rather long name", two));
    assertThat(legendRows(figure.withSize(320, 240))).containsExactly(false, false, true, true);
    assertThat(legendRows(figure.withSize(600, 240))).containsOnly(false);
  }

  /** Whether each entry lies below the first. */
  private static List<Boolean> legendRows(Figure figure) {
    var charts = new ArrayList<JFreeChart>();
    figure.withStyle(charts::add).image();
    List<?> blocks = charts.get(0).getLegend().getItemContainer().getBlocks();
    return blocks.stream().map(block -> ((Block) block).getBounds().getY() > 0).toList();
  }
}
