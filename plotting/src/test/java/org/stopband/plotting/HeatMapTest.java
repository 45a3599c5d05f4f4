package org.stopband.plotting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.plotting.Examples.cellAt;
import static org.stopband.plotting.Examples.colourAt;
import static org.stopband.plotting.Examples.panel;
import static org.stopband.plotting.Examples.texts;
import static org.stopband.plotting.Examples.tickLabels;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.data.Range;
import org.jfree.data.xy.XYZDataset;
import org.junit.jupiter.api.Test;
import org.stopband.plotting.internal.heatmap.HeatMaps;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Channel;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.States;

class HeatMapTest {
  private static final int DARKEST = 0x440154;
  private static final int MIDDLE = 0x21918C;
  private static final int LIGHTEST = 0xFDE725;
  private static final int GREY = 0xB0B0B0;
  private static final int RED = 0x67001F;
  private static final int BLUE = 0x053061;
  private static final Axis LINEAR = Axis.linear("value");

  private static ValueAxis bar(Figure figure) {
    return panel(figure, 0).getRangeAxis(1);
  }

  @Test
  void unevenCellsInAnyOrderMeetHalfway() {
    Figure figure =
        Plots.heatMap(
            Axis.logarithmic("x"),
            new double[] {100, 1, 1e4},
            LINEAR,
            new double[] {5, 1},
            Axis.logarithmic("z"),
            new double[][] {{1e-2, Double.NaN}, {1e-4, 1}, {0, 1}});
    assertThat(panel(figure, 0).getDomainAxis().getRange()).isEqualTo(new Range(0.1, 1e5));
    assertThat(colourAt(figure, 9, 3.1)).isEqualTo(DARKEST);
    assertThat(colourAt(figure, 11, 3.1)).isEqualTo(MIDDLE);
    assertThat(colourAt(figure, 11, 2.9)).isEqualTo(GREY);
    assertThat(colourAt(figure, 9, 2.9)).isEqualTo(LIGHTEST);
    assertThat(colourAt(figure, 1e4, 5)).isEqualTo(DARKEST);
  }

  @Test
  void aBitmapPutsEachCellInItsPlaceAndKeepsPeaks() {
    double[] x = IntStream.range(0, 5000).asDoubleStream().toArray();
    double[][] values = new double[x.length][3];
    IntStream.range(0, 1000).forEach(i -> values[i][0] = -1);
    values[4000][2] = 1;
    Figure figure = Plots.heatMap(LINEAR, x, LINEAR, new double[] {0, 1, 2}, LINEAR, values);
    assertThat(colourAt(figure, 980, 0.45)).isEqualTo(BLUE);
    assertThat(List.of(colourAt(figure, 1020, 0), colourAt(figure, 500, 0.55)))
        .containsOnly(0xFFFFFF);
    assertThat(colourAt(figure, 4000, 2)).isEqualTo(RED);
  }

  @Test
  void oneValueOrNoneStillDraws() throws Exception {
    double[] one = {2.5e-7};
    Figure figure =
        Plots.heatMap(LINEAR, one, Axis.logarithmic("y"), one, LINEAR, new double[][] {{3}});
    assertThat(tickLabels(panel(figure, 0).getDomainAxis())).containsExactly("2.5×10⁻⁷");
    assertThat(colourAt(figure, one[0], one[0])).isEqualTo(LIGHTEST);
    for (Axis colour : List.of(LINEAR, Axis.logarithmic("z"), Axis.symmetricLogarithmic("z", 1))) {
      Figure missing =
          Plots.heatMap(LINEAR, one, LINEAR, one, colour, new double[][] {{Double.NaN}});
      assertThat(colourAt(missing, one[0], one[0])).isEqualTo(GREY);
    }
  }

  @Test
  void aTransferMatrixHasOutputsByRowFromTheTop() throws Exception {
    // S takes X to Y, and Y to −X.
    Figure figure = Plots.transferMatrix(Channel.of(Gates.S).transferMatrix(), Basis.pauli(1));
    assertThat(colourAt(figure, 1.3, 2.3)).isEqualTo(RED);
    assertThat(colourAt(figure, 2.3, 1.3)).isEqualTo(BLUE);
    assertThat(colourAt(figure, 1, 1)).isEqualTo(0xFFFFFF);
    assertThat(panel(figure, 0).getRangeAxis().isInverted()).isTrue();
    assertThat(texts(figure))
        .containsSequence("I", "X", "Y", "Z")
        .contains("Transfer matrix", "−1");
  }

