package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.plotting.Examples.colourAt;
import static org.stopband.plotting.Examples.filter;
import static org.stopband.plotting.Examples.hadamard;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Examples.transmon;
import static org.stopband.plotting.Formats.saved;

import java.awt.Color;
import java.nio.file.Path;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.plotting.internal.chart.Charts;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.Spectrum;

class RestylingTest {
  private static final double[] UNIT = {0, 1};

  private final Figure map =
      Plots.heatMap(
          Axis.linear("x"),
          UNIT,
          Axis.linear("y"),
          UNIT,
          Axis.linear("z"),
          new double[][] {{0, 1}, {2, 4}});

  @TempDir Path folder;

  @Test
  void changesApplyInOrderAndLeaveTheOriginal() throws Exception {
    Figure plain = Plots.pulse(hadamard());
    Figure changed =
        plain
            .withStyle(chart -> chart.getXYPlot().getDomainAxis().setLabel("first"))
            .withStyle(chart -> chart.getXYPlot().getDomainAxis().setLabel("second"))
            .withStyle(chart -> chart.getXYPlot().getRenderer().setSeriesPaint(0, Color.GREEN))
            .withTitle("kept");
    assertThat(texts(changed)).contains("second", "kept").doesNotContain("first");
    assertThat(Formats.text(saved(changed, folder.resolve("a.pdf")))).contains("second");
    assertThat(colourAt(changed, 0.5, Math.PI / 2)).isEqualTo(0x00FF00);
    assertThat(texts(plain)).doesNotContain("second");
  }

  @Test
  void aRemovedLegendGivesUpItsRoom() throws Exception {
    Figure figure = Plots.filterFunction(filter(hadamard()));
    Figure bare = figure.withStyle(JFreeChart::removeLegend);
    assertThat(texts(bare)).doesNotContain("drive");
    assertThat(bare.image().getHeight()).isLessThan(figure.image().getHeight() - 30);
  }

  @Test
  void everyKindOfFigureTakesForeignAxes() throws Exception {
    var filter = filter(hadamard().then(hadamard()));
    for (Figure figure :
        List.of(
            Plots.pulse(hadamard()),
            Plots.filterFunction(filter, NoiseModel.of("z", Spectrum.white(1))),
            Plots.pulseCorrelations(filter.correlations(), "z"),
            map)) {
      Figure changed =
          figure.withStyle(
              chart -> {
                var across = new NumberAxis("across");
                across.setLabelFont(Fonts.font(10));
                chart.getXYPlot().setDomainAxis(across);
                Charts.panels(chart).get(0).setRangeAxis(new NumberAxis(null));
              });
      assertThat(texts(changed)).contains("across");
      assertThat(changed.svg()).doesNotContain("NaN", "null");
      assertThat(Formats.text(saved(changed, folder.resolve("a.pdf")))).contains("across");
    }
  }

  @Test
  void aNewLabelKeepsThePowerOfTenOfItsTicks() {
    var axis = Plots.pulse(transmon()).chart().getXYPlot().getDomainAxis();
    axis.setLabel(axis.getLabel());
    assertThat(axis.getLabel()).isEqualTo("Time t (10⁻⁹)");
    axis.setLabel("Zeit");
    assertThat(axis.getLabel()).isEqualTo("Zeit (10⁻⁹)");
    axis.setLabel("Zeit (s)");
    axis.setLabel(axis.getLabel());
    assertThat(axis.getLabel()).isEqualTo("Zeit (s) / 10⁻⁹");
  }

  @Test
  void cellsFollowTheColourBar() {
    assertThat(colourAt(map, 1, 0)).isEqualTo(0x21918C);
    assertThat(colourAt(map.withStyle(c -> c.getXYPlot().getRangeAxis(1).setRange(0, 2)), 1, 0))
        .isEqualTo(0xFDE725);
  }
}