  @Test
  void aSmallErrorIsShownWithoutTheIdentity() {
    double gamma = 1e-6;
    Figure figure =
        Plots.transferMatrix(Channel.amplitudeDamping(gamma).transferMatrix(), Basis.pauli(1));
    assertThat(bar(figure).getLabel()).startsWith("Transfer matrix minus identity");
    assertThat(cellAt(figure, 1, 1)).isCloseTo(Math.sqrt(1 - gamma) - 1, within(1e-15));
    assertThat(colourAt(figure, 0.3, 3.3)).isEqualTo(RED);
    assertThat(colourAt(figure, 3.3, 3.3)).isEqualTo(BLUE);
    assertThat(colourAt(figure, 0, 0)).isEqualTo(0xFFFFFF);
  }

  @Test
  void entriesOverDecadesGetASymmetricLogarithm() {
    Figure figure = Plots.correlationInfidelities(new double[][] {{1, -1e-3}, {-1e-3, 1e-2}});
    assertThat(tickLabels(bar(figure))).contains("−10⁰", "0", "10⁰");
    assertThat(Formats.distance(colourAt(figure, 1.3, 0.3), 0xFFFFFF)).isGreaterThan(50);
    assertThat(tickLabels(bar(Plots.correlationInfidelities(new double[][] {{1, 0}, {0, 0.3}}))))
        .contains("−1.0", "0.5");
  }

  @Test
  void wignerFunctionsHaveTheirClosedFormAndEqualUnits() {
    Figure coherent = Plots.wigner(States.coherent(40, new Complex(2, -1)));
    var data = (XYZDataset) panel(coherent, 0).getDataset();
    for (int k = 0; k < data.getItemCount(0); k += 37) {
      double radius =
          Math.hypot(data.getXValue(0, k) - 2 * Math.sqrt(2), data.getYValue(0, k) + Math.sqrt(2));
      assertThat(data.getZValue(0, k))
          .isCloseTo(Math.exp(-radius * radius) / Math.PI, within(1e-9));
    }
    assertThat(panel(coherent, 0).getDomainAxis().getUpperBound()).isBetween(5.3, 6.5);
    Figure fock =
        Plots.wigner(
            States.fock(3, 1).density(),
            HeatMaps.evenly(-3, 3, 61),
            HeatMaps.evenly(-1.5, 1.5, 31));
    assertThat(colourAt(fock, 0, 0)).isEqualTo(BLUE);
    for (int width : new int[] {250, 700}) {
      var info = new ChartRenderingInfo(null);
      fock.chart().createBufferedImage(width, 200, info);
      Rectangle2D frame = info.getPlotInfo().getDataArea();
      assertThat(frame.getHeight()).isCloseTo(frame.getWidth() * 3.1 / 6.1, within(0.51));
    }
  }

  @Test
  void nothingReachesTheRimAtAnySize() {
    List<String> labels = IntStream.range(0, 9).mapToObj(k -> "W".repeat(1 + 3 * k)).toList();
    for (Figure figure :
        List.of(
            Plots.matrix(new double[9][9], labels, Axis.linear("A long label ".repeat(4))),
            Plots.cumulant(new double[64][64], Basis.pauli(3)).withTitle("A title"))) {
      for (Figure sized : List.of(figure, figure.withSize(50, 50), figure.withSize(400, 90))) {
        BufferedImage image = sized.image();
        assertThat(Examples.rim(image)).containsOnly(-1);
      }
    }
  }

  @Test
  void refusesBadInputByName() {
    double[] two = {1, 2};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.heatMap(LINEAR, two, LINEAR, two, LINEAR, new double[2][3]))
        .withMessageContaining("2 × 2, but got 2 × 3");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Plots.heatMap(
                    LINEAR, new double[] {0, -0.0}, LINEAR, two, LINEAR, new double[2][2]))
        .withMessageContaining("all different");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Plots.heatMap(
                    LINEAR, two, Axis.logarithmic("y"), new double[1], LINEAR, new double[2][1]))
        .withMessageContainingAll("'y'", "positive");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.cumulant(new double[4][4], Basis.pauli(2)))
        .withMessageContaining("16 × 16, but got 4 × 4");
  }
}
